# The files of a run, merging and comparing runs, and the CTS's protocol.
# shellcheck shell=bash disable=SC2154

test_an_odd_device_name_leaves_every_file_well_formed() {
    layered odd-name,accident=crash expect 1 "$vict" run "${few[@]}" --output results
    lacks out $'\033'
    for file in out results/*.* results/failures/*; do
        holds iconv -f UTF-8 -t UTF-8 -o /dev/null "$file"
    done
    holds [ "$(xmllint --xpath 'concat(count(//testcase), count(//testcase/error), //testsuite/@tests)' results/junit.xml)" = 616 ]
    holds jq -se '.[0].device.name | startswith("</script><b>GPU & \"Co\", ")' results/results.jsonl
    holds [ "$(grep -o '</script>' results/report.html | wc -l)" = 2 ]
    sed -n '/id="data"/,/<\/script>/p' results/report.html | sed 's/^<script[^>]*>//; s/<\/script>$//' >data.json
    holds jq -e '.rows | length == 6' data.json
    holds [ "$(grep -cE '^[a-z0-9_.]+,[A-Za-z]+,[0-9.]+$' results/results.csv)" = 6 ]
}

test_report_merges_shards_and_names_what_is_wrong() {
    local all=('vict.format.r8g8_uint.*' 'vict.format.r16g16_uint.sweep.static')
    for shard in 1 2 3; do
        layered accident=wrong "$vict" run "${all[@]}" --shard "$shard/3" --output "shard-$shard" >/dev/null
    done
    expect 1 "$vict" report shard-* --output merged
    holds cmp <(cut -d, -f1 merged/results.csv) <("$vict" list "${all[@]}" | LC_ALL=C sort)
    holds [ -f "merged/failures/$victim.vict" ]
    expect 2 "$vict" report shard-* --output merged
    layered odd-name "$vict" run "${all[@]}" --shard 3/3 --output foreign >/dev/null
    expect 2 "$vict" report shard-1 shard-1 foreign --output broken
    has err 'shard 1/3 is doubled'
    has err 'foreign is left out: it is from another device or driver'
    has err 'shard 2/3 is missing'
    rm merged/report.html
    expect 1 "$vict" report merged --output merged
    holds [ -f merged/report.html ]
}

test_diff_tells_regressions_from_fixes() {
    expect 0 "$vict" run "${few[@]}" --output good
    layered accident=wrong expect 1 "$vict" run "${few[@]:1}" --output bad
    expect 1 "$vict" diff good bad
    has out "^  $victim: Pass -> Fail"
    ends_with '^1 regressed, 0 fixed, 0 changed otherwise, 1 only before'
    expect 0 "$vict" diff bad good
    ends_with '^0 regressed, 1 fixed'
    sed -i '3s/.*/garbage/' bad/results.jsonl
    expect 2 "$vict" diff good bad
    has err 'bad/results.jsonl:3: the line is not JSON'
}

# Reading adds the keys that an older journal said in words, and loses nothing.
test_released_journals_open_whole() {
    for journal in "$root"/tests/released/*.jsonl; do
        expect 1 "$vict" report "$journal" --output again --overwrite
        holds cmp <(jq -cS . "$journal" | sort) <(jq -cS 'del(.cause, .retry)' again/results.jsonl | sort)
    done
    expect 0 "$vict" report "$root/tests/released/abc4df9.jsonl" --baseline "$root/tests/released/abc4df9-fails.txt" --output judged
    holds [ "$(cut -d, -f2 judged/results.csv | sort | xargs)" = "ExpectedFail Flake Pass Skip Skip" ]
}

test_released_case_files_open_whole() {
    for file in "$root"/tests/released/abc4df9*.vict; do
        expect 0 "$vict" show "$file"
        holds cmp "$file" out
    done
}

test_diff_finds_new_skips_other_failures_and_nothing_in_common() {
    layered accident=wrong expect 1 "$vict" run "${few[@]}" --output before
    echo r32 >skips
    layered accident=crash expect 1 "$vict" run "${few[@]}" --skips skips --output after
    expect 0 "$vict" diff before after
    has out '^Failures that now fail differently'
    expect 1 "$vict" diff before after --fail-on-new-skip
    layered idle expect 1 "$vict" run "$victim" --output idle
    expect 0 "$vict" diff before idle
    has out "^  $victim: Fail -> Fail: nothing was written"
    expect 0 "$vict" run "${few[0]}" --output other
    expect 2 "$vict" diff idle other
    has err 'no case in common'
}

test_a_baseline_is_edited_in_place() {
    echo r32_uint >skips
    layered accident=wrong expect 1 "$vict" run "${few[@]}" --skips skips --output results
    local start='# New on Another GPU, driver 1\r\n  dEQP-VK.a.b,Fail\r\nKHR-GL46.x\tFail\r\nvict.format.r32_uint.sweep.static,Fail\r\n'
    for encoding in UTF-8 UTF-16 UTF-16BE; do
        printf '%b' "$start${few[0]},Fail\r\n\t$victim\tCrash\t# why" | iconv -t $encoding >real.txt
        ln -sf real.txt link.txt
        expect 0 "$vict" baseline results link.txt
        holds [ -L link.txt ]
        holds cmp real.txt <(printf '%b' "$start\t$victim\tFail\t# why" | iconv -t $encoding)
    done
    has out "^- ${few[0]},Fail"
    has out "^\+ $victim,Fail"
    has err 'written for another device: Another GPU'
    printf '# caf\xe9\r\nother,Fail' >latin.txt
    expect 0 "$vict" baseline results latin.txt
    holds cmp <(grep -av '^# New on' latin.txt) <(printf '# caf\xe9\r\nother,Fail\r\n\r\n%s,Fail\r\n' "$victim")
}

# What deqp-runner passes for a batch.
deqp_batch() {
    printf '%s\n' "${few[@]}" vict.no.such.case vict.format.r64_sfloat.sweep.static | LC_ALL=C sort >c0.r1.caselist.txt
    "$vict" "$@" --deqp-caselist-file="$PWD/c0.r1.caselist.txt" --deqp-log-filename="$PWD/c0.r1.qpa" --deqp-log-flush=disable \
        --deqp-shadercache-filename="$PWD/t0.shader_cache" --deqp-shadercache-truncate=disable </dev/null
}

qpa_section() {
    sed -n "/^#beginTestCaseResult $2\$/,/^#endTestCaseResult/p" "$1" | sed '1d;$d'
}

# The lines that deqp-runner's two patterns match must alternate.
test_deqp_protocol() {
    layered accident=wrong,odd-name expect 1 deqp_batch --strict --deqp-surface-width 256
    holds [ ! -s err ]
    holds [ "$(sed -nE "s/.*Test case '(.*)'...*/B/p; s/^  (\S*) \(.*\).*/\1/p" out | tr -d '\n')" = BPassBPassBFailBPassBPassBPassBNotSupported ]
    has out '^  Failed: +1/7 '
    qpa_section c0.r1.qpa "$victim" >case.xml
    holds [ "$(xmllint --xpath 'string(//Result/@StatusCode)' case.xml)" = Fail ]
    has case.xml "run again: vict run $victim --strict"
    has c0.r1.qpa '^#endSession$'
    layered accident=crash expect 139 deqp_batch
    ends_with "^Test case '$victim'\.\.$"
    layered accident=lose-device expect 1 deqp_batch
    has out '^  Crash \(.*DEVICE_LOST\)'
    ends_with ABORTED
}

test_deqp_probe_and_options() {
    layered odd-name expect 0 "$vict" --deqp-case=vict.info.renderer,vict.info.version,vict.info.extensions --deqp-log-filename=info.qpa
    holds [ "$(qpa_section info.qpa vict.info.renderer | xmllint --xpath 'substring(//Text, 1, 15)' -)" = '</script><b>GPU' ]
    holds [ "$(qpa_section info.qpa vict.info.version | xmllint --xpath 'substring(//Text, 1, 9)' -)" = 'Vulkan 1.' ]
    holds [ "$(qpa_section info.qpa vict.info.extensions | xmllint --xpath 'count(//Text[not(starts-with(., "VK_"))])' -)" = 0 ]
    has info.qpa '<Text>VK_EXT_transform_feedback</Text>'
    expect 0 "$vict" --deqp-runmode=stdout-caselist --deqp-fraction=1,4 -e 'vict.format.*'
    holds cmp <(sed -n 's/^TEST: //p' out) <("$vict" list --shard 2/4 --exclude 'vict.format.*')
    expect 0 "$vict" '--deqp-caselist={vict{format{r8_uint{sweep{static}}}}}' --deqp-vk-device-id=1 --deqp-vk-library-path=libvulkan.so.1
    has out '^  Passed: +1/1 '
    expect 2 "$vict" --deqp-waiver-file=waivers.xml
}

test_a_diff_is_not_green_for_want_of_results() {
    expect 0 "$vict" run "${few[@]}" --output good
    cp -r good torn
    sed -i '$d' torn/results.jsonl
    expect 2 "$vict" diff good torn
    has err 'torn is unfinished'
    echo . >skips
    expect 0 "$vict" run "${few[@]}" --skips skips --output skipped
    has err 'every case was skipped'
    expect 0 "$vict" diff good skipped
    has err '6 cases ran before and are skipped now'
}

test_a_stored_run_is_judged_anew() {
    layered accident=wrong expect 1 "$vict" run "${few[@]}" --output results
    printf '# mine\n%s,Fail # fixed since\nother.suite,Crash\n' "${few[0]}" >fails.txt
    expect 0 "$vict" baseline results fails.txt
    ends_with '^1 added, 0 changed, 1 removed'
    holds [ "$(grep -v '^# New on' fails.txt | tr '\n' '|')" = "# mine|# fixed since|other.suite,Crash||$victim,Fail|" ]
    expect 0 "$vict" report results --baseline fails.txt
    has results/results.csv "^$victim,ExpectedFail"
    : >empty.txt
    layered accident=wrong expect 1 "$vict" run "${few[@]}" --output results --resume --baseline empty.txt
    has results/results.csv "^$victim,Fail"
    layered accident=wrong "$vict" shrink "$victim" >results/failures/small.vict
    rm "results/failures/$victim.vict"
    layered accident=wrong expect 1 "$vict" run results/failures --baseline fails.txt
    has out '^Fail shrunk\.'
}

test_a_journal_survives_a_closed_output_and_a_hole() {
    expect 3 bash -c "'$vict' run ${few[*]} --output results >&-"
    holds [ "$(verdicts results | grep -c Pass)" = 6 ]
    sed -i '3s/./\x00/g' results/results.jsonl
    expect 0 "$vict" run "${few[@]}" --output results --resume
    has out 'Running 1 case, with 5 done before'
    holds [ "$(verdicts results | grep -c Pass)" = 6 ]
}

test_coverage_of_a_run_counts_what_was_executed() {
    echo r32 >skips
    expect 0 "$vict" run "${few[@]}" --skips skips --output results
    expect 0 "$vict" coverage results
    has out '^Cases: +3$'
    VK_ICD_FILENAMES=/nonexistent expect 0 "$vict" coverage "${few[@]}"
    has out '^Cases: +6$'
    has out '^Pairs that are not reached'
}
