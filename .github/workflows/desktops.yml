# The quick tests and the README's first command, on the systems that licensees use.
name: Desktops

on:
  push:
    branches: [main]
  pull_request:

permissions: {}

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        system: [windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: The quick tests
        run: python build.py test --quick
      - name: build.py serve --fcc, with a stand-in for the FCC's host
        run: python build.py test --quick tests/tooling/test_serve.py
