# Shared by the scripts that run vict on the unpacked drivers. Source it with the build folder as its argument.
# shellcheck shell=bash disable=SC2034
root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/..")
build=$(realpath "$1")
vict=$build/vict

# on [--newest-layer] DRIVER PROGRAM ARGUMENT...
on() {
    "$root/scripts/with-driver.sh" "$@"
}

# layered SETTINGS COMMAND...: runs the command with the test layer.
layered() {
    VICT_LAYER=$1 VK_LAYER_PATH=$build/tests/layer${VK_LAYER_PATH:+:$VK_LAYER_PATH} VK_INSTANCE_LAYERS=${ABOVE_LAYER:+$ABOVE_LAYER:}VK_LAYER_VICT_test "${@:2}"
}

# For runs that repeat the same cases and measure no time.
use_shader_cache() {
    export MESA_SHADER_CACHE_DISABLE=false MESA_SHADER_CACHE_DIR=$build/shader-cache
}

# verdicts FOLDER: prints NAME,VERDICT for each result, sorted.
verdicts() {
    jq -r 'select(.name) | .name + "," + .verdict' "$1/results.jsonl" | LC_ALL=C sort
}

# run_once FOLDER COMMAND...: a run into the folder, unless it holds a finished one of this very build.
run_once() {
    if [ ! "$1/results.csv" -nt "$vict" ] || [ ! "$1/results.csv" -nt "$build/tests/layer/libVkLayer_vict_test.so" ] || [ -e "$1/started.log" ]; then
        mkdir -p "$1"
        "${@:2}" --output "$1" --overwrite >"$1/log" || [ $? = 1 ]
    fi
}

# passes_nothing FOLDER: of a run on a device that executes nothing, every case that drew must say so, and no more.
passes_nothing() {
    jq -se 'map(select(.readback and .name)) | length > 100 and
        all(.verdict == "Fail" and .kind == "nothing was written" and .values == null and (.details | test("theory") | not))' \
        "$1/results.jsonl" >/dev/null &&
        jq -se 'all(.verdict != "Pass" and .verdict != "Warn" or (.tags | index("query")))' "$1/results.jsonl" >/dev/null
}
