#!/usr/bin/env bash
# fzn-nogood's flags and output, and FlatZinc in the other tools.
# shellcheck source=harness.sh disable=SC2016
source "$(dirname "$0")/harness.sh"
on_one_line() { "$@" | paste -sd ' '; }
model() { printf '%s;\n' "$@" >m.fzn; }
next=----------

model 'var 1..3: x :: output_var' 'var 1..9: hidden' 'constraint int_ne(x, 2)' \
    'solve :: int_search([hidden, x], input_order, indomain_max, complete) satisfy'
expect "x = 3; $next" 'on_one_line fzn-nogood m.fzn'
expect "x = 3; $next x = 1; $next ==========" 'on_one_line fzn-nogood -a m.fzn'
expect "x = 3; $next" 'on_one_line fzn-nogood -a -n 1 m.fzn'
expect 2 'fzn-nogood -a -f -p 2 m.fzn | grep -c ^x'
expect 2 'fzn-nogood -n 5 -p 2 m.fzn | grep -c ^x'
expect '%%%mzn-stat: nSolutions=2' 'fzn-nogood -a -s m.fzn | grep nSol'
expect '%%%mzn-stat-end' 'fzn-nogood -s m.fzn | tail -1'
expect_status 0 'read 2 variables' 'fzn-nogood -v m.fzn'
expect $'s SATISFIABLE\nd solutions 2' 'csp-encode m.fzn | csp-solve --count'
expect 'x 1 3' 'gzip <m.fzn | csp-prune --domains'
expect_status 0 '' 'csp-solve m.fzn | csp-check m.fzn'
expect_status 1 'm.fzn:3' 'echo v x=2 | csp-check m.fzn'

model 'var 1..3: x :: output_var' 'solve :: int_search([x], input_order, indomain_min, complete) maximize x'
expect "x = 3; $next ==========" 'on_one_line fzn-nogood m.fzn'
expect "x = 1; $next x = 2; $next x = 3; $next ==========" 'on_one_line fzn-nogood -i m.fzn'
expect "x = 1; $next x = 2; $next" 'on_one_line fzn-nogood -n 2 m.fzn'

model 'var 1..9: x :: output_var' \
    'solve :: warm_start([x], [6]) :: int_search([x], impact, indomain_min, complete) :: odd :: odd satisfy'
expect "x = 6; $next" 'on_one_line fzn-nogood m.fzn'
expect "x = 6; $next" 'on_one_line fzn-nogood -f m.fzn'
expect 2 'fzn-nogood m.fzn 2>&1 | grep -c "warning: the annotation"'

model 'var bool: p' 'array [1..2] of var bool: t :: output_array([0..0, 3..4]) = [p, true]' \
    'array [1..0] of var int: e :: output_array([1..0]) = []' 'constraint bool_not(p, true)' 'solve satisfy'
expect "t = array2d(0..0, 3..4, [false, true]); e = array1d(1..0, []); $next" 'on_one_line fzn-nogood m.fzn'
expect $'v !t[0][3] t[0][4]\ns SATISFIABLE' 'csp-solve m.fzn'
expect "x = 2; $next" "echo 'var x in 2..2' | on_one_line csp-solve --output flatzinc"

# Arrays last through the text format.
model 'var 2..2: k' 'var bool: p' 'var 5..5: lone :: output_var' \
    'array [1..4] of var int: grid :: output_array([-1..0, 7..8]) = [k, 4, lone, k]' \
    'array [1..3] of var bool: flags :: output_array([0..2]) = [p, false, p]' \
    'array [1..0] of var bool: e :: output_array([1..2, 1..0]) = []' 'constraint bool_eq(p, true)' 'solve satisfy'
expect "$(fzn-nogood m.fzn)" 'csp-encode m.fzn | csp-solve --output flatzinc'
expect "$(fzn-nogood m.fzn)" 'csp-prune m.fzn | csp-solve --output flatzinc'
expect "v = array1d(1..2, [1, 2]); $next" \
    "printf '%s\n' 'var v[2] v[1] in 1..2' 'con v[1] < v[2]' | on_one_line csp-solve --output flatzinc"
expect "v[1] = 0; v[3] = 0; $next" "echo 'var v[1] v[3] in 0..0' | on_one_line csp-solve --output flatzinc"

# No name clashes with a word of FlatZinc or MiniZinc.
echo 'var infinity smallest bounds indomain_max mzn_path "solve" in 1..2' | csp-encode --format flatzinc >words.fzn
for solver in fzn-nogood fzn-gecode 'minizinc --solver gecode'; do
    expect 64 "$solver -a words.fzn | grep -c ^---"
done

# Each global has reified forms, even where the MiniZinc library has no use for them.
for call in 'fzn_disjunctive_strict([x, y], [0, 2]' 'fzn_diffn([x, y], [0, 0], [1, 2], [1, 1]' \
    'nogood_inverse([x, y], 1, [2, x], 2' 'fzn_lex_less_int([x, 1], [y, x]' \
    'nogood_bin_loads([x, y], 1, [x, 2], [1, 2]' 'fzn_alldifferent_except([x, y, 1], {0}'; do
    pair=('var 0..3: x :: output_var' 'var 0..3: y :: output_var')
    model "${pair[@]}" "constraint $call)" 'solve satisfy'
    whole=$(fzn-nogood -a m.fzn | grep -c ^---)
    model "${pair[@]}" "constraint ${call/(/_reif(}, false)" 'solve satisfy'
    expect $((16 - whole)) 'fzn-nogood -a m.fzn | grep -c ^---'
    model "${pair[@]}" 'var bool: p :: output_var' "constraint ${call/(/_imp(}, p)" 'solve satisfy'
    expect $((16 + whole)) 'fzn-nogood -a m.fzn | grep -c ^---'
done

csp-gen queens --size 8 | csp-encode --format flatzinc >queens.fzn
expect $'s SATISFIABLE\nd solutions 92' 'csp-solve --count queens.fzn'
sed 's/^solve /solve :: restart_luby(1) /' queens.fzn >restarts.fzn
expect 92 'fzn-nogood -a restarts.fzn | grep -c ^---'
expect 1 'fzn-nogood -s restarts.fzn | grep -c "restarts=[1-9]"'
expect 1 'fzn-nogood -s queens.fzn | grep -c "restarts=0"'
csp-gen golomb --marks 14 --length 126 | csp-encode --format flatzinc >hard.fzn
expect =====UNKNOWN===== 'fzn-nogood -t 200 hard.fzn'

for seed in "$root"/tests/fuzz/seeds/flatzinc/*; do
    expect "$(csp-solve "$seed" | grep ^s)" 'csp-encode "$seed" | csp-solve --algorithm sat | grep ^s'
done

# A claim stands only if no assumed bound took part in it.
open=('var int: x :: output_var' 'var int: y')
model "${open[@]}" 'constraint int_le(3, x)' 'constraint int_lt(y, x)' 'solve minimize x'
expect "x = 3; $next ==========" 'on_one_line fzn-nogood m.fzn'
model "${open[@]}" 'constraint int_le(3, x)' 'solve maximize x'
expect 's SATISFIABLE' 'csp-solve m.fzn | grep ^s'
expect_status 0 'there is no better solution there, but there may be one outside' 'fzn-nogood m.fzn'
expect_status 2 'give --leave-out far-values' 'csp-encode m.fzn'
expect_status 2 'would hold only there' 'csp-prune m.fzn'
model "${open[@]}" 'constraint int_div(x, 3000000000, y)' 'constraint int_ne(y, 0)' 'solve satisfy'
expect =====UNKNOWN===== 'fzn-nogood m.fzn'
expect $'s UNKNOWN\nd solutions-so-far 0' 'csp-solve --count m.fzn'
model "${open[@]}" 'var 1..2: a' 'var 1..2: b' 'var 1..2: c' 'constraint int_lt(x, y)' \
    'constraint fzn_all_different_int([a, b, c])' 'solve satisfy'
expect =====UNSATISFIABLE===== 'fzn-nogood m.fzn'
model "${open[@]}" 'constraint int_times(x, x, y)' 'constraint int_le(y, 3)' 'solve satisfy'
expect $'s SATISFIABLE\nd solutions 3' 'csp-solve --count m.fzn'

model "${open[@]}" 'var 0..1: s' 'constraint fzn_cumulative([s, 0], [2, 2], [1, 2], x)' 'solve minimize x'
expect "x = 3; $next ==========" 'on_one_line fzn-nogood -r 18446744073709551615 m.fzn'
model "${open[@]}" 'constraint nogood_regular([x, y], 1, 2, [1, 1], 1, {1}, 1)' 'solve satisfy'
expect $'s SATISFIABLE\nd solutions 2' 'csp-solve --count m.fzn'
model 'var 0..1000000000000: x :: output_var' 'solve :: int_search([x], input_order, outdomain_min, complete) satisfy'
expect "x = 1000000000000; $next" 'on_one_line fzn-nogood m.fzn'

printf '%s\n' 'var f[1..20] in 1..10' 'var p in 1..24' 'con product(f) = p' 'for i in 3..19: con f[i] = 1' >product.csp
expect $'s SATISFIABLE\nd solutions 149' 'csp-solve --count product.csp'
expect_status 0 '' 'csp-solve product.csp | csp-check product.csp'
