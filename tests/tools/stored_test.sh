#!/usr/bin/env bash
# Each folder of tests/stored holds files that a release wrote. The list beside it has the checksum
# of the sorted solutions that the same release printed for each.
# shellcheck source=harness.sh
source "$(dirname "$0")/harness.sh"

for list in "$root"/tests/stored/*.sums; do
    while read -r name sum; do
        file=${list%.sums}/$name
        expect "$sum" "csp-solve --all $file | grep ^v | LC_ALL=C sort | cksum"
        [[ $name != *.csp ]] || expect "$(cat "$file")" "csp-encode $file"
    done <"$list"
done
