#!/usr/bin/env bash
# The tests on wasm32, under Node.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

need_node
export POLYCHAIN_SAMPLE=1 POLYCHAIN_EXPECT_BACKEND=portable CARGO_TARGET_WASM32_WASIP1_RUNNER=$root/ci/on-wasm
settings=("")
if exhaustive; then settings+=(-Ctarget-feature=+simd128); fi
for flags in "${settings[@]}"; do
  # The test harness names the functions for threads, which it never calls and Debian's C library lacks.
  RUSTFLAGS="$flags -Clink-arg=--allow-undefined" cross wasm32-wasip1 test -q --target-dir target/cross --lib --test suite
done
