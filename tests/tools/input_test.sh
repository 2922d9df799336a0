#!/usr/bin/env bash
# Files as people save them, and files that are broken.
# shellcheck source=harness.sh
source "$(dirname "$0")/harness.sh"

for file in "$examples"/{australia.csp,lunch.cnf,magic.xml}; do
    clean=$(csp-encode <"$file")
    for save in gzip xz 'xz --format=lzma' 'iconv -t UTF-16' "tr '\n' '\r'" "sed 's/ /\xc2\xa0/g'"; do
        expect "$clean" "$save <$file | csp-encode"
    done
    for pack in gzip xz 'xz --format=lzma'; do
        expect_status 2 'archive is cut short' "$pack <$file | head -c -9 | csp-encode"
    done
done
expect_status 0 'fact b' '{ echo fact a | gzip; echo fact b | gzip; } | csp-encode'
expect_status 2 'archive is damaged' '{ echo fact a | gzip; echo fact b; } | csp-encode'

expect_status 2 $'<stdin>:2:5: unknown name \'größ\'; did you mean \'größe\'?\ncon größ > 1\n    ^' \
    "printf 'var größe in 1..2\ncon größ > 1' | csp-encode"
expect_status 2 "<stdin>:1:1: this 'begin' has no 'end'" 'csp-gen queens --size 4 | head -n -1 | csp-encode'
expect_status 2 '<stdin>:1:1: the input has no statement' 'csp-encode'
expect_status 2 'this is not text' 'csp-encode /dev/zero'
expect_status 2 'cannot read missing.csp' 'csp-encode missing.csp'
expect_status 2 'cannot read .: Is a directory' 'csp-encode .'
truncate -s 3G huge
expect_status 2 'huge:1:1: the input is over the limit' 'csp-encode huge'
expect_status 2 "this may compare two atoms, or be one" "printf 'axiom a = b\nfact b' | csp-encode"
expect_status 2 '<stdin>:1:1: this input is empty' "csp-solve $examples/money.csp -"
expect_status 0 'warning: self-loops' "printf 'p edge 1 1\ne 1 1' | csp-gen coloring --graph -"
expect_status 2 'csp-gen cover --orlib' "printf ' 1 2\n 1 1\n 2 1 2' | abduce"
for tool in abduce csp-{check,encode,gen,prune,solve} tms-query; do
    expect_status 0 "Usage: $tool" "$tool --help"
done

# A sanitizer cannot start under a limit on memory.
if (ulimit -v 200000 && csp-solve --version) &>/dev/null; then
    expect_status 2 'out of memory' "ulimit -s 200000 -v 200000; csp-solve --threads 2 $examples/money.csp"
    { echo '<instance>' && yes '<a/>' | head -n 4000000; } >wide.xml
    expect_status 2 'out of memory' 'ulimit -v 200000; csp-encode wide.xml'
fi

# An XCSP3 array's unused cell is hidden, but not what a later file declares or comes to use.
echo '<instance><variables><array id="x" size="[3]">0..2</array></variables><constraints>
<intension>lt(x[0],x[1])</intension></constraints></instance>' >padded.xml
expect 'd solutions 3' 'csp-solve --count padded.xml | grep ^d'
expect 'd solutions 6' "echo 'var y in 0..1' | csp-solve --count padded.xml - | grep ^d"
expect 'd solutions 6' "echo 'con x[2] != x[1]' | csp-solve --count padded.xml - | grep ^d"
