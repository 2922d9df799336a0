#!/usr/bin/env bash
# Each folder of tests/stored holds files that a release wrote. The list beside it has the checksum
# of the sorted solutions that the same release printed for each.
# shellcheck source=harness.sh disable=SC2016
source "$(dirname "$0")/harness.sh"

# The first release quoted a name that has a symbol as an index.
as_version1() { sed -E 's/([a-z]+\[[a-z][a-z0-9]*\])/"\1"/g'; }
as_version2() { cat; }

for list in "$root"/tests/stored/*.sums; do
    folder=${list%.sums}
    spelled=as_${folder##*/}
    while read -r name sum; do
        file=$folder/$name
        expect "$sum" "csp-solve --all $file | grep ^v | $spelled | LC_ALL=C sort | cksum"
        [[ $name != *.csp ]] || expect "$(cat "$file")" "csp-encode $file | $spelled"
    done <"$list"
done

# These answers too are those of the release that wrote the files.
cd "$root/tests/stored/version2" || exit 2
while IFS='|' read -r command answer; do
    expect "$answer" "$command | paste -s -d ' '"
done <../version2.answers
