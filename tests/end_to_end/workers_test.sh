# Real crashes, hangs and kills: nothing is lost, and no worker is left behind.
# shellcheck shell=bash disable=SC2154

test_a_crash_is_charged_to_its_case() {
    layered accident=crash expect 1 "$vict" run "${few[@]}" --output results
    has out "^Crash $victim: the worker ended with signal 11 \(SIGSEGV\)"
    ends_with '^5 passed, 1 failed, 0 skipped'
    has "results/failures/$victim.log" 'driver: last words'
    layered accident=crash expect 1 "$vict" run "results/failures/$victim.vict"
    layered accident=signal expect 1 "$vict" run "$victim"
    has out 'libVkLayer_vict_test\.so\+0x[0-9a-f]+'
}

test_a_worker_that_cannot_start_is_not_blamed_on_the_driver() {
    VICT_EMULATOR=/nonexistent expect 3 "$vict" run "$victim"
    has err 'cannot start .* as a worker: .*VICT_EMULATOR'
}

test_a_hang_and_a_lost_device_are_too() {
    layered accident=hang expect 1 "$vict" run "${few[@]}" --timeout 2 --output hang
    has "hang/failures/$victim.log" '^backtrace:'
    has "hang/failures/$victim.log" 'libVkLayer_vict_test\.so\+0x'
    holds [ "$(cat hang/failures.csv)" = "$victim,Timeout" ]
    layered accident=lose-device expect 1 "$vict" run "${few[@]}" -j1 --output lost
    holds [ "$(cat lost/failures.csv)" = "$victim,Crash" ]
    has out VK_ERROR_DEVICE_LOST
}

test_a_driver_that_dies_at_start_up_gets_one_message() {
    layered accident=crash-at-start expect 3 "$vict" run "${few[@]}" -j4 --output results
    holds [ "$(grep -c 'died while a worker was starting' err)" = 1 ]
    has err 'last words'
    holds [ ! -e results ]
}

test_what_a_driver_prints_is_no_result() {
    layered accident=print expect 0 "$vict" run "${few[@]}"
    ends_with '^6 passed'
}

# The dynamic linker leaves a file for each process: the runner, and two workers in turn.
test_a_long_run_gets_a_fresh_worker() {
    for i in $(seq 2100); do
        printf 'vict-case 1\nquery format=R32_UINT\n' >"$i.vict"
    done
    LD_DEBUG=statistics LD_DEBUG_OUTPUT=process expect 0 "$vict" run ./*.vict -j1
    ends_with '^2100 passed'
    holds [ "$(find . -name 'process.*' | wc -l)" = 3 ]
}

test_resume_after_an_interrupt() {
    VICT_TEST_MARK=$PWD layered accident=interrupt-runner expect 3 "$vict" run "${few[@]}" -j1 --output results
    ends_with '^2 passed, 0 failed.*4 not run'
    holds no_worker_is_left "$PWD"
    printf '{"name":"vict.format.r32_ui' >>results/results.jsonl
    layered "" expect 0 "$vict" run "${few[@]}" --output results --resume
    has out 'Running 4 cases, with 2 done before'
    holds [ "$(verdicts results | grep -c Pass)" = 6 ]
}

test_a_case_that_keeps_killing_the_run_is_passed_over() {
    VICT_TEST_MARK=$PWD layered accident=kill-runner expect 137 "$vict" run "${few[@]}" --output results
    holds no_worker_is_left "$PWD"
    layered accident=kill-runner expect 137 "$vict" run "${few[@]}" --output results --resume
    layered accident=kill-runner expect 1 "$vict" run "${few[@]}" --output results --resume
    holds [ "$(cat results/failures.csv)" = "$victim,Crash" ]
    ends_with '^5 passed, 1 failed'
}

test_earlier_results_are_safe() {
    layered "" expect 0 "$vict" run "${few[@]}" --output results
    cp results/results.jsonl before
    layered "" expect 2 "$vict" run "${few[@]}" --output results
    has err 'holds earlier results'
    layered "" expect 2 "$vict" run "$victim" --output results --resume
    has err 'another selection'
    layered odd-name expect 2 "$vict" run "${few[@]}" --output results --resume
    has err 'another device or driver'
    layered "" expect 2 flock results/results.jsonl "$vict" run "${few[@]}" --output results --overwrite
    has err 'another run is writing'
    holds cmp before results/results.jsonl
    expect 0 "$vict" run "$victim" --output results --overwrite
    holds [ "$(wc -l <results/results.csv)" = 1 ]
}

test_a_failed_write_is_never_a_green_run() {
    touch file
    expect 3 "$vict" run "$victim" --output file/results
    has err 'cannot write'
    mkdir -p blocked/junit.xml.partial
    expect 3 "$vict" run "$victim" --output blocked
    has err 'cannot write blocked/junit.xml'
    expect 3 bash -c "ulimit -f 1; '$vict' run ${few[*]} --output full >/dev/null"
    has err 'cannot write full/results.jsonl'
    expect 3 bash -c "'$vict' list >/dev/full"
    has err 'No space left'
}

test_flakes_and_dependence_on_order() {
    layered accident=wrong,once=first expect 0 "$vict" run "${few[@]}" -j1 --output flake
    has flake/results.csv "^$victim,Flake"
    layered accident=wrong,once=second expect 1 "$vict" run "${few[@]}" --fail-on-flake
    layered accident=wrong-after-r8 expect 1 "$vict" run "${few[@]}" -j1 --output order
    has out 'depends on order'
    has "order/failures/$victim.log" '^  vict.format.r8_uint.sweep.static'
    read -ra again < <(sed -n 's/^ *run again: vict //p' out)
    layered accident=wrong-after-r8 expect 1 "$vict" "${again[@]}"
    echo 'r16g16_.*' >flakes
    layered accident=wrong expect 0 "$vict" run "${few[@]}" --flakes flakes --output known
    has known/results.csv "^$victim,KnownFlake"
}

# Forty failures get a handful of new workers, and the one that depends on order is still told from them.
test_retries_share_workers() {
    for i in $(seq 10 49); do
        printf 'vict-case 1\nquery limit=maxVertexInputBindingStride\n' >"$i.vict"
    done
    "$vict" show vict.format.r8_uint.sweep.static | grep -v ^name >30.vict
    "$vict" show "$victim" | grep -v ^name >31.vict
    LD_DEBUG=statistics LD_DEBUG_OUTPUT=process layered stride=1024,accident=wrong-after-r8 expect 1 "$vict" run ./*.vict -j1 --output results
    ends_with '^1 passed, 39 failed'
    holds [ "$(grep -c 'depends on order' results/results.jsonl)" = 1 ]
    has results/failures/file.31.log '^  file.30$'
    holds [ "$(find . -name 'process.*' | wc -l)" -le 12 ]
}

test_baselines_and_skips() {
    layered accident=wrong expect 1 "$vict" run "${few[@]}" --output first
    layered accident=wrong expect 0 "$vict" run "${few[@]}" --baseline first/failures.csv --output second
    has second/results.csv "^$victim,ExpectedFail"
    expect 1 "$vict" run "${few[@]}" --baseline first/failures.csv
    has out "^UnexpectedImprovement\(Pass\) $victim"
    printf '# why\nr16g16_u\n' >skips
    layered accident=crash expect 0 "$vict" run "${few[@]}" --skips skips
    ends_with '^5 passed, 0 failed, 1 skipped'
    layered accident=wrong expect 1 "$vict" run "${few[@]}" -j1 --max-fail 1
    ends_with '3 not run'
}

test_in_process_has_no_workers() {
    layered accident=crash expect 139 "$vict" run "${few[@]}" --in-process
    expect 0 "$vict" run "${few[@]}" --in-process --shuffle 3
}

test_implied_names_change_no_verdict() {
    expect 0 "$vict" run "$root/docs/findings/with-names/named-layout.vict" --in-process
    expect 0 "$vict" run "$root/docs/findings/with-names/named-layout.vict" --validate
    ends_with '^1 passed'
}

test_a_worker_stops_the_drivers_clock_while_it_judges() {
    printf '{"name":"%s"}\n' "$victim" | "$vict" internal-worker | cat >out
    holds [ "$(jq -c 'if has("clock") then .clock else .verdict end' out | tr '\n' ' ')" = 'null null true false true "Pass" ' ]
}

test_resume_does_not_pass_for_validation() {
    expect 0 "$vict" run "$victim" --output results
    expect 2 "$vict" run "$victim" --output results --resume --validate
    has err 'without --validate'
}

test_a_run_keeps_case_files_that_it_did_not_write() {
    mkdir -p mine/failures
    cp "$root/docs/examples/mesh.vict" mine/failures
    expect 2 "$vict" run mine/failures --output mine
    holds [ -s mine/failures/mesh.vict ]
}

test_a_failure_that_needs_a_long_history_is_no_flake() {
    local many=(vict.format.{r8,r8g8,r16,r32,r32g32,r32g32b32}_{uint,sint}.{sweep,parts}.static)
    layered wears=21 expect 1 "$vict" run "${many[@]}" -j1 --output results
    ends_with ' 0 flaky'
    holds jq -se 'map(select(.verdict == "Fail")) | length > 0 and all(.retry == "needs_history")' results/results.jsonl
    read -ra again < <(jq -r 'select(.command).command' results/results.jsonl)
    layered wears=21 expect 1 "$vict" "${again[@]:1}"
    layered wears=21 expect 0 "$vict" triage results
    ends_with ', 1 bug$'
    has results/bugs/01-after-earlier-cases.md '^    vict run vict\..* 01-after-earlier-cases.vict -j1 --no-retry'
    for accident in crash starve; do
        layered wears=21,then=$accident expect 1 "$vict" run "${many[@]}" -j1
        has out 'depends on order; (the worker ended with signal 11|.*VK_ERROR_OUT_OF_HOST_MEMORY)'
    done
}

test_a_death_by_signal_is_green_only_if_it_is_named() {
    layered accident=crash,once=first expect 1 "$vict" run "${few[@]}" --output results
    has out "^Crash $victim: not repeated"
    : >empty.txt
    expect 1 "$vict" report results --baseline empty.txt
    echo "$victim" >flakes
    layered accident=crash,once=second expect 0 "$vict" run "${few[@]}" --flakes flakes
    layered accident=crash-at-exit expect 1 "$vict" run "$victim" --output late
    has out 'died of a signal after the last case'
    expect 1 "$vict" report late --output merged
    layered accident=crash-at-exit expect 0 "$vict" run "$victim" --flakes flakes
}

test_a_slow_case_is_no_hang() {
    layered accident=slow,tenths=35 expect 0 "$vict" run "$victim" --timeout 3 --verbose
    ends_with '^1 passed'
    layered accident=slow,tenths=35 expect 1 "$vict" run "$victim" --timeout 3 --no-retry --output results
    layered accident=slow,tenths=35 expect 0 "$vict" triage results --timeout 3
    has out 'only slow'
    ends_with ' 0 bugs'
}

test_a_worker_that_is_replaced_exits_by_itself() {
    layered accident=wrong,exits=exits expect 1 "$vict" run "${few[@]}" -j1
    holds [ "$(wc -l <exits)" = 2 ]
}

# The worker is a script, which dies while the driver's clock is stopped or running.
test_a_crash_in_victs_own_code_is_not_the_drivers() {
    cat >worker <<'SCRIPT'
#!/bin/bash
"$@" </dev/null
read -r _
echo "{\"clock\":$CLOCK}"
kill -SEGV $$
SCRIPT
    chmod +x worker
    CLOCK=false VICT_EMULATOR=$PWD/worker expect 3 "$vict" run "$victim"
    has out "SIGSEGV\), in vict's own code"
    CLOCK=true VICT_EMULATOR=$PWD/worker expect 1 "$vict" run "$victim"
    has out "^Crash $victim"
}

# The script stops the driver's clock, as if vict were judging while the driver's thread is still at work.
test_a_crash_on_another_thread_is_the_drivers() {
    cat >worker <<'SCRIPT'
#!/bin/bash
"$@" | sed -u 's/"clock":true/"clock":false/'
SCRIPT
    chmod +x worker
    VICT_EMULATOR=$PWD/worker layered accident=signal expect 3 "$vict" run "$victim"
    VICT_EMULATOR=$PWD/worker layered accident=thread expect 1 "$vict" run "$victim"
    has out "^Crash $victim"
}

test_no_command_replaces_its_own_input() {
    layered accident=wrong expect 1 "$vict" run "${few[@]}" --output results
    cp -r results before
    expect 2 "$vict" run results/failures --output results --overwrite
    has err 'is an input'
    expect 2 "$vict" run "$victim" --baseline results/failures.csv --output results --overwrite
    expect 2 "$vict" report results --baseline results/failures.csv
    holds diff -r before results
    echo '# edited' >>"results/failures/$victim.vict"
    expect 1 "$vict" report results --output results
    has "results/failures/$victim.vict" '^# edited'
    echo mine | tee results/failures/mine.vict >results/failures/mine.log
    expect 0 "$vict" run "$victim" --output results --overwrite
    holds [ "$(echo results/failures/*)" = "results/failures/mine.log results/failures/mine.vict" ]
}

test_a_budget_ends_a_run_that_is_finished() {
    layered accident=slow,tenths=15 expect 0 "$vict" run "$victim" --budget 0.5
    ends_with '^1 passed.* 0 flaky$'
    expect 0 "$vict" run "${few[@]}" --budget 0.001 -j1 --output results
    ends_with '^1 passed.* left out by --budget \([0-9.]+%\)$'
    holds [ -f results/junit.xml ]
    expect 0 "$vict" diff results results
    expect 0 "$vict" report results --output merged
    ends_with 'left out by --budget'
    expect 0 "$vict" run "${few[@]}" --output results --resume
    ends_with ' 0 flaky$'
}

test_a_run_goes_best_first() {
    expect 0 "$vict" run 'vict.format.r8*_uint.*.static' --limit 6 -j1 --output results
    holds cmp <(jq -r 'select(.name).name' results/results.jsonl) <("$vict" list 'vict.format.r8*_uint.*.static' --best-first | head -n 6)
}
