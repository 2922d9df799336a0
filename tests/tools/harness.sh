# shellcheck shell=bash
# Sourced by each pipeline test: puts the tools on PATH and moves to a scratch folder.
set -uo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck disable=SC2034
examples=$root/formats/examples
PATH=${NOGOOD_BIN:-$root/build/bin}:$PATH
export MZN_SOLVER_PATH=${NOGOOD_BIN:-$root/build/bin}/../share/minizinc/solvers
scratch=$(mktemp -d)
cd "$scratch" || exit 2
passed=0 failed=0

finish() {
    local status=$?
    rm -rf "$scratch"
    echo "$passed passed, $failed failed"
    ((status == 0 && failed == 0 && passed > 0)) || exit 1
}
trap finish EXIT

pass() { passed=$((passed + 1)); }
fail() {
    failed=$((failed + 1))
    printf 'FAILED: %s\n' "$1"
    printf '  %s\n' "${@:2}"
}

# expect OUTPUT COMMAND: the shell command exits 0 and prints exactly OUTPUT.
expect() {
    local output status=0
    output=$(eval "$2" 2>"$scratch/.stderr" </dev/null) || status=$?
    if ((status == 0)) && [[ $output == "$1" ]]; then pass; else
        fail "$2" "wanted: $1" "got status $status: $output" "$(cat "$scratch/.stderr")"
    fi
}

# expect_status STATUS TEXT COMMAND: it exits with STATUS, and TEXT is in its output or errors.
expect_status() {
    local output status=0
    output=$(eval "$3" 2>&1 </dev/null) || status=$?
    if ((status == $1)) && [[ $output == *"$2"* ]]; then pass; else
        fail "$3" "wanted status $1 and: $2" "got status $status: $output"
    fi
}
