#!/usr/bin/env bash
# Builds one download of Petals into dist/, and installs the tools that this takes.
#
# Usage: scripts/package.sh linux|windows|web|macos
#
# The first three are built on Debian or Ubuntu, and macos on a Mac. docs/packages.md describes them.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/toolchain.sh

version=$(sed -n 's/^version = "\(.*\)"$/\1/p' Cargo.toml)
summary=$(sed -n 's/^description = "\(.*\)"$/\1/p' Cargo.toml)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
umask 022
mkdir -p dist

# Prints a file of packaging/ with its @NAMES@ filled in.
fill_in() {
    sed -e "s|@VERSION@|$version|g" -e "s|@NUMBERS@|${version//./,},0|g" -e "s|@SUMMARY@|$summary|g" "packaging/$1"
}

draw_icon() { rsvg-convert --width "$1" --height "$1" assets/icon.svg --output "$2"; }

# What a Linux system keeps under /usr, in the folder $1.
linux_files() {
    local share=$1/share help=$stage/help
    install -D --strip "$built/release/petals" "$1/bin/petals"
    install -Dm644 packaging/petals.desktop "$share/applications/petals.desktop"
    install -Dm644 packaging/petals.xml "$share/mime/packages/petals.xml"
    install -Dm644 assets/icon.svg "$share/icons/hicolor/scalable/apps/petals.svg"

    "$1/bin/petals" help-files "$help"
    gzip -9n "$help"/*.1
    install -Dm644 -t "$share/man/man1" "$help"/*.1.gz
    install -Dm644 "$help/petals.bash" "$share/bash-completion/completions/petals"
    install -Dm644 "$help/petals.fish" "$share/fish/vendor_completions.d/petals.fish"
    install -Dm644 "$help/_petals" "$share/zsh/vendor-completions/_petals"

    mkdir -p "$share/doc/petals"
    scripts/licences.py "$(rustc --print host-tuple)" >"$share/doc/petals/copyright"
}

tarball() {
    local name
    name=petals-$version-linux-$(uname -m)
    cp -r "$stage/deb/usr" "$stage/$name"
    install -m755 packaging/install.sh "$stage/$name"
    tar --create --gzip --owner 0 --group 0 --directory "$stage" --file "dist/$name.tar.gz" "$name"
}

deb() {
    local glibc date
    glibc=$(objdump -T "$built/release/petals" | grep -o 'GLIBC_[0-9.]*' | cut -d_ -f2 | sort -V | tail -n 1)
    date=$(date --rfc-email --utc --date "@${SOURCE_DATE_EPOCH:-$EPOCHSECONDS}")
    fill_in changelog | sed "s|@DATE@|$date|" | gzip -9n >"$stage/deb/usr/share/doc/petals/changelog.gz"
    mkdir "$stage/deb/DEBIAN"
    {
        fill_in control | sed "s|@GLIBC@|$glibc|"
        echo "Architecture: $(dpkg --print-architecture)"
        echo "Installed-Size: $(du -sk "$stage/deb/usr" | cut -f1)"
    } >"$stage/deb/DEBIAN/control"
    dpkg-deb --root-owner-group -Zxz --build "$stage/deb" dist
}

linux() {
    need build-essential python3
    cargo build --locked --release
    linux_files "$stage/deb/usr"
    tarball
    deb
}

windows() {
    local target=x86_64-pc-windows-gnu folder=$stage/petals-$version-windows resources=$built/windows-resources
    need gcc-mingw-w64-x86-64 imagemagick librsvg2-bin python3 zip
    choose_toolchain $target

    mkdir -p "$folder" "$resources"
    for pixels in 16 24 32 48 64 256; do
        draw_icon $pixels "$stage/icon-$pixels.png"
    done
    convert "$stage"/icon-*.png "$stage/petals.ico"
    fill_in petals.rc >"$stage/petals.rc"
    cp packaging/petals.manifest "$stage"
    x86_64-w64-mingw32-windres --include-dir "$stage" "$stage/petals.rc" "$stage/resources.o"
    # Cargo links again only if an argument has changed, so the file is named by its contents.
    resources+=/$(sha256sum <"$stage/resources.o" | head -c 16).o
    cp "$stage/resources.o" "$resources"

    cross rustc --package petals --release --features direct3d --bin petals -- -C "link-arg=$resources"
    x86_64-w64-mingw32-strip "$built/$target/release/petals.exe" -o "$folder/petals.exe"
    scripts/licences.py $target direct3d | sed 's/$/\r/' >"$folder/LICENCES.txt"
    zip -9 --quiet --junk-paths - "$folder"/* >"dist/petals-$version-windows.zip"
}

# Makes dist/web from the program $1. That and its scripts go into a folder named after their contents, so that no cache
# can mix the files of two builds.
web_files() {
    local folder
    wasm-bindgen --target web --no-typescript --remove-name-section --remove-producers-section --out-dir "$stage/program" "$1"
    folder=petals-$(find "$stage/program" -type f -print0 | sort -z | xargs -0 cat | sha256sum | cut -c 1-12)
    rm -rf dist/web
    mkdir dist/web
    mv "$stage/program" "dist/web/$folder"
    sed "s|@FOLDER@|$folder|" web/index.html >dist/web/index.html
    cp assets/icon.svg scripts/serve.py dist/web
}

web() {
    local target=wasm32-unknown-unknown
    need python3 zip
    choose_toolchain $target
    need_wasm_bindgen

    # Every browser since 2023 has WebAssembly's vector instructions.
    RUSTFLAGS="-C target-feature=+simd128" cross build --profile web --bin petals
    rm -f "dist/petals-$version-web.zip"
    web_files "$built/$target/web/petals.wasm"
    scripts/licences.py $target >dist/web/LICENCES.txt
    (cd dist/web && zip -9 --quiet --recurse-paths "../petals-$version-web.zip" .)
}

macos() {
    local contents=$stage/Petals.app/Contents targets=(aarch64-apple-darwin x86_64-apple-darwin) programs=()
    command -v rsvg-convert >/dev/null || brew install librsvg
    for target in "${targets[@]}"; do
        rustup target add "$target"
        cargo build --locked --release --target "$target"
        programs+=("$built/$target/release/petals")
    done
    mkdir -p "$contents/MacOS" "$contents/Resources" "$stage/petals.iconset"
    lipo -create "${programs[@]}" -output "$contents/MacOS/petals"
    strip "$contents/MacOS/petals"
    for pixels in 16 32 128 256 512; do
        draw_icon $pixels "$stage/petals.iconset/icon_${pixels}x$pixels.png"
    done
    iconutil --convert icns --output "$contents/Resources/petals.icns" "$stage/petals.iconset"
    fill_in Info.plist >"$contents/Info.plist"
    scripts/licences.py "${targets[0]}" >"$contents/Resources/LICENCES.txt"
    # A Mac with Apple's own processor runs only what is signed, even if by nobody.
    codesign --force --sign - "$stage/Petals.app"
    ditto -c -k --keepParent "$stage/Petals.app" "dist/petals-$version-macos.zip"
}

case ${1:-} in
linux | windows | web | macos) "$1" ;;
*)
    echo "Usage: scripts/package.sh linux|windows|web|macos" >&2
    exit 2
    ;;
esac
ls -l dist
