# What only a rasterizing readback shows, and what the storage readback must not take for a fault.
# shellcheck shell=bash disable=SC2154

# Four integer attributes, the last at location 3.
write_four_inputs() {
    printf '%s\n' 'vict-case 1' "$1" 'input uint location=0' 'input uint location=1 feeds=varyings' 'input uint location=2 feeds=position' \
        'input uint location=3' 'binding 0 stride=16' 'attribute location=0 format=R32_UINT' 'attribute location=1 format=R32_UINT offset=4' \
        'attribute location=2 format=R32_UINT offset=8' 'attribute location=3 format=R32_UINT offset=12' pipeline 'buffer size=16000' \
        vkCmdBindPipeline 'vkCmdBindVertexBuffers buffers=0' "${@:2}" >four.vict
}

test_a_wrong_fetch_in_position_alone_is_named_and_reproduced() {
    write_four_inputs 'options prefer=position' 'vkCmdDraw vertexCount=40'
    layered "" expect 0 "$vict" run four.vict
    layered fault=position-variant-location-3 expect 0 "$vict" run four.vict --readback color
    layered fault=position-variant-location-3 expect 1 "$vict" run four.vict --output results
    has out 'step 3 computed Position from other values than it passed on'
    has out 'readback: position'
    layered fault=position-variant-location-3 expect 1 "$vict" run results/failures/*.vict
    layered fault=position-variant-location-3 expect 0 "$vict" shrink four.vict
    has out '^options prefer=position'
    lacks out 'location=1'
}

test_the_shrinker_drops_a_readback_that_does_not_matter() {
    write_four_inputs 'options prefer=position' 'vkCmdDraw vertexCount=1 firstVertex=300'
    sed -i 's/R32_UINT offset=12/R16G16_UINT offset=12/' four.vict
    layered accident=crash expect 0 "$vict" shrink four.vict
    lacks out 'prefer=|feeds='
}

test_a_vertex_that_is_shaded_but_not_drawn_overwrites_nothing() {
    write_four_inputs 'options readback=storage' 'indices indexType=UINT16' 'values 0 400 900 7' vkCmdBindIndexBuffer 'vkCmdDrawIndexed indexCount=4'
    layered shades=901 expect 0 "$vict" run four.vict
}

test_a_rasterized_vertex_too_many_fails() {
    write_four_inputs 'options readback=color' 'vkCmdDrawIndirectCount count=1' 'record vertexCount=4' 'record vertexCount=2 firstVertex=20'
    layered "" expect 0 "$vict" run four.vict
    layered fault=indirect-count-ignored expect 1 "$vict" run four.vict
    has out 'captured vertices that it does not draw'
}

test_triangles_that_lie_flat_in_one_arrangement_show_in_another() {
    write_four_inputs 'options readback=color' 'indices indexType=UINT16' 'values 0..10:2' vkCmdBindIndexBuffer \
        'vkCmdDrawIndexed indexCount=6 instanceCount=300'
    sed -i 's/^pipeline/pipeline topology=TRIANGLE_LIST/' four.vict
    layered "" expect 0 "$vict" run four.vict
    layered fault=raster-last-fetch expect 1 "$vict" run four.vict
    has out 'location 3'
}
