#!/usr/bin/env bash
# Every set of features compiles without warnings on the host, and links with no allocator.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

export CARGO_TARGET_X86_64_UNKNOWN_NONE_RUSTFLAGS=-Crelocation-model=static
all=(x86-pclmul aarch64-pmull zeroize ff universal-hash)
for ((set = 0; set < 1 << ${#all[@]}; set++)); do
  features=()
  for i in "${!all[@]}"; do ((set >> i & 1)) && features+=("polychain/${all[i]}"); done
  selection=(-q --no-default-features --features "${features[*]}")
  warnings=$(cargo check --locked --target-dir target/lint "${selection[@]}" 2>&1) && [[ ! $warnings ]] || { echo "$warnings"; exit 1; }
  cross x86_64-unknown-none build "${checks[@]/%bare/features}" --bin footprint "${selection[@]}"
done
echo "$set sets of features link"
