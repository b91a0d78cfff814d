#!/usr/bin/env bash
# Remakes screenshots/ from the real window. Needs Xvfb, xdotool, ImageMagick and gifsicle.
#
# Usage: scripts/screenshots.sh [PICTURE…]
#
# A picture is one of the functions named in `all`. `reproduce` downloads its instances unless PETALS_MIRROR is set.
set -euo pipefail
cd "$(dirname "$0")/.."

all=(cone opening barrier first_launch sliders explore follow_an_ant compare tune time_windows covering pickups
    bridge presenting reproduce first_ten_minutes spreadsheet watch challenge)

if [ -z "${PETALS:-}" ]; then
    cargo build --release
    export PETALS=target/release/petals
fi
if [ -z "${SCRATCH:-}" ]; then
    SCRATCH=$(mktemp -d)
    export SCRATCH
    trap 'rm -rf "$SCRATCH"' EXIT
    # With -fbdir the screen is a file, and copying that is fast enough for a film.
    xvfb-run --auto-servernum --server-args="-screen 0 1280x720x24 -fbdir $SCRATCH" scripts/screenshots.sh "$@"
    exit
fi

# The window is 1280×720 with fresh settings, so its controls are always in the same places.
declare -A rail=([alpha]=98 [beta]=167 [rho]=236 [q0]=305 [theta]=374)
rail_left=2
rail_right=245
map_and_sliders=1010x520+0+36

click() { xdotool mousemove "$1" "$2" sleep 0.3 click 1 sleep 0.6; }
keys() { xdotool key --delay 400 "$@"; }
light() { click 1150 17; }
point_at_nothing() { xdotool mousemove 700 2; }
grab() { cp "$SCRATCH/Xvfb_screen0" "$SCRATCH/$1.xwd"; }

start() {
    local home
    home=$(mktemp -d -p "$SCRATCH")
    XDG_DATA_HOME=$home PETALS_DATA=$home "$PETALS" "$@" <&0 &
    window=$!
    xdotool search --sync --onlyvisible --all --pid "$window" --name '^Petals$' windowfocus --sync
    point_at_nothing
    sleep 1
}

stop() {
    kill "$window"
    wait "$window" 2>/dev/null || true
}

# Until a study has ended, and the screen with it has come to rest.
await_rest() {
    local before="" now
    point_at_nothing
    while now=$(import -window root -format '%#' info:) && [ "$now" != "$before" ]; do
        before=$now
        sleep 4
    done
}

shoot() {
    point_at_nothing
    sleep 1
    import -window root -strip "screenshots/$1.png"
    stop
}

# A guide's picture: a part of the screen, in few colours so that the file is small. The window stays open.
clip() {
    sleep 1
    import -window root -crop "$2" +repage +dither -colors 128 -strip "PNG8:screenshots/$1.png"
}

hold() { xdotool mousemove "$2" "${rail[$1]}" sleep 0.3 mousedown 1 sleep 0.3; }
drag_to() { xdotool mousemove "$2" "${rail[$1]}"; }

frame=1000
film() {
    for _ in $(seq "$1"); do
        frame=$((frame + 1))
        grab "frame-$frame"
        sleep 0.19
    done
}

# Makes a GIF of a part of the frames that were filmed.
develop() {
    convert -delay 20 "$SCRATCH"/frame-*.xwd -crop "$2" +repage +dither -colors 128 "$SCRATCH/film.gif"
    gifsicle --optimize=3 --lossy=40 --colors 255 --loopcount "$SCRATCH/film.gif" --output "screenshots/$1.gif"
    rm "$SCRATCH"/frame-*.xwd
}

# The first launch, and then α dragged to zero and back.
opening() {
    start
    film 45
    keys space
    hold alpha 30
    for x in 24 19 14 $rail_left $rail_left $rail_left 14 19 24 30; do
        drag_to alpha "$x"
        film 2
    done
    xdotool mouseup 1
    film 5
    stop
    develop opening 1280x720+0+0
}

# A barrier across the petal in the east, and the colony finding its way round.
barrier() {
    start 'petals:#sample=flower&set.rho=0.7&iterations=30&petals=1'
    keys space
    click 270 157
    film 6
    xdotool mousemove 762 220 sleep 0.3 mousedown 1
    for step in 1 2 3 4 5 6; do
        xdotool mousemove 762 $((220 + 20 * step))
        film 1
    done
    xdotool mouseup 1 sleep 0.2
    point_at_nothing
    film 8
    keys plus
    film 32
    stop
    develop barrier 782x684+236+36
}

first_launch() {
    start
    grab 1-second
    sleep 4
    grab 5-seconds
    sleep 15
    grab 20-seconds
    stop
    local tiles=()
    for moment in 1-second 5-seconds 20-seconds; do
        tiles+=("$SCRATCH/$moment.xwd[620x424+298+68]")
    done
    convert "${tiles[@]}" +repage +append -depth 8 -strip screenshots/first-launch.png
}

# Each slider at both ends, half a second apart, on a colony that is halfway through learning.
sliders() {
    local tiles=()
    for slider in alpha beta rho q0 theta; do
        start flower --run --iterations 12
        sleep 6
        hold "$slider" 100
        drag_to "$slider" $rail_left
        sleep 0.5
        grab "$slider-least"
        drag_to "$slider" $rail_right
        sleep 0.5
        grab "$slider-most"
        xdotool mouseup 1
        stop
        tiles+=("$SCRATCH/$slider-least.xwd[$map_and_sliders]" "$SCRATCH/$slider-most.xwd[$map_and_sliders]")
    done
    montage "${tiles[@]}" +set label -tile 2x -geometry 800x+4+4 "$SCRATCH/sliders.png"
    convert "$SCRATCH/sliders.png" -alpha off -depth 8 +dither -colors 255 -strip screenshots/sliders.png
}

explore() {
    start flower --run --iterations 24
    sleep 5
    shoot explore
}

follow_an_ant() {
    start tiny --run --iterations 3
    light
    keys a Right Right
    shoot follow-an-ant
}

# Compare as it opens, ten seconds in, presented.
cone() {
    start --iterations 20
    light
    click 420 17
    keys p
    sleep 12
    xdotool mousemove 600 2
    shoot cone
}

compare() {
    start flower
    click 420 17
    keys m
    await_rest
    shoot compare
}

tune() {
    start flower
    light
    click 482 17
    click 1140 94
    await_rest
    shoot tune
}

time_windows() {
    start tight-windows --solver macs --run --iterations 20
    light
    sleep 4
    keys c
    shoot time-windows
}

covering() {
    start relief --solver cf-vns --run
    sleep 15
    shoot covering
}

pickups() {
    start pickups --solver branch-and-price --run
    light
    sleep 6
    shoot pickups
}

bridge() {
    start --lesson 1
    keys Next space
    sleep 1
    shoot bridge
}

presenting() {
    start --lesson 7
    keys p
    sleep 8
    # Presenting enlarges the controls, and egui learns where the pointer is among them only when it moves.
    xdotool mousemove 600 2
    shoot presenting
}

reproduce() {
    start flower
    click 622 17
    keys space
    await_rest
    shoot reproduce
}

# A program with a stray print, whose last iteration is faulty.
watch() {
    {
        "$PETALS" solve flower --solver colony --iterations 30 --stream=pheromone
        echo "evaporation done"
        echo '{"routes": [[1,8,15,22,29,36,43,2],[9,16,23,30,37,44],[3,10,17,24,31,38,45],[4,11,18,25,32,39,46],
            [5,12,19,26,33,40,47],[6,13,20,27,34,41,48],[7,14,21,35,42,49]]}' | tr -d '\n'
    } >"$SCRATCH/lines"
    start watch flower <"$SCRATCH/lines"
    light
    shoot watch
}

challenge() {
    start four-sliders
    sleep 8
    shoot challenge
}

# The steps of docs/first-ten-minutes.md.
first_ten_minutes() {
    start flower --run --iterations 1
    clip first-tangle 1280x515+0+35
    stop

    start 'petals:#sample=flower&iterations=40&petals=1'
    sleep 3
    clip first-petals 1280x720+0+0
    hold alpha 36
    drag_to alpha $rail_left
    sleep 1
    clip first-no-pheromone 1018x480+0+35
    xdotool mouseup 1
    stop

    start tiny --run --iterations 3
    sleep 2
    click 270 182
    local depot=(622 336)
    click 791 312
    click 716 468
    click "${depot[@]}"
    click 628 216
    click 616 166
    click 610 110
    click 522 185
    click "${depot[@]}"
    click 729 97
    click "${depot[@]}"
    point_at_nothing
    clip first-own-routes 1044x480+236+35
    stop
}

# The steps of docs/spreadsheet.md.
spreadsheet() {
    start docs/examples/customers.csv
    sleep 1
    xdotool type --delay 300 40
    clip spreadsheet-import 888x584+196+68
    click 1030 628
    sleep 1
    click 110 54
    click 80 291
    click 290 319
    keys l
    point_at_nothing
    sleep 3
    clip spreadsheet-routes 1280x480+0+35
    stop
}

trap 'kill $(jobs -p) 2>/dev/null || true' EXIT
mkdir -p screenshots
pictures=("$@")
for picture in "${pictures[@]:-${all[@]}}"; do
    "$picture"
done
