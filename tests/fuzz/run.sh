#!/usr/bin/env bash
# Usage: run.sh BUILD SECONDS [READER...]
# Builds the fuzzers and runs those named, or all, each for SECONDS on a core of its own. The
# logs, the grown corpora and any input that fails are left in BUILD.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
build=$1 seconds=$2 jobs=${JOBS:-$(nproc)}
readers=("${@:3}")
((${#readers[@]})) || mapfile -t readers < <(ls "$here/seeds")

cmake -S "$here" -B "$build" -G Ninja -DCMAKE_CXX_COMPILER="${FUZZ_CXX:-clang++-16}" \
    -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0 >/dev/null
cmake --build "$build" -j "$jobs" --target "${readers[@]/#/fuzz_}"
cd "$build"

fuzz() {
    local verdict=clean
    mkdir -p "corpus/$1"
    "./fuzz_$1" -max_total_time="$seconds" -max_len=4096 -timeout=120 -print_final_stats=1 \
        -dict="$here/words.dict" -artifact_prefix="$1-" "corpus/$1" "$here/seeds/$1" \
        >"$1.log" 2>&1 || verdict="FAILED: see $PWD/$1.log"
    echo "$1: $(sed -n 's/^stat::number_of_executed_units: *//p' "$1.log") runs, $verdict"
    [[ $verdict == clean ]]
}
export -f fuzz
export here seconds
printf '%s\n' "${readers[@]}" | xargs -P "$jobs" -I READER bash -c 'fuzz READER'
