#!/usr/bin/env bash
# The tests on emulated older CPUs, each of which must choose its own backend.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

need qemu-user
export POLYCHAIN_SAMPLE=1
# Without XSAVE the system saves no AVX registers, though the CPU has them.
for pair in Nehalem:portable Westmere:pclmul Haswell:avx2 Haswell,-xsave:pclmul; do
  # That CPU runs Westmere's code, so only its choice is new.
  [[ $pair == *xsave* ]] && filter=backends:: || filter=
  CARGO_TARGET_X86_64_UNKNOWN_LINUX_GNU_RUNNER="qemu-x86_64 -cpu ${pair%:*},check=off" \
    POLYCHAIN_EXPECT_BACKEND=${pair#*:} POLYCHAIN_BACKENDS=${pair#*:} "${optimized[@]}" -q --lib --test suite -- "$filter"
done
