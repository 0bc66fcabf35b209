#!/usr/bin/env bash
# Fails if source files call each other in a circle, or if a function is declared in a header of another name.
# usage: check-structure.sh BUILD_FOLDER    (run from the project's root, after a build)
set -euo pipefail

# symbols SOURCE_FOLDER OBJECT_FOLDER...: prints SOURCE KIND SYMBOL for the global symbols of the files that still exist.
symbols() {
    local object source
    find "${@:2}" -name '*.c.o' | while read -r object; do
        source=$1${object##*.dir/}
        source=${source%.o}
        [[ $source == *__/* || ! -f $source ]] || nm -gP "$object" | awk -v source="$source" '{ print source, $2, $1 }'
    done
}

# Reads symbols; tsort names the files of any circle, and fails.
has_no_circle() {
    awk '$2 == "U" { uses[$1 " " $3] } $2 != "U" { home[$3] = $1 }
         END { for (use in uses) { split(use, pair); if (pair[2] in home) print pair[1], home[pair[2]] } }' | tsort >/dev/null
}

product=$(symbols "" "$1"/CMakeFiles/vict{_cases,_library,}.dir)
has_no_circle <<<"$product"
for folder in bench layer unit; do
    symbols "tests/$folder/" "$1/tests/$folder" | has_no_circle
done

# The families are declared by their list, and runner/os.h serves every port.
awk '$2 == "T" && $3 != "main" && $3 !~ /^family_/ && $1 !~ /^runner\/os\// { print $1, $3 }' <<<"$product" |
    while read -r source name; do
        grep -qsw "$name" "${source%.c}.h" || { echo "$name of $source is not declared in ${source%.c}.h" >&2 && exit 1; }
    done
