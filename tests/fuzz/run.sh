#!/usr/bin/env bash
# Runs each libFuzzer target for some seconds, starting from shipped cases. What it finds lands in the build folder.
# usage: run.sh BUILD_FOLDER [SECONDS]
set -euo pipefail

root=$(realpath "$(dirname "$0")/../..")
seconds=${2:-60}
cd "$1"
mkdir -p corpus/{case_file,expression,list}
cp "$root"/tests/released/*.vict corpus/case_file/
for name in $(./vict list --tags 'smoke & !maximum' | awk 'NR % 8 == 0'); do
    ./vict show "$name" >"corpus/case_file/$name"
done
printf 'packed & !(indirect | object)' >corpus/expression/seed
printf '0# names\na.b\nTEST: c\n' >corpus/list/names
printf '0{a{b,c},d}' >corpus/list/trie
printf '1a.b,Fail\nc,UnexpectedImprovement(Pass)\n' >corpus/list/baseline
printf '2^vict\\.(format|a)\\d{1,2}[a-z]+.*$\n' >corpus/list/patterns
for target in case_file expression list; do
    "tests/fuzz/fuzz_$target" -max_total_time="$seconds" -max_len=6000 -timeout=20 -verbosity=0 -print_final_stats=1 "corpus/$target"
done
