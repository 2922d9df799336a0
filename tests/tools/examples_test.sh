#!/usr/bin/env bash
# The models with data among the examples. awk checks each answer against the CSV files.
# shellcheck source=harness.sh disable=SC2016
source "$(dirname "$0")/harness.sh"
cp "$examples"/* .

# A statement starts with its keyword, and a loop's head counts only if it opens a block.
statements() { grep -cE '^ *(let|var|con|soft|hyp|fact|rule|closed|for .*(\{|: .*))( |$)' "$1"; }
expect 6 'statements sudoku.csp'
expect 9 'statements roster.csp'
expect 5 'statements network.tms'

expect 'd solutions 92' 'csp-solve queens.csp --count | grep ^d'
expect 'd solutions 4' 'csp-solve queens.csp -D n=6 --count | grep ^d'
expect 's UNSATISFIABLE' 'csp-solve queens.csp -D n=3'

expect 'd solutions 1' 'csp-solve sudoku.csp puzzle.csv --count | grep ^d'
csp-solve sudoku.csp puzzle.csv --output csv 2>/dev/null | tail -n +2 | cut -d, -f2- >filled
expect '243 0' 'awk -F, '\''NR == FNR { for (j = 1; j <= 9; j++) clue[FNR, j] = $j; next }
    { for (j = 1; j <= 9; j++) {
        lost += clue[FNR, j] != "" && clue[FNR, j] != $j
        seen["row", FNR, $j]; seen["column", j, $j]; seen[int((FNR - 1) / 3), int((j - 1) / 3), $j] } }
    END { for (key in seen) count++; print count, lost }'\'' puzzle.csv filled'

roster='roster.csp staff.csv demand.csv wishes.csv'
expect 'o 8' "csp-solve $roster | tee answer | grep ^o | tail -n 1"
expect 'ok: 1 solution' "csp-check $roster <answer"
# shellcheck disable=SC2086
csp-solve $roster --output csv 2>/dev/null >plan
expect '0 faults, cost 8' 'awk -F, '\''FNR == 1 { next }
    FILENAME == "plan" { for (d = 1; d <= 14; d++) {
        work[$1, d] = $(d + 1); staffed[d, $(d + 1)]++; shifts[$1] += $(d + 1) != "off" } }
    FILENAME == "staff.csv" { faults += shifts[$1] > $2
        for (d = 1; d <= 14; d++) faults += $(d + 2) == "away" && work[$1, d] != "off" }
    FILENAME == "demand.csv" { faults += staffed[$1, $2] < $3 }
    FILENAME == "wishes.csv" { cost += work[$1, $2] == $3 ? 0 : $4 }
    END { print faults " faults, cost " cost }'\'' plan staff.csv demand.csv wishes.csv'

best_computer() {
    awk -F, -v budget="$1" 'NR > 1 { kind[$2, $1]; price[$1] = $3; socket[$1] = $4
            watts[$1] = $5; score[$1] = $6 }
        END { for (c in price) if (("cpu", c) in kind) for (b in price) if (("board", b) in kind)
            for (g in price) if (("gpu", g) in kind) for (m in price) if (("memory", m) in kind)
            for (s in price) if (("supply", s) in kind && socket[c] == socket[b] &&
                watts[c] + watts[g] + 100 <= watts[s] + 0 && score[c] + score[g] + score[m] > best &&
                price[c] + price[b] + price[g] + price[m] + price[s] <= budget)
                best = score[c] + score[g] + score[m]
            print "o " best }' part.csv
}
for budget in 400 900 1500; do
    expect "$(best_computer $budget)" \
        "csp-solve computer.csp part.csv -D budget=$budget | grep ^o | tail -n 1"
done

expect 'o 18' 'csp-solve jobshop.csp steps.csv | tee answer | grep ^o | tail -n 1'
expect 'ok: 1 solution' 'csp-check jobshop.csp steps.csv <answer'
expect 'X_objective = 18;' \
    'csp-encode jobshop.csp steps.csv --format flatzinc | fzn-gecode - | grep X_objective'

network='tms-query network.tms host.csv link.csv'
expect $'{up[h29]}\n{up[h6]}\n{up[h17] up[h30]}' \
    "$network -e 'assume !reach[h29] reach[h28]' -e 'diagnoses 3'"
expect yes "$network -e 'assume !up[h6]' -e 'follows !reach[h29]'"
expect no "grep -v closed network.tms | tms-query host.csv link.csv -e 'assume !up[h6]' -e 'follows !reach[h29]'"
