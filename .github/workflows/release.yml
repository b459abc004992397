# Builds and tests a prebuild on each platform, then packs them all. It publishes nothing: the tarball is an artifact.
name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

env:
  # The tests must load the prebuild.
  PREBUILDS_ONLY: 1
  # With no filter on tags, vitest runs the cases of `npm run test:slow` too.
  BUILD_AND_TEST: >-
    npm ci &&
    node scripts/build.js --no-addon &&
    node scripts/prebuilds.js --host-only &&
    npx vitest run --project native --project both

jobs:
  hosted:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: darwin-arm64, runner: macos-15 }
          - { name: darwin-x64, runner: macos-15-intel }
          - { name: win32-x64, runner: windows-2022 }
    runs-on: ${{ matrix.runner }}
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - run: sh -c "$BUILD_AND_TEST"
        shell: bash
      - uses: actions/upload-artifact@v4
        with: { name: "prebuild-${{ matrix.name }}", path: prebuilds, if-no-files-found: error }

  musl:
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      # Not a container job: actions do not run on Alpine for arm64.
      - run: >-
          docker run --rm -e PREBUILDS_ONLY -v "$PWD:/package" -w /package node:20-alpine
          sh -c "apk add bash g++ make python3 && $BUILD_AND_TEST"
      - uses: actions/upload-artifact@v4
        with: { name: "prebuild-musl-${{ matrix.runner }}", path: prebuilds, if-no-files-found: error }

  pack:
    needs: [hosted, musl]
    runs-on: ubuntu-24.04
    # The glibc prebuilds' symbol versions are settled for Debian 12's compilers.
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: apt-get update && apt-get install -y g++-aarch64-linux-gnu qemu-user
      - run: sh -c "$BUILD_AND_TEST"
      - run: .ci/native prebuilds arm64
      - uses: actions/download-artifact@v4
        with: { pattern: prebuild-*, path: prebuilds, merge-multiple: true }
      - name: Pack, and see that all seven are there
        run: |
          npm pack
          test "$(tar -tzf fortran-io-*.tgz | grep -c '^package/prebuilds/.*\.node$')" = 7
      - uses: actions/upload-artifact@v4
        with: { name: package, path: fortran-io-*.tgz, if-no-files-found: error }
