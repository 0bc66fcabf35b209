#!/usr/bin/env bash
# Builds each port, and runs it under Wine or qemu.
# usage: run.sh NATIVE_BUILD_FOLDER [PART...]    (the part_ functions below)
# WINDOWS_LIBRARIES names a folder with Jansson and PCRE2 for mingw-w64.
set -euo pipefail
# shellcheck source=tests/common.sh
source "$(dirname "$0")/../common.sh" "$1"
shift
ports=$(dirname "$build")/ports
drivers=${VICT_DRIVERS:-$root/build/drivers}
few+=(--readback xfb)
# The usual processor has pointer authentication, whose emulation makes Debian's libraries ten times slower.
arm_emulator='qemu-aarch64 -cpu cortex-a72'
use_shader_cache

# builds PORT LIBRARIES [CMAKE_OPTION...]: a check that also returns its outcome. It enters the port's folder of runs.
builds() {
    local before=$failed
    check "$1: it builds" "$root/scripts/build-port.sh" "$ports/.." "$@"
    rm -rf "$ports/$1/runs"
    mkdir -p "$ports/$1/runs" && cd "$ports/$1/runs" && [ "$failed" = "$before" ]
}

# emulate PORT EMULATOR DRIVER [LIBRARY...]: makes `ported` its command line, with the libraries preloaded.
emulate() {
    local system=$drivers/root-$1 preload
    [ -e "$system/lib" ] || ln -s usr/lib "$system/lib"
    preload=$(IFS=: && echo "${*:4}")
    export VICT_EMULATOR="$2 -L $system${preload:+ -E LD_PRELOAD=$preload}" VK_ICD_FILENAMES=$system/$3.json
    read -ra ported <<<"$VICT_EMULATOR $ports/$1/vict"
    layer=$ports/$1/tests/layer
}

# with_accident ACCIDENT ARGUMENT...: becomes the port's vict, so call it in a subshell.
with_accident() {
    VICT_LAYER=accident=$1 VK_LAYER_PATH=$layer VK_INSTANCE_LAYERS=VK_LAYER_VICT_test exec "${ported[@]}" "${@:2}"
}

same_output() {
    cmp <("$vict" "$@") <("${ported[@]}" "$@")
}

has_same_cases() {
    local name
    same_output list --long --tags 'exhaustive | !exhaustive' || return 1
    for name in $("$vict" list --tags 'smoke & !maximum' --shard 1/40) vict.format.{r16_snorm,b10g11r11_ufloat_pack32,r64_sfloat}.sweep.static; do
        same_output show "$name" --expected || return 1
    done
}

# smoke_matches_baseline PORT OPTION...: Wine hides some extensions, so a known failure may be skipped.
smoke_matches_baseline() {
    "${ported[@]}" run --tags smoke --baseline auto --no-retry --timeout 300 --output smoke "${@:2}" >smoke.log || [ $? = 1 ] || return 1
    echo "        $(tail -n 1 smoke.log)"
    ! grep '^Baseline: none' smoke.log && [ "$(verdicts smoke | grep -c Pass)" -gt 500 ] &&
        ! grep -v ',UnexpectedImprovement(Skip)$' smoke/failures.csv | grep -vxFf <(cat "$root/expected/ports/$1-fails.txt" 2>/dev/null)
}

reports_are_the_same() {
    "$vict" report smoke --output native >/dev/null || [ $? = 1 ] || return 1
    "${ported[@]}" report native --output 'größe 日本' >/dev/null || [ $? = 1 ] || return 1
    diff -r native 'größe 日本'
}

# is_charged ACCIDENT VERDICT OPTION...
is_charged() {
    (with_accident "$1" run "${few[@]}" --no-retry --output "$1" "${@:3}") >"$1.log" || true
    [ "$(cat "$1/failures.csv")" = "$victim,$2" ] && [ "$(verdicts "$1" | grep -c Pass)" = 5 ]
}

# resumes_after SIGNAL CODE: the run gets it while its third case hangs, and until then keeps others out of its folder.
resumes_after() {
    local code=0 runner
    VICT_TEST_MARK=$PWD with_accident hang run "${few[@]}" -j1 --output "$1" >"$1.log" &
    runner=$!
    until grep -qs "^+$victim" "$1/started.log"; do
        kill -0 $runner && sleep 0.2 || return 1
    done
    "${ported[@]}" run "${few[@]}" --output "$1" --resume >/dev/null 2>"$1.locked" || true
    kill "-$1" $runner
    wait $runner 2>/dev/null || code=$?
    [ $code = "$2" ] && grep -q 'another run is writing' "$1.locked" || return 1
    no_worker_is_left "$PWD" || return 1
    printf '{"name":"vict.format.r32_ui' >>"$1/results.jsonl"
    "${ported[@]}" run "${few[@]}" --output "$1" --resume | grep '^Running 4 cases, with 2 done before' >/dev/null &&
        [ "$(verdicts "$1" | grep -c Pass)" = 6 ]
}

skips_mean_the_same() {
    printf '%s\n' '(?i)R8(G8)?_UINT' '\br32g\d{2}_[[:lower:]]+\.' >skips
    "${ported[@]}" run "${few[@]}" --skips skips | tail -n 1 | grep -q '^3 passed, 0 failed, 3 skipped'
}

check_port() {
    check "$1: the same cases and expected values" has_same_cases
    check "$1: smoke against its baseline" smoke_matches_baseline "$@"
    check "$1: journals move, and give the same reports" reports_are_the_same
    check "$1: a crash is charged to its case" is_charged crash Crash
    check "$1: so is a hang" is_charged hang Timeout --timeout 10
    check "$1: resume after an interrupt" resumes_after INT 3
    check "$1: resume after a kill" resumes_after KILL 137
    check "$1: patterns" skips_mean_the_same
}

names_the_exception() {
    mkdir beside
    cp ../vict.exe ../tests/ports/vulkan-1.dll beside
    WINEDLLOVERRIDES="$WINEDLLOVERRIDES;vulkan-1=n,b" wine beside/vict.exe run "${few[@]}" >exception.log || true
    grep -q "^Crash $victim: .*exception 0xC0000005 (ACCESS_VIOLATION)" exception.log &&
        grep -q 'vulkan-1\.dll+0x' exception.log && tail -n 1 exception.log | grep -q '^5 passed, 1 failed'
}

has_colour_and_a_bar() {
    script -qec "wine ../vict.exe run 'vict.format.r8*_snorm.*'" terminal.log >/dev/null || true
    grep -q '\[##*\.*\]' terminal.log && grep -qE $'\033\\[[0-9;]*(31|91)m' terminal.log
}

zip_is_whole() {
    cpack --config ../CPackConfig.cmake -B zip >/dev/null 2>&1 && unzip -q zip/*.zip -d unzipped &&
        wine unzipped/*/bin/vict.exe run 'vict.format.r8_snorm.*.static' --baseline auto | tail -n 1 | grep -q ' 0 failed.* 1 known to fail'
}

part_windows() {
    if [ -z "${WINDOWS_LIBRARIES:-}" ]; then
        check "windows: the source compiles" "$root/scripts/build-port.sh" "$ports/.." windows
        echo "LEFT OUT: linking vict.exe, and all runs under Wine. Set WINDOWS_LIBRARIES; docs/ports.md says to what."
        return
    fi
    builds windows "$WINDOWS_LIBRARIES" || return 0
    export WINEPREFIX=$ports/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml=' LC_ALL=C.UTF-8 \
        VK_ICD_FILENAMES=$drivers/lavapipe-25/libvulkan_lvp.json
    ported=(wine "$ports/windows/vict.exe")
    layer=$build/tests/layer
    mkdir -p "$WINEPREFIX"
    wineserver --persistent
    wineboot --init >/dev/null 2>&1
    # Wine 8 reports the driver's Vulkan 1.4, and has none of its commands.
    check_port windows --tags '!vk_khr_maintenance5 & !vk_khr_maintenance6'
    check "windows: an exception has its name and a backtrace" names_the_exception
    check "windows: colour and the progress bar" has_colour_and_a_bar
    check "windows: the zip" zip_is_whole
    wineserver -k
}

part_i386() {
    builds i386 "$drivers/root-i386/usr" "-DVICT_TABLES=$build" || return 0
    emulate i386 qemu-i386 libvulkan_lvp
    # Most x86-64 kernels run it as it is, many times faster.
    local system=$drivers/root-i386
    if "$system/lib/ld-linux.so.2" --version >/dev/null 2>&1; then
        unset VICT_EMULATOR
        patchelf --set-interpreter "$system/lib/ld-linux.so.2" --output ../vict-direct ../vict
        ported=(env "LD_LIBRARY_PATH=$system/lib/i386-linux-gnu:$system/usr/lib/i386-linux-gnu" "$ports/i386/vict-direct")
    fi
    check_port i386
}

part_aarch64() {
    builds aarch64 "$drivers/libraries-aarch64/usr" "-DVICT_TABLES=$build" || return 0
    emulate aarch64 "$arm_emulator" libvulkan_lvp
    # Without optimization, the emulated LLVM takes half as long.
    GALLIVM_PERF=nopt check_port aarch64
}

submits_smoke() {
    hardware_baseline "$1" "${ported[@]}"
    run_once "$1" "${ported[@]}" run --tags smoke --no-compare "${lists[@]}" 2>"$1.log" && was_submitted "$1"
}

# check_tiler NAME DRIVER SHIM [LIBRARY]
check_tiler() {
    emulate aarch64 "$arm_emulator" "libvulkan_$2" "$drivers/root-aarch64/usr/lib/aarch64-linux-gnu/lib$3_noop_drm_shim.so" "${@:4}"
    check "smoke on $1" submits_smoke "$1"
    check "each finding's case on $1" findings_hold "$1-26" "${ported[@]}" run --no-compare --timeout 20
}

part_tilers() {
    builds aarch64 "$drivers/libraries-aarch64/usr" "-DVICT_TABLES=$build" || return 0
    export PAN_GPU_ID=a867 PVR_I_WANT_A_BROKEN_VULKAN_DRIVER=1
    check_tiler panvk panfrost panfrost "$ports/aarch64/tests/ports/libshared_page.so"
    check_tiler v3dv broadcom v3d
    check_tiler powervr powervr_mesa powervr
}

# Debian has no driver for musl, so its workers get as far as looking for one.
finds_no_loader() {
    ! "${ported[@]}" run "$victim" 2>musl.log && grep -q 'loader was not found' musl.log
}

part_musl() {
    unset VICT_EMULATOR
    builds musl /usr "-DVICT_TABLES=$build" "-DCMAKE_LIBRARY_ARCHITECTURE=$(cc -dumpmachine)" || return 0
    ported=("$ports/musl/vict")
    check "musl: the same cases and expected values" has_same_cases
    check "musl: a worker starts and answers" finds_no_loader
}

# write_stub NAME: Apple's kind of stub, which lists what Debian's build of the library exports.
write_stub() {
    printf -- "--- !tapi-tbd\ntbd-version: 4\ntargets: [ arm64-macos ]\ninstall-name: '@rpath/lib%s.dylib'\n" "$1"
    printf 'exports:\n  - targets: [ arm64-macos ]\n    symbols: [ %s ]\n...\n' \
        "$(nm -D --defined-only "$(cc -print-file-name="lib$1.so")" | awk '$2 == "T" { sub(/@.*/, ""); print "_" $3 }' | paste -sd,)"
}

# A Mac that has nothing but Apple's compiler is played by two scripts.
says_what_to_install() {
    mkdir -p mac/usr/include && touch mac/usr/include/stdio.h
    printf '#!/bin/sh\necho Darwin\n' >mac/uname
    printf '#!/bin/sh\necho %s/mac\n' "$PWD" >mac/xcrun
    chmod +x mac/uname mac/xcrun
    ! PATH=$PWD/mac:$PATH HOMEBREW_PREFIX=$PWD/mac "$root/scripts/setup.sh" "$build/../sdk" build loader lavapipe 2>mac/log &&
        grep -qx 'vict: please run: brew install vulkan-loader molten-vk' mac/log
}

part_macos() {
    local stubs=$ports/macos-libraries
    export PATH=$PATH:$ports/zig/bin
    if ! command -v zig >/dev/null && command -v micromamba >/dev/null; then
        micromamba create --quiet --yes --prefix "$ports/zig" --override-channels --channel conda-forge zig
    fi
    if ! command -v zig >/dev/null; then
        echo "LEFT OUT: the build for macOS. Install zig, or micromamba, which then gets it."
        return
    fi
    mkdir -p "$stubs"/{include,lib}
    cp /usr/include/{jansson,jansson_config,pcre2}.h "$stubs/include"
    write_stub jansson >"$stubs/lib/libjansson.tbd"
    write_stub pcre2-8 >"$stubs/lib/libpcre2-8.tbd"
    builds macos "$stubs" "-DVICT_TABLES=$build" || return 0
    check "macos: it is a Mach-O program for arm64" [ "$(od -An -tx1 -N8 ../vict | xargs)" = "cf fa ed fe 0c 00 00 01" ]
    check "macos: make says what to install" says_what_to_install
}

needs_only_libc() {
    cpack --config "$build/CPackConfig.cmake" -G TGZ -B "$ports/tar" >/dev/null &&
        tar -xf "$ports"/tar/*.tar.gz -C "$ports/tar" --strip-components=1 && "$ports/tar/bin/vict" tags >/dev/null &&
        [ "$(objdump -p "$ports/tar/bin/vict" | awk '$1 == "NEEDED" { print $2 }' | sort | xargs)" = "libc.so.6 libgcc_s.so.1" ]
}

part_package() {
    rm -rf "$ports/tar"
    check "the .tar.gz needs no library but the C compiler's own" needs_only_libc
}

[ $# -gt 0 ] || set -- package windows macos musl i386 aarch64 tilers
run_parts "$@"
