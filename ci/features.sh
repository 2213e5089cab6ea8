#!/usr/bin/env bash
# Sets of features compile without warnings, and each that needs no system links with no allocator.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

export CARGO_TARGET_X86_64_UNKNOWN_NONE_RUSTFLAGS=-Crelocation-model=static
quietly() {
  local output
  if ! output=$("$@" 2>&1) || [[ $output == *warning:* ]]; then
    echo "$output"
    return 1
  fi
}

# On this host aarch64-pmull changes no code, so it comes last and each set stands for two.
all=(x86-pclmul zeroize ff universal-hash digest serde std getrandom chacha20 aarch64-pmull)
# selection SET lists the features whose bits are set.
selection() {
  local i features=()
  for i in "${!all[@]}"; do (($1 >> i & 1)) && features+=("polychain/${all[i]}"); done
  echo "--features=${features[*]}"
}
if exhaustive; then
  sets=({0..511}) linked=(0 1 2 4 8 16 32 256 512 831)
else
  # The words of the Reed-Muller code RM(1, 3), in which any three features take all eight of their
  # settings. chacha20, the ninth, follows the first, and comes alone too.
  sets=(256) linked=(0 831)
  for word in {0,0x1ff}^{0,0x10f}^{0,0x133}^{0,0x155}; do sets+=($((word))); done
fi
for set in "${sets[@]}"; do
  quietly cargo check -q --locked --target-dir target/features --no-default-features "$(selection "$set")"
done
# std and getrandom need an operating system. The others link with no allocator.
for set in "${linked[@]}"; do
  quietly cross x86_64-unknown-none build -q "${checks[@]/%bare/features}" --bin footprint --no-default-features "$(selection "$set")"
done
echo "${#sets[@]} sets of features compile"
