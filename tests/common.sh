# Shared by the scripts that run vict on the unpacked drivers. Source it with the build folder as its argument.
# shellcheck shell=bash disable=SC2034
root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/..")
build=$(realpath "$1")
vict=$build/vict
# Cases that pass on every lavapipe. The test layer's accidents strike the one that draws R16G16_UINT.
victim=vict.format.r16g16_uint.sweep.static
few=(vict.format.{r8_uint,r8g8_uint,r16g16_uint,r32_uint,r32g32_uint,r32g32b32_uint}.sweep.static)

# on [--newest-layer] DRIVER PROGRAM ARGUMENT...
on() {
    "$root/scripts/with-driver.sh" "$@"
}

# layered SETTINGS COMMAND...: runs the command with the test layer.
layered() {
    VICT_LAYER=$1 VK_LAYER_PATH=$build/tests/layer${VK_LAYER_PATH:+:$VK_LAYER_PATH} VK_INSTANCE_LAYERS=${ABOVE_LAYER:+$ABOVE_LAYER:}VK_LAYER_VICT_test "${@:2}"
}

# captured NAME COMMAND...: records the command with GFXReconstruct, and converts that to NAME.jsonl.
captured() {
    GFXRECON_CAPTURE_FILE=$PWD/$1.gfxr GFXRECON_CAPTURE_FILE_TIMESTAMP=false GFXRECON_LOG_LEVEL=error \
        VK_INSTANCE_LAYERS=VK_LAYER_LUNARG_gfxreconstruct "${@:2}" && gfxrecon-convert --output "$1.jsonl" "$1.gfxr" >/dev/null
}

on_display() {
    XDG_RUNTIME_DIR=$PWD VK_ICD_FILENAMES=${VICT_DRIVERS:-$root/build/drivers}/lavapipe-22/libvulkan_lvp.json \
        xvfb-run -a env VK_INSTANCE_LAYERS=VK_LAYER_LUNARG_gfxreconstruct "$@"
}

# The X server must not be captured too, and glxgears ends only by a signal.
run_on_display() {
    VK_INSTANCE_LAYERS='' on_display "$@" >/dev/null || [ $? = 124 ]
}

# capture_gears NAME: four seconds of an OpenGL program, which Zink turns into a Vulkan application.
capture_gears() {
    captured "$1" run_on_display MESA_LOADER_DRIVER_OVERRIDE=zink GALLIUM_DRIVER=zink LIBGL_ALWAYS_SOFTWARE=1 timeout 4 glxgears
}

# For runs that repeat the same cases and measure no time.
use_shader_cache() {
    export MESA_SHADER_CACHE_DISABLE=false MESA_SHADER_CACHE_DIR=$build/shader-cache
}

# verdicts FOLDER: prints NAME,VERDICT for each result, sorted.
verdicts() {
    jq -r 'select(.name) | .name + "," + .verdict' "$1/results.jsonl" | LC_ALL=C sort
}

# no_worker_is_left MARK: of a run that was started with VICT_TEST_MARK=MARK in its environment.
no_worker_is_left() {
    for _ in $(seq 600); do
        grep -qszxF "VICT_TEST_MARK=$1" /proc/[0-9]*/environ || return 0
        sleep 0.1
    done
    return 1
}

# Prints all that a run's verdicts depend on: the command, the files that it names, vict, the test layer and the drivers.
describe_run() {
    printf '%s\n' "$@" "${ABOVE_LAYER:-}" "${ASAN_OPTIONS:-}" "${ported[@]:-}"
    env | grep -E '^(VK_|VICT_|MESA_VK|AMDGPU_|NOUVEAU_|FD_GPU)' | sort || true
    for word in "$@" "$vict" "$build/tests/layer/libVkLayer_vict_test.so" "$build/tests/hardware/libi915_shim.so" "$root/scripts/with-driver.sh"; do
        [ ! -f "$word" ] || cksum <"$word"
    done
    find "${VICT_DRIVERS:-$root/build/drivers}" \( -name 'libvk*.so' -o -name 'libvulkan*' -o -name 'libVk*.so' \) -printf '%p %s %T@\n' | sort
}

# run_once FOLDER COMMAND...: a run into the folder, unless it holds a finished one of the very same kind.
run_once() {
    local description code=0
    description=$(describe_run "${@:2}")
    [ "$description" != "$(cat "$1/description" 2>/dev/null)" ] || [ -e "$1/started.log" ] || return 0
    mkdir -p "$1"
    rm -f "$1/description"
    "${@:2}" --output "$1" --overwrite >"$1/log" || code=$?
    echo $code >"$1/code"
    [ $code -le 1 ] && echo "$description" >"$1/description"
}

# was_green FOLDER: of run_once. It asks the exit code, since a worker that crashes as it exits is in no list of failures.
was_green() {
    [ "$(cat "$1/code")" = 0 ] || { head "$1/failures.csv" && grep '^Crash: ' "$1/log"; return 1; }
}

# passes_nothing FOLDER: of a run on a device that executes nothing, every case that drew must say so, and no more.
# A driver may drop a draw whose indices lie outside their range, so a case of such draws alone only warns.
passes_nothing() {
    jq -se 'map(select(.readback and .name)) | length > 100 and
        all((.cause == "nothing_written" or .kind == "index outside its range") and .values == null and (.details | test("theory") | not))' \
        "$1/results.jsonl" >/dev/null &&
        jq -se 'all(.verdict != "Pass" and .verdict != "Warn" or .kind == "index outside its range" or (.tags | index("query")))' "$1/results.jsonl" >/dev/null
}

# program_agrees PREFIX CASE OPTION...: the case's C program ends as vict's own verdict says. Prints that verdict.
# PREFIX is a function or command that the three steps run under. The files go into the working directory.
program_agrees() {
    local name=${2##*/} verdict code=0
    "$1" "$vict" run "${@:2}" --no-retry --output "$name.run" --overwrite >/dev/null 2>&1 || true
    verdict=$(verdicts "$name.run" | cut -d, -f2)
    "$1" "$vict" show "${@:2}" --c >"$name.c" &&
        "${CC:-cc}" -std=c11 -Wall -Wextra -Werror -isystem "$(cat "$build/headers-path")" "$name.c" -o "$name.program" -l:libvulkan.so.1 || return 1
    "$1" "./$name.program" >"$name.out" 2>&1 || code=$?
    echo "$verdict"
    [[ ! $verdict =~ Pass|Warn ]] || ! grep 'No value is checked' "$name.out" >&2 || return 1
    [[ $verdict$code =~ ^(Pass0|Warn0|Fail1|Crash1[0-9][0-9])$ ]] || { echo "$2: $verdict, but its program exits with $code" >&2 && return 1; }
}

# hardware_baseline NAME COMMAND...: sets `baseline` and `lists`, its options, for the version of Mesa that this vict reports.
hardware_baseline() {
    baseline=$root/expected/hardware/$1-$("${@:2}" devices 2>/dev/null | sed -nE 's/^ *driver:.* Mesa ([0-9.]+).*/\1/p')
    lists=()
    [ ! -f "$baseline-fails.txt" ] || lists+=(--baseline "$baseline-fails.txt")
    [ ! -f "$baseline-skips.txt" ] || lists+=(--skips "$baseline-skips.txt")
    [ ! -f "$baseline-flakes.txt" ] || lists+=(--flakes "$baseline-flakes.txt")
}

# was_submitted FOLDER: judges a run with --no-compare against `baseline`.
# A version with no baseline has no known failure.
was_submitted() {
    echo "        $(grep -o '^No fetched.*submitted' "$1/log"); $(tail -n 1 "$1/log")"
    [ "$(grep -c '"kind":"not compared"' "$1/results.jsonl")" -gt 200 ] || return 1
    [ -f "$baseline-fails.txt" ] || echo "        there is no baseline for ${baseline##*/}, so every failure counts"
    was_green "$1"
}

passed=0
failed=0

# check TITLE COMMAND...
check() {
    if "${@:2}"; then
        passed=$((passed + 1))
        echo "ok      $1"
    else
        failed=$((failed + 1))
        echo "FAILED  $1"
    fi
}

# run_parts PART...: calls part_PART for each, and prints the totals.
run_parts() {
    for part in "$@"; do
        "part_$part"
    done
    echo "$passed passed, $failed failed"
    [ "$failed" = 0 ]
}

# findings: prints FILE,VERDICT,DRIVER for each case of docs/findings.md and each driver that its heading names.
findings() {
    sed -nE 's/^([A-Za-z]+) on ([^[]*)\. \[Case\]\(([^)]*)\).*/\3 \1 \2/p' "$root/docs/findings.md" | tr -d , |
        awk '{ for (i = 3; i <= NF; i++) if ($i ~ /^[0-9]/) print $1 "," $2 "," name "-" $i
               else if ((name = tolower($i)) == "swiftshader") print $1 "," $2 "," name }'
}

# findings_hold DRIVER COMMAND...: exactly the cases whose headings name the driver go wrong on it, and as they say.
findings_hold() {
    local file verdict wanted good=true folder=$build/runs/finding
    [ "$(findings | cut -d, -f1 | sort -u | wc -l)" = "$(find "$root/docs/findings" -maxdepth 1 -name '*.vict' | wc -l)" ] || return 1
    for file in $(findings | cut -d, -f1 | sort -u); do
        "${@:2}" "$root/docs/$file" --no-retry --output "$folder" --overwrite >/dev/null 2>&1 || [ $? = 1 ] || return 1
        verdict=$(verdicts "$folder" | cut -d, -f2)
        wanted=$(findings | awk -F, -v file="$file" -v driver="$1" '$1 == file && $3 == driver { print $2 }')
        [[ $verdict == "$wanted" || (-z $wanted && $verdict =~ ^(Pass|Skip)$) ]] && continue
        echo "        $file: $verdict, where docs/findings.md says ${wanted:-that it passes}"
        good=false
    done
    $good
}
