#!/usr/bin/env bash
# shellcheck source=harness.sh
source "$(dirname "$0")/harness.sh"
cp "$examples"/* .

# verdict STATUS TEXT PROBLEM LINE...: csp-check's status and some of its output for those lines.
verdict() {
    printf '%s\n' "${@:4}" >answer
    expect_status "$1" "$2" "csp-check $3 <answer # ${*:4}"
}

best='v rice=0 nuts=3 tins=2'
verdict 0 'ok: 1 solution' knapsack.csp 'c remark' 'o 7' 'o 60' "$best" 's SATISFIABLE'
verdict 1 'the objective is 60, not 61' knapsack.csp 'o 61' "$best"
verdict 1 '<stdin>:2: violates variety at knapsack.csp:5' knapsack.csp "$best" 'v rice=0 nuts=1 tins=0'
verdict 1 '9 is not a value of rice' knapsack.csp 'v rice=9 nuts=0 tins=0'
verdict 1 'gives no value for tins' knapsack.csp 'v rice=0 nuts=0'
verdict 1 'rice is given two values' knapsack.csp "$best rice=1"
verdict 1 "did you mean 'tins'" knapsack.csp 'v rice=0 nuts=0 tin=0'
verdict 1 'no solution in the input' knapsack.csp 's UNSATISFIABLE'
verdict 1 'says that there is none' knapsack.csp "$best" 's UNSATISFIABLE'
verdict 2 '<stdin>:1:8: expected a number or a symbol' knapsack.csp 'v rice='
verdict 2 "name the problem's file" '' "$best"

# What is hidden has to be found.
printf '%s\n' 'var x _y in 0..3' 'con x < _y' 'maximize _y' 'show x, gap = _y - x, q = 1 / x' >hidden.csp
verdict 0 ok hidden.csp 'o 3' 'v x=0 gap=3 q=undefined'
verdict 1 'no values of _y' hidden.csp 'o 2' 'v x=0 gap=3 q=undefined'
verdict 1 'no values of _y' hidden.csp 'v x=1 gap=3 q=1'
verdict 1 'q is 1, not 0' hidden.csp 'v x=1 gap=1 q=0'

printf '%s\n' 'axiom x=1 | x=2' 'nogood x=1 & x=2' 'var v in {(1, a), (2, "b c")}' >mixed.csp
verdict 0 ok mixed.csp 'v x=2 v=(2,"b c")'
verdict 1 'violates mixed.csp:1' mixed.csp 'v v=(1,a)'
verdict 1 'v is not given one of its rows' mixed.csp 'v x=1 v=(2,a)'

verdict 0 'ok: 2 solutions' lunch.cnf 'v 1 -2' 'v 3 0' 'v -1 2 -3 0'
verdict 1 'violates 3 at lunch.cnf:8' lunch.cnf 'v 1 -2 -3 0'
verdict 2 'cut short' lunch.cnf 'v 1 -2 3'
verdict 1 'violates 1' lunch.cnf 'v <instantiation> <list> soup salad bread </list>' \
    'v <values> 0 0 0 </values> </instantiation>'

# On one theory, abduce's lines and csp-solve's are each held to their own meaning.
verdict 0 ok lawn.csp 'v sprinkler' 's OPTIMUM FOUND' 'd cost 2.5'
verdict 1 'the cost is 2.5, not 2' lawn.csp 'v sprinkler' 'd cost 2'
verdict 1 'does not reach lawn.csp:9' lawn.csp 'v'
verdict 1 'violates lawn.csp:8' lawn.csp 'v rain'
verdict 1 'wet_lawn is not a hypothesis' lawn.csp 'v wet_lawn' 'd cost 0'
verdict 0 ok lawn.csp 'v !rain !sprinkler dry_road wet_lawn !wet_road'

for file in australia.csp money.csp knapsack.csp lawn.csp lunch.cnf magic.xml hidden.csp mixed.csp; do
    for style in csp xcsp3; do
        expect 'ok: 1 solution' "csp-solve --output $style $file | csp-check $file"
    done
done
expect 'ok: 2 solutions' 'csp-solve --all --output dimacs lunch.cnf | csp-check lunch.cnf'

for file in australia.csp knapsack.csp lawn.csp lunch.cnf hidden.csp mixed.csp; do
    expect 'ok: 1 solution' "csp-solve --json $file | csp-check $file"
done
expect 'ok: 1 solution' 'abduce --json lawn.csp | csp-check lawn.csp'
verdict 1 'the objective is 60, not 61' knapsack.csp '{"objective": 61}' \
    '{"solution": {"rice": 0, "nuts": 3, "tins": 2}}'
verdict 1 'the cost is 2.5, not 2' lawn.csp '{"explanation":["sprinkler"]}' '{"cost":2}'
verdict 2 '<stdin>:1:1: this is not a well-formed solution' knapsack.csp '{"solution":0}'
verdict 2 "<stdin>:1:1: this is not a well-formed JSON object on one line; 'jq -c'" knapsack.csp '{' '"solution": {}' '}'
verdict 1 'says that there is none' lawn.csp '{"explanation":["sprinkler"]}' '{ "status" : "UNSATISFIABLE" }'

# Chatter passes, and garbage does not.
verdict 0 '<stdin>:1:1: warning' knapsack.csp 'Solver 1.0 (c) 2020' '=====' '' "$best" 'd nodes 3'
verdict 1 'no solution in the input' knapsack.csp ''
verdict 1 'no solution in the input' knapsack.csp 'Solver 1.0' 's UNKNOWN'
verdict 2 '<stdin>:2:1: expected a line of an answer' knapsack.csp 'c remark' 'some words'
for garbage in '@#$ x%^&' 'rice=3 nuts=3 tins=3' '1 -2 0' $'ab\x01cd'; do
    verdict 2 '<stdin>:2:1: expected a line of an answer' knapsack.csp "$best" "$garbage"
done

# XCSP3's own way to give a solution.
for list in 'x[][]' 'x[0..1][] x[2][0] x[2][1..2]'; do
    verdict 0 'ok: 1 solution' magic.xml '<instantiation type="solution">' "<list> $list </list>" \
        '<values> 2 9 4 7 5 3 6 1 8 </values>' '</instantiation>'
done
instantiation() { echo "<instantiation><list> $1 </list><values> $2 </values></instantiation>"; }
verdict 1 violates magic.xml "v $(instantiation 'x[][]' 5x9)"
verdict 1 'gives no value for x[2][2]' magic.xml "$(instantiation 'x[][]' '2 9 4 7 5 3 6 1 *')"
verdict 2 'more than 50000000 items' magic.xml "$(instantiation 'x[][]' 5x99999999999)"
verdict 2 'goes from 0 to 2' magic.xml "$(instantiation 'x[3][]' 5x3)"
verdict 2 'no array' magic.xml "$(instantiation 'x[]' 5x3)"
verdict 2 'cut short' magic.xml '<instantiation>' '<list> x[][] </list>'
