#!/bin/bash
# tms-query, and the circuits that csp-gen makes for it.
# shellcheck source=tests/tools/harness.sh
source "$(dirname "$0")/harness.sh"
cp "$examples"/{car.csp,lamps.tms,adder.bench} .

lines() { printf '%s\n' "$@"; }
# ask 'OPTIONS' LINE...: the lines are a script on standard input.
ask() {
    # shellcheck disable=SC2086
    lines "${@:2}" | tms-query $1
}

lines 'axiom one: p -> q' 'axiom two: !p -> q' 'axiom spare: r | s' >cases.tms
for engine in complete bcp stack atms; do
    on="--engine $engine"
    no=unknown
    [[ $engine == complete ]] && no=no
    expect "$(lines yes $no yes $no)" "ask '$on car.csp' 'assume engine=v8' 'follows gearbox!=manual' \
        push 'retract engine=v8' 'follows gearbox != manual' pop 'follows !gearbox=manual' \
        'follows contradiction'"
    expect "$(lines yes contradiction contradiction contradiction '{engine=v4 towbar}' \
        '{towing_power}')" "ask '$on car.csp' 'assume engine=v4, towbar' 'follows contradiction' \
        'follows towbar' 'why towbar' implied conflict core"
    expect "$(lines none none none none '{}')" \
        "ask '$on lamps.tms' implied conflict core nogoods diagnoses"
    expect "$(lines '{battery fuse}' '{battery fuse bulb}' none '{fuse}' '{fuse}' '{battery}')" \
        "ask '$on lamps.tms' 'label power' 'assume switched_on pressed fuse' 'label light' \
        'label !bulb' 'retract fuse' 'assume !light !sound' 'diagnoses best' 'diagnoses 2'"
    expect "$(lines 'c  by <stdin>:2' '  b  by first' '    a  premise')" \
        "ask '$on' 'rule first: b <- a' 'rule c <- b' 'assume a' 'why c'"
    # A formula is one constraint, however it is spelled.
    expect a "ask '$on' 'axiom (a & b) | (a & c) | (a & !b & !c)' implied"
    expect "$(lines '{}' '{<stdin>:1 <stdin>:2}' none '{}')" \
        "ask '$on' 'fact a' 'nogood a' conflict core diagnoses nogoods"
done
expect unknown "tms-query --engine bcp cases.tms -e 'follows q'"
expect "$(lines yes 'q  by {one two}' no)" "ask cases.tms 'follows q' 'why q' 'why r'"
expect "$(lines '{a}' no)" "ask '' 'hyp a' 'rule g <- a' 'goal g' 'label g' 'follows g'"

# The user's own terms.
lines 'c 1 engine' 'c 2 "big wheels"' 'p cnf 3 4' '1 0' '3 -3 0' '-1 2 0' '-2 -3 0' >named.cnf
expect "$(lines engine '"big wheels"' '!x3' '{1 3 4}')" "ask named.cnf implied 'assume x3' core"
expect "$(lines 'v!=(0,1)' 'v=(1,0)' 'x!=0' 'x=1')" \
    "ask '' 'rel r = {0 1,' '1 0}' 'var v in r' 'var x in 0..1' 'con v.1 = x' 'assume v!=(0,1)' implied"
expect "$(lines '{x=-3}' 'x=-3  premise')" \
    "ask '' 'var x y in -3..3' 'hyp x=-3' 'con x = -y' 'label y=3' 'assume x=-3' 'why x=-3'"
expect yes "csp-encode --to positive car.csp | tms-query -e 'assume engine=v8' -e 'follows gearbox!=manual'"
expect "$(lines '"contradiction"' no)" "ask '' 'fact contradiction' implied 'follows contradiction'"
{
    echo "var $(echo x{1..40}) in 1..40"
    echo "con apart: alldiff($(echo x{1..39},) x40)"
    echo "con total: $(echo x{1..19}' +') x20 <= 215"
    echo "con spare: x40 > 1"
} >large.csp
expect "$(lines 'x2!=7  by apart' '  x1=7  premise' '{total}')" \
    "ask large.csp 'assume x1=7' 'why x2!=7' 'assume x2=40 x3=39 x4=38 x5=37 x6=36 x7=35' core"

cat >names.tms <<'END'
hyp "say \"hi\""
rule "back\\slash": größe <- "say \"hi\""
END
expect '{"say \"hi\""}' "ask names.tms 'label größe'"
expect '{"command":"label","literal":"größe","sets":[["\"say \\\"hi\\\"\""]],"complete":true}' \
    "ask '--json names.tms' 'label größe'"

# Many faults, whether any one of them will do or all are needed.
awk 'BEGIN { print "fact s0"; print "nogood s20000"
             for (n = 0; n < 20000; ++n) printf "hyp ok%d\nrule s%d <- s%d & ok%d\n", n, n + 1, n, n }' >series.tms
expect 20000 "tms-query series.tms -e 'diagnoses best' | sort -u | grep -c '^{ok[0-9]*}$'"
awk 'BEGIN { for (n = 0; n < 20000; ++n) printf "hyp ok%d\nnogood ok%d\n", n, n }' >broken.tms
expect 20000 "tms-query broken.tms -e 'diagnoses best' | wc -w"

# Proofs stay linear, however deep or shared.
awk 'BEGIN { print "fact a0"; print "fact b0"
             for (n = 1; n <= 5000; ++n) {
                 printf "rule a%d <- a%d & b%d\n", n, n - 1, n - 1
                 printf "rule b%d <- a%d & b%d\n", n, n - 1, n - 1 } }' >ladder.tms
tms-query ladder.tms -e 'why a5000' >proof
expect 9999 "grep -v -e ' [ab]0 ' -e 'see ' proof | wc -l"
expect 0 "awk 'length > 80 || NR > 25000' proof | wc -l"
expect "$(lines 'digraph proof {' '  rankdir=BT;' '  n0 [label="b\nby r"];' '  n1 -> n0;' \
    '  n1 [label="a\npremise", shape=box];' '}')" "ask '--proof dot' 'rule r: b <- a' 'assume a' 'why b'"

expect "$(lines '{"command":"follows","literal":"light","answer":"no"}' \
    '{"command":"implied","literals":[],"complete":true}' \
    '{"command":"why","literal":"!light","answer":"yes","proof":[{"literal":"!light","premise":true}]}' \
    '{"command":"diagnoses","sets":[["bulb"],["fuse"]],"costs":[1,1.5],"complete":true}')" \
    "ask '--json lamps.tms' 'follows light' implied 'assume switched_on !light' 'why !light' 'diagnoses 2'"

# Limits.
{
    echo 'fact s0'
    for n in {1..40}; do lines "hyp a$n" "hyp b$n" "rule s$n <- s$((n - 1)) & (a$n | b$n)"; done
} >stages.tms
expect "$(lines '{a1}' '{b1}' incomplete)" "ask '--label-size 1 stages.tms' 'label s1' 'label s2'"
expect incomplete "ask '--label-limit 100000 stages.tms' 'label s40'"
expect_status 2 'the labels need more than 100000 steps' \
    "ask '--engine atms --label-limit 100000 stages.tms' 'assume $(echo {a,b}{1..40})' 'follows s40'"
expect_status 2 'at most 1048576' "ask '--engine bcp' 'var a in 0..2000000000'"
lines 'var x y in 2..3000000000' 'con x * y = 1500000001 * 2000000011' >hard.csp
expect "$(lines incomplete unknown)" "tms-query hard.csp --work-limit 100000 -e core -e 'follows contradiction'"

# A conversation over pipes, which a signal ends.
converse() {
    coproc talk { exec tms-query car.csp; }
    local pid=$! answer
    lines 'assume towbar' 'follows roof!=soft' >&"${talk[1]}"
    read -r -t 60 answer <&"${talk[0]}"
    kill -TERM $pid
    wait $pid && echo "$answer"
}
expect yes converse

expect "$(lines yes no)" "printf 'assume towbar\\rfollows towbar\\r\\n\\nfollows roof=soft' | tms-query car.csp"
expect yes "lines 'assume towbar' 'follows towbar' | iconv -t UTF-16 | tms-query car.csp"

# Mistakes end a script, and not a person's session.
expect_status 2 "<stdin>:2:1: unknown command 'folows'; did you mean 'follows'?" "ask car.csp push 'folows a'"
expect_status 2 "<command>:1:8: unknown name 'towbr'; did you mean 'towbar'?" "tms-query car.csp -e 'assume towbr'"
expect_status 2 "did you mean 'manual'?" "ask car.csp 'why gearbox=manul'"
expect_status 2 "'engine' needs a value" "ask car.csp 'assume engine'"
expect_status 2 "no 'push' to return to" "ask car.csp pop"
expect_status 2 "expected the end of the line" "ask car.csp 'follows towbar towbar'"
expect_status 2 "expected 'best' or a number" "ask lamps.tms 'diagnoses 0'"
expect_status 0 "towbar is not a premise" "ask car.csp 'retract towbar'"
expect_status 2 "no statement" "tms-query"
expect_status 2 "end" "ask '' 'begin 1' 'fact a' 'follows a'"
expect_status 2 "give those by -e" "tms-query -"
expect 1 "lines 'assume towbar' 'assume roof=soft oops' 'con nothing' 'why roof!=soft' quit |
    script -qec 'tms-query car.csp' /dev/null | grep -c 'by towing_frame'"
expect 1 "lines 'var vast in 0..2000000000' 'assume towbar vast=3' premises quit |
    script -qec 'tms-query --engine bcp car.csp' /dev/null | grep -c none"

# Netlists.
expect "$(lines '{ok_both}' '{ok_carry}')" \
    "csp-gen circuit --bench adder.bench | tms-query -e 'assume a b !carry_in !sum !carry' -e 'diagnoses best'"
lines 'input(1) # first' 'OUTPUT(1)' '3 = buff( 2 )' '2=nand(1,1)' '4 = XNOR(1, 2, 3)' >odd.bench
expect "$(lines '"1"' '!"3"' '!"2"' '!"4"')" \
    "csp-gen circuit --bench odd.bench | tms-query -e 'assume 1 ok_2 ok_3 ok_4' -e implied | grep -v ok"
expect_status 2 "<stdin>:2:9: 'c' is neither" "lines 'INPUT(a)' 'b = NOT(c)' | csp-gen circuit --bench -"
expect_status 2 "'a' is already" "lines 'INPUT(a)' 'a = NOT(a)' | csp-gen circuit --bench -"
expect_status 2 "did you mean 'nand'" "lines 'INPUT(a)' 'b = NANDD(a)' | csp-gen circuit --bench -"
expect_status 2 "flip-flop" "lines 'INPUT(a)' 'b = DFF(a)' | csp-gen circuit --bench -"
expect_status 2 "expected ',' or ')'" "lines 'INPUT(a)' 'b = AND(a, a' | csp-gen circuit --bench -"

expect "$(lines yes yes)" "ask car.csp 'assume engine≠v8' 'follows engine ≠ v8' 'assume engine=v8' 'follows CONTRADICTION'"
pasted=$'follows \xe2\x80\x9ct\xe2\x80\x9d ≠ −1'
expect yes "tms-query car.csp -e 'var t in −1..1' -e 'con t ≤ 0 → t ≥ 0' -e '$pasted'"
lines 'core' 'assume engine=v8' >script.txt
expect_status 2 'takes its commands from standard input or -e' 'tms-query car.csp script.txt'
lines 'c 1 A–B' 'p cnf 2 2' '2 0' '1 0' >a.cnf
lines 'c 1 A–B' 'p cnf 1 1' '-1 0' >b.cnf
expect '{2 3}' 'tms-query a.cnf b.cnf -e core'
expect yes "tms-query a.cnf -e 'follows \"A–B\"'"
for cost in 9 10; do
    lines 'hyp a cost 0.010050335853501442' "hyp b c cost $cost" 'nogood b | c' >fine.tms
    expect '{b c}' 'tms-query fine.tms -e diagnoses 2>&1'
done
