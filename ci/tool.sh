#!/usr/bin/env bash
# The tests of the polychain command.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"
need gcc libc6-dev bsdutils gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
POLYCHAIN_AARCH64=1 cargo test --locked -q -p polychain-cli
