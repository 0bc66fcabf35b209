#!/usr/bin/env bash
# Prints docs/rules.md with its last section made anew from the catalogue.
# usage: rules-table.sh VICT
set -euo pipefail

sed '/^|---|---|---|---|$/q' "$(dirname "$0")/../docs/rules.md"
"$1" rules --long | awk '
    function flush() { if (id) print "| [" id "](" link ") | " sentence " |" presupposed " | " witness " |" }
    /^[a-z]/ { flush(); id = $1; presupposed = witness = ""; sub(/^[^ ]+ +/, ""); sentence = $0; next }
    $1 == "presupposes" { presupposed = presupposed (presupposed ? ", " : " ") $2; next }
    $1 == "witness" { witness = witness ? witness : "`" $2 "`"; next }
    { link = $1 }
    END { flush() }'
