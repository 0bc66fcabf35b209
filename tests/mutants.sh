#!/usr/bin/env bash
# Sets each fault of the test layer in turn, on lavapipe 25, and looks for something that catches it.
# usage: mutants.sh BUILD_FOLDER suite|fuzzer [FAULT...]
#   suite    the smoke tier, then the default suite; prints the first $CATCHERS cases (default 1) that catch each fault
#   fuzzer   vict fuzz alone, for as many cases as it gets through in a minute
# Only what passes without the fault counts.
set -euo pipefail
# shellcheck source=tests/common.sh
source "$(dirname "$0")/common.sh" "$1"
hunter=$2
shift 2
work=$build/mutants
mkdir -p "$work"

with_fault() {
    layered "complete${1:+,fault=$1}${hidden:-}" on lavapipe-25 "$vict" "${@:2}"
}

# Prints the cases of the list that catch the fault. An error of the layer or the suite is no catch.
catchers() {
    with_fault "$1" run --caselist "$2" --shuffle 1 -j1 --max-fail "${CATCHERS:-1}" --no-retry --timeout 20 \
        --output "$work/$1" --overwrite >/dev/null 2>&1 || true
    verdicts "$work/$1" | awk -F, '$2 ~ /^(Fail|Crash|Timeout)$/ { printf "%s ", $1 }'
    rm -rf "${work:?}/$1"
}

hunt_with_suite() {
    local found
    for tier in smoke default; do
        found=$(catchers "$1" "$work/$tier.txt")
        [ -z "$found" ] || break
    done
    printf '%-32s %-9s %s\n' "$1" "$([ -n "$found" ] && echo "$tier" || echo SURVIVED)" "$found"
}

# The layer converts no format under generated commands, so random ones would mostly find that.
without_tokens=,hide=VK_EXT_device_generated_commands

# Every hunt runs the same seeds, so the shader cache would flatter a time limit. The limit is the number of cases that
# a fuzzer with no cache reaches in 50 seconds, which leaves 10 for shrinking.
count_cases_in_a_minute() {
    local hidden=$without_tokens
    { with_fault "" fuzz --seed 1 --seconds 50 --output "$work/none" || true; } | sed -n 's/.*the next seed is //p'
}

# Goes on past findings that are lavapipe's own.
hunt_with_fuzzer() {
    local seed=1 hidden=$without_tokens log file
    [[ $1 != token-* ]] || hidden=
    while [ "${seed:-$last_seed}" -lt "$last_seed" ]; do
        rm -rf "${work:?}/$1"
        log=$(with_fault "$1" fuzz -j1 --seed "$seed" --count $((last_seed - seed)) --max-fail 1 --output "$work/$1" 2>&1) || true
        seed=$(sed -n 's/.*the next seed is //p' <<<"$log")
        file=$(find "$work/$1" -name '*.vict')
        if [ -n "$file" ] && ! grep -q '^# Error' "$file" && with_fault "" run "$file" >/dev/null; then
            printf '%-32s %-9s case %3d, %2d lines\n' "$1" fuzzer $((seed - 1)) "$(wc -l <"$file")"
            return
        fi
    done
    printf '%-32s SURVIVED\n' "$1"
}

if [ $# -gt 0 ]; then
    faults=("$@")
else
    mapfile -t faults < <("$build/tests/layer/list_faults" | cut -f1)
fi
: >"$work/$hunter.log"
if [ "$hunter" = fuzzer ]; then
    last_seed=$(count_cases_in_a_minute)
    echo "The fuzzer gets $((last_seed - 1)) cases for each fault"
fi
use_shader_cache
if [ "$hunter" = suite ]; then
    run_once "$build/runs/layer" with_fault "" run --no-retry
    verdicts "$build/runs/layer" | sed -n 's/,Pass$//p' >"$work/passing.txt"
    "$vict" list --caselist "$work/passing.txt" --tags smoke >"$work/smoke.txt"
    "$vict" list --caselist "$work/passing.txt" --tags '!smoke' >"$work/default.txt"
fi
for fault in "${faults[@]}"; do
    while [ "$(jobs -r | wc -l)" -ge "$(nproc)" ]; do wait -n; done
    "hunt_with_$hunter" "$fault" | tee -a "$work/$hunter.log" &
done
wait

awk -v hunter="$hunter" -v faults=${#faults[@]} -v all=$(($# == 0)) '
    { count[$2]++ }
    END {
        caught = count["smoke"] + count["default"] + count["fuzzer"]
        first = hunter == "suite" ? count["smoke"] : caught
        printf "%d of %d faults caught", caught, faults
        if (hunter == "suite") printf ", %d of them by the smoke tier", first
        printf " (%.1f%%)\n", 100 * first / faults
        exit (hunter == "suite" && caught < faults) || (all && first < 0.9 * faults)
    }' "$work/$hunter.log"
