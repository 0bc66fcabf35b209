#!/usr/bin/env bash
# Makes sure that the machine has what a task needs. What is there already is never downloaded.
# usage: setup.sh SDK_FOLDER GROUP...      (build, loader, lavapipe, test, lint, drivers, tools, fuzz, cross, ports)
set -euo pipefail

sdk=$1
shift
missing=()
include_folders=(${VULKAN_SDK:+"$VULKAN_SDK/include"} "$sdk/usr/include" /usr/local/include /usr/include)
system=$(uname -s)
if [ "$system" = Darwin ]; then
    brew=${HOMEBREW_PREFIX:-/opt/homebrew}
    include_folders+=("$brew/include" "$(xcrun --show-sdk-path 2>/dev/null || true)/usr/include")
fi

has_command() { command -v "$1" >/dev/null; }
has_file() { compgen -G "$1" >/dev/null; }
has_library() { PATH=$PATH:/sbin:/usr/sbin ldconfig -p | grep -F "$1" >/dev/null || has_file "${VULKAN_SDK:-/nonexistent}/lib/$1"; }
has_package() { dpkg-query -W -f '${Status}' "$1" 2>/dev/null | grep -q 'ok installed'; }

has_header() {
    for folder in "${include_folders[@]}"; do
        [ -f "$folder/$1" ] && return 0
    done
    return 1
}

# Version 304 is the first of Vulkan 1.4 that has all that the suite uses.
has_recent_header() {
    for folder in "${include_folders[@]}"; do
        for file in "$folder/$1" "$folder/volk/$1" "$folder/Volk/$1"; do
            [ -f "$file" ] && awk -v macro="$2" '$2 == macro && $3 >= 304 { found = 1 } END { exit !found }' "$file" && return 0
        done
    done
    return 1
}

# need PACKAGE PROBE...
need() {
    "${@:2}" || missing+=("$1")
}

find_missing() {
    case $1 in
    build)
        need gcc has_command "${CC:-cc}"
        need libc6-dev has_header stdio.h
        need cmake has_command cmake
        need ninja-build has_command ninja
        need libjansson-dev has_header jansson.h
        need libpcre2-dev has_header pcre2.h
        need libexpat1-dev has_header expat.h
        need spirv-headers has_header spirv/unified1/spirv.h
        ;;
    loader) need libvulkan1 has_library libvulkan.so.1 ;;
    lavapipe) need mesa-vulkan-drivers has_file '/usr/share/vulkan/icd.d/lvp_icd*.json' ;;
    test)
        need check has_header check.h
        need pkgconf has_command pkg-config
        need g++ has_command c++
        need spirv-tools has_header spirv-tools/libspirv.h
        need vulkan-validationlayers has_library libVkLayer_khronos_validation.so
        need jq has_command jq
        need libxml2-utils has_command xmllint
        need procps has_command pgrep
        need bsdutils has_command script
        need libdrm-dev has_header xf86drm.h
        need gfxreconstruct has_command gfxrecon-convert
        ;;
    lint)
        need clang-format has_command clang-format
        need clang-tidy has_command clang-tidy
        need shellcheck has_command shellcheck
        ;;
    drivers)
        need patchelf has_command patchelf
        # The unpacked drivers of Debian 12 use the libraries that this one depends on.
        need mesa-vulkan-drivers has_package mesa-vulkan-drivers
        ;;
    tools)
        need vulkan-tools has_command vkcube
        need mesa-utils has_command glxgears
        need libgl1-mesa-dri has_package libgl1-mesa-dri
        need xvfb has_command xvfb-run
        need xauth has_command xauth
        need gdb has_command gdb
        need time has_file /usr/bin/time
        need renderdoccmd has_command renderdoccmd
        need python3-renderdoc has_package python3-renderdoc
        need chromium has_command chromium
        ;;
    cross)
        need gcc-mingw-w64-x86-64-win32 has_command x86_64-w64-mingw32-gcc
        need gcc-i686-linux-gnu has_command i686-linux-gnu-gcc
        need libc6-dev-i386-cross has_package libc6-dev-i386-cross
        ;;
    ports)
        need gcc-aarch64-linux-gnu has_command aarch64-linux-gnu-gcc
        need libc6-dev-arm64-cross has_package libc6-dev-arm64-cross
        need musl-tools has_command musl-gcc
        need qemu-user has_command qemu-aarch64
        need wine has_command wine
        need wine64 has_package wine64
        need xvfb has_command xvfb-run
        need xauth has_command xauth
        need unzip has_command unzip
        ;;
    fuzz)
        need clang has_command clang
        need libclang-rt-dev has_file '/usr/lib/llvm-*/lib/clang/*/lib/linux/libclang_rt.fuzzer-*.a'
        ;;
    esac
}

# The packages are Homebrew's. A Vulkan SDK holds the last three too.
find_missing_on_macos() {
    case $1 in
    build)
        has_header stdio.h || { echo "vict: please install Apple's compiler: xcode-select --install" >&2 && exit 1; }
        need cmake has_command cmake
        need ninja has_command ninja
        need jansson has_header jansson.h
        need pcre2 has_header pcre2.h
        need spirv-headers has_header spirv/unified1/spirv.h
        ;;
    loader)
        has_file "${VULKAN_SDK:-$brew}/lib/libvulkan*.dylib" || need vulkan-loader has_file '/usr/local/lib/libvulkan*.dylib'
        ;;
    lavapipe) need molten-vk has_file "${VULKAN_SDK:-$brew}/lib/libMoltenVK.dylib" ;;
    *) echo "vict: the tools for \"$1\" need Linux" >&2 && exit 1 ;;
    esac
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

install_missing() {
    if [ "$system" = Darwin ]; then
        echo "vict: please run: brew install ${missing[*]}" >&2
        exit 1
    fi
    if ! has_command apt-get || { [ "$(id -u)" != 0 ] && ! has_command sudo; }; then
        echo "vict: please install these, or what your system calls them: ${missing[*]}" >&2
        exit 1
    fi
    echo "vict: installing the missing packages: ${missing[*]}"
    # A source that has nothing to do with these packages may be broken.
    as_root apt-get -qq update || true
    as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq install --no-install-recommends "${missing[@]}" >/dev/null
}

clone_headers() {
    echo "vict: cloning Vulkan-Headers and volk into $sdk"
    rm -rf "$sdk.partial"
    git clone --quiet --depth 1 --branch v1.4.309 https://github.com/KhronosGroup/Vulkan-Headers.git "$sdk.partial/usr"
    git clone --quiet --depth 1 --branch 1.4.304 https://github.com/zeux/volk.git "$sdk.partial/usr/include/volk"
    rm -rf "$sdk"
    mv "$sdk.partial" "$sdk"
}

get_headers() {
    if grep -qs '^ID=debian' /etc/os-release; then
        "$(dirname "$0")/debian-unpack.sh" trixie "$sdk" libvulkan-dev libvulkan-volk-dev
    else
        clone_headers
    fi
}

for group in "$@"; do
    if [ "$system" = Darwin ]; then find_missing_on_macos "$group"; else find_missing "$group"; fi
done
lacks_headers=false
if [[ " $* " == *" build "* ]]; then
    has_recent_header vulkan/vulkan_core.h VK_HEADER_VERSION && has_recent_header volk.h VOLK_HEADER_VERSION || lacks_headers=true
fi
if $lacks_headers && ! grep -qs '^ID=debian' /etc/os-release; then
    need git has_command git
fi
if [ ${#missing[@]} -gt 0 ]; then
    install_missing
fi
if $lacks_headers; then
    get_headers
fi
