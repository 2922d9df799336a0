#!/usr/bin/env bash
# `minizinc --solver nogood` beside Gecode, which gets every global decomposed.
# shellcheck source=harness.sh disable=SC2016
source "$(dirname "$0")/harness.sh"
# shellcheck source=minizinc_cases.sh
source "$root/tests/tools/minizinc_cases.sh"

write_cases
installed=$(minizinc --version | sed -n 's/.*version 2\.\([0-9]*\).*/\1/p')
mkdir "2.$installed"
for model in $(models_for "$installed"); do
    stem=2.$installed/${model%.mzn}
    # The braces also catch the shell's message where MiniZinc refuses by crashing.
    { minizinc -c --solver nogood "$model" --fzn "$stem.fzn" -O-; } 2>"$stem.log" || rm -f "$stem.fzn"
done
check_answers "$installed"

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

# A core names the constraints that use a term, and not the one in which the term first occurs.
core_of() {
    printf '%s\n' 'var 0..6: u; var 0..6: v; var 0..9: w; var 1..2: gap;' >core.mzn
    printf 'constraint :: "%s" %s;\n' "${@:2}" >>core.mzn
    minizinc -c "$1" --solver nogood core.mzn && tms-query core.fzn -e core | tr -d '{}' | xargs -n 1 | sort | xargs
}
for term in 'u * v' 'abs(u - 2 * v) * u' '[4, 0, 7, 7, 2, 9, 1][u + 1]' 'max(u, v div 2)' 'bool2int(u < v)'; do
    for option in --keep-paths -O1; do
        expect 'over under' \
            "core_of $option idle '$term + w <= 20 * gap' over '$term >= w + gap' under '$term + gap <= w'"
    done
done
# MiniZinc folds the first constraint of each pair into a domain, unless it is given -g.
expect 'large small' "core_of -O1 small 'u * v <= 4' large 'u * v + u + v >= 12 + gap'"
expect 'large small' "core_of -g small 'u * v <= 4' large 'u * v >= w + 5 * gap'"
expect 'far near' "core_of -g near 'u <= 2' far 'u >= v + 3 * gap'"

# MiniZinc takes the answer to a model that has been through the text format.
cat >shapes.mzn <<'END'
array[-1..0, 3..4] of var 1..4: cell; array[0..1] of var bool: lit; array[1..0] of var 1..2: unused;
var set of 1..2: both;
constraint forall(i in -1..0)(cell[i, 3] < cell[i, 4]) /\ cell[-1, 4] < cell[0, 3];
constraint lit[0] < lit[1] /\ card(both) = 2;
END
minizinc -c --solver nogood shapes.mzn
expect "$(minizinc --solver nogood shapes.mzn)" \
    'csp-encode shapes.fzn | csp-solve --output flatzinc | minizinc --ozn-file shapes.ozn'
