#!/usr/bin/env bash
# Finds the broken gate of a full adder. At each step it measures the wire that tells the most.
# See tms-query(1).
set -euo pipefail

# This stands in for a voltmeter on a board whose gate `carry` is stuck at 1.
declare -A board=([half]=1 [both]=0 [passed]=0)
known='a !b !carry_in sum carry'

ask() {
    csp-gen circuit --bench "$(dirname "$0")/adder.bench" --prob 0.99 |
        tms-query -e "assume $known" -e "$1"
}

while [[ $(ask 'diagnoses best' | wc -l) -gt 1 ]]; do
    read -r wire bits <<<"$(ask 'probe half both passed')"
    echo "measure $wire ($bits bits): ${board[$wire]}"
    known+=" $wire=${board[$wire]}"
done
ask 'diagnoses best'
