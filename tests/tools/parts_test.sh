#!/usr/bin/env bash
# shellcheck source=harness.sh disable=SC2016
source "$(dirname "$0")/harness.sh"
export PARALLEL_HOME=$scratch
PATH=$examples:$PATH

csp-gen queens --size 8 >queens.csp
expect $'s SATISFIABLE\nd solutions 92' 'solve-in-parts.sh count 3 queens.csp --count'
expect 92 'solve-in-parts.sh all 3 queens.csp --all | grep ^v | sort -u | wc -l'
expect 1 'solve-in-parts.sh first 2 queens.csp | grep -c ^v'
expect_status 2 'another question' 'solve-in-parts.sh count 4 queens.csp --count'

printf 'var x y in 0..40\ncon 3*x + 7*y <= 100\n' >plain.csp
(cat plain.csp && echo 'maximize x * y') >most.csp
(cat plain.csp && echo 'minimize x - y') >least.csp
expect $'o 119\nv x=17 y=7\ns OPTIMUM FOUND' 'solve-in-parts.sh most 3 most.csp'
expect $'o -14\nv x=0 y=14\ns OPTIMUM FOUND' 'solve-in-parts.sh least 3 least.csp'

# A stand-in that is killed on part 1 the first time, and notes which parts it is given.
mkdir flaky
cat >flaky/csp-solve <<END
#!/usr/bin/env bash
[[ \$* != *--part\ * ]] || echo "\${!#}" >>"$scratch/calls"
[[ \${!#} != 1/3 || -e $scratch/killed ]] || { touch "$scratch/killed"; kill -KILL \$\$; }
exec "$(command -v csp-solve)" "\$@"
END
chmod +x flaky/csp-solve
PATH=$scratch/flaky:$PATH
expect_status 2 'not finished: 1' 'solve-in-parts.sh resumed 3 queens.csp --count'
rm calls
expect $'s SATISFIABLE\nd solutions 92' 'solve-in-parts.sh resumed 3 queens.csp --count'
expect 1/3 'cat calls'

rm calls resumed/part-2.out
expect $'s SATISFIABLE\nd solutions 92' 'solve-in-parts.sh resumed 3 queens.csp --count'
expect 2/3 'cat calls'

csp-gen queens --size 30 >many.csp
expect_status 2 'not finished: 0 1' 'solve-in-parts.sh cut 2 many.csp --count --work-limit 20000'
printf '%s\n' 'var int: x :: output_var;' 'solve maximize x;' >open.fzn
expect_status 2 'x has no bounds' 'solve-in-parts.sh open 2 open.fzn'

# The question is the model with its data, and what is asked of it.
printf '%s\n' 'let least = 0' 'var pick in stock.name' 'con stock.worth[pick] >= least' \
    'maximize stock.worth[pick]' >pick.csp
printf '%s\n' name,worth tin,9 gold,100 lead,-20 iron,11 >stock.csv
expect $'o 100\nv pick=gold\ns OPTIMUM FOUND' 'solve-in-parts.sh pick 4 pick.csp stock.csv'
expect_status 30 'OPTIMUM FOUND' 'solve-in-parts.sh pick 4 pick.csp stock.csv --sat-exit'
for change in '-D least=10' --count --json '--output grid'; do
    expect_status 2 'another question' "solve-in-parts.sh pick 4 pick.csp stock.csv $change"
done
echo silver,200 >>stock.csv
expect_status 2 'another question' 'solve-in-parts.sh pick 4 pick.csp stock.csv'

# parts OPTION...: writes the answers of three parts to the files a, b and c.
parts() {
    csp-solve "$@" --part 0/3 >a
    csp-solve "$@" --part 1/3 >b
    csp-solve "$@" --part 2/3 >c
}
printf '%s\n' 'var s o in 1..4' 'con s < o' >clash.csp
for options in --all '--all --json' '--all --output grid' '--all --output xcsp3' --count '--count --json'; do
    expect "$(eval "csp-solve clash.csp $options" | sort)" "parts clash.csp $options; csp-solve --merge c a b | sort"
done
expect 4 'parts clash.csp -n 4; csp-solve --merge a b c | sort -u | grep -c ^v'
expect 6 'parts clash.csp -n 9; csp-solve --merge a b c | sort -u | grep -c ^v'
printf '%s\n' 'var x in 0..20' 'soft low: x < 3 cost 10.5' 'soft high: x = 17 cost 9.25' 'con x > 1' \
    'con x < 3 -> x = 2' >soft.csp
expect $'o 9.25\nv x=2\ns OPTIMUM FOUND\nd broken high' 'parts soft.csp --stats; csp-solve --merge a b c'
expect 'ok: 1 solution' 'parts soft.csp --json; csp-solve --merge a b c | csp-check soft.csp'
expect 'ok: 1 solution' 'parts clash.csp; csp-solve --merge a b c | csp-check clash.csp'
echo 'con s > o' | cat clash.csp - >none.csp
expect $'s UNSATISFIABLE\nd solutions 0' 'parts none.csp --count; csp-solve --merge a b c'

parts clash.csp --all
expect_status 2 'missing or not finished: 1' 'csp-solve --merge a c'
expect_status 2 'missing or not finished: 0' 'sed 1d a >less; csp-solve --merge less b c'
expect_status 2 'missing or not finished: 0' 'grep -v ^v a >bare; csp-solve --merge bare b c'
expect_status 0 'd solutions 6' 'sed "s/$/  /" a >padded; csp-solve --merge padded b c'
expect_status 2 'part 0 is given twice' 'csp-solve --merge a a b c'
expect_status 2 'short does not end as the answer of a part' 'head -n -1 b >short; csp-solve --merge a short c'
expect_status 2 'another question' 'csp-solve none.csp --all --part 1/3 >other; csp-solve --merge a other c'
expect_status 2 'one of 2, not of 3' 'csp-solve clash.csp --all --part 1/2 >other; csp-solve --merge a other c'
expect_status 2 'cannot be merged as csv' 'solve-in-parts.sh csv 2 clash.csp --all --output csv'
