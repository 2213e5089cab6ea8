#!/usr/bin/env bash
# The tests of the polychain command.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"
need gcc libc6-dev bsdutils gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user gcc-arm-none-eabi libnewlib-arm-none-eabi
POLYCHAIN_CROSS=1 cargo test --locked -q -p polychain-cli
