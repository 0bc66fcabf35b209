# Reads "ORDER SECONDS" for each catch, earliest first. Prints the share of faults caught by time, and draws it as SVG.
# Variables: faults (their number), smoke (its time), end (the time up to which both orders ran), picture (a path).

function x(seconds) { return 60 + 560 * seconds / end }
function y(share) { return 290 - 270 * share }

function share_at(order, seconds,    i) {
    for (i = 0; i < count[order] && times[order, i] <= seconds; i++)
        ;
    return i / faults
}

function label(left, top, anchor, words, colour) {
    printf "<text x='%.0f' y='%.0f' text-anchor='%s' fill='%s'>%s</text>\n", left, top, anchor, colour ? colour : "#333", words >picture
}

function curve(order, colour, words, below,    i, path) {
    path = sprintf("M%.0f %.0f", x(0), y(0))
    for (i = 0; i < count[order] && times[order, i] <= end; i++)
        path = path sprintf("H%.1fV%.1f", x(times[order, i]), y((i + 1) / faults))
    printf "<path d='%sH%.0f' fill='none' stroke='%s' stroke-width='2'/>\n", path, x(end), colour >picture
    label(x(end / 2), y(share_at(order, end / 2)) + below, "middle", words, colour)
}

{ times[$1, count[$1]++] = $2 }

END {
    printf "%-64s %s\n", "of " faults " faults, caught after this much of one worker's time", "best first   random"
    for (seconds = 1; seconds <= end; seconds *= 2)
        printf "%-64s %9.0f%% %7.0f%%\n", "  " seconds " s", 100 * share_at("best", seconds), 100 * share_at("random", seconds)
    printf "%-64s %9.0f%% %7.0f%%\n", sprintf("  %.1f s, in which smoke catches %.0f%%", smoke, 100 * count["smoke"] / faults),
        100 * share_at("best", smoke), 100 * share_at("random", smoke)

    print "<svg xmlns='http://www.w3.org/2000/svg' width='640' height='335' font-family='sans-serif' font-size='13'>" >picture
    print "<rect width='640' height='335' fill='white'/>" >picture
    for (percent = 0; percent <= 100; percent += 25) {
        printf "<path d='M60 %.0fH620' stroke='#ddd'/>\n", y(percent / 100) >picture
        label(54, y(percent / 100) + 4, "end", percent "%")
    }
    for (seconds = 0; seconds <= end; seconds += 5)
        label(x(seconds), 307, "middle", seconds)
    label(340, 327, "middle", "seconds of one worker on lavapipe 25, with no shader cache")
    label(60, 13, "start", "faults caught, of " faults)
    curve("random", "#b45309", "random order", 34)
    curve("best", "#1d4ed8", "best first", -14)
    print "</svg>" >picture
}
