#!/usr/bin/env bash
# Every set of features compiles without warnings, and links with no allocator.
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

all=(x86-pclmul aarch64-pmull zeroize ff universal-hash)
for ((set = 0; set < 1 << ${#all[@]}; set++)); do
  features=()
  for i in "${!all[@]}"; do ((set >> i & 1)) && features+=("polychain/${all[i]}"); done
  selection=(-q --no-default-features --features "${features[*]}")
  # The host differs from the bare target only by the x86 backends.
  ((set % 2 == 0)) || quietly cargo check --locked --target-dir target/features "${selection[@]}"
  quietly cross x86_64-unknown-none build "${checks[@]/%bare/features}" --bin footprint "${selection[@]}"
done
echo "$set sets of features link"
