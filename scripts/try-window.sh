#!/usr/bin/env bash
# Uses the real window by its flags and keys: damaged settings, two windows at once, a preset on disk, and a study on
# several threads. It needs Openbox, wmctrl, two cores, and a display with no window manager.
#
# Usage: PETALS=PROGRAM xvfb-run --server-args="-screen 0 1280x720x24" scripts/try-window.sh
#
# Screenshots go to dist/screenshots.
set -euo pipefail
cd "$(dirname "$0")/.."

scratch=$(mktemp -d)
export XDG_DATA_HOME=$scratch PETALS_DATA=$scratch/data
# With no portal to ask, Petals shows its own file dialog.
export DBUS_SESSION_BUS_ADDRESS=disabled:
settings=$scratch/petals/app.ron
trap 'kill $(jobs -p) 2>/dev/null || true; rm -rf "$scratch"' EXIT
mkdir -p dist/screenshots "$scratch/petals" "$PETALS_DATA/presets"

shoot() { import -window root "dist/screenshots/window-$1.png"; }
keys() { xdotool key --delay 400 "$@"; }
picture() { import -window root -format '%#' info:; }
is_drawn() { [ "$(import -window root -format '%k' info:)" -gt 500 ]; }
is_still() { [ "$(picture)" = "$(sleep 2 && picture)" ]; }
working_threads() { cat /proc/"$process"/task/*/comm 2>/dev/null | grep -cx task || true; }
works_in_parallel() { [ "$(working_threads)" -ge 2 ]; }
has_finished() { [ "$(working_threads)" = 0 ]; }

await() {
    local deadline=$((SECONDS + 180))
    until "$@"; do
        if [ $SECONDS -gt $deadline ] || ! kill -0 "$process"; then
            shoot failure
            echo "Waited in vain for: $*" >&2
            exit 1
        fi
        sleep 0.2
    done
}

# Sets $process and $window.
start() {
    "$PETALS" "$@" &
    process=$!
    window=$(timeout 60 xdotool search --sync --onlyvisible --all --pid $process --name '^Petals$' | head -n 1)
    xdotool windowfocus --sync "$window"
    await is_drawn
}

# Closes the window $1 as its user would, and waits for the process $2.
close() {
    wmctrl -i -c "$1"
    wait "$2"
}

opens_with_no_zoom_and_on_an_unplugged_monitor() {
    local place='outer_position_pixels:Some((x:3000.0,y:0.0)),scale_factor:1.0,inner_size_points:(x:1280.0,y:720.0)'
    cat >"$settings" <<END
{
    "window": "(normal_geometry:($place),fullscreen:false,maximized:false)",
    "egui": "(options:(theme_preference:System,zoom_factor:0.0))",
}
END
    start tiny
    kill "$process"
    wait "$process" || true
    rm "$settings"
}

two_windows_keep_each_others_recent_files() {
    cp instances/tiny.vrp "$scratch/first.vrp"
    cp instances/tiny.vrp "$scratch/second.vrp"
    start "$scratch/first.vrp"
    local first=("$window" "$process")
    start "$scratch/second.vrp"
    close "${first[@]}"
    close "$window" "$process"
    grep -q first.vrp "$settings"
    grep -q second.vrp "$settings"
}

a_preset_on_disk_reaches_the_run() {
    cp tests/presets/version-1.json "$PETALS_DATA/presets"
    start tiny --preset "Wide cone" --run --iterations 3
    await is_still
    keys ctrl+s
    await is_still
    keys ctrl+a
    xdotool type "$scratch/run.petals"
    keys Return
    await test -s "$scratch/run.petals"
    shoot preset
    grep -q '"theta":45' "$scratch/run.petals"
    close "$window" "$process"
}

a_study_runs_on_several_threads() {
    start flower
    await is_still
    # Tune is the seventh control of the top bar, and opens on a sweep.
    keys Tab Tab Tab Tab Tab Tab Tab
    xdotool key Return
    await works_in_parallel
    await has_finished
    await is_still
    shoot study
    close "$window" "$process"
}

try() {
    echo "${1//_/ }"
    "$1"
}

# A window manager might itself move a window into view, so it starts only after this.
try opens_with_no_zoom_and_on_an_unplugged_monitor
openbox &
sleep 1
try two_windows_keep_each_others_recent_files
try a_preset_on_disk_reaches_the_run
try a_study_runs_on_several_threads
