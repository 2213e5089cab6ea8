#!/usr/bin/env bash
# Soft-float targets: no vector register by default, and right answers after opting in.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

need qemu-user binutils-aarch64-linux-gnu
export CARGO_TARGET_X86_64_UNKNOWN_NONE_RUSTFLAGS=-Crelocation-model=static

# check TARGET OBJDUMP REGISTERS RUNNER...
check() {
  local target=$1 objdump=$2 registers=$3 profile features program found
  shift 3
  for profile in dev release; do
    for features in "" control; do
      cross "$target" build -q --profile $profile "${checks[@]/%bare/kernels}" --bin kernel --features "$features"
      program=target/kernels/$target/${profile/dev/debug}/kernel
      [[ $target != *uefi ]] || program+=.efi
      found=$("$objdump" -d --no-show-raw-insn --no-addresses "$program" | sed 's/<.*//' | grep -cE "$registers" || true)
      echo "$target $profile ${features:-default}: $found instructions name a vector register"
      # The build that opts in shows that the search finds them.
      if [[ $features ]]; then ((found > 0)); else ((found == 0)); fi
      "$@" "$program"
    done
  done
}

check x86_64-unknown-none objdump '%([xyz]?mm[0-9]|st)' qemu-x86_64 -cpu Westmere
check aarch64-unknown-none-softfloat aarch64-linux-gnu-objdump '\s[bhsdqv][0-9]{1,2}\b' qemu-aarch64
if exhaustive; then check x86_64-unknown-uefi objdump '%([xyz]?mm[0-9]|st)' test -s; fi

# RV64 has no vectors to lend. Its carry-less multiplier is in use if a CPU without one stops.
target=riscv64imac-unknown-none-elf
cross $target build -q --release "${checks[@]/%bare/kernels}" --bin kernel --config "target.$target.rustflags = ['-Ctarget-feature=+zbc']"
qemu-riscv64 -cpu rv64,zbc=true target/kernels/$target/release/kernel
must_fail 'stopped' sh -c "ulimit -c 0; qemu-riscv64 -cpu rv64,zbc=false target/kernels/$target/release/kernel || ! echo stopped"

# A Windows driver has an ordinary target, and this switch. Even unoptimized, nothing may ask the
# CPU or use AVX or the multiplier. The build without the switch shows that the search finds them.
for flags in "--cfg polychain_kernel" ""; do
  RUSTFLAGS=$flags cargo rustc -q --locked "${checks[@]/%bare/kernels}" --bin kernel -- -Clink-arg=-nostartfiles -Clink-arg=-lc
  found=$(objdump -d --no-show-raw-insn --no-addresses target/kernels/debug/kernel | sed 's/<.*//' | grep -cE 'cpuid|pclmul|%[yz]mm' || true)
  echo "host ${flags:-default}: $found instructions detect or use an extension"
  if [[ $flags ]]; then ((found == 0)); else ((found > 0)); fi
  [[ ! $flags ]] || target/kernels/debug/kernel
done
