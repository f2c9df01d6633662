name: Build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        # The oldest Ubuntu on offer, since a build needs the C library of its builder or a newer one.
        system: [windows-latest, macos-latest, ubuntu-22.04]
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Install what Qt needs
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y fonts-dejavu-core $(python -c "import run; print(*run.LIBRARIES.values())")
      - name: Test
        if: runner.os == 'Linux'
        run: .ci/run
      - name: Build and self-check
        run: python run.py build
      - uses: actions/upload-artifact@v4
        with:
          name: palier-${{ runner.os }}
          path: |
            dist/*.zip
            dist/*.tar.xz
