#!/usr/bin/env bash
# usage: minizinc_versions.sh FOLDER
# The MiniZinc cases under newer compilers, which npm installs in FOLDER if they are not there.
# MINORS="7 10" picks the versions 2.7 and 2.10, and CASES names another file of cases.
packages=$(realpath -m "$1")
# shellcheck source=harness.sh
source "$(dirname "$0")/harness.sh"
# shellcheck source=minizinc_cases.sh
source "$root/tests/tools/minizinc_cases.sh"

# The release of the npm package that holds each MiniZinc 2.N.
releases=([7]=4.1.1 [8]=4.3.5 [9]=4.4.6 [10]=4.5.1)

write_cases
for minor in ${MINORS:-8 9 10}; do
    prefix=$packages/2.$minor
    [[ -d $prefix/node_modules/minizinc ]] ||
        npm install --silent --ignore-scripts --prefix "$prefix" "minizinc@${releases[minor]}" || exit
    mkdir "2.$minor"
    # The compiler frees little, so a process takes only so many models.
    models_for "$minor" | xargs -n 100 -P "${JOBS:-$(nproc)}" node \
        "$root/tests/tools/minizinc_compile.cjs" "$prefix" "$root/formats/flatzinc/library" "2.$minor"
    check_answers "$minor"
done
