#!/usr/bin/env bash
# Unpacks the four software drivers under a folder, each with a manifest, for scripts/with-driver.sh.
# usage: drivers.sh FOLDER
set -euo pipefail

folder=$(realpath -m "$1")

# unpack NAME LIBRARY [--with-dependencies] SUITE PACKAGE...
unpack() {
    local name=$1 library=$2 flags=()
    shift 2
    [ -f "$folder/$name/icd.json" ] && return
    if [ "$1" = --with-dependencies ]; then
        flags=("$1")
        shift
    fi
    "$(dirname "$0")/debian-unpack.sh" "${flags[@]}" "$1" "$folder/$name" "${@:2}"
    printf '{"file_format_version": "1.0.0", "ICD": {"library_path": "./%s", "api_version": "1.4.0"}}\n' \
        "$(find "$folder/$name" -name "$library" -printf '%P\n' -quit)" >"$folder/$name/icd.json"
}

unpack lavapipe-22 libvulkan_lvp.so bookworm mesa-vulkan-drivers
unpack lavapipe-25 libvulkan_lvp.so bookworm-backports mesa-vulkan-drivers
unpack swiftshader libvk_swiftshader.so bookworm chromium-common
unpack lavapipe-26 libvulkan_lvp.so --with-dependencies sid mesa-vulkan-drivers vulkan-validationlayers libvulkan1 libjansson4
