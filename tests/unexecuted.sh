#!/usr/bin/env bash
# Lists the cases of the default suite that no driver here executes and checks, not even through the test layer.
# Fails if there are others than those that docs/testing.md accounts for.
# usage: unexecuted.sh BUILD_FOLDER
set -euo pipefail
# shellcheck source=tests/common.sh
source "$(dirname "$0")/common.sh" "$1"
use_shader_cache

run_once "$build/runs/layer" layered complete on lavapipe-25 "$vict" run --no-retry
verdicts "$build/runs/layer" | awk -F, '$2 !~ /^(Pass|Warn|Fail)$/ { print $1 }' >"$build/runs/unexecuted.txt"
for driver in lavapipe-22 lavapipe-25 lavapipe-26 swiftshader; do
    [ -s "$build/runs/unexecuted.txt" ] || break
    on "$driver" "$vict" run --caselist "$build/runs/unexecuted.txt" --no-retry --output "$build/runs/rest" --overwrite >/dev/null || [ $? = 1 ]
    verdicts "$build/runs/rest" | awk -F, '$2 !~ /^(Pass|Warn|Fail)$/ { print $1 }' >"$build/runs/unexecuted.txt"
done
cat "$build/runs/unexecuted.txt"
echo "$(wc -l <"$build/runs/unexecuted.txt") of $("$vict" list | wc -l) cases were not executed"
! grep -qv '\.unjudged\.static$' "$build/runs/unexecuted.txt"
