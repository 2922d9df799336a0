#!/usr/bin/env bash
# What a problem means reaches the next tool, or the step is refused.
# shellcheck source=harness.sh disable=SC2016
source "$(dirname "$0")/harness.sh"
lines() { printf '%s\n' "$@"; }
optimum() { grep '^o' | tail -n 1; }

# A goal stays a question.
lines 'hyp leak cost 4' 'hyp rain cost 2.5' 'rule wet <- leak | rain' 'goal wet' >wet.horn
for step in csp-prune 'csp-prune --level gac | csp-encode' 'csp-encode --to negative' \
    'csp-encode --to positive' 'csp-encode --format dimacs'; do
    expect $'v rain\nd cost 2.5' "<wet.horn $step | abduce | grep -e ^v -e cost"
done
for step in csp-prune 'csp-encode --to '{hidden,dual,table} 'csp-encode --to hidden --all-constraints'; do
    expect no "$step wet.horn | tms-query -e 'follows wet'"
done
expect 'wet 1' 'csp-prune --domains wet.horn | grep wet'
for format in xcsp3 flatzinc; do
    expect_status 2 'give --leave-out goals,hypotheses' "csp-encode --format $format wet.horn"
done
expect yes 'csp-encode --leave-out goals wet.horn | tms-query -e "follows wet"'
expect_status 2 "'gaols' is not one of objective," 'csp-encode --leave-out gaols wet.horn'
expect 'Optimization : 25' 'csp-encode --to negative --format asp wet.horn | { clingo || true; } | grep "^Optimization :"'

# Weights and probabilities.
lines 'p cnf 2 1' 'c p weight 2 3 0' 'c p weight -2 1 0' '-1 2 0' >heavy.cnf
lines 'hyp x2 prob 0.75' 'axiom x1 -> x2' >likely.tms
for step in csp-encode csp-prune 'csp-encode --to dual' 'csp-encode --format dimacs'; do
    for file in heavy.cnf likely.tms; do
        expect 0.85714286 "$step $file | tms-query -e 'probability x2'"
    done
done
expect 0.85714286 'csp-encode --format dimacs likely.tms | grep -v nogood | tms-query -e "probability x2"'
expect_status 2 'give --leave-out weights' 'csp-encode --format xcsp3 heavy.cnf'
expect_status 2 'an atom that is not shown' 'echo show x1 | csp-encode --format dimacs likely.tms -'
lines 'var size in 1..2' 'var _grade in 1..4' >hidden.csp
expect $'0.25000000\n0.75000000' 'tms-query hidden.csp -e "probability _grade=2" -e "probability _grade!=2"'
lines 'hyp fuse cost 1' 'hyp bulb prob 0.2' 'rule dark <- fuse | bulb' 'goal dark' >mixed.horn
expect $'v fuse\nv bulb\nd probability 0.2' 'abduce --all mixed.horn | grep -e ^v -e probability'
expect_status 1 'it has no probability' 'lines "v fuse" "d cost 1" "d probability 0.367879" | csp-check mixed.horn'

# Costs keep their unit, and are not rounded away.
lines 'var x in 0..3' 'soft x = 1 cost 0.25' 'soft x = 2 cost 1.5' >costs.csp
expect 'o 0.25' 'csp-encode --format xcsp3 costs.csp | tee costs.xml | csp-encode | csp-solve | optimum'
expect 'o 25' 'csp-solve --output xcsp3 costs.xml | tee answer | optimum'
expect 'ok: 1 solution' 'csp-check costs.xml <answer'
expect 'ok: 1 solution' 'csp-solve costs.xml | csp-check costs.xml'
expect $'{costs.csp:2}\n{costs.csp:3}' 'tms-query costs.csp -e diagnoses'
expect $'cost 0.25\ncost 1.5' 'csp-encode --to hidden costs.csp | tms-query --costs -e diagnoses | cut -d " " -f 2-'
expect 'p cnf 4 7' 'csp-encode --format dimacs --leave-out objective costs.csp | grep ^p'
expect_status 2 'as fine as this cost' 'lines "var y in 0..900000000000000000" "maximize y" | csp-solve costs.csp -'
lines 'hyp a cost 0.000000000003' 'hyp b cost 0.000000000002' 'hyp c cost 900000000' 'goal a | b | c' >far.horn
expect_status 2 'far.horn:3:1: this cost is too large to be added exactly' 'abduce far.horn'
expect_status 2 'too large to be added exactly' 'tms-query far.horn -e diagnoses'
lines 'hyp a b prob 0.003' 'hyp c prob 0.0000091' 'goal a & b | c' >rare.horn
expect $'assume("c")\nOptimization : 11607236145' \
    'csp-encode --format asp rare.horn | { clingo -q1 || true; } | grep -e ^assume -e "^Optimization :"'
expect 'd cost 11.607236145' 'abduce rare.horn | grep cost'

# An assumed bound proves nothing.
lines 'var int: big :: output_var;' 'var int: n :: output_var;' 'var int: twice;' \
    'constraint int_lin_eq([1,-5000000000],[big,n],0);' 'constraint int_le(1,n);' \
    'constraint int_times(big,2,twice);' 'solve satisfy;' >open.fzn
for tool in 'tms-query -e core' csp-prune 'csp-solve --sample 1'; do
    expect_status 2 'would hold only there' "$tool open.fzn"
done
for format in csp xcsp3 dimacs flatzinc lp; do
    expect_status 2 'give --leave-out far-values' "csp-encode --format $format open.fzn"
done
expect 'ok: 1 solution' 'echo v big=50000000000000 n=10000 | csp-check open.fzn'
expect_status 1 'violates open.fzn:4' 'echo v big=50000000000001 n=10000 | csp-check open.fzn'
expect 3 'echo "con n <= 3" | tms-query open.fzn - -e count'
expect 's SATISFIABLE' 'csp-encode --leave-out far-values open.fzn | csp-solve | grep ^s'

# A constraint that narrows a domain can still be named, and left out.
lines 'var w h in 1..5000000000000' 'con short: w <= 9' 'con area: w*h = 91' 'con odd: w != 7' \
    'con wide: w > 1' >area.csp
for step in cat csp-encode; do
    expect '{short area odd wide}' "$step area.csp | tms-query -e core"
done
expect_status 2 'give --leave-out reasons' 'csp-encode --to table area.csp'
head -n 3 area.csp >room.csp
expect $'w<=9  by short\n{short}' 'tms-query room.csp -e "why w<=9" -e "assume w=13" -e core'
expect_status 1 'the constraints rule out 13 as a value of w' 'echo v w=13 h=7 | csp-check room.csp'
sed 's/con short/goal short/' room.csp >wish.csp
expect $'4\n4' 'tms-query wish.csp -e count; csp-encode wish.csp | tms-query -e count'
expect 'd solutions 2' 'csp-solve --count wish.csp | grep ^d'
expect_status 2 'this goal may have narrowed' 'csp-prune wish.csp'
lines 'var w h in 0..5000000000000' 'con short: w <= 9' 'con large: w*h >= 91' 'con flat: h = 0' >large.csp
expect '{large flat}' 'tms-query large.csp -e core'
lines 'var 1..3: a :: output_var;' 'var int: b :: output_var;' 'var int: c :: output_var;' \
    'constraint int_times(a,a,b) :: mzn_constraint_name("square");' \
    'constraint int_plus(b,b,c) :: mzn_constraint_name("double");' 'solve satisfy;' >chain.fzn
expect $'c 2 8 18\n{square double}' 'tms-query chain.fzn -e "values c" -e "assume c=20" -e core'

# A shown expression is a name like any other.
lines 'var a b in 0..2' 'con small: a <= 1' 'show a, total = a + b' >total.csp
expect $'2\n0.33333333' 'tms-query total.csp -e "assume total=2" -e count -e "retract total=2" -e "probability total=1"'
expect '{small}' 'tms-query total.csp -e "assume total>=4" -e core'
expect yes 'csp-encode --to dual total.csp | tms-query -e "assume total=3" -e "follows a=1"'

# JSON has strings of its own, so a name is not quoted within them.
lines 'var "part no" in {"A-1", "A-2"}' 'con "rule 1": "part no" != "A-2"' 'soft "wish 1": 0' >parts.csp
expect '{"command":"values","values":[{"name":"part no","values":["A-1"]}],"complete":true}' \
    'tms-query parts.csp --json -e values'
expect_status 0 '"sets":[["rule 1"]]' 'tms-query parts.csp --json -e "assume \"part no\"=\"A-2\"" -e core'
expect_status 0 '{"broken":"wish 1"}' 'csp-solve --json parts.csp'
expect 'ok: 1 solution' 'csp-solve --json parts.csp | csp-check parts.csp'
expect_status 2 "did you mean '\"A-1\"'?" 'tms-query parts.csp -e "assume \"part no\"=\"A-\""'

# Other solvers' formats.
csp-encode --format lp "$examples/knapsack.csp" >knapsack.lp
expect "$(csp-solve "$examples/knapsack.csp" | optimum)" \
    'cbc knapsack.lp solve | awk "/^Objective value/ { print \"o\", \$3 + 0 }"'
expect_status 2 'no form here for cumulative' \
    'lines "var s[1..3] in 0..3" "con cumulative(s, [2, 2, 2], [1, 1, 1], 2)" | csp-encode --format lp'
expect_status 2 'the factor 10000000 safely' \
    'lines "var o in 0..1" "var y in 0..10000000" "con y <= 10000000*o" | csp-encode --format lp'
expect 'o 7' 'lines "var x y in 0..9" "con 2000000*x + 3000000*y <= 15000001" "maximize x + y" |
    csp-encode --format lp >round.lp; cbc round.lp solve | awk "/^Objective value/ { print \"o\", \$3 + 0 }"'
expect_status 2 'a cost under 0.00001' 'lines "hyp a cost 0.00000001" "goal a" | csp-encode --format lp'
expect_status 2 'give --leave-out unit' \
    'lines "var x in 0..1" "soft x = 1 cost 0.00000001" | csp-encode --format lp'
expect 'd solutions 4' 'lines "var x y in 0..3" "maximize x + y" "show x" | csp-encode --format flatzinc |
    csp-solve --count | grep ^d'
lines 'var int: x :: output_var;' 'constraint int_le(1, x);' 'constraint int_le(x, 5);' 'solve satisfy;' >int.fzn
expect 'd solutions 5' 'csp-encode --format dimacs int.fzn | csp-solve --count | grep ^d'
expect 2 'sed "s/(1,/(6,/" int.fzn | tms-query -e core | wc -w'
expect '<list> a b helper[0] </list>' \
    'lines "var a b in 1..3" "con alldiff(a, b, 2)" | csp-encode --format xcsp3 | csp-solve --output xcsp3 |
        grep -o "<list>.*</list>"'
instance() {
    echo "<instance format='XCSP3' type='CSP'> <variables> <array id='m' size='[2][2]'> 0..1 </array>
        </variables> <constraints> $1 </constraints> </instance>" | csp-solve --count | grep ^d
}
expect 'd solutions 4' 'instance "<allDifferent><matrix> m[0][] </matrix></allDifferent>
    <allDifferent><matrix> m[1][0..1] </matrix></allDifferent>"'
expect 'd solutions 4' 'instance "<sum><list> m[0][] <![CDATA[m[1][]]]> </list>
    <condition> (e<![CDATA[q]]>,<?note?>1) </condition></sum>"'
