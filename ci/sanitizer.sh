#!/usr/bin/env bash
# The tests under AddressSanitizer, on every backend that the host has.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

RUSTC_WORKSPACE_WRAPPER=$root/ci/with-sanitizer POLYCHAIN_SAMPLE=1 cargo test --locked -q --test suite
