#!/usr/bin/env bash
# Lists the cases of the default suite that no driver here executes and checks, not even through the test layer.
# Fails if there are others than those that docs/testing.md accounts for.
# usage: unexecuted.sh BUILD_FOLDER
set -euo pipefail
# shellcheck source=tests/common.sh
source "$(dirname "$0")/common.sh" "$1"
use_shader_cache

left=$build/runs/unexecuted.txt
accounted=('format.*.unjudged' creation.source.{identifiers,binaries} lifetime.arguments.source.identifiers
    creation.flag.{statistics,smallest_subgroups,sample_locations,shading_rate}
    pairs.pipeline.creation_{statistics,smallest_subgroups,sample_locations,shading_rate}
    history.scope.occlusion.around_secondary sync.pages.unbound shader.{builtin.subgroup,builtin.subgroup_masks,use.subgroup}
    command.secondary.inherits_query memory.{other_queue,dma_buf,capture_replay})

keep_unexecuted() {
    verdicts "$1" | awk -F, '$2 !~ /^(Pass|Warn|Fail)$/ { print $1 }' >"$left"
}

# try_on COMMAND...
try_on() {
    [ -s "$left" ] || return 0
    "$@" "$vict" run --caselist "$left" --no-retry --output "$build/runs/rest" --overwrite >/dev/null || [ $? = 1 ]
    keep_unexecuted "$build/runs/rest"
}

run_once "$build/runs/layer" layered complete on lavapipe-25 "$vict" run --no-retry
keep_unexecuted "$build/runs/layer"
for driver in lavapipe-22 lavapipe-25 lavapipe-26 swiftshader; do
    try_on on "$driver"
done
try_on layered complete,discrete on lavapipe-25
cat "$left"
echo "$(wc -l <"$left") of $("$vict" list | wc -l) cases were not executed"
unaccounted=$(grep -vE -f <(printf '^vict\.%s\.\n' "${accounted[@]}") "$left" || true)
[ -z "$unaccounted" ] || { echo "Not accounted for: $unaccounted" && exit 1; }
