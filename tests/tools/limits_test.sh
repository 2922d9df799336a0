#!/usr/bin/env bash
# A run that the work limit cuts short repeats, and a summary takes rows from many runs at once.
# shellcheck source=harness.sh disable=SC2016
source "$(dirname "$0")/harness.sh"
lines() { printf '%s\n' "$@"; }

# cut_short TEXT COMMAND: it says TEXT, and the same again.
cut_short() {
    expect_status 0 "$1" "$2"
    expect "$(eval "$2" 2>/dev/null | grep -v '^d time')" "$2 | grep -v '^d time'"
}

csp-gen golomb --marks 14 >ruler.csp
csp-gen queens --size 40 >queens.csp
lines 'var hole[1..14] in 1..13' 'for i in 1..14, j in i+1..14: con hole[i] != hole[j]' >pigeons.csp
csp-encode --format dimacs pigeons.csp >pigeons.cnf
csp-gen horn --type layered --atoms 1200 >theory.horn
for algorithm in auto mac lcg sat; do
    cut_short 'd bound' "csp-solve --stats --work-limit 60000 --algorithm $algorithm ruler.csp"
done
for algorithm in fc gen-precl tms; do
    cut_short 's UNKNOWN' "csp-solve --stats --work-limit 30000 --algorithm $algorithm pigeons.csp"
done
cut_short 's UNKNOWN' 'csp-solve --stats --work-limit 30000 pigeons.cnf'
cut_short 'd solutions-so-far' 'csp-solve --count --work-limit 60000 queens.csp'
expect_status 0 'd solutions-so-far' 'csp-solve --count --threads 2 --work-limit 60000 queens.csp'
lines 'var colour[1..30] in 1..12' 'con alldiff(colour[1..12])' >renamed.csp
cut_short 'd solutions-so-far' 'csp-solve --all --work-limit 3000 renamed.csp'
cut_short 'd solutions-so-far' 'csp-gen queens --size 6 | csp-solve --sample 1000000000 --work-limit 5000'
cut_short 's SATISFIABLE' 'abduce --stats --work-limit 200000 theory.horn'
cut_short 's SATISFIABLE' 'abduce --method breakout --work-limit 200000 theory.horn'
for question in 'follows contradiction:unknown' core:incomplete implied:incomplete count:unknown \
    solution:incomplete diagnoses:incomplete; do
    cut_short "${question#*:}" "tms-query --work-limit 30000 pigeons.cnf -e '${question%:*}'"
done
cut_short incomplete 'tms-query --work-limit 60000 ruler.csp -e solution'
expect "$(csp-solve "$examples/knapsack.csp")" 'csp-solve --work-limit 1000000 "$examples/knapsack.csp"'

header=input,algorithm,seed,status,objective,bound,dead-ends,work,seconds
lines 'let n = 3' 'var x in 1..n' 'maximize x' >'=a,b.csp'
csp-solve '=a,b.csp' -D n=5 --seed 7 --summary one.csv >/dev/null
csp-solve --work-limit 0 --algorithm mac --summary one.csv <queens.csp >/dev/null
expect "$header"$'\n"\'=a,b.csp -D n=5",auto,7,OPTIMUM FOUND,5,5\n<stdin>,mac,0,UNKNOWN,,' \
    'sed -E "s/(,[0-9.]+){3}$//" one.csv'
seq 40 | xargs -P 8 -I @ csp-solve '=a,b.csp' --seed @ --summary many.csv >/dev/null
expect "$header" 'grep -v "OPTIMUM FOUND,3,3,[0-9]*,[0-9]*,[0-9.]*$" many.csv'
expect 41 'sort -u many.csv | wc -l'
expect_status 2 'which does not start with input,' 'csp-solve queens.csp --summary ruler.csp'
expect_status 2 'cannot write to no/such.csv' 'csp-solve queens.csp --summary no/such.csv'
