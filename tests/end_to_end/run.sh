#!/usr/bin/env bash
# Runs every test_ function of the files beside this one, each in an empty folder, on the system's lavapipe.
# usage: run.sh BUILD_FOLDER [PART_OF_A_NAME]
set -uo pipefail
# shellcheck source=tests/common.sh
source "$(dirname "$0")/../common.sh" "$1"
wanted=${2:-}
VK_ICD_FILENAMES=${VICT_LAVAPIPE:-$(find /usr/share/vulkan/icd.d -name 'lvp_icd*.json' ! -name '*i686*' -print -quit)}
export VK_ICD_FILENAMES
use_shader_cache

# The test layer does not hide lavapipe 22's bugs in indexed indirect draws and bound sizes.
# shellcheck disable=SC2034
unspoilt=(--tags '!(indexed & indirect)' --exclude 'vict.cross.*cut_short*')

fail() {
    echo "line ${BASH_LINENO[1]}: $*"
    tail -n 25 out err 2>/dev/null | cut -c 1-300
    exit 1
}

# expect CODE COMMAND...: keeps the output in `out` and `err`.
expect() {
    local code=0
    "${@:2}" >out 2>err || code=$?
    [ "$code" = "$1" ] || fail "exit code $code, not $1, from: ${*:2}"
}

has() { grep -qE -- "$2" "$1" || fail "$1 lacks '$2'"; }
lacks() {
    grep -qE -- "$2" "$1"
    [ $? = 1 ] || fail "$1 is missing, or has '$2'"
}
holds() { "$@" || fail "false: $*"; }
ends_with() { tail -n 1 out | grep -qE -- "$1" || fail "the last line is not '$1'"; }

for file in "$(dirname "$0")"/*_test.sh; do
    # shellcheck source=/dev/null
    source "$file"
done

# Each test gets a process of its own, so that one which hangs can be ended. No test is timed otherwise.
if [ -n "${VICT_TEST_FOLDER:-}" ]; then
    cd "$VICT_TEST_FOLDER" && unset VICT_TEST_FOLDER && "$wanted"
    exit
fi
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

run_test() {
    local TIMEFORMAT='%1U + %1S s of CPU' seconds
    mkdir "$scratch/$1"
    if seconds=$({ time VICT_TEST_FOLDER=$scratch/$1 timeout -v -k 5 600 "$0" "$build" "$1" >"$scratch/$1.log" 2>&1 </dev/null; } 2>&1); then
        echo "ok      $1 ($seconds)"
        touch "$scratch/$1.passed"
    else
        printf 'FAILED  %s\n%s\n' "$1" "$(sed 's/^/        /' "$scratch/$1.log")"
    fi
}

mapfile -t tests < <(compgen -A function test_ | grep -F -- "$wanted")
for name in "${tests[@]}"; do
    while [ "$(jobs -r | wc -l)" -ge "$(nproc)" ]; do wait -n; done
    run_test "$name" &
done
wait
passed=$(find "$scratch" -maxdepth 1 -name '*.passed' | wc -l)
echo "$passed passed, $((${#tests[@]} - passed)) failed"
[ "$passed" -gt 0 ] && [ "$passed" = ${#tests[@]} ]
