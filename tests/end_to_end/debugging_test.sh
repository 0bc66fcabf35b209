# Known bugs, and the options that help to fix one.
# shellcheck shell=bash disable=SC2154

test_a_known_bug_excuses_its_failures_and_no_others() {
    local cases=('vict.address.stride*.static' --tags '!exhaustive' --limit 12 vict.rule.address.long_stride.static)
    layered fault=stride-8-bits expect 1 "$vict" run vict.rule.address.long_stride.static --output results
    layered fault=stride-8-bits expect 0 "$vict" triage results
    layered fault=stride-8-bits expect 1 "$vict" run "${cases[@]}" --no-retry
    layered fault=stride-8-bits expect 0 "$vict" run "${cases[@]}" --known-bugs results/bugs
    ends_with ' 0 failed.* [1-9][0-9]* known to fail'
    layered fault=stride-8-bits+plain-offset expect 1 "$vict" run "${cases[@]}" --known-bugs results/bugs
    expect 0 "$vict" run "$victim" --known-bugs results/bugs
    has out '^Fixed, .*01-stride-256.vict passes'
    expect 2 "$vict" run "$victim" --known-bugs nowhere
}

test_bisect_skips_a_build_that_cannot_be_judged() {
    expect 0 "$vict" run "$victim" --bisect
    layered accident=wrong expect 1 "$vict" run "$victim" --bisect
    VK_ICD_FILENAMES=/nonexistent expect 125 "$vict" run "$victim" --bisect
    expect 125 "$vict" run vict.rule.address.unaligned.dynamic --without legacyVertexAttributes --bisect
}

test_verbose_passes_on_what_the_driver_prints() {
    export VK_LOADER_DEBUG=layer
    expect 0 "$vict" run "$victim"
    lacks err 'vkCreateDevice layer callstack'
    expect 0 "$vict" run "$victim" --verbose
    has err 'vkCreateDevice layer callstack'
}

test_names_reach_a_capture() {
    captured named "$vict" run "$root/docs/examples/mesh.vict" --in-process >out || fail "no capture"
    has named.jsonl '"pObjectName":"vertex_buffer_0'
    has named.jsonl '"pLabelName":"Step [0-9]+: vkCmdDraw'
}

test_the_least_device_is_valid() {
    expect 0 "$vict" run --tags smoke --shard 1/30 --minimal --validate --baseline auto --no-retry
}
