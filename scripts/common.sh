# shellcheck shell=bash
# Shared by the scripts in this folder. Everything here talks on standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck disable=SC2034
build_folder=${MINLAT_BUILD:-$root/build}

say() { echo "minlat: $*" >&2; }

# The libraries of an active conda environment or of loaded modules take the place of Debian's.
has_conda_libraries() { [[ -d ${CONDA_PREFIX-/nowhere}/include/hwy ]]; }
has_own_libraries() { has_conda_libraries || [[ -n ${LOADEDMODULES-} ]]; }
uses_debian_libraries() { ! has_own_libraries && command -v dpkg-query >/dev/null && command -v apt-get >/dev/null; }

# missing_packages LIST...: those of the Debian packages in these files of scripts/ that are not installed.
missing_packages() {
    local wanted
    mapfile -t wanted < <(cd "$root/scripts" && sort -u "$@")
    comm -23 <(printf '%s\n' "${wanted[@]}") <(
        dpkg-query -W -f '${db:Status-Status} ${Package}\n' "${wanted[@]}" 2>/dev/null | sed -n 's/^installed //p' | sort
    )
}

# install_packages LIST...: installs those. It never asks for a password and never fails: the build says what is
# still missing.
install_packages() {
    local missing as_root=()
    uses_debian_libraries || return 0
    mapfile -t missing < <(missing_packages "$@")
    ((${#missing[@]})) || return 0

    if ((EUID != 0)); then
        if ! sudo -n true 2>/dev/null; then
            say "these packages are missing: ${missing[*]}"
            say "install them with sudo apt-get install, or build without root as docs/installing.md says"
            return 0
        fi
        as_root=(sudo -n)
    fi
    say "installing ${missing[*]}"
    "${as_root[@]}" apt-get update -qq >&2 </dev/null || say "going on with the package lists as they are"
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends \
        -o DPkg::Lock::Timeout=300 "${missing[@]}" >&2 </dev/null || say "going on without them"
}

# A build belongs to the libraries that it was configured with.
libraries() { if has_own_libraries; then echo "${CONDA_PREFIX-} ${LOADEDMODULES-}"; fi; }
has_other_libraries() { [[ $(cat "$1/libraries" 2>/dev/null) != "$(libraries)" ]]; }

# configure FOLDER [CMAKE-OPTION...]
configure() {
    local options=()
    if has_other_libraries "$1"; then rm -rf "$1/CMakeCache.txt" "$1/CMakeFiles"; fi
    if [[ ! -f $1/CMakeCache.txt ]] && command -v ninja >/dev/null; then options+=(-G Ninja); fi
    if has_conda_libraries; then options+=("-DCMAKE_PREFIX_PATH=$CONDA_PREFIX"); fi
    # Another compiler may have new warnings, which must not keep a user from building.
    if uses_debian_libraries && grep -qs '^12\.' /etc/debian_version; then options+=(-DMINLAT_WERROR=ON); fi
    cmake -S "$root" -B "$1" --log-level=NOTICE "${options[@]}" "${@:2}" >&2 </dev/null
    libraries >"$1/libraries"
}

# configure_tests FOLDER [CMAKE-OPTION...]: with the Python that has the packages of test-packages.txt.
configure_tests() {
    local options=(-DPython3_EXECUTABLE=/usr/bin/python3 -DMINLAT_OSMIUM=ON)
    uses_debian_libraries || options=("-DPython3_EXECUTABLE=$(command -v python3)")
    configure "$1" -DMINLAT_TESTS=ON -DMINLAT_PYTHON=ON -DMINLAT_MPI=ON "${options[@]}" "${@:2}"
}

# build FOLDER TARGET...
build() {
    cmake --build "$1" --parallel "$(nproc)" --target "${@:2}" >&2 </dev/null
}
