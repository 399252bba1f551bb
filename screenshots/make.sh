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
cp -r "${COTERIE_SHARED:-../shared}"/data/{ppi,go,complexes,molecules,large,expression} "$data"
chmod -R u+w "$data"
program=
trap 'kill $program; rm -rf "$home"' EXIT

start() {
    [ -z "$program" ] || { kill "$program"; wait "$program" || true; }
    XDG_DATA_HOME=$(mktemp -d -p "$home") target/release/coterie "$@" &
    program=$!
    xdotool search --sync --onlyvisible --name Coterie windowmove 0 0 windowsize 1440 900 windowfocus sleep 3
}
press() { xdotool key --delay 150 "$@" sleep 0.6; }
click() { xdotool mousemove "$1" "$2" sleep 0.2 click 1 sleep 0.7; }
load() { click 1350 48; click 1360 "$1"; sleep 1; xdotool type --delay 5 "$2"; press Return; sleep 1; }
shoot() {
    xdotool mousemove 1490 940 sleep 4
    import -window root -crop 1440x900+0+0 +repage -strip "screenshots/$1.png"
}

start "$data/large/bioplex2.txt"
press ctrl+r; sleep 3
load 133 "$data/complexes/corum_allComplexes.txt.zip"
sleep 2; click 592 857; sleep 8
shoot map
press ctrl+l
xdotool type --delay 8 "TP53 MDM2 BRCA1 BRCA2 ATM CHEK2 RAD51 PALB2 CDK2 CDK4 CCND1 RB1 E2F1 MYC EGFR KRAS BRAF MAP2K1 AKT1"
xdotool type --delay 8 " MTOR PIK3CA SMAD4 CTNNB1 APC PSMD1 PSMB5 MED12 SMARCA4 ARID1A PTEN"
sleep 1
click 882 559
shoot focus

start "$data/ppi/collins.txt"
press ctrl+r
shoot collins
load 105 "$data/go/go_slim_mapping.tab"
load 133 "$data/complexes/CYC2008_named_long.txt"
click 1250 370
shoot judging
click 592 857; press Escape ctrl+d 3
xdotool mousemove 700 500 click --repeat 17 --delay 100 5
shoot cards

start "$data/molecules/merck_fep_8series.smi"
press ctrl+d ctrl+r
shoot threshold
click 110 250; click 100 298; press ctrl+r; click 600 857
shoot dendrogram
click 1250 125
shoot molecules

start "$data/expression/brown.tsv"
press ctrl+r; click 440 857
shoot heat_map

start "$data/ppi/krogan_core.txt"
press ctrl+r; sleep 2
load 133 "$data/complexes/CYC2008_named_long.txt"
click 592 857; click 470 44; click 470 101; click 658 101; press ctrl+a
xdotool type 60
press Return Escape; sleep 2; press ctrl+e; click 350 383
xdotool type --delay 8 "Complexes of the yeast interactome"
shoot figure

start "$data/ppi/collins.txt"
click 20 14; click 100 291; sleep 1; xdotool type --delay 5 "$data/go/go_slim_mapping.tab"; press Return; sleep 2
press ctrl+g
xdotool type --delay 15 "$(tr '\n' ' ' <assets/gene_lists/yeast_chromatin.txt)"
sleep 1; click 875 567; sleep 2; press ctrl+r
shoot tutorial_clusters
click 1230 158; press f
shoot tutorial_cluster
press Escape ctrl+e
shoot tutorial_figure

start
shoot welcome
click 868 589
press Right Right Right Right Right Right Right Right
shoot lesson
