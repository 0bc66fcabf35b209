# Holds a triage.csv (second file) against the blocks of a baseline (first file), which triage has not seen.
# An entry stands for the known bug that most of its failures have. A case may be in several blocks.
BEGIN { FS = "," }
FNR == NR && /^#/ { block = $0; sub(/^# /, "", block); sub(/: docs.*/, "", block); blocks[block] }
FNR == NR && /^[^#]/ { has[$1, block] }
FNR == NR { next }
{
    failures++
    for (block in blocks) {
        if (!(($1, block) in has)) continue
        known[block]
        if (++votes[$2, block] > most[$2] + 0) {
            most[$2] = votes[$2, block]
            meaning[$2] = block
        }
    }
    entries += !seen[$2]++
}
END {
    for (entry in meaning) {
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
