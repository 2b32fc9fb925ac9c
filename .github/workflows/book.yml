# Tests every change, and publishes main. In the repository's settings, set the source of Pages
# to "GitHub Actions".
name: Test and publish

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        python: ["3.11", "3.12", "3.13", "3.14"]
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
          cache: pip
      - uses: actions/setup-node@v6
        with:
          node-version: "22"
          cache: npm
      - run: bash .ci/run book  # it leaves the site, with its PDF, in _build/html
        env:
          REPOSITORY: ${{ github.server_url }}/${{ github.repository }}
          SKIRENT_BROWSER: google-chrome  # the runner has it; Ubuntu's own Chromium is a snap
      - if: matrix.python == '3.11'
        run: make floors
      - if: matrix.python == '3.13'
        uses: actions/upload-pages-artifact@v5
        with:
          path: _build/html

  proofs:
    runs-on: ubuntu-latest
    container: debian:bookworm  # for Coq 8.16
    timeout-minutes: 30
    steps:
      - run: apt-get update -qq && apt-get install -qq --no-install-recommends ca-certificates git make python3-venv
      - uses: actions/checkout@v6
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: bash .ci/run proofs

  other-systems:
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        system: [windows-latest, macos-latest]
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
          cache: pip
      - uses: actions/setup-node@v6
        with:
          node-version: "22"
      - run: python -m pip install -c requirements.txt -e ".[book,test]"
      - run: skirent verify
      - run: python -m pytest tests/model tests/algorithms tests/adversary tests/paper tests/reading tests/advice
      - run: skirent run theorem_5 -p b 49
      - run: skirent build --need-lab
      - run: python -m pytest -n auto --dist loadfile book  # nbval, on every chapter

  publish:
    if: github.ref == 'refs/heads/main'
    needs: [test, proofs]
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    concurrency: pages
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5
