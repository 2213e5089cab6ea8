#!/usr/bin/env bash
# The tests under AddressSanitizer, on every backend that the host has.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

RUSTC_BOOTSTRAP=1 RUSTFLAGS=-Zsanitizer=address POLYCHAIN_SAMPLE=1 \
  cargo test --locked -q --all-features --target x86_64-unknown-linux-gnu --target-dir target/sanitizer --test suite
