#!/usr/bin/env bash
# On microcontrollers: equal counts of instructions for all secrets, and Cortex-M4's limits on stack.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

need_qemu_system
cd examples/firmware # for its runners and linker scripts
builds=(thumbv7em-none-eabihf:{3,z} thumbv6m-none-eabi:z riscv32i-unknown-none-elf:s)
if exhaustive; then builds+=(thumbv7em-none-eabihf:s thumbv6m-none-eabi:3 riscv32{i,e,imac}-unknown-none-elf:3); fi
for build in "${builds[@]}"; do
  echo "$build"
  # Every field's code together outgrows the boards, so the emulated ones get more memory.
  [[ $build == thumb* ]] && arch=arm || arch=riscv32
  [[ $build == thumbv6m-* ]] && board=(-global nrf51-soc.flash-size=0x200000 -global nrf51-soc.sram-size=0x80000) || board=()
  CARGO_PROFILE_RELEASE_OPT_LEVEL=${build#*:} cross "${build%:*}" run -q --release "${secrets[@]}" --bin microcontroller \
    --config "target.'cfg(target_arch = \"$arch\")'.rustflags = ['-L$root/ci/secrets/memory/$arch']" -- "${board[@]}"
done
