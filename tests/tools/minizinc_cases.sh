# shellcheck shell=bash
# Sourced after harness.sh. Makes models of minizinc_cases.txt, and checks our answers on them.
#
# Each constraint is stated in four ways. Gecode, which gets every global decomposed, lists the
# solutions of the first, and those of the other three follow from that.
# shellcheck disable=SC2154

declare -A ways=([whole]='holds; constraint @' [negated]='not holds; constraint not (@)'
    [reified]='holds <-> (@)' [implied]='holds -> (@)')

# Each variable's declaration, and after the bar its value as integers.
declare -A variables=(
    [a]='var -2..2: a|a' [b]='var -2..2: b|b' [c]='var -2..2: c|c'
    [p]='var bool: p|p' [q]='var bool: q|q' [r]='var bool: r|r'
    [o]='var opt -1..1: o|o default 9' [w]='var opt 1..2: w|w default 9'
    [s]='var set of 0..2: s|0 in s, 1 in s, 2 in s' [t]='var set of {1, 3}: t|1 in t, 3 in t'
    [u]='var set of 1..2: u|1 in u, 2 in u'
    [x]='array[0..3] of var 0..3: x|x[0], x[1], x[2], x[3]'
    [y]='array[1..3] of var 0..3: y|y[1], y[2], y[3]' [z]='array[2..4] of var 1..3: z|z[2], z[3], z[4]'
    [m]='array[0..1, 2..3] of var 0..2: m|m[0,2], m[0,3], m[1,2], m[1,3]'
    [n]='array[1..3] of var bool: n|n[1], n[2], n[3]' [e]='array[1..3] of var bool: e|e[1], e[2], e[3]'
    [none]='array[1..0] of var 0..1: none|0')

# To include all of globals.mzn would take most of the time.
declare -A file_of
library=$(minizinc --config-dirs | sed -n 's/.*"mznStdlibDir" *: *"\(.*\)".*/\1/p')/std
while IFS=: read -r file name; do
    [[ $file =~ ^(fzn_|redefinitions|flatzinc_|nosets|table_|count_fn)|deprecated ]] ||
        file_of[$name]+="include \"$file\"; "
done < <(cd "$library" && grep -oP '^(predicate|function [^:]*:) *\K\w+' ./*.mzn | cut -c3- | sort -u)

# model_of WAY CONSTRAINT: on the variables that `used` names, whose values it prints as one array.
model_of() {
    local name rest=$2 values='spare, holds' items
    while [[ $rest =~ ([a-z_0-9]+)\((.*) ]]; do
        rest=${BASH_REMATCH[2]}
        printf %s "${file_of[${BASH_REMATCH[1]}]-}"
    done
    for name in $used; do
        echo "${variables[$name]%%|*};"
        values+=", ${variables[$name]#*|}"
    done
    items=${values//, /@} items=@${items//[^@]/}
    # MiniZinc cannot fix `spare`, and so cannot take the array out of the FlatZinc.
    echo "var 1..3: spare; constraint spare mod 2 = 0; var bool: holds;
array[1..${#items}] of var -9..9: seen :: add_to_output; constraint seen = [$values];
constraint ${ways[$1]%@*}$2${ways[$1]#*@};"
}

# The arrays that a solver prints, and "complete" if it says that those are all.
listed() { sed -n 's/^seen = [^[]*\[2, \(.*\)\]);$/\1/p; s/^=====\(UNSATISFIABLE\)\?=====$/complete/p' | sort; }
by_gecode() {
    model_of "$@" >gecode.mzn
    minizinc -c --solver gecode -G std gecode.mzn -O- 2>gecode.log && fzn-gecode -a gecode.fzn | listed | uniq
}

texts=() versions=() may_refuse=()

# Writes N.WAY.mzn and N.WAY.wanted for the case on line N.
write_cases() {
    local line number=0 name used way everything
    export LC_ALL=C
    while read -r line; do
        number=$((number + 1))
        [[ -z $line || $line == '#'* ]] && continue
        versions[number]=6
        [[ $line =~ ^2\.([0-9]+):\ (.*) ]] && versions[number]=${BASH_REMATCH[1]} line=${BASH_REMATCH[2]}
        [[ $line == '? '* ]] && may_refuse[number]=yes line=${line#? }
        texts[number]=${line% @ *}
        used=
        for name in "${!variables[@]}"; do
            [[ " $line " =~ [^a-z_0-9]${name}[^a-z_0-9] ]] && used+=" $name"
        done
        for way in "${!ways[@]}"; do
            {
                ((versions[number] == 6)) || echo 'include "globals.mzn";'
                model_of "$way" "${texts[number]}"
            } >"$number.$way.mzn"
        done
        everything=all${used// /-}
        [[ -f $everything ]] || by_gecode negated false >"$everything"
        by_gecode whole "${line#* @ }" >"$number.whole.wanted" || fail "Gecode: $line" "$(<gecode.log)"
        sed '/complete/d; s/^1/0/' "$number.whole.wanted" | comm -13 - "$everything" >"$number.negated.wanted"
        sort -u "$number".{whole,negated}.wanted >"$number.reified.wanted"
        sort -u "$number.whole.wanted" "$everything" >"$number.implied.wanted"
    done <"${CASES:-$root/tests/tools/minizinc_cases.txt}"
}

# models_for MINOR: the models that MiniZinc 2.MINOR is to compile, one a line. If TAKE_TURNS
# is set, it gets each case whole and in one other way, so that three versions cover all four.
models_for() {
    local number way within=(negated reified implied) chosen
    for number in "${!texts[@]}"; do
        chosen=("${within[@]}")
        [[ -z ${TAKE_TURNS-} ]] || chosen=("${within[(number + $1) % 3]}")
        for way in whole "${chosen[@]}"; do
            ((versions[number] > $1)) || echo "$number.$way.mzn"
        done
    done
}

# check_answers MINOR: on what that MiniZinc has left in the folder 2.MINOR.
check_answers() {
    local model number way title
    for model in $(models_for "$1"); do
        IFS=. read -r number way _ <<<"$model"
        model=2.$1/$number.$way title="MiniZinc 2.$1, line $number, $way: ${texts[number]}"
        if [[ -f $model.fzn ]]; then
            fzn-nogood -a "$model.fzn" >"$model.out" 2>"$model.log"
            if listed <"$model.out" | diff "$number.$way.wanted" - >>"$model.log" && [[ ! -s $model.log ]]; then
                pass
            else
                fail "$title" "$(head -5 "$model.log")"
            fi
        elif [[ $way == whole || ! ${may_refuse[number]-} ]]; then
            fail "$title" "$(head -5 "$model.log")"
        fi
    done
}
