#!/usr/bin/env bash
# Remakes screenshots/ from the real window. Needs Xvfb, xdotool and ImageMagick.
set -euo pipefail
cd "$(dirname "$0")/.."

if [ -z "${PETALS:-}" ]; then
    cargo build --release
    export PETALS=target/release/petals
fi
if [ "${1:-}" != --inside ]; then
    exec xvfb-run --auto-servernum --server-args="-screen 0 1280x720x24" scripts/screenshots.sh --inside
fi

scratch=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null; rm -rf "$scratch"' EXIT
mkdir -p screenshots

# The window is 1280×720 with fresh settings, so its controls are always in the same places.
click() { xdotool mousemove "$1" "$2" sleep 0.3 click 1 sleep 0.6; }
keys() { xdotool key --delay 400 "$@"; }
light() { click 1150 17; }
start() {
    XDG_DATA_HOME=$(mktemp -d -p "$scratch") PETALS_DATA=$scratch "$PETALS" "$@" &
    xdotool search --sync --onlyvisible --name '^Petals$' windowfocus --sync mousemove 800 8 sleep 1.5
}
shoot() {
    xdotool mousemove 800 8 sleep 1
    import -window root -strip "screenshots/$1.png"
    kill $!
    wait $! 2>/dev/null || true
}

start flower --run
sleep 6
shoot explore

start tiny --run --iterations 3
light
keys a Right Right
shoot follow-an-ant

start flower --compare aco,aco-fa --run --iterations 25 --set q0=0.3
sleep 5
click 100 457
sleep 15
shoot compare

start flower
light
click 482 17
click 1215 190
click 1200 275
click 1150 315
sleep 30
shoot tune

start tight-windows --solver macs --run --iterations 20
light
sleep 4
keys c
shoot time-windows

start relief --solver cf-vns --run
sleep 15
shoot covering

start pickups --solver branch-and-price --run
light
sleep 4
shoot pickups
