#!/usr/bin/env bash
# examples/linux-module, loaded into the distribution's kernel under QEMU.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

need_linux
need_qemu_system
release=$(basename "$tools"/linux/boot/vmlinuz-* | cut -d- -f2-)
need "linux-headers-$release" make cpio
[[ -e $tools/busybox/complete ]] || { apt_get update && unpack "$tools/busybox" busybox-static; }
if [[ ! -d $(rustc --print sysroot)/lib/rustlib/src ]]; then
  need rustc-web cargo-web rust-web-src
  export CARGO=/usr/bin/cargo RUSTC=/usr/bin/rustc
fi
module=examples/linux-module/target/module
object=$module/rust.built
build() { make -s -C examples/linux-module KDIR="/usr/src/linux-headers-$release" "$@"; }

# Under indirect branch tracking, each function whose address is taken must start with endbr64. This
# reads the disassembly, and finds those addresses among the relocations. Debian 12's kernel has no
# such tracking, so the Rust half is built as if it had.
build rust CONFIG_X86_KERNEL_IBT=y
is_tracked() {
  awk '
    function at(address) { sub(/^0*/, "", address); sub(/:$/, "", address); return address }
    NR == FNR { if ($2 ~ /^R_X86_64_(64|32S?)$/) taken[$3]; next }
    /^[0-9a-f]+ <.*>:$/ { name = substr($2, 2, length($2) - 3); start = at($1); getline; first[name] = first[".text+" start] = $2 }
    /notrack/ { print "untracked: " $0; bad = 1 }
    END {
      for (target in taken) {
        sub(/\+0x0*/, "+", target)
        if (target == ".text") target = ".text+"
        if (target !~ /^\.text/ && !(target in first)) continue
        count++
        if (first[target] != "endbr64") { print "no endbr64 at " target; bad = 1 }
      }
      print count " functions are called through pointers"
      exit bad || count < 4
    }' <(objdump -r $object) -
}
objdump -d --no-show-raw-insn $object | is_tracked
must_fail "no endbr64" is_tracked < <(objdump -d --no-show-raw-insn $object | grep -v endbr64)

# The kernel patches only the thunks that objtool has recorded, so each must be, and objtool must not warn.
output=$(build 2>&1) || { echo "$output" && exit 1; }
if grep objtool <<<"$output"; then exit 1; fi
# is_recorded FILE THUNK SECTION
is_recorded() {
  local uses sites
  uses=$(objdump -dr "$1" | grep -c "R_X86_64_.*$2") sites=$(objdump -r -j "$3" "$1" 2>/dev/null | grep -c R_X86_64 || true)
  echo "$sites of $uses uses of $2 are recorded"
  ((uses > 0 && sites == uses))
}
is_recorded $module/polychain_check.ko __x86_return_thunk .return_sites
is_recorded $module/polychain_check.ko __x86_indirect_thunk .retpoline_sites
must_fail "^0 of" is_recorded $object __x86_return_thunk .return_sites

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp examples/linux-module/target/module/polychain_check.ko "$(find "$tools/busybox" -path '*/bin/busybox')" "$work"
cd "$work"
cat >init <<'END'
#!/busybox sh
/busybox insmod polychain_check.ko && /busybox rmmod polychain_check && echo "polychain: unloaded"
/busybox poweroff -f
END
chmod +x init
printf '%s\n' init busybox polychain_check.ko | cpio --quiet -o -H newc >initrd

# boot CPU BACKEND... expects those backends to pass, and the kernel to warn of nothing.
boot() {
  timeout 120 qemu-system-x86_64 -L "$tools/qemu/usr/share/qemu" -L "$tools/qemu/usr/share/seabios" -cpu "$1" -m 256 \
    -nic none -vga none -display none -monitor none -serial file:console -no-reboot \
    -kernel "$tools/linux/boot/vmlinuz-$release" -initrd initrd -append 'console=ttyS0 panic=-1 panic_on_warn=1 cryptomgr.notests'
  shift
  diff <(printf 'polychain: %s\n' "${@/%/: ok}" unloaded) <(tr -d '\r' <console | grep -o 'polychain: .*') || { tail -40 console; return 1; }
  echo "in Linux $release: $* passed"
}
boot max portable kernel kernel-bulk
boot Nehalem portable
