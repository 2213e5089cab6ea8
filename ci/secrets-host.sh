#!/usr/bin/env bash
# On x86-64 Linux: constant time on every backend, and unoptimized calls on small threads.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

# Valgrind needs the dynamic loader's symbols.
need libc6-dbg
cargo build -q --locked --release "${secrets[@]}" --bin host
host=target/secrets/release/host
# A step of `once!` that stays a call spills every vector register round it.
if nm -C $host | grep -E 'polychain::backends::x86::.*::with_'; then exit 1; fi
under_valgrind amd64 $host
# Valgrind cannot run the newer backends, so they are traced. An emulator takes ten minutes for that.
if exhaustive; then
  ci/on-avx512 -- $host trace avx2-adx avx2-vpclmul avx2-gfni avx512
  widest=(ci/on-avx512 --)
else
  $host trace
  widest=()
fi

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
"${widest[@]}" target/secrets/debug/host threads
must_fail "overflowed its stack" target/secrets/debug/host deep
cargo build -q --locked "${secrets[@]}" --bin host --config profile.dev.package.polychain.opt-level=3
"${widest[@]}" target/secrets/debug/host threads
