# shellcheck shell=bash
# Bash completion for minlat. Commands and flags come from the program's own help.

_minlat() {
    local program=${1/#\~/$HOME} word=$2 previous=$3 words=""
    COMPREPLY=()
    if ((COMP_CWORD == 1)); then
        words="--help --version $("$program" --help | sed -n '/^Subcommands:/I,/^$/s/^  \([a-z-]\+\).*/\1/p')"
    elif [[ $word == -* ]]; then
        words=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null | sed -n 's/^  *\(-., *\)\?\(--[a-z-]\+\).*/\2/p')
    elif [[ $previous =~ ^--[a-z-]+$ ]]; then
        # A flag with a few values shows them as a|b|c.
        words=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null |
            sed -n "s/^  *$previous \([a-z]\+|[a-z|]\+\).*/\1/p" | tr '|' ' ')
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

# Where there is no other match, file names are offered.
complete -o default -F _minlat minlat
