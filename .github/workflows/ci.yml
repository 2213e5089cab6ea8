name: CI
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
env:
  POLYCHAIN_EXHAUSTIVE: 1
jobs:
  job:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        job:
          [test, tool, c, install, peers, lint, package, old-rust, old-x86, new-x86, aarch64, powerpc, sanitizer, firmware,
           kernels, linux-module, secrets-host, secrets-kernel, secrets-firmware, secrets-small, features, no-panic,
           profiles, wasm]
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - name: Install Rust
        run: |
          rustup toolchain install 1.95 --profile minimal --component clippy,rustfmt,rust-src
          rustup toolchain install 1.85 --profile minimal
          rustup default 1.95
          rustup target add aarch64-unknown-linux-gnu powerpc-unknown-linux-gnu wasm32-wasip1 \
            thumbv7em-none-eabihf thumbv6m-none-eabi thumbv7m-none-eabi \
            riscv32imac-unknown-none-elf riscv32i-unknown-none-elf riscv64imac-unknown-none-elf \
            x86_64-unknown-none x86_64-unknown-uefi aarch64-unknown-none aarch64-unknown-none-softfloat
      - run: ci/${{ matrix.job }}.sh
  arm:
    runs-on: ubuntu-24.04-arm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - name: Install Rust
        run: |
          rustup toolchain install 1.95 --profile minimal
          rustup default 1.95
      - run: ci/test.sh
        env:
          POLYCHAIN_EXPECT_BACKEND: pmull
      - name: Time whole calls beside their rivals
        shell: bash
        run: |
          { echo '```'; lscpu | grep 'Model name'; benches/arm/run; echo '```'; } | tee "$GITHUB_STEP_SUMMARY"
