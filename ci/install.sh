#!/usr/bin/env bash
# capi/install, as packagers run it and as build systems find what it installs.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

need gcc libc6-dev cmake make pkg-config golang-go gcc-arm-none-eabi binutils-riscv64-unknown-elf
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
machine() { readelf -h "$1/lib/libpolychain.a" | awk -F': +' '/Class|Machine/ { print $2 }' | sort -u | xargs; }

echo "DESTDIR, under a umask that hides files"
stage=$work/stage
(umask 027 && DESTDIR=$stage capi/install /usr)
[[ -z $(find "$stage" -type f ! -perm 644 -o -type d ! -perm 755) ]]
grep -x 'prefix=/usr' "$stage/usr/lib/pkgconfig/polychain.pc"

echo "a target from the environment or from cargo's configuration, after a build for the host"
m4=thumbv7em-none-eabihf
CARGO_BUILD_TARGET=$m4 for_target $m4 capi/install "$work/m4"
[[ $(machine "$work/m4") == "ARM ELF32" ]]
rv32=riscv32imac-unknown-none-elf
mkdir "$work/.cargo"
printf '[build]\ntarget = "%s"\n' $rv32 >"$work/.cargo/config.toml"
(cd "$work" && for_target $rv32 "$root/capi/install" rv32)
[[ $(machine "$work/rv32") == "ELF32 RISC-V" ]]
for_target i686-unknown-linux-gnu capi/install "$work/i686" i686-unknown-linux-gnu
[[ $(machine "$work/i686") == "ELF32 Intel 80386" ]]

echo "CMake, through a link, by a range of versions, and by the size of a pointer"
ln -s usr/lib "$stage/lib"
cmake -S capi/tests/user -B "$work/user" -Dpolychain_DIR="$stage/lib/cmake/polychain" >/dev/null
cmake --build "$work/user" >/dev/null
"$work/user/user"
# finds PREFIX [VERSION]
finds() {
  rm -rf "$work/find" && mkdir "$work/find"
  printf 'cmake_minimum_required(VERSION 3.19)\nproject(find NONE)\nset(CMAKE_SIZEOF_VOID_P 8)\n' >"$work/find/CMakeLists.txt"
  echo "find_package(polychain ${2-} CONFIG REQUIRED PATHS $1 NO_DEFAULT_PATH)" >>"$work/find/CMakeLists.txt"
  cmake -S "$work/find" -B "$work/find/build" >/dev/null
}
version=$(sed -n 's/^Version: //p' "$stage/usr/lib/pkgconfig/polychain.pc")
for wanted in '' 0.0.1 "$version EXACT" "0.0.1...$version" "$version...<99"; do finds "$stage/usr" "$wanted"; done
for wanted in 99 0.0.1...0.0.2 "0.0.1...<$version"; do must_fail "not accepted" finds "$stage/usr" "$wanted"; done
must_fail "pointers of 4 bytes" finds "$work/i686"

echo "pkg-config with a sysroot, which must come once"
export PKG_CONFIG_LIBDIR=$stage/usr/lib/pkgconfig PKG_CONFIG_SYSROOT_DIR=$stage
export PKG_CONFIG_ALLOW_SYSTEM_CFLAGS=1 PKG_CONFIG_ALLOW_SYSTEM_LIBS=1
# With this, pkgconf follows the rules of pkg-config 0.29, which adds the sysroot to every path.
for rules in PKG_CONFIG_FDO_SYSROOT_RULES UNUSED; do
  [[ $(env $rules=1 pkg-config --cflags --libs-only-L polychain | xargs) == "-I$stage/usr/include -L$stage/usr/lib" ]]
done

echo "a program keeps its CET marks, and one evaluation links little"
read -ra flags < <(pkg-config --cflags --libs polychain)
# Debian 12's start files have no marks, so the program is linked without them, and only inspected.
gcc -O2 -fcf-protection -nostartfiles -e main -Wl,-z,cet-report=error capi/tests/user/user.c "${flags[@]}" -lm -o "$work/marked"
readelf -n "$work/marked" | grep 'IBT, SHSTK'
for field in gf8 gf64 goldilocks mersenne61; do
  gcc -shared -nostdlib "-Wl,-u,polychain_${field}_eval" "${flags[@]}" -o "$work/eval.so"
  bytes=$(size "$work/eval.so" | awk 'NR == 2 { print $4 }')
  echo "polychain_${field}_eval: $bytes bytes"
  ((500 < bytes && bytes < 40000))
done

echo "cgo"
export GOCACHE=$work/go CGO_ENABLED=1
[[ -z $(gofmt -l capi/tests/user) ]]
go vet capi/tests/user/user.go
go run capi/tests/user/user.go
