# vict import, --paths, fuzz --around, and case files that leave things out.
# shellcheck shell=bash disable=SC2154

# A pipeline with one binding of this stride, and a draw from this offset, as the current gfxrecon-convert spells them.
current_calls() {
    jq -nc --argjson stride "$1" --argjson offset "$2" '
        {header: {"source-path": "game.gfxr"}},
        ([["vkCreateBuffer", {pCreateInfo: {size: 4096, usage: "0x00000080"}, pBuffer: 7}],
          ["vkCreateGraphicsPipelines", {pPipelines: [9], pCreateInfos: [{flags: "0x00000000", pStages: [{stage: "VK_SHADER_STAGE_VERTEX_BIT"}],
              pInputAssemblyState: {topology: "VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST", primitiveRestartEnable: false},
              pVertexInputState: {pVertexBindingDescriptions: [{binding: 0, stride: $stride, inputRate: "VK_VERTEX_INPUT_RATE_VERTEX"}],
                  pVertexAttributeDescriptions: [{location: 1, binding: 0, format: "VK_FORMAT_R32G32_SFLOAT", offset: 4}]}}]}],
          ["vkCmdBindPipeline", {commandBuffer: 3, pipelineBindPoint: "VK_PIPELINE_BIND_POINT_GRAPHICS", pipeline: 9}],
          ["vkCmdBindVertexBuffers", {commandBuffer: 3, firstBinding: 0, pBuffers: [7], pOffsets: [$offset]}],
          ["vkCmdDraw", {commandBuffer: 3, vertexCount: 3, instanceCount: 1, firstVertex: 0, firstInstance: 0}],
          ["vkCmdDrawMeshTasksEXT", {commandBuffer: 3}]] |
         to_entries[] | {index: (.key + 1), function: {name: .value[0], thread: 1, args: .value[1]}})'
}

test_a_captured_case_still_fails_under_its_fault() {
    local fault name
    while read -r fault name; do
        layered "fault=$fault" expect 1 "$vict" run "$name" --no-retry
        captured "$fault" "$vict" run "$name" --in-process >out || fail "no capture of $name"
        expect 0 "$vict" import "$fault.jsonl" --output "$fault"
        expect 0 "$vict" run "$fault" --validate
        layered "fault=$fault" expect 1 "$vict" run "$fault" --no-retry
    done <<'CASES'
plain-divisor vict.rule.divisor.value.static
plain-offset vict.rule.address.offset.static
stride-8-bits vict.rule.address.long_stride.static
CASES
}

test_import_reads_the_current_form_however_it_is_saved() {
    current_calls 20 8 >lines.jsonl
    expect 0 "$vict" import lines.jsonl --output lines
    has out '^ +1  calls of vkCmdDrawMeshTasks; the first is call 6'
    cat lines/*.vict >cases
    has cases 'binding 0 stride=20 '
    has cases 'location=1 binding=0 format=R32G32_SFLOAT offset=4'
    has cases 'offsets=8$'
    has cases 'from the calls 3, 4, 5\.'
    expect 0 "$vict" run lines
    jq -s . lines.jsonl >array.json
    sed 's/$/\r/' lines.jsonl | iconv -t UTF-16 >wide.jsonl
    printf '\xef\xbb\xbf%s' "$(cat lines.jsonl)" >marked.jsonl
    for file in array.json wide.jsonl marked.jsonl; do
        expect 0 "$vict" import $file --output $file.cases
        holds diff -r lines $file.cases
    done
    expect 2 "$vict" import lines.jsonl --output lines
    has err 'holds case files already'
}

test_import_names_what_is_wrong_with_its_input() {
    current_calls 20 6 >misaligned.jsonl
    expect 1 "$vict" import misaligned.jsonl --output misaligned
    has out 'VUID-.*call 5'
    current_calls 20 4096 >outside.jsonl
    expect 1 "$vict" import outside.jsonl --output outside
    has out 'pOffsets-00626.*call 4'
    current_calls 20 8 | head -c -20 >cut.jsonl
    expect 0 "$vict" import cut.jsonl --output cut
    has err 'cut short in line 7'
    printf 'GFXR\0\0\0\0' >'my game.gfxr'
    expect 2 "$vict" import 'my game.gfxr' --output binary
    has err "gfxrecon-convert --output capture.jsonl 'my game.gfxr'"
    expect 2 "$vict" import "$root/README.md" --output prose
    has err neither
}

test_import_gives_an_archive_plain_draws() {
    mkdir archive
    for hash in 1 2 3; do
        jq -n --arg hash "000000000000000$hash" --argjson divisor $((hash == 3 ? 5 : 2)) '{version: 6, graphicsPipelines: {($hash): {
            flags: 0, stages: [{stage: 1}], inputAssemblyState: {topology: 3, primitiveRestartEnable: 0},
            vertexInputState: {attributes: [{location: 0, binding: 1, offset: 2, format: 77}], bindings: [{binding: 1, stride: 6, inputRate: 1}],
                pNext: [{sType: 1000190001, vertexBindingDivisors: [{binding: 1, divisor: $divisor}]}]}}}}' >archive/$hash.json
    done
    expect 0 "$vict" import archive --output cases
    has "$(echo cases/00001-*)" 'stands for 2 pipelines'
    has "$(echo cases/00001-*)" 'stride=6 inputRate=INSTANCE divisor=2'
    has "$(echo cases/00002-*)" 'format=R16G16_UNORM offset=2'
    expect 0 "$vict" run cases
    layered fault=plain-divisor expect 1 "$vict" run cases --no-retry
}

short_case() {
    printf '%s\n' 'vict-case 1' 'binding 0 stride=20' 'attribute location=0 format=106' 'attribute location=1 format=R8G8B8A8_UINT offset=12' \
        'vkCmdDraw(commandBuffer, 6, 1, 2, 0);' >short.vict
}

test_a_short_case_runs_on_every_path() {
    short_case
    expect 0 "$vict" show short.vict
    has out 'format=R32G32B32_SFLOAT'
    has out 'input uvec4 location=1'
    has out '^vkCmdDraw vertexCount=6 firstVertex=2'
    sed '1a options argumentMemory=dedicated' short.vict >unused-option.vict
    expect 0 "$vict" run unused-option.vict --validate
    expect 0 "$vict" run short.vict --paths all --validate
    ends_with '^4 passed, 0 failed, 1 skipped'
}

test_c_calls_read_like_their_keyed_form() {
    local start=('vict-case 1' 'binding 1 stride=8' 'attribute location=0 binding=1 format=R32_UINT' 'buffer positions')
    printf '%s\n' "${start[@]}" 'vkCmdBindVertexBuffers(cmd, 1, 1, &positions, (VkDeviceSize[]){16});' 'vkCmdDraw(cmd, 3u, 2, 0, 0);' >a.vict
    expect 0 "$vict" show a.vict
    has out '^vkCmdBindVertexBuffers firstBinding=1 buffers=0 offsets=16$'
    has out '^vkCmdDraw vertexCount=3 instanceCount=2'
    has out '^buffer 0 size=36 '
    sed -i 's/3u, 2, 0, 0/3, 2/' a.vict
    expect 2 "$vict" show a.vict
    has err 'a.vict:6:'
}

test_the_fuzzer_finds_a_fault_near_a_case_that_passes() {
    short_case
    layered fault=stride-8-bits expect 0 "$vict" run short.vict
    layered complete,fault=stride-8-bits expect 1 "$vict" fuzz --around short.vict --seed 11 --count 300 --output found
    has out 'with stride=256'
}
