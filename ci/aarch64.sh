#!/usr/bin/env bash
# The tests on emulated 64-bit ARM, with PMULL and without.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

need qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross
export POLYCHAIN_SAMPLE=1
if exhaustive; then export POLYCHAIN_THOROUGH=1; fi
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER="qemu-aarch64 -L /usr/aarch64-linux-gnu"
tests=(aarch64-unknown-linux-gnu test -q --target-dir target/cross --lib --test suite)
QEMU_CPU=cortex-a53 POLYCHAIN_EXPECT_BACKEND=pmull POLYCHAIN_BACKENDS=pmull cross "${tests[@]}"
QEMU_CPU=cortex-a53,neon=off,vfp=off POLYCHAIN_EXPECT_BACKEND=portable cross "${tests[@]}"
