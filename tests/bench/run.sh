#!/usr/bin/env bash
# Prints the figures of docs/performance.md beside their targets. It takes several runs of the default suite.
# usage: run.sh BUILD_FOLDER
set -euo pipefail
# shellcheck source=tests/common.sh
source "$(dirname "$0")/../common.sh" "$1"
export MESA_SHADER_CACHE_DISABLE=true
work=$build/bench
mkdir -p "$work"

now() { date +%s.%N; }
calculate() { awk "BEGIN { printf \"$1\", $2 }"; }
row() { printf '%-58s %-30s %s\n' "$@"; }

# time_run DRIVER ARGUMENT...: sets `seconds`, `cases`, `values`, and the runner's own `runner_cpu`.
time_run() {
    local start pid stat
    start=$(now)
    "$root/scripts/with-driver.sh" "$1" "$vict" run --baseline auto --output "$work/results" --overwrite "${@:2}" >"$work/log" &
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
# A shared machine's speed drifts by more than this target's margin, so the runs alternate, and the better of each counts.
best=(0 1e9 1e9)
for workers in 1 2 1 2; do
    time_run lavapipe-25 "-j$workers" --shard 1/4
    best[workers]=$(calculate %.1f "($seconds < ${best[workers]} ? $seconds : ${best[workers]})")
done
row "two workers against one (${best[2]} s and ${best[1]} s)" "$(calculate %.2f "${best[1]} / ${best[2]}") times" "1.8 times"
time_run lavapipe-25 -j2 --tags smoke
report_run "lavapipe-25: smoke" "10 s"

# These two measure no elapsed time, so they can share the machine.
on lavapipe-25 "$build/tests/bench/bench" memory >"$work/memory" &
read -r own all megabytes < <(on lavapipe-25 "$build/tests/bench/bench" profile)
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
