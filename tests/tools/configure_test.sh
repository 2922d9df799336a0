#!/bin/bash
# tms-query as a configurator, and on problems that need the solver's engines.
# shellcheck source=tests/tools/harness.sh
source "$(dirname "$0")/harness.sh"
cp "$examples"/{car.csp,lamps.tms} .

lines() { printf '%s\n' "$@"; }
# ask 'OPTIONS' LINE...: the lines are a script on standard input.
ask() {
    # shellcheck disable=SC2086
    lines "${@:2}" | tms-query $1
}

cat >shop.csp <<'END'
var size in {small, large}
var disks in 0..4
var base in 0..1000
var price in 0..3000000000
atom fast
con listed: (size, base) in {small 300, large 500}
con bays: size = small -> disks <= 1
con speed: fast -> disks >= 3
con total: price = base + 100 * disks + 250 * fast
minimize price
show size, disks, fast, price, spare = 4 - disks
END
expect "$(lines 'size large small' 'disks 0..4' 'fast 0 1' 'price 300 400 500 600 700 800 900 1050 1150' \
    'spare 0..4')" "ask shop.csp values"
expect "$(lines 'price 300 400' 'base 300' 'spare 3 4')" "ask shop.csp 'assume price<500' 'values price, base spare'"
expect "$(lines yes no yes yes)" "ask shop.csp 'assume fast' 'follows price>=1050' 'follows price>1050' \
    'follows !price≤900' 'follows price!=1100'"
expect "$(lines 'price>900  by total' '  disks>=3  by speed' '    fast  premise' '  base=500  by listed' \
    '    size=large  by bays' '      disks>=3  see above' '  fast  premise')" "ask shop.csp 'assume fast' 'why price>900'"
expect "$(lines 'v size=small disks=0 !fast price=300 spare=4' 'v size=large disks=3 fast price=1050 spare=1' none)" \
    "ask shop.csp solution 'assume fast' solution 'assume price<=1000' solution"
expect "$(lines '{}' contradiction '{price<=1000 fast}' '{fast}' '{size=small price<=1000}' '{fast}')" \
    "ask shop.csp repair 'assume price<=1000 fast' values conflict 'assume size=small' repair 'repair 1'"
expect "$(lines 'price<4' none)" "ask shop.csp 'assume price<4' premises 'retract price<=3' premises"
expect "$(lines 'price>=300' 'price<=400')" "ask shop.csp 'assume size=small' implied | grep 'price[<>]'"
expect none "ask '' 'fact a' 'nogood a' repair"
expect "$(lines 'q[1] 1 2' 'q[2] 2 3')" "ask '' 'var q[1..2] in 1..3' 'con q[1] < q[2]' 'values q'"
expect "$(lines 'v (0,1) (1,0)' 'x=1 0 1')" "ask '' 'rel r = {1 0, 0 1}' 'var v in r' 'hyp x=1' 'values v x'"
expect "$(lines '{"command":"values","values":[{"name":"disks","values":["0..4"]}],"complete":true}' \
    '{"command":"solution","solutions":[{"size":"small","disks":0,"fast":false,"price":300,"spare":4}],"complete":true}' \
    '{"command":"repair","sets":[[]],"complete":true}')" "ask '--json shop.csp' 'values disks' solution repair"

for engine in bcp stack atms; do
    expect "$(lines yes yes 'y>2  by the domain of y' 'y 4 5')" "ask '--engine $engine' 'var x y in 0..5' 'con x < y' \
        'assume x>=3' 'follows y!=2' 'follows x<5' 'why y>2' 'values y' | grep -v '^ '"
done

# Hypotheses beside a variable that has no atoms.
lines 'var load in 0..2000000000' 'hyp fuse cost 2' 'hyp cable' 'con fuse -> load <= 1000000' \
    'con cable -> load <= 5000000' >wire.csp
expect "$(lines '{fuse} cost 2' '{fuse}' '{fuse}' '{cable}')" \
    "ask '--costs wire.csp' 'assume load>2000000' diagnoses nogoods 'retract load>2000000' 'label load<6000000'"
expect "$(lines '{b} probability 0.18' '{a} probability 0.08')" \
    "ask --costs 'hyp a prob 0.9' 'hyp b prob 0.8' 'nogood a & b' diagnoses"

# Cores.
expect '{p q r}' "ask '' 'var x y z in 0..2000000000' 'con p: x > y' 'con s: x != 5' 'con q: y > z' 'con r: z > x' core"
expect '{order r}' "ask '' 'var x y z in 0..9' 'con order: x > y' 'con order: y > z' 'con r: z > x' core"
cat >roster.csp <<'END'
var work[1..12][1..14] in {early, late, off}
for d in 1..14, s in {early, late}: con cover[d][s]: count([work[p][d] for p in 1..12], s) >= 4
for p in 1..12: con rest[p]: count([work[p][d] for d in 1..14], off) >= 5
for p in 1..12, d in 1..13: con sleep[p][d]: work[p][d] = late -> work[p][d+1] != early
END
expect '{cover rest}' "ask roster.csp 'core families'"
expect 1 "ask roster.csp core | grep -c '^{cover.*rest.*}$'"
# The clash is plain, but to do without one side of it is a hard problem.
lines 'atom on' 'var x y in 2..3000000000' 'con hard: x * y = 1500000001 * 2000000011' 'con hard: on' \
    'con off: !on' >clash.csp
expect "$(lines '{hard off}' incomplete)" 'tms-query clash.csp --work-limit 200000 -e core'

expect_status 2 "<stdin>:1:8: 'size' is not a number" "ask shop.csp 'assume size<large'"
expect_status 2 "a bound must be an integer" "ask shop.csp 'assume price<=many'"
expect_status 2 "unknown name 'prize'; did you mean 'price'?" "ask shop.csp 'values prize'"
expect_status 2 "expected 'families'" "ask shop.csp 'core family'"
expect_status 2 "expected a number from 1 up" "ask shop.csp 'repair best'"

# At a terminal, Tab completes and Ctrl-P brings a line back.
expect 2 "printf 'assu\\ttow\\t engine=v8\\nfoll\\tgearbox=au\\t\\n\\020\\nquit\\n' |
    TERM=xterm script -qec 'sleep 0.3; tms-query car.csp' /dev/null | grep -c '^yes'"
echo 'var öl_füllung in {mäßig, voll}' >oil.csp
expect 1 "printf 'assume öl_füllung=mä\t\nfollows öl_füllung!=voll\nquit\n' |
    TERM=xterm script -qec 'sleep 0.3; tms-query oil.csp' /dev/null | grep -c '^yes'"
