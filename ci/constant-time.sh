#!/usr/bin/env bash
# Secrets marked under valgrind, and instruction counts on three microcontrollers.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

need valgrind
memcheck=(valgrind -q --error-exitcode=9 target/bare/release/memcheck)
# Decoders and operators use the active backend, so the portable one needs a build of its own.
for features in "" --no-default-features; do
  cargo build -q --locked --release "${checks[@]}" --bin memcheck $features
  "${memcheck[@]}"
  must_fail "Conditional jump" "${memcheck[@]}" branch
  must_fail "Use of uninitialised value" "${memcheck[@]}" index
done

need_qemu_system
cd examples/firmware # for its runners and linker scripts
for target in thumbv7em-none-eabihf thumbv6m-none-eabi riscv32imac-unknown-none-elf; do
  echo "$target"
  # Every field's code together outgrows a micro:bit's flash, so the emulated one gets more.
  [[ $target != thumbv6m-* ]] && board=() || board=(-global nrf51-soc.flash-size=0x200000)
  cross $target run -q --release "${checks[@]}" --bin counts \
    --config "target.'cfg(target_arch = \"arm\")'.rustflags = ['-L$root/ci/checks/large-flash']" -- "${board[@]}"
done
