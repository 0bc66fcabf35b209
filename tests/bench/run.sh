#!/usr/bin/env bash
# Prints the figures of docs/performance.md, from samples, and draws BUILD_FOLDER/bench/faults.svg.
# usage: run.sh BUILD_FOLDER [PART...]    (the part_ functions below)
# EARLIER names a commit to compare with. CTS names a deqp-vk, and CTS_CASES the list of its cases to run.
set -euo pipefail
# shellcheck source=tests/common.sh
source "$(dirname "$0")/../common.sh" "$1"
shift
export MESA_SHADER_CACHE_DISABLE=true
work=$build/bench
earlier=${EARLIER:-abc4df9}
mkdir -p "$work"

calculate() { awk "BEGIN { printf \"$1\", $2 }"; }
row() { printf '%-64s %s\n' "$@"; }

# measure COMMAND...: sets `cpu` and `seconds`. The command may report failures, but must finish.
measure() {
    local TIMEFORMAT='%R %U %S' user system
    read -r seconds user system < <({ time "$@" >"$work/log" 2>&1 || [ $? = 1 ] || rm "$work/log"; } 2>&1)
    [ -f "$work/log" ] || { echo "bench: $* did not finish" >&2 && exit 1; }
    cpu=$(calculate %.1f "$user + $system")
}

# The best of five, in milliseconds.
time_command() {
    for _ in 1 2 3 4 5; do
        measure "$@"
        calculate '%.0f\n' "1000 * $seconds"
    done | sort -n | sed -n 1p
}

# Fails where the history does not have it.
build_earlier() {
    [ ! -x "$work/$earlier/build/vict" ] || return 0
    git -C "$root" cat-file -e "$earlier" 2>/dev/null && mkdir -p "$work/$earlier" &&
        git -C "$root" archive "$earlier" | tar -x -C "$work/$earlier" &&
        cmake -G Ninja -S "$work/$earlier" -B "$work/$earlier/build" "-DVICT_SDK=$build/../sdk" >/dev/null &&
        cmake --build "$work/$earlier/build" >/dev/null
}

run_on() {
    on "$1" "$2" run -j2 --no-retry --output "$work/results" --overwrite "${@:3}"
}

executed() { grep -vc ',Skip,' "$work/results/results.csv"; }

# compare TITLE OPTION...: this vict and the earlier one on lavapipe 25.
compare() {
    measure run_on lavapipe-25 "$vict" "${@:2}"
    local own=$cpu
    row "$1: $(executed) cases executed" "$cpu s of CPU, $seconds s"
    build_earlier || { row "  $earlier" "not in this history" && return 0; }
    measure run_on lavapipe-25 "$work/$earlier/build/vict" "${@:2}"
    row "  $earlier: $(executed) cases executed" "$cpu s of CPU; this one takes $(calculate %.2f "$own / $cpu") times that"
}

part_runs() {
    compare "smoke on lavapipe 25" --tags smoke
    compare "a twelfth of the default suite on lavapipe 25" --shard 1/12
    measure run_on swiftshader "$vict" --tags smoke
    row "smoke on SwiftShader: $(executed) cases executed" "$cpu s of CPU, $seconds s"
    measure run_on radv-26 "$vict" --tags smoke --no-compare
    row "smoke on RADV 26, with --no-compare" "$cpu s of CPU, $seconds s"
    for driver in swiftshader lavapipe-25; do
        row "a bare loop on $driver" "$(on "$driver" "$build/tests/bench/bench" bare) ms for a pipeline and a draw"
    done
}

# With --no-retry and nothing to shrink, only the cases themselves are timed.
time_fuzzer() {
    rm -rf "$work/random" && mkdir "$work/random"
    measure fuzz_cases "$@"
}

fuzz_cases() (
    cd "$work/random" && layered complete on lavapipe-25 "$1" write 1 120 && layered complete run_on lavapipe-25 "$2" .
)

part_fuzzer() {
    time_fuzzer "$build/tests/random_cases" "$vict"
    local own=$cpu
    row "making and running 120 of the fuzzer's cases" "$cpu s of CPU"
    build_earlier || return 0
    cmake -S "$work/$earlier" -B "$work/$earlier/build" -DVICT_TESTS=ON >/dev/null
    cmake --build "$work/$earlier/build" --target random_cases >/dev/null
    time_fuzzer "$work/$earlier/build/tests/random_cases" "$work/$earlier/build/vict"
    row "  $earlier" "$cpu s of CPU; this one gets through $(calculate %.2f "$cpu / $own") times as many"
}

# in_order ORDER SETTINGS OUTPUT OPTION...: one worker, so that the order is the same in every run.
in_order() {
    local selection=(--tags smoke)
    [ "$1" != best ] || selection=(--limit 1500)
    [ "$1" != random ] || selection=(--caselist "$work/random.txt" --shuffle 1)
    layered "$2" on lavapipe-25 "$vict" run "${selection[@]}" -j1 --no-retry --timeout 20 --output "$3" --overwrite "${@:4}" \
        >/dev/null 2>&1 || true
}

# Notes when each case ends in a run with no fault and no cache. A case that does not pass there can catch nothing.
time_order() {
    in_order "$1" complete "$work/$1"
    jq -r 'select(.name) | "\(.name) \(.seconds)"' "$work/$1/results.jsonl" | awk '{ print $1, sum += $2 }' >"$work/$1.times"
    verdicts "$work/$1" | sed -nE '/,(Pass|Skip)$/!s/(.*),.*/^\1$/p' >"$work/$1.skips"
    use_shader_cache
    run_once "$work/$1.warm" layered complete on lavapipe-25 "$vict" run --caselist "$work/$1/results.csv" -j1 --no-retry
}

# first_catch ORDER FAULT: prints the order, and the time at which it catches the fault, if it does.
first_catch() {
    in_order "$1" "complete,fault=$2" "$work/$1-$2" --skips "$work/$1.skips" --max-fail 1
    awk -F'[ ,]' -v order="$1" 'FILENAME ~ /csv$/ { caught[$1]; next } $1 in caught { print order, $2; exit }' \
        "$work/$1-$2/failures.csv" "$work/$1.times"
    rm -rf "${work:?}/$1-$2"
}

wait_for_a_processor() {
    while [ "$(jobs -r | wc -l)" -ge "$(nproc)" ]; do wait -n; done
}

part_faults() {
    local faults
    mapfile -t faults < <("$build/tests/layer/list_faults" | awk -v every="${EVERY:-5}" 'NR % every == 0 { print $1 }')
    "$vict" list | shuf -n 1200 --random-source=<(seq 1000000) >"$work/random.txt"
    for order in best random smoke; do
        wait_for_a_processor
        time_order "$order" &
    done
    wait
    (
        use_shader_cache
        for fault in "${faults[@]}"; do
            for order in best random smoke; do
                wait_for_a_processor
                first_catch "$order" "$fault" &
            done
        done
        wait
    ) | sort -k2 -g >"$work/catches"
    awk -f "$root/tests/bench/faults.awk" -v faults=${#faults[@]} -v picture="$work/faults.svg" \
        -v smoke="$(tail -n 1 "$work/smoke.times" | cut -d' ' -f2)" \
        -v end="$(tail -qn 1 "$work"/{best,random}.times | cut -d' ' -f2 | sort -g | sed -n 1p)" "$work/catches"
}

part_own() {
    read -r slowest mean < <("$build/tests/bench/bench" comparison)
    row "reference and comparison (slowest format: $slowest)" "$mean million values a second"
    # The runner resolves the selection, and then a worker opens the catalog, as `list` does for one name.
    row "start-up, driver aside" "$(($(time_command "$vict" list) + $(time_command "$vict" list "$victim"))) ms"
}

# A capture of glxgears, over and over.
part_import() {
    (cd "$work" && capture_gears gears)
    local repeats=$((1000000000 / $(stat -c %s "$work/gears.jsonl") + 1))
    for _ in $(seq $repeats); do sed '$d' "$work/gears.jsonl"; done >"$work/long.jsonl"
    rm -rf "$work/imported"
    measure /usr/bin/time -f %M -o "$work/peak" "$vict" import "$work/long.jsonl" --output "$work/imported"
    row "importing $(($(stat -c %s "$work/long.jsonl") / 1000000)) MB of JSON Lines" "$seconds s, $(($(cat "$work/peak") / 1000)) MB of memory"
    rm "$work"/{long.jsonl,gears.jsonl,gears.gfxr}
}

# It takes some minutes, and runs only when it is named.
part_worker() {
    read -r own all < <(on lavapipe-25 "$build/tests/bench/bench" profile)
    row "a worker's CPU time outside the driver" "$(calculate %.1f "100 * $own / $all")%"
    use_shader_cache
    read -r own_first own_tenth _ < <(on lavapipe-25 "$build/tests/bench/bench" memory)
    row "its own memory after one and ten runs of smoke" "$own_first MB, $own_tenth MB"
    row "its own memory over the default suite" "$(on lavapipe-25 "$build/tests/bench/bench" peak) MB"
}

# Two processes, each with every other case, as vict has two workers.
run_cts() {
    for half in 0 1; do
        awk -v half=$half 'NR % 2 == half' "$CTS_CASES" >"$work/cts-$half.txt"
        (cd "$(dirname "$CTS")" && on lavapipe-25 "$CTS" "--deqp-caselist-file=$work/cts-$half.txt" \
            "--deqp-log-filename=$work/cts-$half.qpa" --deqp-log-flush=disable --deqp-shadercache=disable >"$work/cts-$half.log") &
    done
    wait
}

part_cts() {
    [ -n "${CTS:-}" ] || return 0
    measure run_cts
    row "Khronos CTS: $(cat "$work"/cts-?.log | grep -cE '^  (Pass|Fail) ') cases executed" "$cpu s of CPU, $seconds s"
}

[ $# -gt 0 ] || set -- runs fuzzer faults own import cts
for part in "$@"; do
    "part_$part"
done
