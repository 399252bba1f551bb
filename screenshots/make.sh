#!/usr/bin/env bash
# Retakes every screenshot from the real window. Needs Xvfb, xdotool and ImageMagick, and the public data in
# ../shared or where COTERIE_SHARED points.
set -euo pipefail
cd "$(dirname "$0")/.."
[ "${1:-}" = inside ] || { cargo build --release && exec xvfb-run -a -s '-screen 0 1500x950x24' screenshots/make.sh inside; }

home=$(mktemp -d)
# Copies, so that a click that goes astray cannot write among the data.
data=$home/data
mkdir "$data"
cp -r "${COTERIE_SHARED:-../shared}"/data/{ppi,go,complexes,molecules} "$data"
chmod -R u+w "$data"
program=
trap 'kill $program; rm -rf "$home"' EXIT

start() {
    [ -z "$program" ] || { kill "$program"; wait "$program" || true; }
    XDG_DATA_HOME=$(mktemp -d -p "$home") target/release/coterie "$@" &
    program=$!
    xdotool search --sync --name Coterie windowmove 0 0 windowsize 1440 900 windowfocus sleep 3
}
press() { xdotool key --delay 150 "$@" sleep 0.6; }
click() { xdotool mousemove "$1" "$2" sleep 0.2 click 1 sleep 0.7; }
load() { click 1350 48; click 1360 "$1"; sleep 1; xdotool type --delay 5 "$2"; press Return; sleep 1; }
shoot() {
    xdotool mousemove 1490 940 sleep 3
    import -window root -crop 1440x900+0+0 +repage -strip "screenshots/$1.png"
}

start "$data/ppi/collins.txt"
press ctrl+r
shoot collins
load 76 "$data/go/go_slim_mapping.tab"
load 104 "$data/complexes/CYC2008_named_long.txt"
click 1200 318
shoot judging

start "$data/molecules/merck_fep_8series.smi"
press ctrl+d ctrl+r
shoot threshold
click 110 145; click 100 286; press ctrl+r; click 466 857
shoot dendrogram
click 1250 98
shoot molecules

start
shoot welcome
click 755 390
press Right Right Right Right Right Right Right Right
shoot lesson
