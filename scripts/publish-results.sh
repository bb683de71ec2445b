#!/bin/sh
# Copies each finished experiment into results/, without its journal, and draws it as SVG only.
# Usage: publish-results.sh SPANLAB FOLDER
set -eu

count() { sed -n "s/.*\"$1\": \([0-9]*\).*/\1/p" "$2"; }

for provenance in "$2"/*/provenance.json; do
    [ -f "$provenance" ] || continue
    from=${provenance%/*}
    to=results/${from##*/}
    if [ "$(count planned_trials "$provenance")" != "$(count finished_trials "$provenance")" ]; then
        echo "$from is not finished" >&2
        continue
    fi
    mkdir -p "$to"
    cp "$from/trials.csv" "$from/experiment.toml" "$provenance" "$to"
    "$1" report --svg-only "$to" >/dev/null
    echo "$to"
done
