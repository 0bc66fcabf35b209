# The verdict by rule, and runs side by side.
# shellcheck shell=bash disable=SC2154

# broken_rules FILE: the ids, on one line.
broken_rules() {
    awk '$2 == "broken" { print $1 }' "$1" | xargs
}

test_a_fault_breaks_its_rule_and_no_other() {
    layered fault=plain-divisor expect 1 "$vict" run 'vict.rule.address.*' 'vict.rule.divisor.*' 'vict.rule.readback.*' --no-retry --output results
    has out '^ +address .*at instance rate with divisor 2'
    has out '^ +rule divisor\.value: With a divisor'
    expect 1 "$vict" rules results
    holds [ "$(broken_rules out)" = "divisor.value divisor.zero" ]
    has out '^divisor\.large +blocked '
    has out '^address\.stride +met '
    has out '^matrix\.mat2 +untested '
    has out '^  1\. divisor\.value, [0-9]+ cases and [0-9] other rules'
    layered fault=plain-divisor expect 0 "$vict" triage results
    expect 1 "$vict" rules results
    has out '^    bug 01-'
}

test_a_failure_that_is_no_witness_breaks_a_rule() {
    layered accident=wrong expect 1 "$vict" run "${few[@]}" --output results
    expect 1 "$vict" rules results
    holds [ "$(broken_rules out | wc -w)" = 1 ]
    has out "^    $victim: "
    expect 0 "$vict" run "${few[@]}" --output good
    expect 0 "$vict" rules good
    sed -i '$d' good/results.jsonl
    expect 2 "$vict" rules good
    has err 'is unfinished'
    for journal in "$root"/tests/released/*.jsonl; do
        expect 1 "$vict" rules "$journal"
    done
}

test_a_young_driver_gets_a_to_do_list() {
    layered fault=plain-offset expect 1 "$vict" run 'vict.format.r8*.mandatory.*' 'vict.rule.address.*' 'vict.rule.path.*' --no-retry \
        --without R8_UINT --without vk_format_r8g8_sint --without VK_EXT_vertex_input_dynamic_state --output results
    expect 1 "$vict" rules results
    has out '^path\.dynamic_input +unsupported '
    has out '^  1\. address\.offset, '
    has out '^address\.far_offset +blocked '
    has out '^  [2-9]\. support\.formats, .*: Advertise the mandatory formats r8_uint, r8g8_sint\.$'
    expect 2 "$vict" run --without transformFeedbak
    has err transformFeedback
}

test_without_takes_a_broken_feature_out_of_use() {
    layered fault=plain-xfb expect 1 "$vict" run vict.rule.readback.works.static
    layered fault=plain-xfb expect 0 "$vict" run vict.rule.readback.works.static --without transformFeedback
    ends_with '^1 passed'
}

test_compare_says_what_fails_in_one_run_alone() {
    expect 0 "$vict" run "${few[@]}" --output theirs
    layered odd-name,accident=wrong expect 1 "$vict" run "${few[@]}" --output ours
    layered odd-name,accident=wrong expect 0 "$vict" triage ours
    expect 0 "$vict" compare ours theirs --output both.html
    has out '^  broken +[a-z]+ +[a-z]+\.[a-z_]+'
    has out ' r16g16_uint \(fails only on A\)'
    has out ' A: .*only on A'
    lacks both.html '</script><b>'
    expect 2 "$vict" compare ours theirs --output both.html
    expect 2 "$vict" compare ours missing
}
