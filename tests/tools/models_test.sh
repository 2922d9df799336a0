#!/usr/bin/env bash
# Models with data on the command line: options, names of copies, tables as output, and limits.
# shellcheck source=harness.sh
source "$(dirname "$0")/harness.sh"

printf '%s\n' 'name,size' 'Zoë,1' '=sum,2' '"a,b",3' >item.csv
printf '%s\n' 'let top = 3' 'var x[item.name] in 0..top' \
    'for r in item: con least[r.name]: x[r.name] >= r.size' >model.csp
count() { csp-solve --count "$@" | sed -n 's/^d solutions //p'; }

expect 6 'count model.csp item.csv'
expect 6 'count item.csv <model.csp'
expect 24 'count item.csv model.csp -D top=4'
expect 24 'count item.csv model.csp -Dtop=2*2'
expect 24 'count item.csv model.csp -D top=2 -D top=4'
expect 6 'count model.csp --table item=- <item.csv'
expect 6 'gzip <item.csv >item.CSV.gz; count model.csp item.CSV.gz'
expect_status 2 "no constant 'tip'; did you mean 'top'?" 'csp-solve model.csp item.csv -D tip=4'
expect_status 2 'such as item.csv on the command line' 'csp-solve model.csp'
expect_status 2 "'item'" 'csp-solve model.csp item.csv --table item=item.CSV.gz'
expect 'x[Zoë] 1 2' 'csp-prune --domains model.csp <(echo "con x[Zoë] < 3") item.csv | head -n 1'
expect_status 2 "(with p = b, d = 15)" \
    "printf 'var w[{b}][1..14] in 0..1\nfor p in {b}, d in 1..15: con w[p][d]' | csp-solve"

# Each copy has a name.
expect '{least[Zoë]}' "tms-query model.csp item.csv -e 'assume x[Zoë]=0' -e core"
printf '%s\n' 'for i in 1..2: rule a[i] <- a[i-1]' >chain.tms
expect '{chain.tms:1[i=1] chain.tms:1[i=2]}' "tms-query chain.tms -e 'assume a[0] !a[2]' -e core"
expect yes "tms-query model.csp item.csv -e 'for r in item: con x[r.name] = top' -e 'follows x[Zoë]=3'"

# Names with symbols as indices come back from every format.
for style in csp xcsp3; do
    expect 'ok: 6 solutions' \
        "csp-solve --all --output $style model.csp item.csv | csp-check model.csp item.csv"
done
expect "$(csp-solve model.csp item.csv -D top=3 --all | sort)" \
    'csp-encode --to hidden --all-constraints model.csp item.csv | csp-solve --all | sort'
csp-encode --format dimacs model.csp item.csv >model.cnf
cadical model.cnf >answer
expect 'ok: 1 solution' 'csp-encode --decode model.cnf answer | csp-check model.csp item.csv'

# Tables as output.
solve='csp-solve --order lex model.csp item.csv'
expect $'      x\nZoë   1\n=sum  2\na,b   3\n\ns SATISFIABLE' "$solve --output grid"
expect $',x\nZoë,1\n\'=sum,2\n"a,b",3' "$solve --output csv"
expect_status 0 's SATISFIABLE' "$solve --output csv >/dev/null"
expect $'x[Zoë],"x[""=sum""]","x[""a,b""]"\n1,2,3\n1,3,3' "$solve --output csv -n 2"
printf '%s\n' 'var m[1..2][{p, q}] in {"-x"}' 'var n in -4..-4' 'fact on' >shapes.csp
expect $'m,p,q\n1,\'-x,\'-x\n2,\'-x,\'-x\n\nn,-4\non,1' 'csp-solve shapes.csp --output csv'
expect 'fact f["=sum"]' \
    "$solve --output csv >back.csv; echo 'fact f[p] for p in rows(back) where back.x[p] = 2' | csp-encode back.csv | grep ^fact"

# Limits. A sanitizer cannot start under a limit on memory, and is slow to reach the default size.
cap='ulimit -v 300000;' size=
(eval "$cap csp-solve --version") &>/dev/null || cap='' size='--max-expansion 200000'
for huge in 'for i in 1..100000, j in 1..100000: fact a[i][j]' 'var x[1..1000000][1..1000000] in 0..1' \
    'for i in 1..4000000000000000000 where i < 0: fact a' \
    'for i in 1..100000: fact a[i][1..i]' 'axiom or(a[i][j] for i in 1..100000, j in 1..i)'; do
    expect_status 2 '<stdin>:1:1: this' "$cap echo '$huge' | csp-encode $size"
done
expect_status 2 'loop expands past the limit of 9 names and numbers; --max-expansion raises it' \
    "echo 'for i in 1..10: fact a[i]' | csp-encode --max-expansion 9"
expect 10 "echo 'for i in 1..10: fact a[i]' | csp-encode --max-expansion 10 | grep -c ^fact"

# Each row that a join tries counts against the limit, so a scan for each row would pass it.
{ echo id,next && seq 5000 | awk '{ print $1 "," $1 * 7 % 5000 + 1 }'; } >row.csv
for test in 'b.id = a.next' 'a.next + 1 = b.id + 1 & b.next > 0' 'b.id = a.next | b.id = 0 - a.id'; do
    expect 5000 "echo 'for a in row, b in row where $test: fact f[a.id][b.next]' |
        csp-encode row.csv --max-expansion 50000 | grep -c ^fact"
done
expect 5000 "echo 'for a in row: axiom or(f[b.id] for b in row where b.next = a.id)' |
    csp-encode row.csv --max-expansion 50000 | grep -c ^axiom"
