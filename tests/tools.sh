#!/usr/bin/env bash
# vict beside other programs: real applications, RenderDoc, gdb and a browser.
# usage: tools.sh BUILD_FOLDER [PART...]    (the part_ functions below)
set -euo pipefail
# shellcheck source=tests/common.sh
source "$(dirname "$0")/common.sh" "$1"
shift
export VK_ICD_FILENAMES=${VICT_DRIVERS:-$root/build/drivers}/lavapipe-22/libvulkan_lvp.json
rm -rf "$build/runs/tools" && mkdir -p "$build/runs/tools" && cd "$build/runs/tools"

# imports NAME LINE: the capture gives a case with that line, and all its cases are valid and pass on every path.
imports() {
    "$vict" import "$1.jsonl" --output "$1" >"$1.log" && echo "        $(tail -n 1 "$1.log")" && grep -rq "$2" "$1" &&
        "$vict" run "$1" --paths all --validate 2>&1 | tail -n 1 | grep -q '^[1-9][0-9]* passed, 0 failed'
}

part_import() {
    captured cube run_on_display vkcube --c 3
    check "vkcube" imports cube 'vkCmdDraw vertexCount=36'
    capture_gears gears
    check "glxgears through Zink" imports gears 'format=R32G32B32_SFLOAT offset=12'
    rm ./*.jsonl ./*.gfxr
}

capture_replays() {
    renderdoccmd capture --wait-for-exit --working-dir . "$vict" run "$root/docs/examples/mesh.vict" --capture >capture.log 2>&1 &&
        /usr/bin/python3 "$root/tests/replay.py" ./*.rdc >replay.log &&
        grep -qx 'draw of 3 vertices in Step 3: vkCmdDraw .* from vertex_buffer_0 with stride 20' replay.log
}

stops_before_the_step() {
    gdb -q -batch -ex run -ex backtrace --args "$vict" run "$root/docs/examples/mesh.vict" --break-at 3 >gdb.log 2>&1 &&
        grep -q 'received signal SIGTRAP' gdb.log && grep -q 'Step 3\|step 3' gdb.log
}

part_debugging() {
    check "a capture replays in RenderDoc, with its names" capture_replays
    check "--break-at stops under gdb" stops_before_the_step
}

# page FILE FRAGMENT: the page as a browser has built it. Chromium's sandbox refuses to run as root.
page() {
    local flags=(--headless --disable-gpu --user-data-dir="$PWD/profile" --disable-background-networking)
    [ "$(id -u)" != 0 ] || flags+=(--no-sandbox)
    chromium "${flags[@]}" --dump-dom "file://$PWD/$1$2" 2>/dev/null | sed '/<script/,/<\/script>/d'
}

report_is_built() {
    layered odd-name,accident=wrong "$vict" run "${few[@]}" --output results >/dev/null || [ $? = 1 ]
    layered odd-name,accident=wrong "$vict" triage results >/dev/null
    page results/report.html '' >all.html
    grep -q 'format.uint' all.html && grep -q 'Wrong values are fetched' all.html && grep -q '&lt;b&gt;GPU' all.html
}

a_case_can_be_linked() {
    page results/report.html "#case=$victim" >one.html
    ! grep -q 'run again' all.html && grep -q 'run again' one.html
}

part_report() {
    check "a browser builds the report, and a device's name stays text" report_is_built
    check "a case can be linked" a_case_can_be_linked
}

[ $# -gt 0 ] || set -- import debugging report
run_parts "$@"
