# Eight workers on one GPU that resets, and whose memory and devices run out.
# shellcheck shell=bash disable=SC2154

# The victim among 40 cases that pass.
crowd=("$victim" vict.format.{r8,r8g8,r32,r32g32,r32g32b32}_{uint,sint}.{sweep,parts}.{static,dynamic})

only_failure_is() {
    [ "$(cat results/failures.csv)" = "$1" ] && [ "$(grep -vc ,Pass, results/results.csv)" = 1 ] &&
        [ "$(wc -l <results/results.csv)" = ${#crowd[@]} ]
}

test_a_reset_is_charged_to_its_case_alone() {
    layered gpu=gpu,accident=reset expect 1 "$vict" run "${crowd[@]}" -j8 --output results
    holds only_failure_is "$victim,Crash"
    layered gpu=gpu,accident=reset expect 1 "$vict" run "${crowd[@]}" -j8 --no-retry --output results --overwrite
    holds only_failure_is "$victim,Crash"
    cp results/failures.csv known.csv
    layered gpu=gpu,accident=reset expect 0 "$vict" run "${crowd[@]}" -j8 --baseline known.csv --fail-on-flake
    ends_with '^40 passed, 0 failed, 0 skipped, 0 warned, 1 known to fail, 0 flaky'
}

# The GPU stays hung for longer than the timeout, so the innocent time out too.
test_a_hang_of_the_gpu_is_too() {
    layered gpu=gpu,accident=hang,stall=6000 expect 1 "$vict" run "${crowd[@]}" -j8 --timeout 5 --output results
    holds only_failure_is "$victim,Timeout"
}

test_a_reset_that_nobody_repeats_is_reported() {
    layered gpu=gpu,accident=reset,once=first expect 1 "$vict" run "${crowd[@]}" -j8 --fail-on-flake --output results
    holds [ ! -s results/failures.csv ]
    holds [ "$(grep -v "^$victim," results/results.csv | grep -vc ,Pass,)" = 0 ]
    holds grep -qE "^  $victim|^Flake $victim" err out
}

test_the_wait_for_a_reset_has_an_end() {
    layered gpu=gpu,accident=reset,recovery=10000000 expect 3 "$vict" run "${crowd[@]}" -j8 --output results
    has err 'no worker could start for 30 s: .*vkCreateDevice returned VK_ERROR_INITIALIZATION_FAILED'
    holds [ ! -s results/failures.csv ]
    layered "" expect 0 "$vict" run "${crowd[@]}" --output results --resume
}

test_the_fuzzer_blames_no_innocent_case() {
    local seed
    layered complete "$build/tests/random_cases" write 1 120 >out
    seed=$(grep -l 'format=R16G16_UINT' fuzz.*.vict | sed -nE '1s/[^1-9]*([0-9]+).*/\1/p')
    layered complete,gpu=gpu,accident=reset,stall=50,recovery=50,once=first "$vict" fuzz --seed "$seed" --count 4 -j4 --output found >out 2>err
    holds [ -e first ]
    holds [ "$(grep -l DEVICE_LOST found/*.vict 2>/dev/null | xargs -r grep -L R16G16_UINT)" = "" ]
}

test_memory_is_budgeted_over_all_workers() {
    layered complete,gpu=gpu,heap=9000,megabytes=9000,refusals=refusals expect 0 "$vict" run '*.4_gib*' --exclude '*.object' -j8
    ends_with '^[0-9]{2} passed, 0 failed, 0 skipped'
    holds [ ! -e refusals ]
}

test_a_true_shortage_is_never_a_failure() {
    # Another program holds most of the heap, so the budget is too large.
    layered complete,gpu=gpu,heap=40000,megabytes=5000,refusals=refusals expect 0 "$vict" run '*.4_gib*' --exclude '*.object' -j8
    ends_with '^[0-9]{2} passed, 0 failed, 0 skipped'
    holds [ -s refusals ]
    layered gpu=few,devices=3 expect 0 "$vict" run "${crowd[@]}" -j8
    ends_with '^41 passed, 0 failed, 0 skipped'
    sed 's/size=200/size=30000000/; s/R16G16_UNORM/R16G16_UINT/; s/input vec4/input uvec4/' "$root/docs/examples/mesh.vict" >large.vict
    layered accident=starve expect 0 "$vict" run large.vict
    has out "^Not tested: file.large .*VK_ERROR_OUT_OF_HOST_MEMORY, even with the device to itself"
}

test_a_small_case_that_runs_out_of_host_memory_alone_fails() {
    layered accident=starve expect 1 "$vict" run "${crowd[@]}" -j8 --output results
    holds only_failure_is "$victim,Fail"
    layered wears=1,then=starve expect 1 "$vict" run "$victim"
    has out 'vkCreateGraphicsPipelines returned VK_ERROR_OUT_OF_HOST_MEMORY in a case that needs little'
}
