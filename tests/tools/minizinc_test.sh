#!/usr/bin/env bash
# `minizinc --solver nogood` beside Gecode, which gets every global decomposed.
# shellcheck source=harness.sh disable=SC2016
source "$(dirname "$0")/harness.sh"

# A model with only the variables and the library files that the constraint names.
model_of() {
    local name
    for name in a b c; do grep -qw "$name" <<<"$1" && echo "var -2..2: $name;"; done
    for name in p q r; do grep -qw "$name" <<<"$1" && echo "var bool: $name;"; done
    grep -qw x <<<"$1" && echo 'array[0..3] of var 0..3: x;'
    grep -qw y <<<"$1" && echo 'array[1..3] of var 0..3: y;'
    grep -qw s <<<"$1" && echo 'var set of 0..2: s;'
    for name in $(grep -oE '\w{5,}\(' <<<"$1" | tr -d '(' | sort -u); do
        [[ -f $library/$name.mzn ]] && echo "include \"$name.mzn\";"
    done
    echo "constraint $1;"
}
solutions() { minizinc -a --soln-sep '@' "$@" | tr -d '\n' | tr @ '\n' | sort; }
library=$(minizinc --config-dirs | sed -n 's/.*"mznStdlibDir" *: *"\(.*\)".*/\1/p')/std

soluble=0
while read -r line; do
    [[ -z $line || $line == '#'* ]] && continue
    model_of "${line% @ *}" >ours.mzn
    model_of "${line#* @ }" >theirs.mzn
    wanted=$(solutions --solver gecode -G std theirs.mzn 2>/dev/null) || fail "Gecode: $line"
    [[ $wanted == *';'* ]] && soluble=$((soluble + 1))
    expect "$wanted" "solutions --solver nogood ours.mzn # $line"
done <"$root/tests/tools/minizinc_cases.txt"
expect_status 0 '' '((soluble > 75))'

# The order of the solutions shows how the search went.
for search in 'input_order, indomain_max' 'first_fail, indomain_min' 'largest, indomain_split' \
    'anti_first_fail, indomain_reverse_split' 'smallest, indomain_median' 'max_regret, indomain_min'; do
    cat >order.mzn <<END
var {0, 1, 5, 6}: u; var {2, 4, 7}: v; var {3, 8}: w; var bool: p;
constraint u + 1 != v;
solve :: seq_search([bool_search([p], input_order, indomain_max),
                     int_search([u, v, w], $search)]) satisfy;
END
    expect "$(minizinc -a --solver gecode -G std order.mzn)" "minizinc -a --solver nogood order.mzn # $search"
done

echo 'var 0.0..1.0: share; constraint share > 0.5;' >float.mzn
expect_status 1 "'share' is a float variable" 'minizinc --solver nogood float.mzn'
expect_status 0 $'start = [0, 3, 6];\n----------\n==========' \
    'minizinc --solver nogood -f -p 2 -r 7 -t 60000 "$examples/talks.mzn" -D closing=9'
expect_status 0 '%%%mzn-stat: objective=6' 'minizinc --solver nogood -s "$examples/talks.mzn" -D closing=9'

cat >loop.mzn <<'END'
array[1..3] of var 0..9: t;
constraint forall(i in 1..2)(
    t[i] + 2 <= t[i + 1]);
constraint :: "near" t[3] <= t[1] + 3;
END
minizinc -c --keep-paths --solver nogood loop.mzn
expect '"loop.mzn:3[i=1]" "loop.mzn:3[i=2]" near' \
    'tms-query loop.fzn -e core | tr -d {} | tr " " "\n" | sort | paste -sd " "'
