#!/usr/bin/env bash
# Sets each fault of the test layer in turn, on lavapipe 25, and looks for something that catches it.
# usage: mutants.sh BUILD_FOLDER suite|fuzzer [FAULT...]
#   suite    the smoke tier, then the default suite; prints the first $CATCHERS cases (default 1) that catch each fault
#   fuzzer   the cases that vict fuzz gets through in a minute from $SEED (default 1), or the first $CASES;
#            shrinks each catch into BUILD_FOLDER/mutants/FAULT.vict
# The first leaves a new tests/layer/catchers.csv in BUILD_FOLDER/mutants; $HINTS names another such file to read.
# Only what passes without the fault counts.
set -euo pipefail
# shellcheck source=tests/common.sh
source "$(dirname "$0")/common.sh" "$1"
hunter=$2
shift 2
seed=${SEED:-1}
work=$build/mutants
mkdir -p "$work"
# No rule says what an index outside its range reads, so these can only get a warning.
lawful=' first-index-wraps index-size-ignored '

with_fault() {
    layered "complete${1:+,fault=$1}" on lavapipe-25 "$vict" "${@:2}"
}

# catchers FAULT SELECTION...: prints the cases that catch the fault. An error of the layer or the suite is no catch.
catchers() {
    with_fault "$1" run "${@:2}" -j1 --max-fail "${CATCHERS:-1}" --no-retry --timeout 20 \
        --output "$work/$1" --overwrite >/dev/null 2>&1 || true
    # A Fail that checked nothing is a file asking for what the fault took away, which `vict fuzz` would never draw.
    jq -j --arg hunter "$hunter" --arg fault "$1" --arg lawful "$lawful" 'select(.verdict == "Crash" or
        (.verdict == "Warn" and ($lawful | contains(" " + $fault + " "))) or .verdict == "Timeout" or
        (.verdict == "Fail" and (.checked > 0 or $hunter == "suite"))) | .name + " "' "$work/$1/results.jsonl" || true
    rm -rf "${work:?}/$1"
}

# search FAULT TIER: the fault's cases in catchers.csv go first. That changes no result, and saves an hour.
search() {
    local found='' list
    sed -n "s/^$1,//p" "${HINTS:-$root/tests/layer/catchers.csv}" | grep -Fxf - "$work/$2.txt" >"$work/$1.first" || true
    for list in "$work/$1.first" "$work/$2.txt"; do
        [ -n "$found" ] || [ ! -s "$list" ] || found=$(catchers "$1" --caselist "$list")
    done
    rm -f "$work/$1.first"
    echo "$found"
}

hunt_with_suite() {
    local found
    for tier in smoke default; do
        found=$(search "$1" $tier)
        [ -z "$found" ] || break
    done
    printf '%-32s %-9s %s\n' "$1" "$([ -n "$found" ] && echo "$tier" || echo SURVIVED)" "$found"
}

# With no shader cache, in 50 seconds, which leaves 10 for shrinking the fault's failure. Lavapipe's own are shrunk within them.
count_cases_in_a_minute() {
    { with_fault "" fuzz --seed "$seed" --seconds 50 --output "$work/none" || true; } |
        awk -v seed="$seed" '/the next seed is/ { print $NF - seed }'
}

# Every fault meets the same seeds, so the cases are written once, and those that fail with no fault are taken out.
write_random_cases() {
    rm -rf "$work/random"
    mkdir "$work/random"
    (cd "$work/random" && layered complete on lavapipe-25 "$build/tests/random_cases" write "$seed" "$1")
    with_fault "" run "$work"/random/*.vict --no-retry --output "$work/clean" --overwrite >/dev/null || [ $? = 1 ]
    verdicts "$work/clean" | awk -F, -v folder="$work/random" '$2 !~ /^(Pass|Warn)$/ { print folder "/" $1 ".vict" }' | xargs rm -f
}

hunt_with_fuzzer() {
    local found
    found=$(catchers "$1" "$work"/random/*.vict)
    # A fault in what the device reports stops that run at the first file which relies on it.
    [ -n "$found" ] || found=$(catchers "$1" "$work"/random/*.vict --tags query)
    if [ -z "$found" ]; then
        printf '%-32s SURVIVED\n' "$1"
        return
    fi
    local start=$SECONDS lines
    lines=$(MESA_SHADER_CACHE_DISABLE=true with_fault "$1" shrink "$work/random/${found%% *}.vict" | tee "$work/$1.vict" | wc -l)
    printf '%-32s %-9s %sshrinks to %d lines in %d s\n' "$1" fuzzer "$found" "$lines" $((SECONDS - start))
}

if [ $# -gt 0 ]; then
    faults=("$@")
else
    mapfile -t faults < <("$build/tests/layer/list_faults" | cut -f1)
fi
: >"$work/$hunter.log"
if [ "$hunter" = fuzzer ]; then
    cases=${CASES:-$(count_cases_in_a_minute)}
    echo "The fuzzer gets $cases cases for each fault"
    use_shader_cache
    write_random_cases "$cases"
else
    use_shader_cache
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
[ "$hunter" != suite ] || awk '$3 { print $1 "," $3 }' "$work/suite.log" | LC_ALL=C sort >"$work/catchers.csv"

awk -v hunter="$hunter" -v faults=${#faults[@]} -v all=$(($# == 0)) '
    { count[$2]++ }
    / shrinks to / { short += $(NF - 4) <= 30; slowest = $(NF - 1) > slowest ? $(NF - 1) : slowest }
    END {
        caught = count["smoke"] + count["default"] + count["fuzzer"]
        first = hunter == "suite" ? count["smoke"] : caught
        printf "%d of %d faults caught", caught, faults
        if (hunter == "suite") printf ", %d of them by the smoke tier", first
        printf " (%.1f%%)\n", 100 * first / faults
        if (hunter == "fuzzer") printf "%d of them shrink to 30 lines or fewer; the slowest takes %d s\n", short, slowest
        exit (hunter == "suite" && caught < faults) || (all && first < 0.9 * faults)
    }' "$work/$hunter.log"
