name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      - uses: Swatinem/rust-cache@v2
      - run: .ci/run

  window:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      - uses: Swatinem/rust-cache@v2
      - run: source scripts/toolchain.sh && need openbox wmctrl "${window_packages[@]}"
      - run: cargo build --locked
      - run: xvfb-run --auto-servernum --server-args="-screen 0 1280x720x24" scripts/try-window.sh
        env:
          PETALS: target/debug/petals
      - if: always()
        uses: actions/upload-artifact@v4
        with:
          name: screenshots-window
          path: dist/screenshots

  page:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      - uses: Swatinem/rust-cache@v2
      - run: scripts/package.sh web
      # The page's routes are compared with those of this program.
      - run: cargo build --locked --release --no-default-features && cp target/release/petals dist
      - uses: actions/upload-artifact@v4
        with:
          name: page
          path: dist

  browsers:
    needs: page
    strategy:
      fail-fast: false
      matrix:
        browser: [chromium, firefox]
        setting: [plain, framed]
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          name: page
          path: dist
      - run: chmod +x dist/petals
      - run: scripts/try-package.sh web --browser ${{ matrix.browser }} --setting ${{ matrix.setting }}
        env:
          PETALS: dist/petals
      - if: always()
        uses: actions/upload-artifact@v4
        with:
          name: screenshots-${{ matrix.browser }}-${{ matrix.setting }}
          path: dist/screenshots

  other-systems:
    strategy:
      fail-fast: false
      matrix:
        system: [windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      - uses: Swatinem/rust-cache@v2
      - run: cargo test --locked
