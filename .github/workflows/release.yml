name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          # A program built on an older Linux runs on more of them. An image outlasts the runners of its age.
          - { package: linux, system: ubuntu-24.04, image: "rust:bookworm" }
          - { package: windows, system: ubuntu-24.04 }
          - { package: web, system: ubuntu-24.04 }
          - { package: macos, system: macos-latest }
    runs-on: ${{ matrix.system }}
    container: ${{ matrix.image }}
    # The release goes ahead without the Mac's package, which nobody has tried.
    continue-on-error: ${{ matrix.package == 'macos' }}
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - name: The tag is the version
        run: grep -Fx "version = \"${GITHUB_REF_NAME#v}\"" Cargo.toml
      - run: rustup update stable
      - run: scripts/package.sh ${{ matrix.package }}
      - if: matrix.package != 'macos'
        run: scripts/try-package.sh ${{ matrix.package }}
      - uses: actions/upload-artifact@v4
        with:
          name: download-${{ matrix.package }}
          path: dist/petals*

  release:
    needs: package
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: download-*
          merge-multiple: true
      - run: sha256sum petals* >SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" petals* SHA256SUMS --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
