# shellcheck shell=bash
# What CI and the packaging scripts share. They source it from the project's root.

built=${CARGO_TARGET_DIR:-$PWD/target}
# For running the real window with no screen.
# shellcheck disable=SC2034
window_packages=(xvfb xauth xdotool imagemagick libgl1 libegl1 libgl1-mesa-dri libxkbcommon-x11-0 libxcursor1 libxi6 libxrandr2)

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Installs Debian packages, unless they are there.
need() {
    dpkg -s "$@" >/dev/null 2>&1 && return
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

# Sets up `cross` for a target. It takes rustup's standard library where that can be had, and else has Debian's
# compiler build the library from its source.
choose_toolchain() {
    cross_options=(--locked --target "$1")
    cross_cargo=(cargo)
    if rustup target add "$1" >/dev/null 2>&1; then
        return
    fi
    need rustc-web cargo-web rust-web-clippy rust-web-src rust-web-llvm lld-22
    cross_cargo=(env "PATH=/usr/bin:$PATH" RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 cargo)
    cross_options+=("-Zbuild-std=std,panic_abort,panic_unwind")
}

# Runs a command of cargo's for the chosen target.
cross() {
    "${cross_cargo[@]}" "$1" "${cross_options[@]}" "${@:2}"
}

# The program must have the same version as the library.
need_wasm_bindgen() {
    local wanted
    wanted=$(grep -A1 '^name = "wasm-bindgen"$' Cargo.lock | sed -n 's/^version = "\(.*\)"$/\1/p')
    PATH=$built/tools/bin:$PATH
    if [ "$(wasm-bindgen --version 2>/dev/null)" != "wasm-bindgen $wanted" ]; then
        cargo install --config profile.dev.debug=false --debug --root "$built/tools" --bin wasm-bindgen "wasm-bindgen-cli@$wanted"
    fi
}
