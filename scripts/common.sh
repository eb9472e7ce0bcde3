# shellcheck shell=bash
# Shared by the scripts in this folder. Everything here talks on standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

say() { echo "minlat: $*" >&2; }

# install_packages LIST...: installs what is missing of the Debian packages in these files of scripts/.
install_packages() {
    local wanted missing package as_root=()
    mapfile -t wanted < <(cd "$root/scripts" && sort -u "$@")
    if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
        say "this is not Debian, so nothing is installed. The build needs the likes of: ${wanted[*]}"
        return
    fi
    local -A installed=()
    while read -r package; do installed[$package]=yes; done < <(
        dpkg-query -W -f '${db:Status-Status} ${Package}\n' "${wanted[@]}" 2>/dev/null | sed -n 's/^installed //p'
    )
    missing=()
    for package in "${wanted[@]}"; do [[ -v installed[$package] ]] || missing+=("$package"); done
    ((${#missing[@]})) || return 0

    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            say "there is no sudo here. If the build fails, have these packages installed: ${missing[*]}"
            return
        fi
        as_root=(sudo)
    fi
    say "installing ${missing[*]}"
    "${as_root[@]}" apt-get update -qq >&2 </dev/null || say "going on with the package lists as they are"
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends \
        -o DPkg::Lock::Timeout=300 "${missing[@]}" >&2 </dev/null
}

# configure FOLDER [CMAKE-OPTION...]
configure() {
    local generator=()
    if [[ ! -f $root/$1/CMakeCache.txt ]] && command -v ninja >/dev/null; then generator=(-G Ninja); fi
    cmake -S "$root" -B "$root/$1" "${generator[@]}" --log-level=WARNING "${@:2}" >&2 </dev/null
}

# build FOLDER [TARGET]
build() {
    cmake --build "$root/$1" --parallel "$(nproc)" --target "${2:-all}" >&2 </dev/null
}
