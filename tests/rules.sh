#!/usr/bin/env bash
# Measures `vict rules` on the faults of tests/layer/about.csv. Each runs on lavapipe 25 over the smoke cases that pass
# without it, and the family of the case that catchers.csv names if smoke misses it. Triage follows.
# usage: rules.sh BUILD_FOLDER      ($ABOUT names another such file)
set -euo pipefail
# shellcheck source=tests/common.sh
source "$(dirname "$0")/common.sh" "$1"
runs=$build/runs/rules
use_shader_cache

# passing FOLDER SELECTION...
passing() {
    run_once "$1" layered complete on lavapipe-25 "$vict" run --no-retry "${@:2}"
    verdicts "$1" | sed -n 's/,Pass$//p'
}

# measure FAULT RULES
measure() {
    local folder=$runs/$1 catcher broken right=wrong
    mkdir -p "$folder"
    cp "$runs/smoke.txt" "$folder/cases.txt"
    catcher=$(sed -n "s/^$1,//p" "$root/tests/layer/catchers.csv")
    grep -qxF "$catcher" "$folder/cases.txt" || passing "$folder/clean" "$(cut -d. -f1-3 <<<"$catcher").*" --limit 100 >>"$folder/cases.txt"
    echo "$catcher" >>"$folder/cases.txt"
    run_once "$folder/run" layered "complete,fault=$1" on lavapipe-25 "$vict" run --no-retry --caselist "$folder/cases.txt"
    layered "complete,fault=$1" on lavapipe-25 "$vict" triage "$folder/run" >"$folder/triage.log"
    broken=$({ "$vict" rules "$folder/run" || true; } | awk '$2 == "broken" { print $1 }')
    ! grep -qxFf <(tr ' ' '\n' <<<"$2") <<<"$broken" || [ "$(wc -l <<<"$broken")" -gt 4 ] || right=right
    printf '%-6s %-32s %s\n' $right "$1" "$(xargs <<<"$broken")"
}

mkdir -p "$runs"
passing "$runs/smoke" --tags smoke >"$runs/smoke.txt"
grep -v '^#' "${ABOUT:-$root/tests/layer/about.csv}" | while IFS=, read -r fault rules; do measure "$fault" "$rules" </dev/null; done |
    awk '{ print; right += $1 == "right" }
         END { print right " of " NR " faults break a rule that they are about, and at most three others"; exit right < 0.9 * NR }'
