#!/usr/bin/env bash
# Runs a program on one of the drivers that scripts/drivers.sh has unpacked.
# usage: with-driver.sh [--newest-layer] DRIVER PROGRAM [ARGUMENT...]
# DRIVER is lavapipe-22, lavapipe-25, lavapipe-26 or swiftshader.
# lavapipe-26 always comes with the newest validation layer; --newest-layer gives it to the others.
set -euo pipefail

drivers=${VICT_DRIVERS:-$(dirname "$0")/../build/drivers}
newest=false
if [ "$1" = --newest-layer ]; then
    newest=true
    shift
fi
driver=$1
program=$2
shift 2
if [ ! -f "$drivers/$driver/icd.json" ]; then
    echo "vict: $driver is not unpacked; run scripts/drivers.sh" >&2
    exit 3
fi
drivers=$(realpath "$drivers")
export VK_ICD_FILENAMES=$drivers/$driver/icd.json
export MESA_SHADER_CACHE_DISABLE=${MESA_SHADER_CACHE_DISABLE:-true}
if [ "$driver" != lavapipe-26 ] && ! $newest; then
    exec "$program" "$@"
fi

# These need a newer C library than the system's, and so its dynamic linker, which only a patched copy can name.
sid=$drivers/lavapipe-26/usr
libraries=$sid/lib/$(uname -m)-linux-gnu
copy=$program-sid
if [ ! "$copy" -nt "$program" ]; then
    cp "$program" "$copy.$$"
    patchelf --set-interpreter "$(echo "$libraries"/ld-linux*.so.*)" "$copy.$$"
    mv "$copy.$$" "$copy"
fi
export VK_LAYER_PATH=$sid/share/vulkan/explicit_layer.d${VK_LAYER_PATH:+:$VK_LAYER_PATH}
LD_LIBRARY_PATH=$libraries exec "$copy" "$@"
