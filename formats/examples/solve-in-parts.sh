#!/usr/bin/env bash
# Solves a problem in parts through GNU parallel, and merges the answers. Run it again after a
# failure, and it does only the parts that are missing. See csp-solve(1).
set -euo pipefail

if [[ $# -lt 3 || ! $2 =~ ^[1-9][0-9]*$ ]]; then
    echo "usage: $0 FOLDER PARTS PROBLEM [CSP-SOLVE-OPTION...] [-- PARALLEL-OPTION...]" >&2
    exit 2
fi
folder=$1 parts=$2 question=() answers=() exit_style=()
shift 2
while (($#)) && [[ $1 != -- ]]; do
    if [[ $1 == --sat-exit ]]; then exit_style=("$1"); else question+=("$1"); fi
    shift
done
(($# == 0)) || shift
for ((part = 0; part < parts; part++)); do answers+=("$folder/part-$part.out"); done

to_do=$(csp-solve "${question[@]}" "${answers[@]/#/--to-do=}")
mkdir -p "$folder"
# A part that fails is named by the merge.
printf '%s' "$to_do" |
    parallel --joblog "+$folder/log" --results "$folder/part-{}.out" "$@" \
        "$(printf '%q ' csp-solve "${question[@]}") --part {}/$parts" >/dev/null || true
for part in $to_do; do cat "$folder/part-$part.out.err"; done | sort -u >&2 || true
exec csp-solve "${exit_style[@]}" --merge "${answers[@]}"
