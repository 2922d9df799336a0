# shellcheck shell=bash
# Completes the options of a nogood tool, and their named values, from its own --help.

_nogood() {
    local tool=$1 word=$2 previous=$3 help words=''
    if [[ $tool == *csp-gen ]] && ((COMP_CWORD == 1)); then
        words=$("$tool" --help | sed -n '/^Families/,/^$/s/^  \([a-z]*\) .*/\1/p')
    else
        [[ $tool == *csp-gen ]] && help=$("$tool" "${COMP_WORDS[1]}" --help 2>/dev/null) ||
            help=$("$tool" --help)
        if [[ $word == -* ]]; then
            words=$(grep -oE -- '^  (-. \[ )?--[a-z-]+' <<<"$help" | grep -oE -- '--.*')
        elif [[ $previous == --* ]]; then
            # An option's entry runs on over deeply indented lines, and lists its names after ": ".
            words=$(sed -z 's/ *\n    */ /g' <<<"$help" | sed -n "s/^  $previous NAME .*: //p" | tr -d ,)
        fi
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -o default -F _nogood csp-gen csp-encode csp-prune csp-solve csp-check tms-query abduce fzn-nogood
