#!/bin/bash
# shellcheck source=tests/tools/harness.sh
source "$(dirname "$0")/harness.sh"
cp "$examples/fault.horn" .

theory() { printf '%s\n' "${@:2}" >"$1"; }
answer() { abduce "$@" | grep -v '^o'; }
cost() { abduce "$@" | sed -n 's/^d cost //p'; }

theory cycle 'hyp h cost 9' 'rule p <- q' 'rule q <- p' 'rule q <- h' 'goal p'
theory effect 'hyp cheap cost 1' 'hyp dear cost 5' 'fact dry' 'rule g <- cheap | dear' \
    'rule puddle <- cheap' 'nogood puddle & dry' 'goal g'
theory shared 'hyp s cost 4' 'hyp a cost 3' 'hyp b cost 3' 'rule p <- s | a' 'rule q <- s | b' \
    'goal p' 'goal q'
theory derivable 'hyp a cost 5' 'hyp "b c" cost 0.25' 'hyp z cost 0' 'axiom "b c" -> a' 'goal a'
theory given 'hyp a' 'fact g' 'goal g'
theory blocked 'hyp a' 'hyp b' 'hyp c' 'rule g <- a & (b | c)' 'nogood one: a & b' \
    'nogood b & c' 'nogood a & c' 'goal g'
theory missing 'hyp a' 'rule g <- a & typo' 'goal a' 'goal g'

expect $'v h\ns OPTIMUM FOUND\nd cost 9\nd bound 9' 'answer cycle'
expect $'v dear\ns OPTIMUM FOUND\nd cost 5\nd bound 5' 'answer effect'
expect 4 'cost shared'
expect $'v "b c"\ns OPTIMUM FOUND\nd cost 0.25\nd bound 0.25' 'answer derivable'
expect $'v\ns OPTIMUM FOUND\nd cost 0\nd bound 0' 'answer given'
for method in breakout eq gu sl li-eq least-eq; do
    for start in zero lp; do
        expect $'9\n5' "for file in cycle effect; do cost --method $method --start $start \$file; done"
    done
    expect 's UNKNOWN' "abduce --method $method blocked | grep '^s'"
done

# Lists and proofs.
expect $'v s\nd cost 4\nv a b\nd cost 6\ns OPTIMUM FOUND\nd explanations 2' 'answer --all shared'
expect $'3\n4\n4.5' 'cost -n 3 fault.horn'
expect $'c p  by cycle:2\nc   q  by cycle:4\nc     h  premise' "abduce --why cycle | grep '^c'"
expect 2 "abduce --proof dot cycle | grep -c -e '->'"
expect 0 "abduce --proof dot cycle | { grep -c '^[ovsd] ' || true; }"
expect $'{"objective":9}\n{"explanation":["h"]}\n{"status":"OPTIMUM FOUND"}\n{"cost":9}\n{"bound":9}' \
    'abduce --json cycle'

# No explanation, and bad input.
expect 's UNSATISFIABLE' 'abduce --all blocked | head -n 1'
expect_status 0 'missing:4:1: the goal g cannot be derived' 'abduce missing'
expect $'blocked:5\nblocked:7' "abduce blocked 2>&1 | grep -o '^blocked:[0-9]*'"
expect_status 20 'the nogood one is one of 2 that together block' 'abduce --sat-exit blocked'
expect_status 2 '<stdin>:2:1: this is not a Horn formula' "printf 'goal a\naxiom a | b\n' | abduce"
expect_status 2 negative "echo 'hyp a cost -1' | abduce"
expect_status 2 'add up to more than' \
    "printf 'hyp a cost 4000000000000000000\nhyp b cost 4000000000000000000\n' | abduce"
expect_status 2 'only --method exact' 'abduce --all --method gu shared'
expect_status 0 'has no goal' "echo 'hyp a' | abduce"

# Limits and threads.
csp-gen horn --type layered --atoms 1200 >hard
expect 's SATISFIABLE' "abduce --work-limit 300000 hard | grep '^s'"
expect 's SATISFIABLE' "abduce --work-limit 300000 --method breakout --threads 2 hard | grep '^s'"
expect $'s UNKNOWN\nd bound 0' 'sleep 0.5 | abduce --time-limit 0.1'
csp-gen horn --type layered --atoms 120 >small
expect "$(abduce small)" 'abduce small'
expect "$(cost small)" 'cost --threads 4 small'

# A long chain takes neither a deep stack nor quadratic time.
awk 'BEGIN { for (i = 1; i <= 30000; i++) print "hyp h" i "\nrule p" i " <- p" i - 1 " & h" i
             print "fact p0\ngoal p30000" }' >chain
expect 30000 'cost chain'
expect 30000 'cost --method breakout chain'

# Set covers.
theory cover '3 4' '2 3 4 1' '2 1 2 2 2' '3' '2 3 4'
expect $'v c2 c4\ns OPTIMUM FOUND\nd cost 4\nd bound 4' 'csp-gen cover --orlib cover | answer'
expect_status 2 'a column that covers row 1' "echo '1 2 5 5 1 3' | csp-gen cover --orlib -"
expect_status 2 'the cost of column 2' "echo '1 2 5' | csp-gen cover --orlib -"
expect_status 2 'only with --type layered' 'csp-gen horn --type a --atoms 30 --layers 2'

# The peers' encodings.
for file in cycle effect shared; do
    expect "$(cost $file)" "csp-encode --format lp $file >peer.lp &&
        cbc peer.lp solve | awk '/^Objective value/ { print \$3 + 0 }'"
    expect "$(cost $file)" "csp-encode --format asp $file | { clingo || true; } |
        sed -n 's/^Optimization : //p'"
done
expect_status 2 '32-bit' "echo 'hyp a cost 300000000000' | csp-encode --format asp"
