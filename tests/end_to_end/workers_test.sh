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
    layered accident=hang expect 1 "$vict" run "${few[@]}" --timeout 3 --no-retry --output hang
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
    layered accident=interrupt-runner expect 3 "$vict" run "${few[@]}" -j1 --device llvmp --output results
    ends_with '^2 passed, 0 failed.*4 not run'
    holds no_worker_is_left 'internal-worker.*--device llvmp$'
    printf '{"name":"vict.format.r32_ui' >>results/results.jsonl
    layered "" expect 0 "$vict" run "${few[@]}" --output results --resume
    has out 'Running 4 cases, with 2 done before'
    holds [ "$(verdicts results | grep -c Pass)" = 6 ]
}

test_a_case_that_keeps_killing_the_run_is_passed_over() {
    layered accident=kill-runner expect 137 "$vict" run "${few[@]}" --device llvmpi --output results
    holds no_worker_is_left 'internal-worker.*--device llvmpi$'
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
test_second_looks_share_workers() {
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

test_a_worker_stops_the_drivers_clock_while_it_judges() {
    printf '{"name":"%s"}\n' "$victim" | "$vict" internal-worker | cat >out
    holds [ "$(jq -c 'if has("clock") then .clock else .verdict end' out | tr '\n' ' ')" = 'null null false true "Pass" ' ]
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
