#!/usr/bin/env bash
# Tables on the command line: `column` across files and in a session, and refusals with their status.
# shellcheck source=harness.sh
source "$(dirname "$0")/harness.sh"

lines() { printf '%s\n' "$@"; }
lines 'bin,code,stock' 'top,0042,3' 'top,42,8' >item.csv
echo 'var x in item.code' >model.csp
echo 'column item.code text' >columns.csp

expect_status 2 "item.csv:2:5: row 2, column 2 ('code') holds '0042', and row 3 holds '42'" \
    'csp-solve model.csp item.csv'
for files in 'model.csp columns.csp' 'columns.csp model.csp'; do
    expect $'v x="0042"\nv x="42"' "csp-solve --all $files item.csv | grep ^v | sort"
done
expect 'ok: 2 solutions' 'csp-encode model.csp columns.csp item.csv | csp-solve --all |
    csp-check model.csp columns.csp item.csv'

# A session takes the statement until the table is first used.
echo 'atom a' >start.tms
query() { lines "$@" | tms-query start.tms item.csv; }
expect 'n 8' "query 'column item.code text' 'column item.code key' 'var n in {item.stock[\"42\"]}' 'values n'"
expect_status 2 'too late' "query 'var n in item.stock' 'column item.code text'"
expect 2 "tms-query model.csp columns.csp item.csv -e 'column item.code text' -e count"

lines 'name' 'Orr, Al' >people.tsv
expect 'v p="Orr, Al"' "echo 'var p in rows(people)' | csp-solve people.tsv | grep ^v"
sed '2s/saw/Saw/' "$examples/steps.csv" >steps.csv
expect_status 2 "holds 'Saw', but is compared with 'saw'" "csp-solve $examples/jobshop.csp steps.csv"
