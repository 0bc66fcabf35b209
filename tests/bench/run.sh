#!/usr/bin/env bash
# Prints the figures of docs/performance.md beside their targets. It takes several runs of the default suite.
# usage: run.sh BUILD_FOLDER
# EARLIER names a commit to compare with. CTS names a deqp-vk, and CTS_CASES the list of its cases to run.
set -euo pipefail
# shellcheck source=tests/common.sh
source "$(dirname "$0")/../common.sh" "$1"
export MESA_SHADER_CACHE_DISABLE=true
work=$build/bench
earlier=${EARLIER:-34a609b}
mkdir -p "$work"

now() { date +%s.%N; }
calculate() { awk "BEGIN { printf \"$1\", $2 }"; }
row() { printf '%-58s %-30s %s\n' "$@"; }

# time_run DRIVER ARGUMENT...: runs $program, or else vict. Sets `seconds`, `cases`, `values`, and the runner's own `runner_cpu`.
time_run() {
    local start pid stat
    start=$(now)
    "$root/scripts/with-driver.sh" "$1" "${program:-$vict}" run --baseline auto --output "$work/results" --overwrite "${@:2}" >"$work/log" &
    pid=$!
    while read -ra stat 2>/dev/null <"/proc/$pid/stat"; do
        runner_cpu=$((stat[13] + stat[14]))
        sleep 0.1
    done
    wait "$pid" || { tail "$work/log" && exit 1; }
    seconds=$(calculate %.1f "$(now) - $start")
    runner_cpu=$(calculate %.1f "$runner_cpu / $(getconf CLK_TCK)")
    cases=$(grep -vc ',Skip,' "$work/results/results.csv")
    values=$(awk '/values checked/ { print $1 }' "$work/log")
}

report_run() {
    row "$1" "$seconds s" "$2"
    row "  $cases cases executed" "$(calculate %.1f "1000 * $seconds / $cases") ms a case" "$(calculate %.2f "$values / $seconds / 1e6") million values a second"
}

# The best of five, in milliseconds.
time_command() {
    local start
    for _ in 1 2 3 4 5; do
        start=$(now)
        "$@" >/dev/null
        calculate '%.0f\n' "1000 * ($(now) - $start)"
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

# compare_with_earlier TARGET ARGUMENT...: after the same run of this vict.
compare_with_earlier() {
    local own=$seconds
    build_earlier || { row "  against $earlier" "not in this history" "" && return 0; }
    program=$work/$earlier/build/vict time_run lavapipe-25 -j2 "${@:2}"
    row "  against $earlier ($seconds s, $cases cases)" "$(calculate %.2f "$own / $seconds") times" "$1 times"
}

cached() {
    MESA_SHADER_CACHE_DISABLE=false MESA_SHADER_CACHE_DIR=$work/cache-$1 "${@:2}"
}

# with_shader_cache NAME ARGUMENT...
with_shader_cache() {
    rm -rf "$work/cache-$1"
    for state in cold warm; do
        cached "$1" time_run lavapipe-25 -j2 "${@:2}"
        row "  with Mesa's shader cache, $state" "$seconds s" ""
    done
}

# Two processes, each with every other case, as vict has two workers.
time_cts() {
    local start
    start=$(now)
    for half in 0 1; do
        awk -v half=$half 'NR % 2 == half' "$CTS_CASES" >"$work/cts-$half.txt"
        (cd "$(dirname "$CTS")" && on lavapipe-25 "$CTS" "--deqp-caselist-file=$work/cts-$half.txt" \
            "--deqp-log-filename=$work/cts-$half.qpa" --deqp-log-flush=disable --deqp-shadercache=disable >"$work/cts-$half.log") &
    done
    wait
    row "Khronos CTS, two processes ($(cat "$work"/cts-?.log | grep -cE '^  (Pass|Fail) ') cases executed)" "$(calculate %.1f "$(now) - $start") s" ""
}

row Figure Measured Target
for driver in swiftshader lavapipe-25; do
    read -r milliseconds < <(on "$driver" "$build/tests/bench/bench" bare)
    row "$driver: bare loop, one process" "$milliseconds ms a pipeline and draw" ""
    time_run "$driver" -j2
    report_run "$driver: default suite" "$([ "$driver" = swiftshader ] && echo 20 || echo 180) s"
done
two_workers_runner_cpu=$runner_cpu
BENCH_BASELINE=$root/expected/drivers/$(awk '/^Baseline/ { sub(",", "", $2); print $2 }' "$work/log")
export BENCH_BASELINE
compare_with_earlier 1.5
with_shader_cache default
[ -z "${CTS:-}" ] || time_cts
# A shared machine's speed drifts by more than this target's margin, so the runs alternate, and the better of each counts.
best=(0 1e9 1e9)
for workers in 1 2 1 2; do
    time_run lavapipe-25 "-j$workers" --shard 1/24
    best[workers]=$(calculate %.1f "($seconds < ${best[workers]} ? $seconds : ${best[workers]})")
done
row "two workers against one (${best[2]} s and ${best[1]} s)" "$(calculate %.2f "${best[1]} / ${best[2]}") times" "1.8 times"
time_run lavapipe-25 -j2 --tags smoke
report_run "lavapipe-25: smoke" "10 s"
compare_with_earlier 1.35 --tags smoke
with_shader_cache smoke --tags smoke
TIMEFORMAT='%U + %S'
radv_cpu=$({ time on radv-26 "$vict" run --no-compare --no-retry >/dev/null 2>&1 || true; } 2>&1)
row "RADV, default suite with --no-compare: CPU time" "$(calculate %.0f "$radv_cpu") s" ""

# These measure no elapsed time, so they can share the machine.
cached smoke on lavapipe-25 "$build/tests/bench/bench" memory >"$work/memory" &
read -r own all < <(on lavapipe-25 "$build/tests/bench/bench" profile)
read -r megabytes < <(cached default on lavapipe-25 "$build/tests/bench/bench" peak)
row "CPU time outside the driver ($own + $two_workers_runner_cpu s of $all s)" \
    "$(calculate %.1f "100 * ($own + $two_workers_runner_cpu) / ($all + $two_workers_runner_cpu)")%" "under 10%"
row "memory of a worker, driver aside" "$megabytes MB" "256 MB"
wait $!
read -r own_first own_tenth first tenth <"$work/memory"
row "  after one and ten runs of smoke" "$own_first MB, $own_tenth MB" "flat"
row "  the same with the driver, in one process" "$first MB, $tenth MB" ""
read -r slowest mean < <("$build/tests/bench/bench" comparison)
row "reference and comparison (slowest format: $slowest)" "$mean million values a second" "200 million"

# The runner resolves the selection, and then a worker opens the catalog, as `list` does for one name.
"$vict" list | awk 'NR <= 10000' >"$work/names"
worker=$(time_command "$vict" list "$(sed -n 1p "$work/names")")
row "start-up, driver aside" "$(($(time_command "$vict" list) + worker)) ms" "100 ms"
row "  with a list of $(wc -l <"$work/names") names" "$(($(time_command "$vict" list --caselist "$work/names") + worker)) ms" "100 ms"
row "  with --tags smoke" "$(($(time_command "$vict" list --tags smoke) + worker)) ms" "100 ms"
