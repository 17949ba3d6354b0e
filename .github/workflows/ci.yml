name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  core:
    name: Core tests (${{ matrix.os }})
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    steps:
      # Tests compare texts from the checkout, which Git on Windows would give other line ends.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 20
          cache: npm
      # This also builds dist/.
      - run: npm ci
      - if: runner.os == 'Linux'
        run: npm run format:check && npm run lint && npm run typecheck
      - if: runner.os != 'Windows'
        run: npm run test:core
      - if: runner.os == 'Linux'
        run: npm run test:nodes -- 24
      - if: runner.os == 'Windows'
        run: npm run test:windows

  desktop:
    name: Desktop VS Code (${{ matrix.os }})
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 20
          cache: npm
      - run: npm ci
      - if: runner.os == 'Linux'
        run: xvfb-run -a npm run test:desktop
      - if: runner.os != 'Linux'
        run: npm run test:desktop

  packaged:
    name: The .vsix in code-server
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 20
          cache: npm
      - run: npm ci
      - run: npm run test:editor
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: screenshots
          path: .vscode-test/**/*.png
          include-hidden-files: true
