#!/usr/bin/env bash
# Constant time where no count of instructions can show it: on Cortex-M3, and on MSP430.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

need binutils-arm-none-eabi
need_qemu_system
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
program=target/secrets/thumbv7m-none-eabi/release/once
qemu=(qemu-system-arm -M mps2-an385 -display none -monitor none -serial none -nic none -semihosting-config "enable=on,target=native")
if qemu-system-arm -help | grep '^-singlestep' >/dev/null; then qemu+=(-singlestep); else qemu+=(-accel "tcg,one-insn-per-tb=on"); fi

# operands PATTERN prints the function, address and operands of each that runs.
operands() {
  "${qemu[@]}" -kernel $program -device "loader,addr=0x20100000,data=$1,data-len=1" -D "$work/log" -d cpu,nochain \
    -dfilter "$(awk '{ printf "%s0x%s+2", (NR > 1 ? "," : ""), $1 }' "$work/sites")"
  awk 'NR == FNR { site[$1] = $0; next }
    /^R/ { for (i = 1; i <= NF; i++) r[substr($i, 2, 2) + 0] = substr($i, 5) }
    /^R12/ { sub(/^0*/, "", r[15]); split(site[r[15]], s); print s[4], s[1], r[s[2]], r[s[3]] }' "$work/sites" "$work/log"
}

# Cortex-M3's long multiplications and divisions end early, so none may see a secret. They are found in the
# disassembly, and their operands must be the same for two secrets.
levels=(3)
if exhaustive; then levels+=(s z); fi
for level in "${levels[@]}"; do
  CARGO_PROFILE_RELEASE_OPT_LEVEL=$level cross thumbv7m-none-eabi build -q --release "${secrets[@]}" --bin once \
    --config "target.thumbv7m-none-eabi.rustflags = ['-L$root/ci/secrets/memory/arm', '-Clink-arg=-Tlink.x']"
  arm-none-eabi-objdump -dC -Mreg-names-raw --no-show-raw-insn $program | awk '
    />:$/ { name = $0; sub(/^[^<]*</, "", name); gsub(/ /, "", name) }
    $2 ~ /^[su](mull|mlal|div)/ { gsub(/[r,:]/, ""); print $1, $(NF - 1), $NF, name }' >"$work/sites"
  operands 1 >"$work/first"
  operands 4 >"$work/second"
  varying=$(diff "$work/first" "$work/second" | awk '/^[<>]/ { print $2 }' | sort -u) || true
  echo "level $level: $(wc -l <"$work/sites") such instructions ran $(wc -l <"$work/first") times. These saw a secret: $varying"
  [[ $varying == 'once::control>:' ]]
done

# MSP430's routines for products branch. They may only scale an index or a length, which has 16 bits, by a constant.
only_scales() {
  cross msp430-none-elf rustc -q --release "${checks[@]}" --bin products "$@" -- --emit "asm=$work/msp430.s" -Clinker=true
  awk '/call.*(__mspabi_mpy|__mul)/ && !($2 == "#__mspabi_mpyi" && last ~ /mov\t#[0-9]+, r13/) { print "a product calls " $2; found = 1 }
    { last = $0 } END { exit found || NR < 1000 }' "$work/msp430.s"
}
only_scales --features ""
must_fail "a product calls" only_scales --features control
