#!/usr/bin/env bash
# shellcheck source=harness.sh
source "$(dirname "$0")/harness.sh"

count() { csp-gen "$@" | csp-solve --count | sed -n 's/^d solutions //p'; }
optimum() { csp-gen "$@" | csp-solve | sed -n 's/^o //p' | tail -n 1; }
checksum() { csp-gen "$@" | grep -v '^#' | cksum | cut -d ' ' -f 1; }

# Published counts and optima.
expect 92 'count queens --size 8'
expect 161280 'count latin --size 5 --holes 25'
expect 10 'count golomb --marks 7 --length 25'
expect 0 'count golomb --marks 7 --length 24'
expect 17 'optimum golomb --marks 6'
{
    echo 'p edge 10 15'
    printf 'e %s %s\n' 1 2 2 3 3 4 4 5 5 1 1 6 2 7 3 8 4 9 5 10 6 8 8 10 10 7 7 9 9 6
} >petersen.col
expect 3 'optimum coloring --graph petersen.col'
expect 120 'count coloring --graph petersen.col --colors 3'
expect 12960 'xz <petersen.col | count coloring --graph - --colors 4'

printf '%s\n' AB ab Àc bd cd "b'" >'my words'
printf '.D\n##\n' >grid
expect 4 "count crossword --words 'my words' --size 2x2"
expect 2 "count crossword --words 'my words' --size 2x2 --distinct"
expect 2 "count crossword --words 'my words' --grid grid"
expect 0 "count crossword --words 'my words' --size 2x3"
expect "# csp-gen crossword --words 'my words' --size 1x2" \
    "csp-gen crossword --words 'my words' --size 1x2 | grep '^#'"

# A seed stands for one problem, on every platform and in every version.
expect 1158738070 'checksum coloring --vars 30 --colors 3 --density 0.1 --seed 7'
expect 4027606520 'checksum relop --vars 30 --density 0.1 --seed 7'
expect 3792388513 'checksum random --arity 3 --values 4 --density 0.02 --seed 7'
expect 3026026365 'checksum random --model rb --seed 7'
expect 215979712 'checksum latin --seed 7'
expect 1125837015 'checksum parity --seed 7'
expect 2 '{ checksum latin --seed 1; checksum latin --seed 2; } | sort -u | wc -l'

expect_status 0 'crossword' 'csp-gen --help'
expect_status 0 '--marks' 'csp-gen golomb --help'
expect_status 2 'name a family first' 'csp-gen'
expect_status 2 "'colour' is not a family" 'csp-gen colour'
expect_status 2 'queens needs --size' 'csp-gen queens'
expect_status 2 "not '8'" 'csp-gen queens 8'
expect_status 2 'either --graph' 'csp-gen coloring --graph petersen.col --vars 3'
expect_status 2 'only with --model rb' 'csp-gen random --alpha 1'
expect_status 2 'too few for 4 constraints' 'csp-gen random --vars 3 --constraints 4'
expect_status 2 'the arity must be' 'csp-gen parity --vars 2'
expect_status 2 'such as 5x6' 'csp-gen crossword --words grid --size 5'
expect_status 2 'grid:1:1: expected the header' 'csp-gen coloring --graph grid'
expect_status 2 'too large' 'csp-gen coloring --vars 1000000 --colors 3 --density 0.5'
expect_status 2 'too large' 'csp-gen random --arity 10 --constraints 10'
expect_status 2 'too large' 'echo p edge 2000000000 0 | csp-gen coloring --graph -'

expect_status 2 '<stdin>:1:5: the cost '"'1,5'"' has a comma' "echo '1 1 1,5 1 1' | csp-gen cover --orlib -"
expect 'hyp c1 cost 1.5' "echo '1 1 1.5 1 1' | csp-gen cover --orlib - | grep ^hyp"
expect_status 2 'stopped before the output was complete' \
    'csp-gen coloring --time-limit 0.1 --graph - < <(sleep 3)'
