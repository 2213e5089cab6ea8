#!/usr/bin/env bash
# The C library: its header, users' programs on the host and on Cortex-M4, and what each function costs there.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

need gcc g++ libc6-dev gcc-arm-none-eabi libnewlib-arm-none-eabi cmake make pkg-config
need_qemu_system
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
strict=(-Icapi/include -O2 -Wall -Wextra -Wpedantic -Wconversion -Werror)
functions=$(grep -oE '\bpolychain_[a-z0-9_]+\(' capi/include/polychain.h | tr -d '(' | sort)

exports_the_header() { diff - <(nm -g --defined-only "$1" 2>/dev/null | awk 'NF == 3 { print $3 }' | sort) <<<"$functions"; }
# user NAME [ARGUMENT...] builds a CMake project against what is installed in $work/NAME.
user() {
  cmake -S capi/tests/user -B "$work/$1/user" -DCMAKE_PREFIX_PATH="$work/$1" "${@:2}" >/dev/null
  cmake --build "$work/$1/user" >"$work/log" 2>&1 || { cat "$work/log"; return 1; }
  if grep 'executable stack' "$work/log" || readelf -lW "$work/$1/user/user" | grep 'GNU_STACK.*RWE'; then return 1; fi
}

cargo test -q --locked -p polychain-c
capi/install "$work/host"
exports_the_header "$work/host/lib/libpolychain.a"
must_fail '^> ' exports_the_header target/c/libpolychain_c.a
user host
"$work/host/user/user"
# Another Rust library, whose runtime has the same names as ours.
echo '#[unsafe(no_mangle)] extern "C" fn other() { std::panic::catch_unwind(|| println!()).ok(); }' |
  rustc - --edition 2024 --crate-type staticlib -O -Clto -o "$work/libother.a"
read -ra flags < <(PKG_CONFIG_PATH=$work/host/lib/pkgconfig pkg-config --cflags --libs polychain)
for compiler in "gcc -std=c99" "g++ -std=c++11 -xc++"; do
  $compiler "${strict[@]}" capi/tests/check.c -xnone -u other "${flags[@]}" "$work/libother.a" -o "$work/check"
  "$work/check"
done
# The sanitizer sees the library's own loads and stores only if it is built for that too.
RUSTC_WORKSPACE_WRAPPER=$root/ci/with-sanitizer cargo build -q --locked --profile test -p polychain-c
gcc -std=c99 -fsanitize=address,undefined -fno-sanitize-recover "${strict[@]}" capi/tests/check.c target/debug/libpolychain_c.a -o "$work/check"
"$work/check"

for_target thumbv7em-none-eabihf capi/install "$work/m4" thumbv7em-none-eabihf
library=$work/m4/lib/libpolychain.a
exports_the_header "$library"
flash() { arm-none-eabi-size "$1" | awk 'NR == 2 { print $1 + $2 }'; }
user m4 -DCMAKE_TOOLCHAIN_FILE="$root/capi/tests/user/cortex-m4.cmake"
echo "a user's firmware takes $(flash "$work/m4/user/user") bytes of flash"
(($(flash "$work/m4/user/user") < 16384))

arm=(arm-none-eabi-gcc -std=c99 -mcpu=cortex-m4 -mfloat-abi=hard -z noexecstack -Xlinker --gc-sections)
on_board() {
  "${arm[@]}" "${strict[@]}" "$@" capi/tests/{check,board}.c "$library" --specs=rdimon.specs -u vectors \
    -Wl,--section-start=.vectors=0 -o "$work/board"
  timeout 60 qemu-system-arm -M mps2-an386 -display none -monitor none -serial none -nic none \
    -semihosting-config enable=on,target=native -kernel "$work/board"
}
on_board -DSTACK_LIMIT=1024
must_fail "0 checks failed" on_board -DSTACK_LIMIT=256
trapping=(on_board -DSTACK_LIMIT=1280 -DTRAP_UNALIGNED "-Wl,--wrap=memcpy")
must_fail "hard fault" "${trapping[@]}"
RUSTFLAGS=-Ctarget-feature=+strict-align CARGO_TARGET_DIR=target/strict \
  for_target thumbv7em-none-eabihf capi/install "$work/strict" thumbv7em-none-eabihf
library=$work/strict/lib/libpolychain.a "${trapping[@]}"

# cost FUNCTION... is the flash that these take together. memcpy and memset are the firmware's own.
cost() {
  "${arm[@]}" -nostdlib "${@/#/-u}" -e "$1" "$library" -lgcc -Wl,--unresolved-symbols=ignore-all -o "$work/size"
  flash "$work/size"
}
echo "bytes of flash, for each function alone and for all:"
for name in $functions; do echo "$name $(cost "$name")"; done
mapfile -t all <<<"$functions"
echo "all $(cost "${all[@]}")"

# small FUNCTION... holds these to 2 KiB together.
small() {
  echo "$*: $(cost "${@/#/polychain_}")"
  (($(cost "${@/#/polychain_}") < 2048))
}
small mac127_init mac127 mac127_verify
for name in gf8_eval split combine; do small $name; done
must_fail '^mac: [0-9]' small mac
