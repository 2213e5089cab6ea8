#!/usr/bin/env bash
# The firmware example on three microcontrollers, and its limits on code and stack.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

need_qemu_system
cd examples/firmware
for target in thumbv6m-none-eabi riscv32imac-unknown-none-elf thumbv7em-none-eabihf; do
  echo "$target"
  output=$(cross $target run -q --release --target-dir "$root/target/bare") || { echo "$output"; exit 1; }
  echo "$output"
  RUSTFLAGS='' cross $target build -q --release "${checks[@]}" --bin footprint
  code=$(size -A "$root/target/bare/$target/release/footprint" | awk '/^\.(text|rodata)/ { n += $2 } END { print n }')
  echo "eval: $code bytes of code"
  stack=$(awk '/^eval:/ { print $4 }' <<<"$output")
  ((0 < code && code < 4096 && 0 < stack && stack < 512))
done

# The same answers from RISC-V's carry-less multiplier, which must then be in use.
target=riscv32imac-unknown-none-elf
output=$(cross $target run -q --release --target-dir "$root/target/bare" --config "target.$target.rustflags = ['-Ctarget-feature=+zbkc']")
echo "with Zbkc, $(grep '^eval:' <<<"$output")"
(($(awk '/^eval:/ { print $2 }' <<<"$output") < 1000))

# With the trap on unaligned accesses, a build for strict alignment runs, and the usual build faults.
target=thumbv7em-none-eabihf
trapping=("$target" run -q --release --features trap-unaligned)
cross "${trapping[@]}" --target-dir "$root/target/bare" --config "target.$target.rustflags = ['-Ctarget-feature=+strict-align']" >/dev/null
must_fail "hard fault" cross "${trapping[@]}" --target-dir "$root/target/bare"
