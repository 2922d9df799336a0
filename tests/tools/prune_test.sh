#!/bin/bash
# csp-prune: its output, and the levels on the encodings.
# shellcheck source=tests/tools/harness.sh
source "$(dirname "$0")/harness.sh"

lines() { printf '%s\n' "$@"; }

lines 'var x y in 0..9' 'var c in {red, green, blue, 4}' 'atom p q' 'rel r = {5 1, 0 2, 0 1, 7 7}' \
    'var v in r' 'con 3*x + 5*y = 30' 'con c != green' 'con p' 'con v.1 = x' \
    'show x, c, p, q, v, total = x + y, share = 10 / x' >mixed.csp
domains=$(lines 'x 0 5' 'c 4 blue red' 'p 1' 'q 0 1' 'v (0,1) (0,2) (5,1)' 'total 3 6 8 11' \
    'share 2 undefined')
for level in ac gac rpc pic nic sac spc; do
    expect "$domains" "csp-prune --level $level --domains mixed.csp"
    expect "$domains" "csp-prune --level $level mixed.csp | grep -v '^con 3' | csp-prune --domains"
    expect 'd solutions 4' \
        "csp-gen queens --size 6 | csp-encode --to dual | csp-prune --level $level | csp-solve --count | grep ^d"
done

lines 'var x y z in 0..1' 'con x != y' 'con y != z' 'con x != z' >triangle.csp
expect "$(lines 'x 0 1' 'y 0 1' 'z 0 1')" 'csp-prune --level ac --domains triangle.csp'
expect 's UNSATISFIABLE' 'csp-prune --level rpc --domains triangle.csp'
expect 's UNSATISFIABLE' 'csp-prune --level rpc triangle.csp | csp-solve'
expect 'con (x, z) in {0 0, 1 1}' 'head -3 triangle.csp | csp-prune --level spc | grep "(x, z)"'
expect 's UNSATISFIABLE' "lines 'var a in 0..2000000000' 'con a < a' | csp-prune --level sac --domains"
expect 'var a in 4..2000000000' "lines 'var a in 0..2000000000' 'con a > 3' | csp-prune | grep ^var"

csp-gen golomb --marks 6 --length 17 >golomb.csp
expect "$(csp-prune --domains golomb.csp)" 'csp-encode --to hidden golomb.csp | csp-prune --level ac --domains'
expect_status 2 'encode it first' 'csp-prune --level sac golomb.csp'
expect_status 2 '--max-size raises it' \
    'csp-encode --to hidden golomb.csp | csp-prune --level spc --max-size 400'
lines 'var x y z in 1..8000' 'con x = y' 'con y = z' >wide.csp
expect_status 2 'paths through one variable' 'csp-prune --level spc wide.csp'

# 10,000 pigeons, whose pairs with the holes would not fit in memory.
pigeons() { lines "var $(echo x{1..10000}) in 1..$1" "con alldiff($(echo x{1..9999}"$2",) x10000$2)"; }
expect 's UNSATISFIABLE' 'pigeons 9999 "" | csp-prune --domains'
expect 's UNSATISFIABLE' 'pigeons 9999 +1 | csp-prune --domains'

# Two billion values cannot be printed within the limit.
expect $' ...\ns UNKNOWN' \
    "echo 'var x in 0..2000000000' | csp-prune --domains --time-limit 1 | tail -c 15"

# Neighbourhood inverse consistency cannot finish a pigeonhole problem of this size.
{
    echo "var $(echo x{1..20}) in 0..19"
    echo 'con x1 > 0'
    for i in {1..20}; do
        echo "con x$i < 19"
        for ((j = 1; j < i; j++)); do echo "con x$i != x$j"; done
    done
} >pigeons.csp
expect 's UNKNOWN' 'csp-prune --level nic --domains --time-limit 0.1 pigeons.csp'
expect 'var x1 in 1..18' 'csp-prune --level nic --time-limit 2 pigeons.csp | grep "^var x1 "'
