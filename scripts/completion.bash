# Bash completion for vict. Options, tags and case names come from the program itself, so they cannot go stale.
_vict() {
    local program=$1 word=$2 previous=$3 command=${COMP_WORDS[1]} choices=
    COMPREPLY=()
    if [ "$COMP_CWORD" -eq 1 ]; then
        choices="$("$program" --help | awk '/^  [a-z]+  / { print $1 }') --help --version"
    elif [ "$previous" = --tags ]; then
        choices=$("$program" tags | awk '{ print $1 }')
    elif [ "$previous" = --readback ]; then
        choices="auto xfb storage color position"
    elif [[ $word == -* ]]; then
        choices=$("$program" "$command" --help 2>/dev/null | awk '/^  --/ { print $1 }')
    elif [[ $word == v* && $command =~ ^(list|run|show|shrink|coverage)$ ]]; then
        # One part of the name at a time.
        choices=$("$program" list "$word*" 2>/dev/null |
            awk -v start=${#word} '{ dot = index(substr($0, start + 1), "."); print dot ? substr($0, 1, start + dot) : $0 }' | sort -u)
        [[ $choices == *. ]] && compopt -o nospace 2>/dev/null
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _vict vict
