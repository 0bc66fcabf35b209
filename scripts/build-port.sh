#!/usr/bin/env bash
# Cross-builds vict with warnings as errors, into BUILD_FOLDER/ports/PORT.
# usage: build-port.sh BUILD_FOLDER PORT [LIBRARIES [CMAKE_OPTION...]]      PORT names a file of scripts/toolchains/
# Without a folder of the target's libraries, it compiles the source and links nothing.
set -euo pipefail

root=$(realpath "$(dirname "$0")/..")
build=$(realpath -m "$1")
folder=$build/ports/$2
options=(-DVICT_PORT_TESTS=ON "-DVICT_LIBRARIES=${3:-}" "${@:4}")
if [ -z "${3:-}" ]; then
    folder+=-compiled
    options=(-DVICT_COMPILE_ONLY=ON -DCMAKE_BUILD_TYPE=None)
fi
cmake -G Ninja -S "$root" -B "$folder" --log-level=WARNING --toolchain "$root/scripts/toolchains/$2.cmake" \
    "-DVICT_SDK=$build/sdk" -DVICT_WERROR=ON "${options[@]}" >/dev/null
cmake --build "$folder" | grep -v '^\[[0-9]*/[0-9]*\]' || [ "${PIPESTATUS[0]}" = 0 ]
echo "vict: built $folder"
