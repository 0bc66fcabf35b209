#!/usr/bin/env bash
# The long tests, on the five unpacked drivers.
# usage: drivers.sh BUILD_FOLDER SANITIZED_BUILD_FOLDER [PART...]    (the part_ functions below)
set -euo pipefail
# shellcheck source=tests/common.sh
source "$(dirname "$0")/common.sh" "$1"
sanitized=$(realpath "$2")
shift 2
runs=$build/runs
use_shader_cache

# A version with no baseline has no known failure.
matches_baseline() {
    local name=$1
    run_once "$runs/$name" "${@:2}" --baseline auto --no-retry || { tail -n 30 "$runs/$name/log" && return 1; }
    echo "        $(tail -n 1 "$runs/$name/log")"
    grep '^Baseline: none' "$runs/$name/log" || true
    was_green "$runs/$name"
}

has_same_verdicts() {
    run_once "$runs/$1" on "$1" "$vict" run --baseline auto --no-retry
    run_once "$runs/$1-$2" on "$1" "$vict" run --no-retry "${@:3}"
    # The verdict of a shipped flake depends on what lies in memory.
    LC_ALL=C comm -13 <(verdicts "$runs/$1") <(verdicts "$runs/$1-$2") | cut -d, -f1 |
        grep -vE -f <(grep -hv '^#' "$root/expected/drivers/${1%-*}"-*-flakes.txt 2>/dev/null) >"$runs/$1-$2/different" || true
    [ -s "$runs/$1-$2/results.csv" ] && ! grep . "$runs/$1-$2/different"
}

# Some of these have shaders at the link, which lavapipe's transform feedback loses. Which ones depends on the device.
pairs_pass_in_disguise() {
    ABOVE_LAYER=VK_LAYER_KHRONOS_validation run_once "$runs/disguise-$1-pairs" layered "$2" on --newest-layer lavapipe-25 "$vict" run \
        --validate --no-retry --readback storage 'vict.pairs.pipeline.*' && was_green "$runs/disguise-$1-pairs"
}

# The layer does not hide six of lavapipe's bugs, and converts nothing for generated commands.
passes_in_disguise() {
    ABOVE_LAYER=VK_LAYER_KHRONOS_validation run_once "$runs/disguise-$1" \
        layered "$2" on --newest-layer lavapipe-25 "$vict" run --validate --no-retry \
        --exclude '*.restart.*.indexed_indirect_count.*' --exclude '*.indirect_count_then_indirect.*' \
        --exclude '*.indexed_multi_one_offset.records.*' --exclude 'vict.cross.counted.restart.*' \
        --exclude '*shaders_at_link.*' --exclude 'vict.pairs.change.?_3.*' --exclude 'vict.cross.signed_packed.*generated*' \
        --exclude 'vict.cross.generated.cut_short.*' --exclude 'vict.cross.generated.null.*' --exclude 'vict.pairs.pipeline.*' "${@:3}" || true
    echo "        $(tail -n 1 "$runs/disguise-$1/log")"
    was_green "$runs/disguise-$1" && pairs_pass_in_disguise "$1" "$2"
}

part_baselines() {
    for driver in lavapipe-22 lavapipe-25 lavapipe-26 swiftshader; do
        check "$driver against its baseline" matches_baseline "$driver" on "$driver" "$vict" run
    done
}

# A crash of the server makes the client wait for ever, so the timeout is short.
part_venus() {
    check "venus-26 against its baseline" matches_baseline venus-26 on venus-26 "$vict" run --tags 'smoke | memory | lifetime | sync' --timeout 20
}

pose_is_valid() {
    ABOVE_LAYER=VK_LAYER_KHRONOS_validation run_once "$runs/pose-$1" layered "complete,idle,pose=$1" on lavapipe-26 "$vict" run \
        --validate --no-compare --no-retry --tags 'smoke | maximum & !cross' || return 1
    ABOVE_LAYER=VK_LAYER_KHRONOS_validation run_once "$runs/pose-$1-cross" layered "complete,idle,pose=$1" on lavapipe-26 "$vict" run \
        --validate --no-compare --no-retry --tags cross || return 1
    echo "        $(layered "complete,pose=$1" on lavapipe-26 "$build/tests/pose_coverage")"
    was_green "$runs/pose-$1" && was_green "$runs/pose-$1-cross"
}

part_poses() {
    for pose in "$root"/tests/layer/poses/*.txt; do
        check "valid with the limits of $(basename "$pose" .txt)" pose_is_valid "$(basename "$pose" .txt)"
    done
}

names_crash() {
    { on "$1" "$vict" run "$root/docs/findings/with-names" --names 2>&1 || true; } | grep '^Crash' >/dev/null
}

part_findings() {
    for driver in lavapipe-22 lavapipe-25 lavapipe-26; do
        check "a named layout crashes $driver" names_crash "$driver"
    done
    for driver in lavapipe-22 lavapipe-25 lavapipe-26 swiftshader; do
        check "each finding's case on $driver" findings_hold "$driver" on "$driver" "$vict" run
    done
}

part_validation() {
    for driver in lavapipe-22 lavapipe-25 lavapipe-26 swiftshader; do
        check "$driver under the newest validation layer" matches_baseline "$driver-validated" on --newest-layer "$driver" "$vict" run --validate
    done
}

# triage_finds FOLDER TRUTH COMMAND...: its time is printed, and not judged.
triage_finds() {
    "${@:3}" "$vict" triage "$1" >"$1/triage.log" || return 1
    echo "        triage $(grep -o '^Took [0-9.]* s' "$1/triage.log" | tr T t)"
    awk -f "$root/tests/triage_score.awk" "$2" "$1/triage.csv"
}

triage_finds_known_bugs() {
    run_once "$runs/$1" on "$1" "$vict" run --baseline auto --no-retry
    "$vict" report "$runs/$1" --baseline /dev/null --output "$runs/$1-triage" --overwrite >/dev/null || [ $? = 1 ]
    triage_finds "$runs/$1-triage" "$(echo "$root/expected/drivers/llvmpipe-${1#*-}".*-fails.txt)" on "$1"
}

# The truth is what each fault fails alone, of the smoke cases that pass without any.
triage_finds_faults() {
    local folder=$runs/faults-$1 settings
    settings=complete,fault=$(IFS=+ && echo "$*")
    run_once "$runs/layer-smoke" layered complete on lavapipe-25 "$vict" run --tags smoke --no-retry
    verdicts "$runs/layer-smoke" | sed -n 's/,Pass$//p' >"$runs/passing.txt"
    run_once "$folder" layered "$settings" on lavapipe-25 "$vict" run --caselist "$runs/passing.txt" --no-retry
    for fault in "$@"; do
        run_once "$folder/$fault" layered "complete,fault=$fault" on lavapipe-25 "$vict" run --caselist "$folder/failures.csv" --no-retry
        echo "# $fault" | cat - "$folder/$fault/failures.csv"
    done >"$folder/truth.txt"
    triage_finds "$folder" "$folder/truth.txt" layered "$settings" on lavapipe-25
}

part_triage() {
    for driver in lavapipe-22 lavapipe-25 lavapipe-26; do
        check "triage on $driver" triage_finds_known_bugs "$driver"
    done
    check "triage of five faults at once" triage_finds_faults stride-in-words offset-wraps-at-stride bind-offset-ignored \
        divisor-lost-geometry location-4-bits
}

# findings_break_their_rules DRIVER NAME: NAME is a pattern for that driver in the headings of docs/findings.md.
findings_break_their_rules() {
    local folder=$runs/$1-rules
    run_once "$runs/$1" on "$1" "$vict" run --baseline auto --no-retry
    "$vict" report "$runs/$1" --baseline /dev/null --output "$folder" --overwrite >/dev/null || [ $? = 1 ]
    on "$1" "$vict" triage "$folder" >/dev/null
    { "$vict" rules "$folder" || true; } | awk '$2 == "broken" { print $1 }' >"$folder/broken.txt"
    grep -E "^(Fail|Crash) on $2" "$root/docs/findings.md" | sed -E 's/.*which breaks .([a-z0-9_.]+).*/\1/' >"$folder/named.txt"
    [ -s "$folder/named.txt" ] && ! grep -vxFf "$folder/broken.txt" "$folder/named.txt"
}

# breaks RULE SETTINGS: with those settings of the test layer, a run of the rule's witnesses does not meet it.
breaks() {
    local folder=$runs/breaker
    "$vict" rules --long | awk -v rule="$1" '/^[a-z]/ { is_wanted = $1 == rule } is_wanted && $1 == "witness" { print $2 }' >"$folder.txt"
    layered "complete,$2" on lavapipe-25 "$vict" run --caselist "$folder.txt" --no-retry --timeout 10 --output "$folder" --overwrite >/dev/null 2>&1
    { "$vict" rules "$folder" || true; } | grep -E "^$1 +(broken|blocked)" >/dev/null
}

each_rule_is_broken() {
    ! grep -v '^#' "$root/tests/layer/breakers.csv" | while IFS=, read -r rule settings; do
        breaks "$rule" "$settings" </dev/null || echo "        $settings does not break $rule"
    done | grep .
}

part_rules() {
    check "lavapipe-25's bugs break their rules" findings_break_their_rules lavapipe-25 'lavapipe [0-9, ]*25'
    check "and SwiftShader's" findings_break_their_rules swiftshader SwiftShader
    check "each rule's fault breaks it" each_rule_is_broken
}

# ends CODE COMMAND...
ends() {
    local code=0
    "${@:2}" --known-bugs "$root/docs/findings" >"$runs/known.log" 2>&1 || code=$?
    echo "        $(tail -n 1 "$runs/known.log")"
    [ $code = "$1" ]
}

part_known() {
    for driver in lavapipe-22 lavapipe-25 lavapipe-26; do
        check "the findings explain a default run of $driver" ends 0 on "$driver" "$vict" run --no-retry
    done
    check "and do not explain a fault" ends 1 layered fault=stride-8-bits on lavapipe-25 "$vict" run --tags smoke --no-retry
}

on_lavapipe_25() { on lavapipe-25 "$@"; }
on_lavapipe_26() { on lavapipe-26 "$@"; }

programs_agree() (
    mkdir -p "$runs/programs-$1" && cd "$runs/programs-$1" && rm -rf ./* || return 1
    "$1" "$build/tests/step_sample" rows >names 2>unreached
    while read -r name; do
        program_agrees "$1" "$name" || echo disagrees
    done <names >verdicts
    echo "        $1: $(sort verdicts | uniq -c | xargs)"
    ! grep -q disagrees verdicts
)

part_programs() {
    programs_agree on_lavapipe_26 &
    check "a C program for each command and choice on lavapipe-25" programs_agree on_lavapipe_25
    check "and on lavapipe-26" wait $!
    check "between them they have every kind of step" [ -z "$(sort "$runs"/programs-*/unreached | uniq -d)" ]
}

random_cases_are_valid() {
    ABOVE_LAYER=VK_LAYER_KHRONOS_validation layered complete,idle on --newest-layer lavapipe-25 "$build/tests/random_cases" validate "$@"
}

part_random() {
    random_cases_are_valid 10001 10000 &
    check "10,000 random cases under the newest validation layer" random_cases_are_valid 1 10000
    check "and 10,000 more" wait $!
}

part_same() {
    # One of lavapipe's bugs is in transform feedback itself.
    local through=(--exclude '*shaders_at_link.*' --exclude 'vict.pairs.change.?_3.*' --readback)
    check "lavapipe-25 in shuffled order" has_same_verdicts lavapipe-25 shuffled --shuffle 1
    check "a quarter of that through a storage buffer" has_same_verdicts lavapipe-25 storage "${through[@]}" storage --shard 1/4
    check "a quarter through a colour attachment" has_same_verdicts lavapipe-25 color "${through[@]}" color --shard 2/4
    check "a quarter through Position" has_same_verdicts lavapipe-25 position "${through[@]}" position --shard 3/4
    check "swiftshader, shuffled, through a colour attachment" has_same_verdicts swiftshader color --readback color --shuffle 2
}

is_never_passed() {
    run_once "$runs/idle-$1" layered complete,idle on lavapipe-25 "$vict" run --no-retry --readback "$1"
    passes_nothing "$runs/idle-$1"
}

part_idle() {
    for readback in xfb storage color position; do
        check "no case passes through $readback when nothing is executed" is_never_passed $readback
    done
}

part_disguises() {
    check "all that the test layer offers, with a discrete GPU's memory" passes_in_disguise complete complete,discrete \
        --tags 'smoke | narrow | 64bit | srgb | sync | memory'
    check "a portability device" passes_in_disguise portability complete,portability,bindings=8,attributes=16,api=2 --tags 'smoke | maximum'
    check "Vulkan 1.0 with extensions" passes_in_disguise oldest complete,api=0 --tags smoke
    check "Vulkan 1.1 with extensions, at the smallest limits" passes_in_disguise old \
        complete,api=1,attributes=16,bindings=16,divisor=65535,outputs=64,hide=fullDrawIndexUint32 --tags 'smoke | maximum'
}

second_queue_is_valid() {
    ABOVE_LAYER=VK_LAYER_KHRONOS_validation layered complete,discrete on --newest-layer lavapipe-25 "$vict" run --validate --no-retry '*_queue*' |
        grep -E '^[1-9][0-9]* passed, 0 failed, 0 skipped' >/dev/null
}

# The quick parts, for every change. They run only when they are named.
part_quick_validation() {
    check "smoke on lavapipe-25 under the newest validation layer" matches_baseline lavapipe-25-smoke-validated \
        on --newest-layer lavapipe-25 "$vict" run --validate --tags smoke
    check "and the cases with a second queue" second_queue_is_valid
}

triages_under_sanitizers() {
    local folder=$runs/sanitized-triage settings=complete,fault=stride-8-bits
    layered $settings on lavapipe-25 "$sanitized/vict" run 'vict.address.stride*.static' --limit 6 --output "$folder" --overwrite >/dev/null
    [ $? = 1 ] && layered $settings on lavapipe-25 "$sanitized/vict" triage "$folder" | grep 'with stride=256' >/dev/null &&
        "$sanitized/vict" baseline "$folder" "$folder/fails.txt" >/dev/null
}

passes_unit_tests_under_sanitizers() {
    for file in retry where sharing compare validate case_text input report shrink; do
        CK_RUN_CASE=$file CK_VERBOSITY=silent "$sanitized/tests/unit/unit_tests" || return 1
    done
}

part_quick_sanitizers() {
    check "most Check tests under ASan, LeakSanitizer and UBSan" passes_unit_tests_under_sanitizers
    export ASAN_OPTIONS=handle_segv=0:handle_abort=0:detect_leaks=0
    check "the best 200 cases under ASan and UBSan" matches_baseline sanitized-head on lavapipe-25 "$sanitized/vict" run --limit 200
    check "retries, triage and a baseline under them" triages_under_sanitizers
    unset ASAN_OPTIONS
}

part_sanitizers() {
    # The drivers' own leaks are not the suite's, and a crash in a driver must stay a plain crash.
    export ASAN_OPTIONS=handle_segv=0:handle_abort=0:detect_leaks=0
    check "the default suite under ASan and UBSan" matches_baseline sanitized on lavapipe-25 "$sanitized/vict" run
    unset ASAN_OPTIONS
    # The longest of them takes 30 times as long here, which is about the limit for a hang.
    CK_TIMEOUT_MULTIPLIER=4 check "the Check tests under ASan, LeakSanitizer and UBSan" "$sanitized/tests/unit/unit_tests"
    check "a run under LeakSanitizer" leaks_nothing
}

leaks_nothing() {
    on swiftshader "$sanitized/vict" run --tags smoke --baseline auto --output "$runs/leaks" --overwrite >/dev/null 2>"$runs/leaks.log" &&
        ! grep . "$runs/leaks.log"
}

[ $# -gt 0 ] || set -- baselines venus findings rules known poses triage programs validation random same idle disguises sanitizers
run_parts "$@"
