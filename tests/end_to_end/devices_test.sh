# Devices that are old, odd or idle.
# shellcheck shell=bash disable=SC2154

# Two manifests of one driver give two devices.
use_two_devices() {
    cp "$VK_ICD_FILENAMES" second.json
    local library
    library=$(jq -r .ICD.library_path second.json)
    [ -f "$library" ] || library=$(PATH=$PATH:/sbin ldconfig -p | awk -v name="$library" '$1 == name { print $NF; exit }')
    cp "$library" second.so
    jq --arg path "$PWD/second.so" '.ICD.library_path = $path' "$VK_ICD_FILENAMES" >second.json
    export VK_ICD_FILENAMES=$VK_ICD_FILENAMES:$PWD/second.json
}

test_a_vulkan_1_0_gpu_is_preferred_to_the_cpu_beside_it() {
    use_two_devices
    layered first-is-gpu,api=0 expect 0 "$vict" devices
    has out '^0: Disguised GPU'
    has out 'Vulkan 1\.0\.0; integrated GPU'
    has out '^1: llvmpipe'
    layered first-is-gpu,api=0 expect 0 "$vict" run "$victim"
    has out '^Device: Disguised GPU.*Vulkan 1\.0\.0'
    layered first-is-gpu,api=0 expect 0 "$vict" run "$victim" --device 1
    has out '^Device: llvmpipe'
}

test_a_gpu_that_cannot_draw_keeps_its_number_and_is_named() {
    use_two_devices
    layered first-is-gpu,no-graphics expect 0 "$vict" devices
    has out 'unusable: +it has no graphics queue'
    has out '^1: llvmpipe'
    layered first-is-gpu,no-graphics expect 0 "$vict" run "$victim"
    has err 'device 0, Disguised GPU, is not tested: it has no graphics queue'
    layered first-is-gpu,no-graphics expect 3 "$vict" run "$victim" --device 0
}

test_vulkan_1_0_with_its_extensions() {
    for readback in xfb storage; do
        layered complete,api=0 expect 0 "$vict" run --tags '(narrow | compute | divisor) & !robust & !object' "${unspoilt[@]}" --limit 25 \
            --readback $readback --output $readback
        has $readback/results.jsonl '"name":"vict.narrow[a-z0-9_.]*","status":"Pass"'
    done
}

test_fewer_attributes_than_bindings_only_warns() {
    layered attributes=29,bindings=31 expect 0 "$vict" run 'vict.format.limit.*'
    has out 'maxVertexInputAttributes is 29, and maxVertexInputBindings is 31; \[fxvertex-attrib\]'
    ends_with ' 0 failed, 0 skipped, 1 warned'
}

test_no_case_passes_on_a_device_that_executes_nothing() {
    for readback in xfb storage color position; do
        layered idle expect 1 "$vict" run --tags 'smoke | (robustness & static)' --shard 1/2 --readback $readback --no-retry --output $readback
        holds passes_nothing $readback
    done
}

test_no_case_passes_on_the_records_of_the_one_before() {
    "$vict" show "$victim" | tee one.vict >two.vict
    # A worker's first submission is its probe.
    layered idle-after=2 expect 1 "$vict" run one.vict two.vict -j1 --no-retry
    ends_with '^1 passed, 1 failed'
    has out 'nothing was written: none of the [0-9]+ vertices'
    lacks out 'theory|expected'
}

test_the_poison_itself_may_be_the_right_value() {
    printf '%s\n' 'vict-case 1' 'input uint location=0' 'binding 0 stride=0' 'attribute location=0 format=R32_UINT' pipeline \
        'buffer size=4' 'fill count stride=4 count=1 first=0xdeadbeef' vkCmdBindPipeline 'vkCmdBindVertexBuffers buffers=0' \
        'vkCmdDraw vertexCount=3' >poison.vict
    for readback in xfb storage color position; do
        expect 0 "$vict" run poison.vict --readback $readback
        layered idle expect 1 "$vict" run poison.vict --readback $readback
    done
}

test_no_compare_judges_all_but_values() {
    echo "$victim,Fail" >known.csv
    layered accident=wrong expect 0 "$vict" run "${few[@]}" 'vict.format.limit.*' --no-compare --baseline known.csv --output results
    has results/results.jsonl "$victim\",\"status\":\"Skip\".*no value was compared"
    has out '^No fetched value was checked: 6 cases'
    ends_with '^6 passed, 0 failed, 6 skipped'
    layered "" expect 2 "$vict" run "${few[@]}" 'vict.format.limit.*' --output results --resume
    has err 'with --no-compare'
    layered accident=crash expect 1 "$vict" run "${few[@]}" --no-compare
    has out "run again: vict run $victim --no-compare"
    layered stride=1024 expect 1 "$vict" run 'vict.format.limit.*' --no-compare
}

test_a_disputed_case_only_warns() {
    printf '%s\n' 'vict-case 1' 'input uint location=0' 'input mat2x2 location=1' 'input float location=1 component=3' \
        'binding 0 stride=16' 'attribute location=0 format=R16G16_UINT' 'attribute location=1 format=R32G32B32A32_SFLOAT' \
        'attribute location=2 format=R32G32B32A32_SFLOAT' pipeline 'buffer size=64' vkCmdBindPipeline \
        'vkCmdBindVertexBuffers buffers=0' 'vkCmdDraw vertexCount=3' >disputed.vict
    for accident in wrong crash; do
        layered accident=$accident expect 0 "$vict" run disputed.vict
        has out '^Warn file.disputed: under a disputed rule'
    done
}

# It has Vulkan calls of its own, which nothing else runs. Its time is not judged.
test_the_benchmarks_bare_loop_runs() {
    expect 0 "$build/tests/bench/bench" bare
    has out '^[0-9.]+$'
}

test_five_real_gpus_lose_few_combinations() {
    for pose in "$root"/tests/layer/poses/*.txt; do
        layered "complete,pose=$(basename "$pose" .txt)" expect 0 "$build/tests/pose_coverage"
    done
    layered complete,pose=apple-m1 expect 0 "$vict" run vict.rule.address.zero_stride.static vict.cross.sized.static --output results
    has results/results.jsonl 'needs stride 0, which a portability device does not have'
    ends_with '^1 passed, 0 failed, 1 skipped'
}
