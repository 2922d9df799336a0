#!/usr/bin/env bash
# Soft constraints, probabilities and closed atoms in each tool.
# shellcheck source=harness.sh
source "$(dirname "$0")/harness.sh"

printf '%s\n' 'var x in 0..3' 'soft big: x >= 2 cost 2.5' 'soft x = 0' 'soft odd: x % 2 = 1 cost 0.25' \
    'minimize x' >soft.csp
best() { csp-solve "$@" | awk '/^o/ { last = $0; next } /^v/ { print last } { print }'; }
expect $'o 2.75\nv x=0\ns OPTIMUM FOUND\nd broken big\nd broken odd' 'best soft.csp'
expect $'o 2\nv x=3\ns OPTIMUM FOUND\nd broken <stdin>:3' 'sed s/minimize/maximize/ soft.csp | best'
expect '{"broken":"odd"}' 'csp-solve soft.csp --json | tail -n 1'
expect_status 0 'no notice of the soft constraints' 'head -n 4 soft.csp | csp-solve --count'
expect 'ok: 1 solution' 'csp-solve soft.csp | csp-check soft.csp'
expect 'ok: 1 solution' 'csp-solve soft.csp --json | csp-check soft.csp'
expect_status 1 'the objective is 2.75, not 2.5' "printf 'o 2.5\nv x=0' | csp-check soft.csp"
expect_status 1 'breaches of odd is 1, not 0' "printf 'v x=0\nd broken big' | csp-check soft.csp"
expect 'o 2.75' 'csp-encode soft.csp | csp-prune | best | head -n 1'
for option in '--to hidden' '--to dual' '--to positive' '--format xcsp3'; do
    expect 'o 2.75' "csp-encode $option soft.csp | best | head -n 1"
done
expect_status 2 'give --leave-out unit' 'csp-encode --format flatzinc soft.csp'
expect 'o 275' 'csp-encode --format flatzinc --leave-out unit soft.csp | best | head -n 1'
expect $'{big odd}\n{soft.csp:3}' "tms-query soft.csp -e diagnoses | sort"
expect_status 2 'soft' "printf 'hyp a\nsoft a\ngoal a' | abduce"

printf '%s\n' 'hyp a b prob 0.5' 'hyp c prob 0.2' 'rule g <- a & b | c' 'goal g' >likely.horn
expect $'v a b\nd probability 0.25\nv c\nd probability 0.2' "abduce --all likely.horn | grep -e ^v -e prob"
expect 'ok: 1 solution' 'abduce likely.horn | csp-check likely.horn'
expect $'{a}\n{b}' "tms-query likely.horn -e 'assume !g' -e diagnoses | sort"
expect '{c}' "tms-query likely.horn -e 'assume c' -e diagnoses"

printf '%s\n' 'hyp h' 'rule a <- b' 'rule b <- a | h' 'closed a b' >cycle.tms
models=$'v !h !a !b\nv h a b'
for option in '' '--to hidden' '--to dual' '--to double' '--to table' '--to positive' '--to negative'; do
    expect "$models" "csp-encode $option cycle.tms | csp-solve --all | grep ^v | LC_ALL=C sort"
done
for format in xcsp3 dimacs; do
    expect 'd solutions 2' "csp-encode --format $format --leave-out hypotheses cycle.tms | csp-solve --count | grep ^d"
done
for level in gac ac sac spc; do
    expect 'a 0' "printf 'rule a <- b\nrule b <- a\nclosed a b' | csp-prune --level $level --domains | head -n 1"
done
expect_status 1 'a is closed and true, but no fact or rule derives it' "echo 'v !h a b' | csp-check cycle.tms"
expect 'v h' "echo 'goal a' | abduce cycle.tms - | grep ^v"
for engine in complete bcp stack atms; do
    expect yes "tms-query cycle.tms --engine $engine -e 'assume !h' -e 'follows !a'"
done
expect $'yes\nno' "tms-query cycle.tms -e 'assume !h' -e 'follows !a' -e 'rule a <- k' -e 'follows !a'"

# Random networks, with a second stratum, against clingo's count of answer sets.
network() {
    awk -v seed="$1" 'function draw(n) { seed = (seed * 1103 + 12345) % 65521; return seed % n + 1 }
        BEGIN { print "from,to"; for (k = 0; k < 22; k++) print draw(9) "," draw(9) }'
}
cat >net.tms <<'END'
hyp up[1..9]
atom reach[1..9]
fact reach[1]
for (a, b) in link: rule reach[b] <- reach[a] & up[b]
for b in 1..9: rule reach[b] <- sum(reach[a] for a in 1..9 where (a, b) in link) >= quorum
for b in 1..9: rule cut[b] <- up[b] & !reach[b]
closed reach cut
con sum(cut) = 1
END
cat >net.lp <<'END'
{up(1..9)}. reach(1).
reach(B) :- link(A, B), reach(A), up(B).
reach(B) :- B = 1..9, #count{A : link(A, B), reach(A)} >= quorum.
cut(B) :- up(B), not reach(B).
:- #count{B : cut(B)} != 1.
END
for seed in 1 2 3 4 5 6; do
    network $seed >link.csv
    sed '1d; s/.*/link(&)./' link.csv >link.lp
    count=$(clingo -q 0 -c quorum=3 net.lp link.lp | awk '/^Models/ { print $3 }')
    expect "d solutions $count" 'csp-solve --count net.tms link.csv -D quorum=3 | grep ^d'
    count=$(grep -v quorum net.lp | clingo -q 0 - link.lp | awk '/^Models/ { print $3 }')
    expect "d solutions $count" 'grep -v quorum net.tms | csp-solve --count link.csv | grep ^d'
done
