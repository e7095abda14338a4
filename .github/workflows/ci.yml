name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  ci:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    container:
      # Debian, whose packages .ci/run installs, with the oldest Node that IRDB supports.
      image: node:20-bookworm
      # The system tests make network namespaces and mounts. Others kill a server, and need its orphans reaped.
      options: --privileged --init --shm-size=1g
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - name: Install the npm that package.json names
        run: npm install --global "$(node -p "require('./package.json').packageManager")"
      - run: .ci/run
