name: CI
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        node: [20, 22, 24]
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - name: Install the fonts that the tests draw with
        run: sudo apt-get update && sudo apt-get install -y fonts-liberation fonts-dejavu-core fonts-noto-cjk
      - name: Test, lint and type-check
        run: bash .ci/run
