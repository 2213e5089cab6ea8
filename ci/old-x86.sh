#!/usr/bin/env bash
# The tests on emulated older CPUs, each of which must choose its own backend.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

need qemu-user
export POLYCHAIN_SAMPLE=1
for pair in Nehalem:portable Westmere:pclmul Haswell:avx2; do
  CARGO_TARGET_X86_64_UNKNOWN_LINUX_GNU_RUNNER="qemu-x86_64 -cpu ${pair%:*},check=off" \
    POLYCHAIN_EXPECT_BACKEND=${pair#*:} POLYCHAIN_BACKENDS=${pair#*:} "${optimized[@]}" -q --lib --test suite
done
