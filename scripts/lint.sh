#!/usr/bin/env bash
# usage: lint.sh BUILD_FOLDER     checks the layout of the code, its includes, the scripts, and runs clang-tidy
#        lint.sh --format         rewrites the code as clang-format wants it
set -euo pipefail
cd "$(dirname "$0")/.."

folders=(common generators suite expected runner tests)
mapfile -t code < <(find "${folders[@]}" -name '*.[ch]' | sort)
if [ "$1" = --format ]; then
    exec clang-format -i "${code[@]}"
fi

# refuse WHAT PATTERN FILE...: fails if any line of the files matches.
refuse() {
    if grep -rnP --include='*.[ch]' "${@:2}"; then
        echo "lint: $1" >&2
        exit 1
    fi
}

refuse "common may include only itself" '#include "(generators|suite|expected|runner|tests)/' common
refuse "common/util may include only itself" '#include "common/[^u]' common/util
refuse "the model may include only itself and common/util" '#include "common/(coverage|outcome|text|validate)/' common/model
refuse "generators may include only common" '#include "(suite|expected|runner|tests)/' generators
refuse "suite may include only common and generators" '#include "(expected|runner|tests)/' suite
refuse "expected may include only common" '#include "(generators|suite|runner|tests)/' expected
refuse "the runner may not include tests" '#include "tests/' runner
refuse "includes are written from the project's root" '#include "([^/]*"|\.)' "${folders[@]}"
refuse "only runner/gpu may use Vulkan" '^#include (<(volk|vulkan/)|"runner/gpu/[^g]|"runner/gpu/g[^p])' \
    --exclude-dir=gpu common generators suite expected runner
refuse "only runner/os may call the operating system" \
    '#include <(sys/|unistd|fcntl|dirent|dlfcn|poll|spawn|signal|regex|pthread|windows|io\.h|direct|process)' \
    --exclude-dir=os common generators suite expected runner
refuse "a value's row must say what it is, and not its place in an enum" \
    '^(?!.*for \().* [<>]=? (CONDITIONAL|COPY|CREATION|DESCRIPTORS|FROM|LIFETIME|LOAD|MEMORY|META|PLACE|SPIRV|STATUS|STEP|SYNC|VERDICT)_(?!\w*(COUNT|BYTES)\b)' \
    common generators suite expected runner
refuse "a family names no vendor" -i 'lavapipe|llvmpipe|swiftshader|moltenvk|nvidia|\bradv\b' suite

# A header whose first comment starts with "Private to" serves its own folder alone.
while read -r header; do
    mapfile -t others < <(printf '%s\n' "${code[@]}" | grep -v "^${header%/*}/[^/]*$")
    refuse "$header is private to its folder" "#include \"$header\"" "${others[@]}"
done < <(grep -lE '^(/\*| \*) Private to ' "${code[@]}")
if printf '%s\n' "${code[@]}" | sed -n 's,/[^/]*\.c$,,p' | sort | uniq -c | awk '$1 > 20 { print; found = 1 } END { exit !found }'; then
    echo "lint: a folder may hold 20 source files" >&2
    exit 1
fi

scripts/check-structure.sh "$1"
clang-format --dry-run --Werror "${code[@]}"
find scripts tests \( -name '*.sh' -o -name '*.bash' \) -print0 | xargs -0 shellcheck --external-sources .ci/run
# The analyzer's default depth takes five times as long, which CI does not have.
tidy() {
    xargs -P "$(nproc)" -n 4 clang-tidy --quiet --extra-arg-before={-Xclang,-analyzer-config,-Xclang,max-nodes=30000} "$@" \
        2> >(grep -v 'warnings\? generated' >&2)
}

windows='/windows_|/crashing_loader'
printf '%s\n' "${code[@]}" | grep '\.c$' | grep -vE "$windows" | tidy -p "$1"
printf '%s\n' "${code[@]}" | grep '\.c$' | grep -E "$windows" |
    tidy -p "$1" --extra-arg=--target=x86_64-w64-mingw32 "--extra-arg=-idirafter$(cat "$1/headers-path")"
echo "lint: ${#code[@]} files are clean"
