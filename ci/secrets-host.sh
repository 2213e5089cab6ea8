#!/usr/bin/env bash
# On x86-64 Linux: constant time on every backend, and unoptimized calls on small threads.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

# Valgrind needs the dynamic loader's symbols.
need libc6-dbg
cargo build -q --locked --release "${secrets[@]}" --bin host
host=target/secrets/release/host
under_valgrind amd64 $host
if grep -qw vpclmulqdq /proc/cpuinfo; then
  $host trace avx2-adx avx2-vpclmul
else
  ci/on-avx512 -- $host trace avx2-adx avx2-vpclmul
fi
ci/on-avx512 -- $host trace avx2-gfni avx512

# A user's other profiles. Checks branch on secrets, so valgrind would report them, but they never jump.
if exhaustive; then
  for level in s z; do
    CARGO_PROFILE_RELEASE_OPT_LEVEL=$level cargo build -q --locked --release "${secrets[@]}" --bin host
    under_valgrind amd64 $host
  done
  env CARGO_PROFILE_RELEASE_{DEBUG_ASSERTIONS,OVERFLOW_CHECKS}=true cargo build -q --locked --release "${secrets[@]}" --bin host
  $host trace portable pclmul avx2
fi

cargo build -q --locked "${secrets[@]}" --bin host
# The widest registers make the largest frames.
ci/on-avx512 -- target/secrets/debug/host threads
must_fail "overflowed its stack" target/secrets/debug/host deep
cargo build -q --locked "${secrets[@]}" --bin host --config profile.dev.package.polychain.opt-level=3
ci/on-avx512 -- target/secrets/debug/host threads
