# Holds a triage.csv (second file) against the blocks of a baseline (first file), which triage has not seen.
# An entry stands for the known bug that most of its failures have.
BEGIN { FS = "," }
FNR == NR && /^# .*: docs/ { block = substr($0, 3, index($0, ": docs") - 3) }
FNR == NR && /^[^#]/ { truth[$1] = block }
FNR == NR { next }
{
    failures++
    known[truth[$1]]
    if (++votes[$2, truth[$1]] > most[$2] + 0) {
        most[$2] = votes[$2, truth[$1]]
        meaning[$2] = truth[$1]
    }
}
END {
    for (entry in meaning) {
        entries++
        right += most[entry]
        found[meaning[entry]]
    }
    for (bug in known) {
        bugs++
        if (!(bug in found)) missed = missed "; no entry for " bug
    }
    printf "        %d entries for %d bugs; %d of %d failures stand under the right one (%.1f%%)%s\n", entries, bugs, right,
        failures, 100 * right / failures, missed
    exit missed != "" || entries > 2 * bugs || right < 0.95 * failures
}
