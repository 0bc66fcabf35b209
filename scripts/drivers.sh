#!/usr/bin/env bash
# Unpacks drivers under a folder, for scripts/with-driver.sh. Mesa's hardware drivers come with its lavapipes.
# usage: drivers.sh FOLDER [NAME...]      (default: all for this machine's processor)
set -euo pipefail

folder=$(realpath -m "$1")
shift
wanted=" $* "

# unpack NAME LIBRARY [--with-dependencies] SUITE PACKAGE...      LIBRARY is - where there is no driver.
unpack() {
    local name=$1 library=$2 flags=()
    shift 2
    [[ ($wanted == "  " && "$*" != *:*) || $wanted == *" $name "* ]] || return 0
    if [ "$1" = --with-dependencies ]; then
        flags=("$1")
        shift
    fi
    [ -d "$folder/$name" ] || "$(dirname "$0")/debian-unpack.sh" "${flags[@]}" "$1" "$folder/$name" "${@:2}"
    while read -r path; do
        printf '{"file_format_version": "1.0.0", "ICD": {"library_path": "./%s", "api_version": "1.4.0"}}\n' "$path" \
            >"$folder/$name/$(basename "$path" .so).json"
    done < <(find "$folder/$name" -name "$library" -printf '%P\n')
}

unpack lavapipe-22 libvulkan_lvp.so bookworm mesa-vulkan-drivers
unpack lavapipe-25 'libvulkan_*.so' bookworm-backports mesa-vulkan-drivers
unpack shims-25 - bookworm-backports mesa-drm-shim
unpack swiftshader libvk_swiftshader.so bookworm chromium-common
unpack lavapipe-26 'libvulkan_*.so' --with-dependencies sid mesa-vulkan-drivers vulkan-validationlayers libvulkan1
unpack virgl - --with-dependencies sid virgl-server
unpack shims-26 - sid mesa-drm-shim
unpack root-i386 libvulkan_lvp.so --with-dependencies bookworm:i386 mesa-vulkan-drivers libvulkan1 libjansson-dev libpcre2-dev
unpack root-aarch64 'libvulkan_*.so' --with-dependencies sid:arm64 mesa-vulkan-drivers mesa-drm-shim libvulkan1
unpack libraries-aarch64 - bookworm:arm64 libjansson-dev libpcre2-dev
