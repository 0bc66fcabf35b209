#!/usr/bin/env bash
# Runs a program on one of the drivers that scripts/drivers.sh has unpacked.
# usage: with-driver.sh [--newest-layer] DRIVER PROGRAM [ARGUMENT...]
# DRIVER draws:            lavapipe-22, lavapipe-25, lavapipe-26, swiftshader, venus-26 (over lavapipe-26)
# or executes nothing:     radv-25, radv-26, anv-25, anv-26, hasvk-26, nvk-26, turnip-26, honeykrisp-26
# Mesa 26 always comes with the newest validation layer; --newest-layer gives it to the others.
# AMDGPU_GPU_ID, VICT_I915_PCI_ID, NOUVEAU_CHIPSET and FD_GPU_ID choose another GPU.
set -euo pipefail

build=$(dirname "$0")/../build
drivers=$(realpath -m "${VICT_DRIVERS:-$build/drivers}")
newest=false
if [ "$1" = --newest-layer ]; then
    newest=true
    shift
fi
driver=$1
program=$2
shift 2

release=${driver##*-}
folder=$drivers/lavapipe-$release
shims=$drivers/shims-$release/usr/lib/$(uname -m)-linux-gnu
i915=${VICT_I915_SHIM:-$(realpath -m "$build/checked/tests/hardware/libi915_shim.so")}
kernel= # the library that stands in for the kernel's driver
case $driver in
swiftshader) folder=$drivers/swiftshader library=libvk_swiftshader ;;
lavapipe-*) library=libvulkan_lvp ;;
venus-26) library=libvulkan_virtio ;;
radv-*) library=libvulkan_radeon kernel=$shims/libamdgpu_noop_drm_shim.so && export AMDGPU_GPU_ID=${AMDGPU_GPU_ID:-navi21} ;;
anv-*) library=libvulkan_intel kernel=$i915 && export VICT_I915_PCI_ID=${VICT_I915_PCI_ID:-0x9a49} ;;
hasvk-*) library=libvulkan_intel_hasvk kernel=$i915 && export VICT_I915_PCI_ID=${VICT_I915_PCI_ID:-0x1616} ;;
nvk-*) library=libvulkan_nouveau kernel=$shims/libnouveau_noop_drm_shim.so && export NOUVEAU_CHIPSET=${NOUVEAU_CHIPSET:-172} ;;
turnip-*) library=libvulkan_freedreno kernel=$shims/libfreedreno_noop_drm_shim.so && export FD_GPU_ID=${FD_GPU_ID:-740} ;;
honeykrisp-*) library=libvulkan_asahi kernel=$shims/libasahi_noop_drm_shim.so ;;
*) library=unknown ;;
esac
if [ ! -f "$folder/$library.json" ] || [ ! -f "${kernel:-$0}" ]; then
    echo "vict: $driver is not known or not unpacked; run make drivers checked" >&2
    exit 3
fi
export VK_ICD_FILENAMES=$folder/$library.json
export MESA_SHADER_CACHE_DISABLE=${MESA_SHADER_CACHE_DISABLE:-true}
if [ "$release" != 26 ] && ! $newest; then
    LD_PRELOAD=${kernel:-${LD_PRELOAD:-}} exec "$program" "$@"
fi

# These need a newer C library than the system's, and so its dynamic linker, which only a patched copy can name.
sid=$drivers/lavapipe-26/usr
libraries=$sid/lib/$(uname -m)-linux-gnu
patched() {
    if [ ! "$1-sid" -nt "$1" ]; then
        cp "$1" "$1-sid.$$"
        patchelf --set-interpreter "$(echo "$libraries"/ld-linux*.so.*)" "$1-sid.$$"
        mv "$1-sid.$$" "$1-sid"
    fi
    echo "$1-sid"
}

# The server gets a socket of its own, and ends with this script.
start_venus_server() {
    local virgl=$drivers/virgl/usr
    private=$(mktemp -d)
    export VN_DEBUG=vtest VTEST_SOCKET_NAME=$private/socket
    RENDER_SERVER_EXEC_PATH=$(patched "$virgl/libexec/virgl_render_server") VK_ICD_FILENAMES=$folder/libvulkan_lvp.json \
    VK_LAYER_PATH=$(realpath "$build/checked/tests/hardware") VK_INSTANCE_LAYERS=VK_LAYER_VICT_dma_buf \
    LD_LIBRARY_PATH=$libraries:$virgl/lib/$(uname -m)-linux-gnu \
        "$(patched "$virgl/bin/virgl_test_server")" --venus --no-virgl --socket-path "$VTEST_SOCKET_NAME" >"$private/log" 2>&1 &
    server=$!
    trap 'kill $server; rm -r "$private"' EXIT
    until [ -S "$VTEST_SOCKET_NAME" ]; do
        kill -0 $server 2>/dev/null || { cat "$private/log" >&2 && exit 3; }
        sleep 0.05
    done
}

copy=$(patched "$program")
export VK_LAYER_PATH=$sid/share/vulkan/explicit_layer.d${VK_LAYER_PATH:+:$VK_LAYER_PATH}
if [ "$driver" = venus-26 ]; then
    start_venus_server
    LD_LIBRARY_PATH=$libraries "$copy" "$@"
    exit
fi
LD_PRELOAD=$kernel LD_LIBRARY_PATH=$libraries exec "$copy" "$@"
