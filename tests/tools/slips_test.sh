#!/usr/bin/env bash
# Input as people and other programs write it: slips that draw a warning, and forms that are taken.
# shellcheck source=harness.sh disable=SC2016
source "$(dirname "$0")/harness.sh"

lines() { printf '%s\n' "$@"; }
warnings() { "$@" 2>&1 >/dev/null | sed -n 's/.*warning: //p'; }

# A misspelt atom, wherever it stands.
theory() { lines 'hyp rain' 'hyp hose cost 5' "$@" 'goal soaked'; }
expect "nothing can derive 'rian'; did you mean 'rain'?" \
    'theory "rule soaked <- rian | hose" | warnings abduce | grep derive'
expect 'v hose' 'theory "rule soaked <- rian | hose" | abduce | grep ^v'
expect "nothing can derive 'hsoe'; did you mean 'hose'?" \
    'theory "rule soaked <- rain | hose" "nogood hsoe" | warnings abduce'
expect "nothing uses 'saoked'; did you mean 'soaked'?" \
    'theory "rule soaked <- hose" "rule saoked <- rain" | warnings abduce'
expect "nothing can derive 'flood'" 'theory "rule soaked <- rain | hose | flood" | warnings abduce'
expect '' 'theory "rule soaked <- rain | hose | leak[3]" "rule muddy <- rain" | warnings abduce'
for pair in pump2_on:pump2_no 'leak[tank]:leak[tnak]' 'leak[1]:leak1' h2o_leak:h2o_laek wet:wte; do
    lines "hyp ${pair%:*}" "rule soaked <- ${pair#*:}" 'goal soaked' >typo.horn
    for tool in abduce csp-solve 'tms-query -e premises' 'csp-encode --format lp'; do
        expect "nothing can derive '${pair#*:}'; did you mean '${pair%:*}'?" "warnings $tool typo.horn"
    done
done
expect "nothing can derive 'h3'" 'theory "hyp h2" "rule soaked <- rain | hose | h3" | warnings abduce'
expect '' 'theory "hyp h2" "rule soaked <- rain | hose" "for i in 3..3: rule soaked <- h[i]" | warnings abduce'
expect 1 'theory "rule soaked <- a | b | c | d | e | f | rian" | warnings abduce | grep -c rian'
expect '' 'lines "hyp up[a]" "rule light <- night | up[b]" | warnings tms-query -e premises'

# A symbol of another variable.
colours() { lines 'var c in {red, green}' 'var d in {blue, red}' "$@"; }
for test in 'con c = blue' 'con blue != c' 'con c in {red, blue}' 'axiom c=blue' 'soft c = blue' \
    'con count([c], blue) = 1'; do
    expect "'c' can never be 'blue'" "colours '$test' | warnings csp-solve"
done
expect 's UNSATISFIABLE' 'colours "con c = blue" | csp-solve'
expect '' 'colours "con c = d" "for k in {green, blue}: con c != k" | warnings csp-solve'
expect "'c' can never be '2'" 'colours "con c = 2" | warnings csp-solve'
expect '' 'colours "con count([c, d], blue) = 1" "var n in {red, 1}" "con n != 2" | warnings csp-solve'
cell_tests() { colours "$@" 'var e[1..2] in {red, green}' 'for i in 1..2: con e[i] != blue'; }
expect "'e[1]' can never be 'blue' (with i = 1)" 'cell_tests | warnings csp-solve'
expect '' 'cell_tests "var e[3] in {blue}" | warnings csp-solve'

# Costs as programs print them.
fine=('a cost 0.010050335853501451' 'b cost 14.605170185988091')
lines "hyp ${fine[0]}" "hyp ${fine[1]}" 'rule g <- a | b' 'goal g' >fine.horn
expect $'v a\nd cost 0.01005033585350145' 'abduce fine.horn | grep -e ^v -e cost'
expect 'ok: 1 solution' 'abduce fine.horn | csp-check fine.horn'
expect $'{a}\n{b}' 'tms-query fine.horn -e "nogood a & b" -e diagnoses'
lines 'atom a b' 'con !a | !b' "soft ${fine[0]}" "soft ${fine[1]}" >fine.csp
expect 'v !a b' 'csp-solve fine.csp | grep ^v'
expect 'd cost 0.000123456789012346' 'lines "hyp a cost 0.00012345678901234567" "goal a" | abduce | grep cost'
expect_status 2 'at most 18 digits' 'lines "hyp a prob 1e-30" "goal a" | abduce'
expect 'd cost 0' 'lines "hyp a cost -0.0" "hyp b cost -0e0" "goal a & b" | abduce | grep cost'
for amount in 'cost 2.220446049250313e-16' 'cost 1e-30' 'prob 0.99999999999999999999'; do
    expect_status 2 '18 decimal places' "lines 'hyp a $amount' 'goal a' | abduce"
done
expect 'd cost 2' 'lines "hyp a cost 0" "hyp b cost +2" "goal a & b" | abduce | grep cost'

# The signs of logic.
expect "$(lines 'atom a b c' 'var x in 0..3' 'con !a & b | c -> x in {1} <-> x notin {2}' | csp-encode)" \
    "lines 'atom a b c' 'var x in 0..3' 'con ¬a ∧ b ∨ c ⇒ x ∈ {1} ⇔ x ∉ {2}' | csp-encode"
expect 'v a' "lines 'hyp a' 'hyp b cost 2' 'fact p ∧ q' 'rule g ← a ∧ p ∨ b' 'goal g' | abduce | grep ^v"
expect yes "lines 'atom a b' 'con a ∨ b' 'assume ¬a' 'follows b' | tms-query"
expect "$(lines 'var x y in 1..3' 'axiom x * y <= 4 -> x / y >= 1 <-> true' 'rule false <- "a×b"' | csp-encode)" \
    "lines 'var x y in 1..3' 'axiom x × y ⩽ 4 ⟹ x ÷ y ≧ 1 ⟷ ⊤' 'rule ⊥ ⟵ \"a×b\"' | csp-encode"
expect 'v "a×b"' "lines 'c 1 a×b' 'p cnf 1 1' '1 0' | csp-solve | grep ^v"

# Names with a type after them.
lines 'c 1 NET bool' 'c 2 WIFI hidden bool' 'c 3 PORT int' 'c 4 PORT hex' 'p cnf 4 1' '-2 1 0' >typed.cnf
expect $'yes\n"NET bool" 1' 'tms-query typed.cnf -e "assume WIFI" -e "follows NET" -e "values NET"'
expect_status 2 'unknown name' 'tms-query typed.cnf -e "follows PORT"'

# A claimed cost is checked.
lines 'var x in 0..3' 'maximize x' >most.csp
claim() { echo "v <instantiation cost='$1'> <list> x </list> <values> 2 </values> </instantiation>"; }
expect 'ok: 1 solution' 'claim 2 | csp-check most.csp'
expect_status 1 'the objective is 2, not 3' 'claim 3 | csp-check most.csp'
expect_status 1 'the objective is 2, not 3' 'lines "v x=2" "d cost 3" | csp-check most.csp'
expect_status 1 'the objective is 2, not 3' "lines '{\"solution\":{\"x\":2}}' '{\"objective\":3}' | csp-check most.csp"
expect 'ok: 1 solution' "lines '{\"solution\":{\"x\":2.0}}' | csp-check most.csp"
expect_status 2 'a whole number' "lines '{\"solution\":{\"x\":2.5}}' | csp-check most.csp"
expect_status 1 'the cost is' 'lines "d cost 7" "v a" | csp-check fine.horn'
expect_status 1 'the objective is 2, not 3' "claim 3 | sed 's/cost=/cost = /' | csp-check most.csp"
expect_status 2 'expected a whole number as the objective' 'claim many | csp-check most.csp'
expect 'ok: 2 solutions' 'lines "o 0" "o 1" "v x=1" "o 2" "o 3" "v x=3" | csp-check most.csp'
expect 'ok: 2 solutions' 'lines "o 0" "v x=1" "o 1" "o 2" "v x=3" "o 3" | csp-check most.csp'
expect 'ok: 2 solutions' 'lines "o 3" "v x=1" "v x=3" | csp-check most.csp'
expect_status 1 'the objective is 1, not 2' 'lines "o 2" "v x=1" "o 3" "v x=3" | csp-check most.csp'
expect_status 1 'the objective is 1, not 2' 'lines "v x=1" "o 2" "v x=3" "o 3" | csp-check most.csp'
lines 'hyp a prob 0.00001' 'hyp b prob 0.25' 'rule g <- a | b' 'goal g' >likely.horn
expect 'ok: 2 solutions' 'abduce --all likely.horn | csp-check likely.horn'
expect 'ok: 2 solutions' 'abduce --all --json likely.horn | sed s/1e-05/0.00001/ | csp-check likely.horn'
for style in '' --json; do
    expect_status 1 'the probability is 0.25, not 0.5' \
        "abduce $style likely.horn | sed s/0.25/0.5/ | csp-check likely.horn"
done

# Cells that do not exist, and symbols that were written as codes.
cat >corner.xml <<'END'
<instance format="XCSP3" type="CSP"><variables><array id="m" size="[2][3]">
<domain for="m[0][0..1]"> 1 2 </domain></array></variables>
<constraints><allDifferent> m[][] </allDifferent></constraints></instance>
END
cells() { echo "<instantiation><list> m[][] </list><values> $1 </values></instantiation>"; }
expect 'ok: 1 solution' 'cells "2 1 *x4" | csp-check corner.xml'
expect 'ok: 1 solution' 'cells "2 1" | csp-check corner.xml'
expect_status 1 violates 'cells "1 1 * * * *" | csp-check corner.xml'
csp-encode --format xcsp3 "$examples/car.csp" >car.xml
expect 'v engine=v8 gearbox=automatic' 'echo "con engine = v8" | csp-solve car.xml - | grep -o "^v [^ ]* [^ ]*"'
expect_status 0 '<values> 100 ' 'csp-solve --order lex --output xcsp3 car.xml'
expect 'ok: 29 solutions' 'csp-solve --all --output xcsp3 car.xml | csp-check car.xml'

# Every algorithm has the same names for its dead ends, work and time.
csp-gen queens --size 3 >three.csp
for algorithm in auto mac lcg sat fc gen-precl tms ddb atms; do
    expect 'dead-ends work time' \
        "csp-solve --stats --algorithm $algorithm three.csp | tail -n 3 | cut -d ' ' -f 2 | xargs"
done
csp-gen queens --size 8 >eight.csp
for algorithm in mac fc; do
    expect 1 "csp-solve --stats --count --algorithm $algorithm eight.csp |
        awk '/ (fails|backtracks) / { own = \$3 } / dead-ends / { ends = \$3 } / work / { print (ends == own && ends * \$3 > 0) }'"
done
for algorithm in auto lcg sat tms; do
    expect 'dead-ends' "csp-solve --stats --count --algorithm $algorithm eight.csp |
        awk '/ (fails|backtracks|conflicts|sat-conflicts|empty-branches|dead-ends) / && \$3 > 0 { print \$2 }'"
done
