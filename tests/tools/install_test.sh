#!/usr/bin/env bash
# Installs into a scratch prefix, then uses the tools, the completion and the library from there.
# shellcheck source=harness.sh disable=SC2016,SC2034
source "$(dirname "$0")/harness.sh"
build=$(dirname "$(command -v csp-solve)")/..

expect_status 0 '' 'cmake --install "$build" --prefix "$scratch/usr"'
PATH=$scratch/usr/bin:$PATH
expect $'s SATISFIABLE\nd solutions 92' 'csp-gen queens --size 8 | csp-solve --count'
expect_status 0 's SATISFIABLE' 'csp-solve usr/share/nogood/examples/australia.csp'
expect_status 0 'start = [0, 3, 6]' 'MZN_SOLVER_PATH=$scratch/usr/share/minizinc/solvers \
    minizinc --solver nogood usr/share/nogood/examples/talks.mzn -D closing=9'
for tool in usr/bin/*; do
    expect_status 0 '' "test -s usr/share/man/man1/${tool##*/}.1"
    expect_status 0 '' "test -s usr/share/bash-completion/completions/${tool##*/}"
done

# shellcheck source=/dev/null
source usr/share/bash-completion/completions/csp-solve
completes() {
    COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
    _nogood "$1" "${COMP_WORDS[COMP_CWORD]}" "${COMP_WORDS[COMP_CWORD - 1]}"
    echo "${COMPREPLY[*]}"
}
expect '--algorithm --all' 'completes csp-solve --al | xargs -n 1 | sort | xargs'
expect 'tms' 'completes csp-solve --algorithm tm'
expect 'queens' 'completes csp-gen qu'
expect '--marks' 'completes csp-gen golomb --ma'

expect_status 0 '' 'cmake -S usr/share/nogood/examples/library -B library -G Ninja \
    -DCMAKE_PREFIX_PATH="$scratch/usr" && cmake --build library'
expect $'2 4 6 1 3 5\n3 6 2 5 1 4\n4 1 5 2 6 3\n5 3 1 6 4 2' 'library/queens | sort'
expect "$(csp-encode "$examples"/{roster.csp,staff.csv,demand.csv,wishes.csv})" \
    'library/files "$examples"/{roster.csp,staff.csv,demand.csv,wishes.csv}'
expect_status 2 'bad.csp:1: unknown name' 'echo "con x < 3" >bad.csp && library/files bad.csp'
expect $'towing\nlight_frame' library/why
expect $'hose tap_open 2\nrain 2.5' library/explain
expect $'8153387690862163263471\n0.149076\n6 of 100\n6 of 100' library/dice
