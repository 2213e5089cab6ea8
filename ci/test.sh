#!/usr/bin/env bash
# The README's test command, then the tests with every feature, optimized, and with no feature.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

cargo test --locked
"${optimized[@]}" --lib --test suite
cargo test --locked --all-features --doc
cargo run --locked -q --all-features --profile test --example encrypt_then_mac
cargo test --locked --no-default-features --lib
