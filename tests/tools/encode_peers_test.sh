#!/bin/bash
# csp-encode's DIMACS and FlatZinc, through the solvers that they are for.
# shellcheck source=tests/tools/harness.sh
source "$(dirname "$0")/harness.sh"

csp-gen queens --size 6 >queens.csp
csp-gen golomb --marks 5 --length 11 >golomb.csp
csp-gen golomb --marks 5 --length 10 >short.csp
csp-encode --to dual "$examples/australia.csp" >dual.csp
csp-encode --to double golomb.csp >double.csp
cat >globals.csp <<'END'
var a b c d in 0..3
var "var" X_1 in 0..2
rel moves = {0 0 0, 0 1 1, 0 1 0, 1 2 1, 1 3 0, 0 2 0, 0 3 1}
con circuit(a, b, c, d)
con regular([a, b, c], moves, 0, [0])
con lex([a, b] < [d, c])
con cumulative([a, b], ["var", 2], [2, X_1], 2)
END
cat >lowered.csp <<'END'
var a b c in 0..3
var n in 0..2
rel pairs = {0 1, 1 2, 2 2}
var v in pairs
con circuit(a, b, c, 3 - n)
con (a, n) notin {0 *, 1 1}
con (b, c) in {* 2, 0 *, 3 1}
con cumulative([a, b], [n, 1], [1, 1], 1)
con pow(a, n) != 4 * b + c
con v.1 <= n
show a, b, c, n, w = v
END
problems=(lowered.csp queens.csp golomb.csp short.csp dual.csp double.csp globals.csp "$examples"/{money,lawn}.csp)

for problem in "${problems[@]}"; do
    expect '' "csp-encode --format dimacs $problem >problem.cnf"
    expect '' "csp-encode --format flatzinc --leave-out goals,hypotheses $problem >problem.fzn"
    status=$(csp-solve "$problem" | grep '^s')
    cadical problem.cnf >model
    expect "$status" 'csp-encode --decode problem.cnf <model | tee answer | grep ^s'
    [[ $status == 's UNSATISFIABLE' ]] || expect_status 0 '' "csp-check $problem <answer"
    count=$(csp-solve --count "$problem" | grep '^d solutions')
    expect "$count" 'csp-solve --count problem.fzn | grep ^d'
    expect "$count" \
        "fzn-gecode -a problem.fzn | awk '/^----/ { n++ } END { print \"d solutions\", n + 0 }'"
done

expect 'x_5 = 17;' 'csp-gen golomb --marks 6 | csp-encode --format flatzinc | fzn-gecode - | grep x_5'
expect "X_objective = $(csp-solve "$examples/knapsack.csp" | sed -n 's/^o //p' | tail -1);" \
    "csp-encode --format flatzinc $examples/knapsack.csp | fzn-gecode - | grep X_objective"
