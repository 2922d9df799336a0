#!/usr/bin/env bash
# shellcheck source=harness.sh disable=SC2016
source "$(dirname "$0")/harness.sh"

# counts N TEXT: every algorithm that takes the problem counts N solutions, and the first three do.
counts() {
    local algorithm answer
    printf '%b\n' "$2" >case.csp
    for algorithm in auto mac sat fc fc-cbj mac3 ng-precl gen-precl gen-subset tms ddb atms; do
        answer=$(csp-solve --count --algorithm $algorithm case.csp 2>&1)
        if [[ $answer == *"d solutions $1" ]]; then pass
        elif [[ $answer == *"d solutions"* || $algorithm =~ ^(auto|mac|sat)$ ]]; then
            fail "$algorithm on: $2" "wanted $1" "$answer"
        fi
    done
}
counts 1 'var p q in 1..9\ncon 500000000*p - q >= 4499999999'
counts 1 'var p in 0..4\nvar q in 0..1\ncon (p, q, p) in {1 0 1, 2 1 3, 4 * 0}'
counts 0 'var p q in 1..9\ncon alldiff(q, p, q)'
counts 0 'var p q in 0..3\ncon (q, p) in {}'
counts 8 'var p q in 0..3\ncon (p, q) notin {0 *, * 3, 0 3, 2 2}'
counts 2 'var p q in 1..2\ncon (p, q) in {1 1, 2 1, 1 1, 0 2, 9 9}'
counts 2 'var p in -9..9\ncon p % -4 = -3'
counts 12 'var p q in -1..2\ncon p % q != 7'
counts 6 'var p q in {-5, 1, 9000000000000}\ncon p != q'
counts 12 'var p in 0..2\nvar q in {on, off}\natom r'
counts 2 'var p _q in 0..2\ncon p < _q'
counts 0 'var p in -2000000000..2000000000\ncon p > p'

echo 'var x y in 1..2
con x < y' >one.csp
expect $'v x=1 y=2\ns SATISFIABLE' 'csp-solve one.csp'
expect $'v x=1 y=2\ns SATISFIABLE\nd solutions 1' 'csp-solve --all one.csp'
expect $'s UNSATISFIABLE' 'echo "con y < x" | csp-solve one.csp -'
expect $'o 3\nv x=1 y=2\ns OPTIMUM FOUND' 'echo "minimize x + y" | csp-solve one.csp -'
expect $'{"solution":{"x":1,"y":2}}\n{"status":"SATISFIABLE"}' 'csp-solve --json one.csp | tr -d " "'
expect_status 10 SATISFIABLE 'csp-solve --sat-exit one.csp'
expect_status 20 UNSATISFIABLE 'echo "con y < x" | csp-solve --sat-exit one.csp -'
expect_status 30 OPTIMUM 'echo "maximize x" | csp-solve --sat-exit one.csp -'

csp-gen queens --size 8 >queens.csp
expect 5 'csp-solve -n 5 queens.csp | grep -c ^v'
expect "$(csp-solve --all queens.csp | sort)" 'csp-solve --all --threads 3 queens.csp | sort'
expect $'s SATISFIABLE\nd solutions 92' 'csp-solve --count --threads 2 queens.csp'
csp-gen golomb --marks 8 >golomb.csp
expect "$(csp-solve --stats golomb.csp | grep -v time)" 'csp-solve --stats golomb.csp | grep -v time'
expect 'o 34' 'csp-solve --threads 2 golomb.csp | grep ^o | tail -n 1'

# Long enough for the bound to narrow its domains to one word, and the search to start afresh.
expect $'o 44\ns OPTIMUM FOUND' 'csp-gen golomb --marks 9 | csp-solve | grep -v ^v | tail -n 2'

# Runs that cannot finish, ended in each way.
csp-gen queens --size 30 >endless.csp
csp-gen golomb --marks 14 >long.csp
expect 's UNKNOWN' 'csp-solve --count --work-limit 100000 endless.csp | grep -v solutions-so-far'
expect 's UNKNOWN' 'csp-solve --time-limit 0.1 < <(sleep 3)'
expect v 'csp-solve --all endless.csp | head -c 1'
for signal in INT TERM; do
    mkfifo "$signal"
    csp-solve --time-limit 120 long.csp >"$signal" &
    solver=$!
    { read -r _ && kill -"$signal" $solver && cat; } <"$signal" >stopped.txt
    if wait $solver; then pass; else fail "the status after SIG$signal"; fi
    expect $'v\ns SATISFIABLE\nd bound' 'tail -n 3 stopped.txt | sed -E "s/^(v|d bound) .*/\\1/"'
    expect_status 0 '' 'csp-check long.csp <stopped.txt'
done

# The bound of a run that is cut short lies on the far side of the optimum, which is 127.
csp-gen golomb --marks 14 >ruler.csp
for options in '' '--threads 2' '--algorithm lcg' '--algorithm sat' '--without tree,lcg,sat'; do
    expect yes "csp-solve --work-limit 300000 $options ruler.csp | awk '/^d bound/ { print (\$3 <= 127 ? \"yes\" : \$3) }'"
done
expect '' 'csp-gen golomb --marks 5 | csp-solve | sed -n "/^d bound/p"'
expect_status 2 "there is no technique named 'luck'" 'csp-solve --without lcg,luck ruler.csp'

mkfifo unread
csp-solve --all endless.csp >unread &
solver=$!
exec 3<unread
read -r _ <&3
dd if=/dev/zero of=unread bs=1 oflag=nonblock 2>/dev/null # stops once the pipe is full
kill -TERM $solver
if wait $solver; (($? == 128 + 15)); then pass; else fail 'SIGTERM on a full pipe'; fi
exec 3<&-

# Only a terminal gets the progress line, and it is gone before the answer.
counting='csp-solve --count --time-limit 1.6 endless.csp'
expect_status 0 $' s  solutions ' "script -qec '$counting' /dev/null"
expect_status 0 $'\r\033[Ks UNKNOWN' "script -qec '$counting' /dev/null"
expect '' "$counting 2>&1 >/dev/null"

expect_status 2 'cannot write' 'csp-solve one.csp >/dev/full'
expect_status 2 "'fast' is not one of auto" 'csp-solve --algorithm fast one.csp'
expect_status 2 'from 0 to 3' 'csp-solve --part 4/4 one.csp'
expect_status 2 'cannot go with' 'csp-solve -n 2 --all one.csp'
expect_status 2 'csp-encode' 'printf "var x y z in 0..3\ncon x + y = z" | csp-solve --algorithm fc'

# On a problem that the search does not finish at once, the default starts its other engines.
expect $'cores\ndecisions\nlp-pivots\nneighbourhoods\nsat-clauses' "csp-gen golomb --marks 10 | csp-solve --stats |
    awk '\$2 ~ /^(cores|decisions|lp-pivots|neighbourhoods|sat-clauses)\$/ && \$3 > 0 { print \$2 }' | sort"
