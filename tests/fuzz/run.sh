#!/usr/bin/env bash
# Runs each libFuzzer target for some seconds, starting from shipped cases. What it finds lands in the build folder.
# usage: run.sh BUILD_FOLDER [SECONDS]
set -euo pipefail

# shellcheck source=tests/common.sh
source "$(dirname "$0")/../common.sh" "$1"
seconds=${2:-60}
cd "$1"
# The seeds come from the build that has no sanitizer, which a capture layer can be loaded into.
plain=../checked/vict
mkdir -p corpus/{capture,case_file,expression,list}
cp "$root"/tests/released/*.vict corpus/case_file/
for name in $("$plain" list --tags 'smoke & !maximum' | awk 'NR % 8 == 0'); do
    "$plain" show "$name" >"corpus/case_file/$name"
done
for name in $("$plain" list --tags 'smoke & !maximum & !object' | awk 'NR % 40 == 0'); do
    captured seed "$plain" run "$name" --in-process >/dev/null || continue
    grep -E '"vk(Cmd(Bind[PVI]|Set[VP]|Draw)|CreateGraphics)' seed.jsonl | head -c 20000 >"corpus/capture/$name" || true
done
printf '{"version":6,"graphicsPipelines":{"01":{"vertexInputState":{"attributes":[{"format":77}],"bindings":[{"stride":4}]}}}}' \
    >corpus/capture/archive
printf 'packed & !(indirect | object)' >corpus/expression/seed
printf '0# names\na.b\nTEST: c\n' >corpus/list/names
printf '0{a{b,c},d}' >corpus/list/trie
printf '1a.b,Fail\nc,UnexpectedImprovement(Pass)\n' >corpus/list/baseline
printf '2^vict\\.(format|a)\\d{1,2}[a-z]+.*$\n' >corpus/list/patterns
for target in ${TARGETS:-capture case_file expression list}; do
    "tests/fuzz/fuzz_$target" -max_total_time="$seconds" -max_len=20000 -timeout=20 -verbosity=0 -print_final_stats=1 "corpus/$target"
done
