#!/usr/bin/env bash
# Tries what scripts/package.sh has put in dist/, away from the checkout, as its user would.
#
# Usage: scripts/try-package.sh linux|windows|cargo
#        scripts/try-package.sh web [OPTIONS OF try_web.py]
#
# `linux` installs the .deb on this machine and removes it again. `cargo` tries the two ways to install from source.
# PETALS names a build for this machine to compare routes with; by default one is made.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/toolchain.sh

root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

need_reference() {
    if [ -z "${PETALS:-}" ]; then
        cargo build --locked --release --no-default-features
        PETALS=$built/release/petals
    fi
    PETALS=$(realpath "$PETALS")
    export PETALS
}

# Checks that the program $1 opens its window, draws, runs and pauses.
try_window() {
    need "${window_packages[@]}"
    (cd "$scratch" && PETALS=$1 xvfb-run --auto-servernum --server-args="-screen 0 1280x720x24" "$root/.ci/window")
}

linux() {
    need desktop-file-utils man-db
    as_root apt-get install -y -qq --no-install-recommends --reinstall "$root"/dist/petals_*.deb
    desktop-file-validate /usr/share/applications/petals.desktop
    dpkg --listfiles petals | grep petals-solve.1.gz
    dpkg --listfiles petals | grep changelog.gz
    try_window /usr/bin/petals
    as_root dpkg --purge petals

    tar --extract --directory "$scratch" --file dist/petals-*-linux-*.tar.gz
    sh "$scratch"/petals-*/install.sh "$scratch/my programs"
    desktop-file-validate "$scratch/my programs/share/applications/petals.desktop"
    man -M "$scratch/my programs/share/man" petals-solve | grep -- --solver
    "$scratch/my programs/bin/petals" solve tiny --iterations 5
}

# Unpacks the zip, and makes the command $scratch/petals that runs it under Wine.
install_under_wine() {
    need wine wine64 gcc-mingw-w64-x86-64 unzip
    export WINEPREFIX=$scratch/wine WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml=" LC_ALL=C.UTF-8
    trap 'wineserver --kill || true; rm -rf "$scratch"' EXIT
    wineboot --init
    local random=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
    [ -e "$random" ] || x86_64-w64-mingw32-gcc -shared packaging/wine-random.c -ladvapi32 -o "$random"
    unzip -q dist/petals-*-windows.zip -d "$scratch/Os meus programas"
    printf '#!/bin/sh\nexec wine "%s" "$@"\n' "$scratch/Os meus programas/petals.exe" >"$scratch/petals"
    chmod +x "$scratch/petals"
}

windows() {
    need_reference
    install_under_wine
    mkdir "$scratch/Aula de março"
    cd "$scratch/Aula de março"

    # Each run saves over the last one's file.
    for run in "flower --solver colony" "flower --solver aco-fa" "tight-windows --solver macs" "flower --solver hybrid"; do
        read -ra words <<<"solve $run --seed 5 --threads 1 --iterations 20"
        "$PETALS" "${words[@]}" --out linux.sol >/dev/null
        ../petals "${words[@]}" --out "solução 1.sol" | cat
        cmp linux.sol "solução 1.sol"
    done
    ../petals generate capacitated --customers 30 --out "instância nova.vrp" | cat
    ../petals render "instância nova.vrp" --out "mapa é.png" | cat
    identify "mapa é.png"

    # Wine turns the signal into Ctrl+C, after which Petals prints what it has.
    timeout --foreground --preserve-status --signal INT 8 ../petals solve city --time 600 --json | grep -o '"feasible":true'
    # Wine has started with no display, and keeps to that until it ends.
    wineserver --wait
    try_window "$scratch/petals"
}

web() {
    need_reference
    command -v chromedriver >/dev/null || need chromium chromium-driver
    command -v firefox firefox-esr >/dev/null || need firefox-esr
    PATH=$built/tools/bin:$PATH
    command -v geckodriver >/dev/null || cargo install --locked --debug --root "$built/tools" geckodriver
    need python3-venv "${window_packages[@]}"
    python3 -m venv "$built/python"
    "$built/python/bin/pip" install --quiet --disable-pip-version-check --requirement scripts/requirements.txt
    xvfb-run --auto-servernum "$built/python/bin/python" scripts/try_web.py "$@"
}

# The two ways share the libraries that they build.
from_source() {
    cargo install --locked --git "file://$root" --rev "$(git rev-parse HEAD)" --root "$scratch/git" --target-dir "$built"
    "$scratch/git/bin/petals" solve tiny --iterations 5

    cargo install --locked --path . --root "$scratch/crate" --target-dir "$built"
    try_window "$scratch/crate/bin/petals"
}

case ${1:-} in
linux | windows) "$1" ;;
web) web "${@:2}" ;;
cargo) from_source ;;
*)
    echo "Usage: scripts/try-package.sh linux|windows|web|cargo" >&2
    exit 2
    ;;
esac
echo "It works."
