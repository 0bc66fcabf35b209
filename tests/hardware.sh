#!/usr/bin/env bash
# Mesa's hardware drivers, over a kernel that executes nothing. No value is checked here.
# usage: hardware.sh BUILD_FOLDER [PART...]    (the part_ functions below; smoke runs only when it is named)
set -euo pipefail
# shellcheck source=tests/common.sh
source "$(dirname "$0")/common.sh" "$1"
shift
runs=$build/runs
export VICT_I915_SHIM=$build/tests/hardware/libi915_shim.so
use_shader_cache

# matches_baseline DRIVER FOLDER OPTION...
matches_baseline() {
    hardware_baseline "${1%-*}" on "$1" "$vict"
    # Under these drivers, the stand-in kernel shares no memory by file descriptor.
    [[ ! $1 =~ ^(anv|hasvk|honeykrisp)- ]] || lists+=(--exclude '*.imported.*' --exclude '*.dma_buf.*')
    run_once "$runs/$2" on "$1" "$vict" run --no-compare "${lists[@]}" "${@:3}" || { tail -n 30 "$runs/$2/log" && return 1; }
    was_submitted "$runs/$2"
}

part_smoke() {
    # RADV binds sparse memory on a thread of its own, and this release's stand-in kernel lets no fence wait for that.
    check "smoke on radv-25" matches_baseline radv-25 radv-25-smoke --tags smoke --exclude '*4_gib_apart*' --exclude 'vict.memory.sparse*' \
        --exclude 'vict.sync.pages.*' --exclude '*.arguments.sparse.*' --exclude 'vict.rule.memory.sparse.*'
}

part_baselines() {
    for driver in radv-26 anv-26 nvk-26 turnip-26; do
        check "$driver against its baseline" matches_baseline "$driver" "$driver"
    done
}

part_validation() {
    for driver in radv-26 anv-26 nvk-26 turnip-26 hasvk-26 honeykrisp-26; do
        check "smoke on $driver under validation" matches_baseline "$driver" "$driver-validated" --tags smoke --validate
    done
    for driver in radv-26 anv-26 nvk-26 turnip-26 hasvk-26 honeykrisp-26; do
        check "the rest of the API on $driver under validation" matches_baseline "$driver" "$driver-api" --validate \
            --tags 'index | assembly | command | creation | lifetime | memory'
    done
    MESA_VK_VERSION_OVERRIDE=1.0 check "the same on turnip-26 as Vulkan 1.0" matches_baseline turnip-26 turnip-26-oldest --tags smoke --validate
    check "sparse binding on radv-26 under validation" binds_sparsely
}

binds_sparsely() {
    on radv-26 "$vict" run '*4_gib_apart*' --no-compare --validate | grep -q '^No fetched value was checked: 25 cases'
}

# dump_has DRIVER VARIABLE=VALUE PATTERN OPTION...: the driver's own dump of the shaders of one case.
dump_has() {
    env MESA_SHADER_CACHE_DISABLE=true "$2" "$root/scripts/with-driver.sh" "$1" "$vict" run vict.binding.count.bindings_02.static \
        --no-compare --in-process "${@:4}" >"$runs/dump" 2>&1 && grep -q "$3" "$runs/dump"
}

# Each is there in a default run, and is not under transform feedback.
gets_variant() {
    dump_has "$@" && ! dump_has "$@" --readback xfb
}

# bins CASE: Turnip's own trace shows a binning pass, which no debug switch has asked for.
bins() {
    rm -f "$runs/trace"
    MESA_GPU_TRACES=print MESA_GPU_TRACEFILE=$runs/trace on turnip-26 "$vict" run "$1" --no-compare --in-process >/dev/null &&
        grep -q start_binning_ib "$runs/trace"
}

part_variants() {
    mkdir -p "$runs"
    check "RADV makes an NGG shader" gets_variant radv-26 RADV_DEBUG=shaderstats,nocache 'Vertex Shader as ESGS'
    check "Honeykrisp makes a fragment shader" gets_variant honeykrisp-26 AGX_MESA_DEBUG=shaders 'shader: MESA_SHADER_FRAGMENT'
    check "Turnip's binning shader fetches" gets_variant turnip-26 IR3_SHADER_DEBUG=vs 'BVERT: inputs.*VERT_ATTRIB_GENERIC'
    for name in $("$vict" list 'vict.mesh.grid.*.static' 'vict.mesh.inputs.packed.dynamic' 'vict.mesh.inputs.divisor.*'); do
        check "Turnip runs a binning pass in $name" bins "$name"
    done
}

part_findings() {
    for driver in radv-25 radv-26 anv-25 anv-26 hasvk-26 nvk-26 turnip-26; do
        check "each finding's case on $driver" findings_hold "$driver" on "$driver" "$vict" run --no-compare
    done
}

[ $# -gt 0 ] || set -- baselines validation variants findings
run_parts "$@"
