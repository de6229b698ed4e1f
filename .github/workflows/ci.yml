name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 20
      - uses: mamba-org/setup-micromamba@v2
      # The runner has Chrome, Firefox and Xvfb.
      - run: sudo apt-get update && sudo apt-get install --yes webkit2gtk-driver poppler-utils ffmpeg
      - run: bash .ci/run
