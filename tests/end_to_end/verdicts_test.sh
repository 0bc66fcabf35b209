# Verdicts on a real driver: readbacks, disguised devices, faults, case files, shrinking and fuzzing.
# shellcheck shell=bash disable=SC2154

# The system's layer is old; make test-drivers-smoke has all of smoke under the newest.
test_a_part_of_smoke_under_validation() {
    expect 0 "$vict" run --tags smoke --shard 1/6 --validate --baseline auto --no-retry --output results
    holds [ "$(verdicts results | grep -c Pass)" -gt 50 ]
    holds jq -se 'map(select(.verdict == "Skip" and (.reason | startswith("needs ") | not))) | length == 0' results/results.jsonl
}

test_one_flipped_bit_in_the_readback_fails_a_case() {
    layered discrete expect 0 "$vict" run vict.format.r32g32b32a32_sfloat.sweep.static --readback xfb
    layered discrete,flip=12803 expect 1 "$vict" run vict.format.r32g32b32a32_sfloat.sweep.static --readback xfb
    has out '1 of 24832 values wrong: only bit 3 is wrong'
    has out 'vertex 100, instance 0, location 0, component 0'
}

test_the_readbacks_agree() {
    for readback in xfb storage color position; do
        layered complete,fault=stride-11-bits expect 1 "$vict" run --tags 'address | binding | draw' --limit 30 --no-retry \
            --exclude '*.4_gib*' --readback $readback --output $readback
        has $readback/results.jsonl "\"readback\":\"$readback\",\"(reason|tags)"
    done
    holds diff <(verdicts xfb) <(verdicts storage)
    holds diff <(verdicts xfb) <(verdicts color)
    holds diff <(verdicts xfb) <(verdicts position)
}

test_auto_takes_the_preferred_readback_or_the_first_there_is() {
    "$vict" show "$victim" | sed '/^options/d' >plain.vict
    layered "" expect 0 "$vict" run plain.vict --output all
    has all/results.jsonl '"readback":"xfb"'
    layered hide=VK_EXT_transform_feedback expect 0 "$vict" run plain.vict --output some
    has some/results.jsonl '"readback":"storage"'
    sed '1a options prefer=storage' plain.vict >stored.vict
    layered "" expect 0 "$vict" run stored.vict --output preferred
    has preferred/results.jsonl '"readback":"storage"'
    layered hide=vertexPipelineStoresAndAtomics expect 0 "$vict" run stored.vict --output other
    has other/results.jsonl '"readback":"xfb"'
    layered hide=VK_EXT_transform_feedback expect 3 "$vict" run "$victim" --readback xfb
    has err 'needs VK_EXT_transform_feedback'
}

test_a_bare_vulkan_1_1_device() {
    local hidden=hide=extensions
    for feature in vertexPipelineStoresAndAtomics geometryShader tessellationShader multiDrawIndirect drawIndirectFirstInstance \
        fullDrawIndexUint32 shaderFloat64 shaderInt64 storageInputOutput16; do
        hidden+=,hide=$feature
    done
    layered "complete,discrete,api=1,attributes=16,bindings=16,outputs=64,$hidden" expect 0 "$vict" run --tags smoke "${unspoilt[@]}" --shard 1/3 --output results
    lacks results/results.jsonl '"readback":"(xfb|storage)"'
    has results/results.jsonl '"readback":"color"'
    has results/results.jsonl 'needs VK_EXT_vertex_input_dynamic_state'
}

test_a_portability_device() {
    layered complete,portability,api=2,bindings=8,hide=robustBufferAccess expect 0 "$vict" run 'vict.format.r8g8b8_*' \
        'vict.address.*.static' --shard 1/4 --output results
    has results/results.jsonl 'vict.format.r8g8b8_[a-z.]*","status":"Pass"'
    has results/results.jsonl 'minVertexInputBindingStrideAlignment|vertexAttributeAccessBeyondStride'
}

test_lacking_something_mandatory_fails() {
    layered hide=robustBufferAccess,stride=1024 expect 1 "$vict" run 'vict.format.limit.*' 'vict.format.feature.*'
    has out 'maxVertexInputBindingStride is 1024, and must be at least 2048'
    has out 'robustBufferAccess is mandatory'
}

test_what_only_the_layer_offers() {
    layered complete expect 0 "$vict" run --tags 'smoke & (narrow | 64bit | srgb | vk_khr_device_address_commands | vk_khr_maintenance9) & !object' \
        "${unspoilt[@]}"
    ends_with ' 0 failed, [0-9] skipped'
}

test_a_sample_of_faults_is_caught() {
    local fault tags
    while read -r fault tags; do
        layered "complete,fault=$fault" expect 1 "$vict" run --tags "$tags" -j1 --max-fail 2 --no-retry --output "$fault"
        layered complete "$vict" run --caselist "$fault/failures.csv" --no-retry >out
        ends_with '^[1-9][0-9]* passed'
    done <<'FAULTS'
stride-11-bits address
divisor-marks-rate divisor
vertex-offset-negative draw
stale-stride-dynamic state & stride & !sizes
clear-takes-slot-0 state & !sizes
range-check-wraps robustness & !sizes
alpha-2-bit-sint packed
component-double wide
fill-16-bit-input narrow
FAULTS
}

test_a_shown_case_runs_with_the_same_verdict() {
    local name
    name=$("$vict" list --tags 'maximum & binding & static' | tail -n 1)
    "$vict" show "$name" | sed 's/$/\r/' | iconv -t UTF-16 >"my case.vict"
    expect 0 "$vict" run "$name" --output by-name
    expect 0 "$vict" run "my case.vict" --output by-file
    holds cmp <(jq -c 'select(.name) | [.verdict, .checked]' by-name/results.jsonl) <(jq -c 'select(.name) | [.verdict, .checked]' by-file/results.jsonl)
    expect 0 "$vict" show "$root/docs/examples/mesh.vict" --expected --spirv shaders --readback color
    has out '^#   location 1.w: 0x3f800000 \(1\)'
    holds spirv-val --target-env vulkan1.1 shaders/pipeline0.vert.spv
    holds [ -f shaders/pipeline0.frag.spv ]
    mv out annotated.vict
    expect 0 "$vict" run annotated.vict "$root/docs/examples/mesh.vict"
    ends_with '^2 passed'
}

test_an_invalid_file_never_reaches_the_driver() {
    sed 's/stride=20/stride=22/' "$root/docs/examples/mesh.vict" >bad.vict
    layered accident=crash-at-start expect 2 "$vict" run bad.vict
    has err '^vict: bad.vict:[0-9]+:1: VUID-vkCmdDraw-format-10390'
}

test_shrinking_a_failure_a_crash_and_a_hang() {
    layered complete,fault=stale-stride-dynamic expect 0 "$vict" shrink vict.state.change.binding_stride.stride
    mv out small.vict
    holds [ "$(wc -l <small.vict)" -le 30 ]
    holds [ "$(grep -c vkCmdDraw small.vict)" = 2 ]
    layered complete,fault=stale-stride-dynamic expect 1 "$vict" run small.vict
    layered complete expect 2 "$vict" shrink small.vict
    for accident in crash hang; do
        layered accident=$accident expect 0 "$vict" shrink vict.format.r16g16_uint.parts.dynamic --timeout 3
        holds [ "$(grep -c 'attribute.*R16G16_UINT' out)" = 1 ]
        holds [ "$(wc -l <out)" -le 15 ]
    done
}

# One worker examines the failures in one order. The driver below has bugs of its own, some of which read memory that
# was never written, so only the fault's own find is sure to fail again.
test_fuzzing_reports_one_bug_once() {
    layered complete,fault=vertex-offset-negative expect 1 "$vict" fuzz --seed 1 --count 30 -j1 --timeout 120 --output found
    has out 'Findings:'
    grep -l '^# .*vertexOffset' found/bugs/*.md >reports
    holds [ "$(wc -l <reports)" = 1 ]
    lacks "$(cat reports)" ', in 1 case,'
    layered complete,fault=vertex-offset-negative expect 1 "$vict" run "$(sed 's/md$/vict/' reports)"
    layered complete expect 0 "$vict" run "$(sed 's/md$/vict/' reports)"
}

test_a_case_that_no_readback_captures_is_refused() {
    sed 's/^pipeline/pipeline creation=bindable/; 1a options descriptors=buffer\nshader position=absent' "$root/docs/examples/mesh.vict" >none.vict
    expect 2 "$vict" run none.vict
    has err '^vict: none.vict:.* this is a limit of vict'
}

test_the_manuals_case_files_run() {
    awk '/^vict-case 1/ { file = ++count ".vict" } /^```/ { file = "" } file { print >file }' "$root/docs/case-files.md"
    layered complete expect 0 "$vict" run ./*.vict
    ends_with '^7 passed, 0 failed, 0 skipped'
}
