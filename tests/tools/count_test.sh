#!/usr/bin/env bash
# Counts, samples, probabilities and probes, and the DIMACS comments that bear on them.
# shellcheck source=harness.sh disable=SC2016
source "$(dirname "$0")/harness.sh"
cp "$examples"/{car.csp,adder.bench,find-fault.sh} .

lines() { printf '%s\n' "$@"; }
count() { lines "$@" | csp-solve --count | sed -n 's/^d solutions //p'; }

expect 79792266297612001 'count "atom a[1..20] b[1..20] c[1..20]" "for i in 1..20: con a[i] | b[i] | c[i]"'
expect 2000000000000 'count "var x in -1000000000000..1000000000000" "con x != 7"'
expect 3 'count "var x y in 1..1000" "show side = (x > y) - (x < y)" "con x = 1 | y = 1"'

# What a DIMACS file shows.
expect 2 'count "p cnf 3 1" "c ind 1 0" "1 2 3 0"'
expect 4 'count "c ind 1 0" "c ind 3 0" "p cnf 3 1" "1 2 3 0"'
expect 7 'count "c ind 2 is unknown" "p cnf 3 1" "1 2 3 0"'
expect 3 'count "c 1 __Root__" "c 2 _Extra" "p cnf 2 1" "1 2 0"'
expect 2 'count "c 1 a" "c 2 _t1" "p cnf 2 1" "1 2 0"'
expect 2 'count "c 1 a" "c 2 _x=3" "p cnf 2 1" "1 2 0"'
expect 3 'count "p cnf 2 1 c two atoms" "1 2 0 c either one"'
expect 3 'count "p cnf 2 2" "1 2 0 % either" "1 -1 0 // always"'
expect 2 'count "p cnf 3 1" "c ind 1 0 c the input" "1 2 3 0"'
expect 4 'count "p cnf 3 1" "c p show 1 0 3 0" "1 2 3 0"'
expect 4 'count "p pcnf 3 1 2" "vp 1 3 0" "1 2 3 0"'
for show in '' 'show a, _b' 'show _b'; do
    lines 'atom a _b' 'con a | _b' "$show" >hidden.csp
    expect "$(csp-solve --count hidden.csp)" 'csp-encode --format dimacs hidden.csp | csp-solve --count'
done

# A comment that may change what a count means stops the count, and nothing else.
while IFS=: read -r comment cause; do
    lines 'p cnf 2 1' "$comment" '1 2 0' >doubt.cnf
    for tool in 'csp-solve --count' 'csp-solve --sample 1' 'tms-query -e count' csp-encode csp-prune; do
        expect_status 2 "$cause" "$tool doubt.cnf"
    done
    expect 's SATISFIABLE' 'csp-solve doubt.cnf 2>&1 | grep -v ^v'
    expect 3 'csp-encode --leave-out weights doubt.cnf | tms-query -e count'
done <<'END'
c ind 1,2,0:this may list the variables to count on
cr 1:this may list the variables to count on
c show 2 0:this may list the variables to count on
c MUST MULTIPLY BY 1/2 0:can be multiplied only by a whole number
END
lines 'p cnf 2 1' 'c weights 0.3 0.7 0.5 0.5' '1 2 0' >doubt.cnf
expect 3 'tms-query doubt.cnf -e count'
for question in 'probability x1' probe; do
    expect_status 2 'doubt.cnf:2:1: these may be weights' "tms-query doubt.cnf -e '$question'"
done
expect 2 'count "p cnf 3 1 1" "c p show 2 0" "1 2 0"'
expect_status 2 'the header says that 2 variables are shown, but 3 are' 'count "p cnf 3 1 2" "1 2 0"'

# A multiplier counts, through every tool.
lines 'p cnf 2 1' 'c MUST MULTIPLY BY 2**64' '1 2 0' 'c MUST MULTIPLY BY 010 0' >many.cnf
for step in cat csp-encode csp-prune 'csp-encode --to dual --format dimacs'; do
    expect 'd solutions 553402322211286548480' "$step many.cnf | csp-solve --count | grep ^d"
done
expect 184467440737095516160 'tms-query many.cnf -e "assume !x1" -e count'
expect 3 'count "p cnf 2 1" "c MUST MULTIPLY BY 1 0" "c w is a letter" "1 2 0" 2>&1'
expect 2 'count "c 1 a" "c 2 _t1" "p cnf 2 1" "1 2 0"'
expect_status 2 'xor clauses are not read' 'count "p cnf 2 1" "x1 2 0"'
expect_status 2 'quantifiers are not read' 'count "p cnf 2 1" "e 1 0" "1 2 0"'
expect_status 2 'weighted clauses are not read' 'count "p wcnf 2 1" "3 1 2 0"'

# Weights.
expect 0.25000000 'lines "p cnf 2 0" "w 1 0.25" "w 2 -1" | tms-query -e "probability x1"'
lines 'p cnf 2 1' 'c p weight 1 1/4 0' 'c p weight 2 3 0' 'c p weight -2 1e0 0' '1 2 0' >weights.cnf
expect $'3\n0.30769231' 'tms-query weights.cnf -e count -e "probability x1"'
for bad in '1 heavy' '1 -1' '1 2' '3 0.5' '1 1/0'; do
    lines 'p cnf 2 0' "c p weight $bad 0" >bad.cnf
    expect 4 'tms-query bad.cnf -e count'
    expect_status 2 'bad.cnf:2:12: ' 'tms-query bad.cnf -e "probability x1"'
done

# Samples.
expect 'ok: 300 solutions' 'csp-solve --sample 300 car.csp | csp-check car.csp'
expect "$(csp-solve --all car.csp | grep ^v | sort)" 'csp-solve --sample 999 car.csp | grep ^v | sort -u'
expect "$(csp-solve --sample 9 --seed 5 car.csp)" 'csp-solve --sample 9 --seed 5 car.csp'
expect 2 'for seed in 1 2; do csp-solve --sample 9 --seed $seed car.csp | cksum; done | sort -u | wc -l'
expect 4 'csp-solve --sample 3 --output csv car.csp | wc -l'
expect 's UNSATISFIABLE' 'csp-gen queens --size 3 | csp-solve --sample 2'
expect_status 2 'cannot go with' 'csp-solve --sample 2 --count car.csp'
expect 50 'tms-query car.csp -e "assume towbar" -e "sample 50" | grep -c " towbar"'
expect_status 2 'expected a number from 1 up' 'tms-query car.csp -e sample'

# Questions under premises that change, and a theory that grows.
expect $'6\n0\nnone\ncontradiction\ncontradiction\n4' 'lines "assume towbar" count "assume roof=soft" count \
    "sample 1" "probability towbar" probe "retract roof=soft" "con engine != v8" count | tms-query car.csp'
expect $'1\n0\n0' 'tms-query car.csp -e "assume towbar" -e "probability towbar" \
    -e "probability roof=soft" -e "probability contradiction"'
expect $'x 2.00000\na 1.00000\nnone' 'lines "atom a b" "var x in 1..4" "assume b" probe "probe b" | tms-query'
expect '{"command":"probe","probes":[{"name":"a","bits":1.00000}],"complete":true}
{"command":"count","answer":"2"}' 'lines "atom a" probe count | tms-query --json'
expect 1.0000000e-4000 'lines "atom all" "for i in 1..2000: hyp f[i] prob 0.01" \
    "for i in 1..2000: con all -> f[i]" "probability all" | tms-query'
expect '{ok_carry}' './find-fault.sh | tail -n 1'

# Limits.
lines 'atom x[1..11][1..11]' 'for i in 1..11: for j in 1..10: con !(x[i][j] & x[i][j+1]) & !(x[j][i] & x[j+1][i])' >grid.csp
expect_status 2 'more than the 1 MB that --memory allows' 'csp-solve --sample 1 --memory 1 grid.csp'
expect 12083401651433651945979 'tms-query --memory 1 grid.csp -e count'
csp-gen queens --size 30 >queens.csp
expect 's UNKNOWN' 'csp-solve --count --work-limit 50000 queens.csp | grep ^s'
expect $'unknown\nincomplete' 'tms-query --work-limit 50000 queens.csp -e count -e probe'
