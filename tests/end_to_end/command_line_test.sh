# Selecting cases, and what a user is told after a mistake.
# shellcheck shell=bash disable=SC2154

test_list_needs_no_device() {
    VK_ICD_FILENAMES=/nonexistent expect 0 "$vict" list
    lacks out '^(#|$)|[^a-z0-9_.]|all_codes'
    expect 0 "$vict" list --long --tags 'FORMAT & packed & !(object | library)' --exclude '*.parts.*' 'vict.format.a2b10g10r10_unorm*'
    holds [ "$(wc -l <out)" = 6 ]
    has out $'^vict.format.a2b10g10r10_unorm_pack32.sweep.static\t.*packed.*\tEvery code'
    expect 0 "$vict" tags
    has out "^narrow +$("$vict" list --tags narrow | wc -l) "
}

test_exhaustive_cases_must_be_asked_for() {
    expect 2 "$vict" list 'vict.format.r32_uint.all_codes.*'
    has err 'add --tags exhaustive'
    expect 0 "$vict" list 'vict.format.r32_uint.all_codes.*' --tags exhaustive
    holds [ "$(wc -l <out)" = 1024 ]
    expect 0 "$vict" run vict.format.r32_sfloat.all_codes.0511.static
    has out '4194304 values checked'
}

test_shards_partition_the_list() {
    for shard in 1 2 3; do "$vict" list --shard "$shard/3"; done | sort >shards
    holds cmp shards <("$vict" list | sort)
    expect 2 "$vict" list --shard 0/3
    expect 2 "$vict" list --shard 4/3
}

test_mistakes_get_a_suggestion() {
    expect 2 "$vict" rnu
    has err "did you mean 'run'"
    expect 2 "$vict" run --stirct
    has err "did you mean '--strict'"
    expect 2 "$vict" list --tags 'divisr & smoke'
    has err "did you mean 'divisor'"
    expect 2 "$vict" run --device llvmpype "$victim"
    has err "did you mean 'llvmpipe'"
    expect 2 "$vict" show vict.format.r8_unrom.sweep.static
    has err 'the nearest is vict.format.r8_unorm.sweep.static'
    expect 2 "$vict" run vict.wide
    has err "did you mean 'vict.wide\*'"
    expect 2 "$vict" run --timeout soon
    expect 2 "$vict" run --resume
}

test_every_command_has_help_with_examples() {
    for command in list tags devices run show fuzz shrink triage report baseline diff coverage rules compare import; do
        expect 0 "$vict" "$command" --help
        has out "^  vict $command"
        while read -r option; do
            has "$root/docs/vict.1" "${option//-/\\\\-}"
        done < <(awk '/^  --/ { print $1 }' out)
    done
    expect 0 "$vict" --version
    has out '^vict [0-9]+\.[0-9]+\.[0-9]+ \(.+\)$'
}

test_no_driver_or_loader_says_what_to_install() {
    VK_ICD_FILENAMES=/nonexistent expect 3 "$vict" run "$victim"
    has err 'apt-get install mesa-vulkan-drivers'
    VK_ICD_FILENAMES=/nonexistent expect 3 "$vict" devices
    echo 'not a library' | tee libvulkan.so >libvulkan.so.1
    LD_LIBRARY_PATH=$PWD expect 3 "$vict" run "$victim"
    has err 'apt-get install libvulkan1'
    VK_LAYER_PATH=/nonexistent expect 3 "$vict" run --validate "$victim"
    has err 'apt-get install vulkan-validationlayers'
}

test_lists_read_as_windows_saves_them() {
    printf '# mine\r\n\r\n  %s \r\nvict.no.such.case' "$victim" | iconv -t UTF-16 >names.txt
    expect 0 "$vict" list --caselist names.txt
    holds [ "$(cat out)" = "$victim" ]
    has err "names.txt:4: no case matches 'vict.no.such.case'"
    echo loop.txt >loop.txt
    expect 2 "$vict" list --caselist loop.txt
    has err 'include itself'
    expect 2 "$vict" list --caselist /dev/zero
}

test_a_million_lines() {
    seq -f 'vict.format.foreign_%.0f.sweep.static' 1000000 >skips.lst
    sed 's/$/,Fail/' skips.lst >fails.csv
    echo "$victim" >>skips.lst
    expect 0 "$vict" run --caselist skips.lst --skips skips.lst --baseline fails.csv
    has err '1000000 listed names in all match no case'
    ends_with '^0 passed, 0 failed, 1 skipped'
}

test_a_terminal_gets_a_bar_and_colour() {
    local command="$vict run ${few[*]}"
    TERM=xterm NO_COLOR='' layered accident=wrong expect 1 script -qec "$command" /dev/null
    has out $'\033\\[1;31mFail'
    has out '\[[#.]+\] [0-9]/6, [01] unexpected, [0-9]+:[0-9]+ left'
    TERM=xterm NO_COLOR=1 layered accident=wrong expect 1 script -qec "$command" /dev/null
    lacks out $'\033'
    layered accident=wrong expect 1 "$vict" run "${few[@]}"
    lacks out $'\033|\r'
}

test_completion() {
    # shellcheck source=scripts/completion.bash
    source "$root/scripts/completion.bash"
    COMP_WORDS=(vict run --str) COMP_CWORD=2
    _vict "$vict" --str run
    holds [ "${COMPREPLY[*]}" = --strict ]
    COMP_WORDS=(vict show vict.wi)
    _vict "$vict" vict.wi show
    holds [ "${COMPREPLY[*]}" = vict.wide. ]
}

test_an_installed_copy_finds_its_baselines() {
    DESTDIR=$PWD/root expect 0 cmake --install "$build" --prefix /opt/vict
    holds [ -f root/opt/vict/share/man/man1/vict.1 ]
    holds [ -f root/opt/vict/share/bash-completion/completions/vict ]
    expect 0 "$vict" run --baseline auto "$victim"
    grep Baseline out >built
    expect 0 root/opt/vict/bin/vict run --baseline auto "$victim"
    holds cmp built <(grep Baseline out)
}

test_a_copied_program_has_its_baselines() {
    mkdir -p elsewhere/bin
    cp "$vict" elsewhere/bin
    expect 0 elsewhere/bin/vict run --baseline auto "$victim"
    has out '^Baseline: llvmpipe-.*, as shipped'
}

test_where_limit_and_globs_in_any_case() {
    expect 0 "$vict" list 'VICT.Divisor.*' --where 'divisor>1 & !vkCmdDraw' --limit 3
    holds [ "$(wc -l <out)" = 3 ]
    "$vict" show "$(head -n 1 out)" >shown.vict
    has shown.vict 'divisor=([2-9]|1[0-9])'
    lacks shown.vict '^vkCmdDraw '
    expect 2 "$vict" list --where 'divsor>1'
    has err 'did you mean'
    for shard in 1 2; do "$vict" list --limit 9 --shard "$shard/2"; done | sort >shards
    holds cmp shards <("$vict" list --best-first | head -n 9 | sort)
    holds cmp <("$vict" list --tags smoke | sort) <(grep -v '^#' "$root/suite/catalog/smoke.txt" | sort)
}

test_no_case_file_is_dropped_or_renamed_by_its_neighbours() {
    mkdir -p mine/deeper
    for file in mine/issue-12.{b,c}.vict mine/deeper/issue-12.b.vict; do cp "$root/docs/examples/mesh.vict" "$file"; done
    "$vict" list mine >before
    holds [ "$(sort -u before | wc -l)" = 3 ]
    cp "$root/docs/examples/mesh.vict" mine/issue-12.a.vict
    for shard in 1 2 3; do "$vict" list mine --shard "$shard/3"; done 2>/dev/null | sort -u >after
    holds [ "$(wc -l <after)" = 4 ]
    holds [ "$(grep -cxFf before after)" = 3 ]
    expect 0 "$vict" list mine "$victim" --tags smoke
    holds [ "$(wc -l <out)" = 5 ]
    expect 2 "$vict" list mine missing/
}

test_an_edited_copy_is_not_excused_by_its_original() {
    echo "$victim,Fail" >known.csv
    "$vict" show "$victim" >copy.vict
    layered accident=wrong expect 0 "$vict" run copy.vict --baseline known.csv
    echo 'vkCmdDraw vertexCount=2' >>copy.vict
    layered accident=wrong expect 1 "$vict" run copy.vict --baseline known.csv
}
