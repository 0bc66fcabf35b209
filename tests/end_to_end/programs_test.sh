# vict show --c and vict triage.
# shellcheck shell=bash disable=SC2154

clean() { layered "" "$@"; }
faulty() { layered fault=stride-8-bits "$@"; }

# Lavapipe 22 has no generated commands, restart index or dynamic patches; make test-drivers has those, and every command.
test_programs_of_every_step_kind_get_victs_verdict() {
    "$build/tests/step_sample" kinds >names 2>unreached
    holds [ "$(grep -cvE 'executionSet|RestartIndex|PatchControl' unreached)" = 0 ]
    while read -r name; do
        holds program_agrees env "$name"
    done <names >verdicts
    holds [ "$(grep -c Pass verdicts)" -ge 10 ]
}

test_programs_of_every_readback_show_a_fault() {
    sed 's/stride=20/stride=260/; s/size=200/size=2000/' "$root/docs/examples/mesh.vict" >long.vict
    for readback in xfb storage color position; do
        holds [ "$(program_agrees clean long.vict --readback $readback)" = Pass ]
        holds [ "$(program_agrees faulty long.vict --readback $readback)" = Fail ]
        has long.vict.out 'expected|not written|nothing'
    done
}

test_triage_tells_two_faults_apart() {
    local settings=complete,fault=stride-8-bits+divisor-8-bits
    layered $settings expect 1 "$vict" run 'vict.address.stride*.static' 'vict.divisor.*.static' --tags '!exhaustive' --shard 1/3 \
        --no-retry --output results
    layered $settings expect 0 "$vict" triage results
    holds cmp <(cut -d, -f1 results/triage.csv) <(cut -d, -f1 results/failures.csv)
    has out 'with stride=256'
    has out 'with .*divisor=[0-9]{3}'
    holds grep -qE 'divisor=[0-9]{3}.; it passes with [0-9]+$' results/bugs/*.md
    holds [ "$(cut -d, -f2 results/triage.csv | sort -u | wc -l)" -le 4 ]
    for report in results/bugs/*.md; do
        has "$report" '^    Driver: +llvmpipe'
        has "$report" '^      (rule|expected) '
        has results/report.html "$(basename "$report" .md)"
        layered $settings expect 1 "$vict" run "${report%.md}.vict"
        layered complete expect 0 "$vict" run "${report%.md}.vict"
        holds [ -s "${report%.md}.c" ]
    done
    expect 0 "$vict" baseline results fails.txt
    has fails.txt '^# Wrong values are fetched with stride=256'
}

# reports_condition FAULT CASE WORDS
reports_condition() {
    layered "complete,fault=$1" expect 1 "$vict" run "$2" --no-retry --output "$1"
    layered "complete,fault=$1" expect 0 "$vict" triage "$1"
    has out "$3"
}

test_a_report_names_a_large_buffer_and_a_gap() {
    printf '%s\n' 'vict-case 1' 'binding 2 stride=4 INSTANCE divisor=2' 'attribute location=0 binding=2 format=R32_UINT' \
        'buffer size=65536' 'vkCmdBindVertexBuffers firstBinding=2 buffers=0' 'vkCmdDraw vertexCount=2 instanceCount=6' >plain.vict
    reports_condition size-16-bits plain.vict 'a buffer of 65536 bytes'
    reports_condition divisor-by-slot plain.vict 'a gap in the numbers'
}

test_triage_of_crashes_flakes_and_clean_runs() {
    layered accident=crash expect 1 "$vict" run "${few[@]}" --output results
    layered accident=crash expect 0 "$vict" triage results
    holds [ "$(cat results/triage.csv)" = "$victim,01-r16g16-uint" ]
    holds [ -s results/bugs/01-r16g16-uint.c ]
    echo mine >results/bugs/notes.md
    layered "" expect 0 "$vict" triage results
    holds [ "$(echo results/bugs/*.md)" = "results/bugs/01-not-repeated.md results/bugs/notes.md" ]
    expect 0 "$vict" run "$victim" --output results --overwrite
    holds [ "$(echo results/bugs/*)" = results/bugs/notes.md ]
    expect 0 "$vict" run "${few[@]}" --output clean
    VK_ICD_FILENAMES=/nonexistent expect 0 "$vict" triage clean
    ends_with '^0 failures, 0 bugs'
    expect 2 "$vict" triage nowhere
    has err 'not the folder of a run'
}

test_triage_keeps_wrong_limits_apart() {
    layered stride=100,offset=100 expect 1 "$vict" run 'vict.format.limit.*' --output results
    layered stride=100,offset=100 expect 0 "$vict" triage results
    has out 'with limit=maxVertexInputBindingStride'
    ends_with '^2 failures, 2 bugs'
}

test_an_interrupted_fuzzer_still_writes_its_bugs() {
    layered complete,fault=stride-8-bits exec "$vict" fuzz --seed 1 --seconds 600 --output found >out &
    until compgen -G 'found/*.vict' >/dev/null; do
        holds kill -0 $!
        sleep 0.1
    done
    # timeout(1) signals the process, and then its group.
    kill -TERM $!
    sleep 0.05
    kill -TERM $!
    expect 1 wait $!
    holds [ -s "$(find found/bugs -name '01-*.c')" ]
}

test_the_fuzzer_and_triage_keep_each_others_reports() {
    layered complete,fault=vertex-offset-negative expect 1 "$vict" fuzz --seed 1 --count 100 -j1 --max-fail 1 --output results
    layered accident=crash expect 1 "$vict" run "$victim" --output results
    layered accident=crash expect 0 "$vict" triage results
    layered accident=crash expect 0 "$vict" triage results
    layered complete,fault=vertex-offset-negative expect 1 "$vict" fuzz --seed 1 --count 100 -j1 --max-fail 1 --output results
    ls results/bugs/*.md >reports
    holds [ "$(grep -o '/0[0-9]-' reports | xargs)" = "/01- /02- /03-" ]
    has reports 02-r16g16-uint
}

test_triage_names_a_16_bit_input() {
    layered complete,fault=narrow-not-converted expect 1 "$vict" run vict.narrow.float16.every_location.static --output results
    layered complete,fault=narrow-not-converted expect 0 "$vict" triage results
    has out 'with a 16-bit input'
}

test_triage_keeps_a_report_that_was_edited() {
    layered accident=wrong expect 1 "$vict" run "$victim" --output results
    layered accident=wrong expect 0 "$vict" triage results
    local report=(results/bugs/01-*.md)
    echo 'Filed upstream.' >>"${report[0]}"
    layered accident=wrong expect 0 "$vict" triage results
    layered accident=wrong expect 0 "$vict" triage results
    has "${report[0]}" 'Filed upstream'
    holds [ "$(find results/bugs -name '0*' | wc -l)" = 6 ]
    cp -r results/bugs before
    layered accident=interrupt-runner expect 3 "$vict" triage results
    holds diff -r before results/bugs
    for step in 1 2 500 4294967295; do
        jq -c "if .values then .step = $step | .values[].step = $step else . end" results/results.jsonl >edited.jsonl
        mv edited.jsonl results/results.jsonl
        layered accident=wrong expect 0 "$vict" triage results
    done
    expect 0 "$vict" run "$victim" --output results --overwrite
    holds [ "$(find results/bugs -name '0*' | wc -l)" = 3 ]
}

test_the_fuzzer_ends_soon_after_its_time_with_a_hang() {
    # Confirming the hang alone would take 100 s, and shrinking it longer than this test may last.
    layered complete,wears=1,then=hang expect 1 "$vict" fuzz --seed 1 --seconds 1 --timeout 20 -j1 --output found
    has "$(echo found/bugs/01-*.md)" 'stopped before this failure had been examined'
}

test_a_program_that_would_check_nothing_is_refused() {
    layered wears=1,then=kill expect 3 "$vict" show "$victim" --c
    has err 'SIGKILL'
    layered wears=1,then=hang,once=first expect 0 "$vict" show "$victim" --c --timeout 3
    has out 'return (judge|wrong)'
    layered wears=1,then=crash expect 0 "$vict" show "$victim" --c
    has out 'had crashed or hung'
}

test_programs_stay_short_or_are_refused() {
    local start=('vict-case 1' 'input uvec4 location=0' 'binding 0 stride=16' 'attribute location=0 format=R32G32B32A32_UINT' pipeline)
    local binds=(vkCmdBindPipeline 'vkCmdBindVertexBuffers buffers=0')
    printf '%s\n' "${start[@]}" 'enable robustBufferAccess' 'buffer size=16384' "${binds[@]}" \
        'vkCmdDraw vertexCount=1 firstVertex='{1024..1043} >robust.vict
    holds [ "$(program_agrees env robust.vict)" = Pass ]
    holds [ "$(wc -c <robust.vict.c)" -lt 1000000 ]
    printf '%s\n' "${start[@]}" 'buffer size=8388608' 'fill sweep format=R32G32B32A32_UINT stride=16 count=524288' "${binds[@]}" \
        'vkCmdDraw vertexCount=3' >filled.vict
    holds [ "$(program_agrees env filled.vict)" = Pass ]
    holds [ "$(wc -l <filled.vict.c)" -lt 400 ]
    sed -i 's/vertexCount=3/vertexCount=524288/' filled.vict
    expect 3 "$vict" show filled.vict --c
    has err 'the limit of a program'
}
