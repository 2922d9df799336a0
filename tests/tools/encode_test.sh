#!/bin/bash
# csp-encode: each encoding and format against csp-solve on the original.
# shellcheck source=tests/tools/harness.sh
source "$(dirname "$0")/harness.sh"

solutions() { csp-solve --all "$@" | grep '^v' | sort; }

cat >mixed.csp <<'END'
var x y in 0..3
var "a, b" été in {red, "sky blue", 2}
atom rain
rel odd = {0 0 1, 0 1 0, 1 0 0}
var v in odd
con budget: x + y + v.2 <= 3
con "a, b" != été
con rain -> x = 1 & été = red
con v.1 = x % 2
show x, "a, b", été, rain, v, quotient = 6 / y
END
grep -v '^show' mixed.csp | sed '$a show x, "a, b", été, rain, quotient = 6 / y' >plain.csp

for to in hidden 'hidden --all-constraints' dual double table 'hybrid --eliminate x,été' \
    "hybrid --eliminate '\"a, b\",rain' --eliminate y"; do
    expect "$(solutions mixed.csp)" "csp-encode --to $to mixed.csp | solutions"
done
for to in positive negative; do
    expect "$(solutions plain.csp)" "csp-encode --to $to plain.csp | solutions"
done
for to in hidden dual double table positive negative; do
    expect "$(csp-solve "$examples/knapsack.csp" | grep '^o' | tail -1)" \
        "csp-encode --to $to $examples/knapsack.csp | csp-solve | grep '^o' | tail -1"
done
expect "$(csp-encode --to dual mixed.csp | grep -c '^con')" \
    "csp-encode --to dual mixed.csp | csp-encode --to dual | grep -c '^con'"
expect 'd solutions 4' \
    'csp-gen queens --size 6 | csp-encode --to table --format xcsp3 | csp-solve --count | grep ^d'

# Inputs of kinds that other solvers have got wrong. counts N STATEMENT...
counts() {
    local count=$1 how
    printf '%s\n' "${@:2}" >case.csp
    for how in '--to '{hidden,dual,double,table,positive,negative} '--to hybrid --eliminate a' \
        '--to hidden --all-constraints' '--format dimacs' '--to negative --format dimacs'; do
        expect "d solutions $count" "csp-encode $how case.csp | csp-solve --count | grep '^d sol'"
    done
}
counts 1 'var a b in 1..9' 'con 300000000*a - b >= 2699999999'
counts 2 'var a in 0..4' 'con (a, a, a) in {0 0 0, 1 2 1, 4 * 4, 2 2 1}'
counts 0 'var a b c in 1..4' 'con alldiff(a, b, c, a)'
counts 0 'var a b c in 0..1' 'con (a, b, c) in {}'
counts 0 'var a in {}' 'var b c in 0..1' 'con a + b = c'
counts 12 'var a b c in 0..2' 'con (a, b, c) notin {* 0 *, 2 * *, 2 0 1}'
counts 1 'var a b c in 0..1' 'con (a, b, c) in {1 0 1, 1 0 1, 7 7 7, 1 -1 0}'
counts 2 'var a in -7..7' 'con a % 4 = -3'
counts 6 'var a b in -1..1' 'con a / b <= 1'
counts 3 'var a b in {-9000000000000, 1, 7000000000000}' 'con a > b'
counts 8 'var a in 0..1' 'var b in {p, q, r, s}'
counts 2 'var a _t in 0..2' 'con a < _t'

# What would be vast.
printf 'var %s in 1..15\ncon big: alldiff(%s)\n' "$(echo x{1..15})" "$(echo x{1..14},) x15" >vast.csp
printf 'var %s in 0..9\ncon %s 0 = 100\n' "$(echo x{1..30})" "$(echo x{1..30}+)" >sum.csp
printf 'var %s in 1..10\ncon alldiff(%s)\n' "$(echo x{1..10})" "$(echo x{1..9},) x10" >ten.csp
for to in hidden dual double table; do
    expect_status 2 "vast.csp:2:1: the constraint 'big' needs" "csp-encode --to $to vast.csp"
done
for to in hidden positive negative; do
    expect_status 2 '1e+30 combinations; the size limit is 5000000' "csp-encode --to $to sum.csp"
done
expect_status 2 '--max-size raises it' 'csp-encode --to table --max-size 5 mixed.csp'
expect_status 2 "the variable 'a' needs 2000000001 atoms" \
    "echo 'var a in 0..2000000000' | csp-encode --format dimacs"
expect 's SATISFIABLE' 'csp-encode --format dimacs sum.csp | csp-solve | grep ^s'
expect_status 2 'a search of 10000000000 combinations' 'csp-encode --to table ten.csp'
printf 'atom %s\ncon %s x0\n' "$(echo x{0..50000})" "$(echo x{1..50000}' |')" >clause.csp
expect_status 2 'over 1e+308 combinations' 'csp-encode --to hidden clause.csp'

# Usage.
expect_status 2 'needs --eliminate' 'csp-encode --to hybrid mixed.csp'
expect_status 2 '--eliminate is for' 'csp-encode --to dual --eliminate x mixed.csp'
expect_status 2 "did you mean 'rain'" 'csp-encode --to hybrid --eliminate rian mixed.csp'
expect_status 2 '--all-constraints is for' 'csp-encode --to table --all-constraints mixed.csp'
expect_status 2 'give --leave-out objective' "csp-encode --format dimacs $examples/knapsack.csp"
expect_status 2 'only integers from' "echo 'var a in {0, 7000000000000}' | csp-encode --format flatzinc"
expect '  v1 [label="say \"hi\" \\N"];' \
    "echo 'var \"say \\\"hi\\\" \\\\N\" in 0..1' | csp-encode --format dot | grep label"
expect 8 "csp-encode --to hidden --format dot mixed.csp | grep -c -e ' -- '"

# Decoding.
printf 'var x in 1..2\ncon p -> x = 2\n' | sed '1i atom p' | csp-encode --format dimacs >small.cnf
decoded() { printf '%b' "$1" | csp-encode --decode small.cnf; }
expect $'v p x=2\ns SATISFIABLE' "decoded 'c hello\ns SATISFIABLE\nv 1 -2\nv 3 0\n'"
expect $'v !p x=1\ns SATISFIABLE' "decoded 'SAT\n-1 2 0\n'"
expect 's UNSATISFIABLE' "decoded 's UNSATISFIABLE\n'"
expect 's UNSATISFIABLE' "decoded 'UNSAT\n'"
expect 's UNKNOWN' "decoded 'INDET\n'"
expect 's UNKNOWN' "decoded 'c UNKNOWN\n'"
expect_status 2 '<stdin>:2:1: this is no model' "decoded 'SAT\n1 2 -3 0\n'"
expect_status 2 'cut short' "decoded 's SATISFIABLE\nv 1 -2\n'"
expect_status 2 'gives no model' "decoded 's SATISFIABLE\n'"
expect_status 2 'only 3 variables' "decoded 'SAT\n4 0\n'"
expect_status 2 'both true and false' "decoded 'SAT\n1 -1 0\n'"
expect_status 2 "expected a SAT solver's answer" "decoded ''"
csp-encode --format dimacs mixed.csp >mixed.cnf
expect "$(solutions mixed.csp)" \
    'csp-solve --all --output dimacs mixed.cnf | csp-encode --decode mixed.cnf | grep ^v | sort'

# A row prints alike before and after its translation to clauses.
printf '%s\n' 'rel pairs = {-1 "sky blue"}' 'var r in pairs' >row.csp
csp-encode --to positive row.csp >row-clauses.csp
expect $'v r=(-1,"sky blue")\ns SATISFIABLE' 'csp-solve row-clauses.csp'
expect 'ok: 1 solution' 'csp-solve row.csp | csp-check row-clauses.csp'

# An objective that fits in 64 bits still does once it is stated over atoms.
expect 'o 65536' 'printf "var x in 1..4\nmaximize pow(x, x + x)" | csp-encode --to negative |
    csp-solve | grep ^o | tail -n 1'
