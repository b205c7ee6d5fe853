name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 20
          cache: npm
      - uses: actions/setup-dotnet@v5
        if: runner.os == 'Linux'
        with:
          dotnet-version: 10.0.x
      - run: npm ci --ignore-scripts
      - name: Run every check
        if: runner.os == 'Linux'
        run: xvfb-run --auto-servernum node .ci/steps.mjs lint types layers docs lock test differential msbuild compile package install editor editor-vsix
      - name: Run the checks that depend on the system
        if: runner.os != 'Linux'
        run: node .ci/steps.mjs test package install editor editor-vsix
      - name: Run the checks of Windows's paths
        if: runner.os == 'Windows'
        run: node .ci/steps.mjs windows
