# Sourced by every job: installs what is missing, and builds for other targets.
# shellcheck shell=bash
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
export CARGO_INCREMENTAL=0
root=$PWD
# Emulators and standard libraries outlive a checkout, as rustup's own targets do.
tools=${XDG_CACHE_HOME:-$HOME/.cache}/polychain
mkdir -p "$tools"

# Whether to take every case, and not only those that fit one small machine's time.
exhaustive() { [[ -v POLYCHAIN_EXHAUSTIVE ]]; }

# Jobs run side by side, and apt takes one caller at a time.
apt_get() {
  local sudo=()
  ((EUID == 0)) || sudo=(sudo)
  flock "$tools/apt.lock" "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq "$@"
}

# Installs the Debian packages that are absent.
need() {
  local package missing=()
  for package; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  apt_get update
  apt_get install -y --no-remove --no-install-recommends "${missing[@]}" >/dev/null
}

# need_python NAME PACKAGE... makes an environment in $tools/NAME.
need_python() {
  local home=$tools/$1
  shift
  [[ ! -e $home/complete ]] || return 0
  need python3-venv
  python3 -m venv "$home"
  "$home/bin/pip" install -q "$@"
  touch "$home/complete"
}

# unpack FOLDER PACKAGE... unpacks Debian packages without installing them.
unpack() {
  local home=$1 package
  shift
  mkdir -p "$home"
  (cd "$home" && flock "$tools/apt.lock" apt-get download -qq "$@" 2>/dev/null)
  for package in "$home"/*.deb; do dpkg -x "$package" "$home" && rm "$package"; done
  touch "$home/complete"
}

# unpack_foreign FOLDER SUITE ARCHITECTURE PACKAGE... does so from another release of Debian, or for
# another CPU. With --deep first among the packages, it unpacks all that they depend on too.
unpack_foreign() (
  local home=$1 apt=(apt-get -qq) setting package
  exec 9>"$home.lock"
  flock 9
  [[ ! -e $home/complete ]] || exit 0
  need debian-archive-keyring
  mkdir -p "$home"/apt/{lists,archives}/partial
  echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] http://deb.debian.org/debian $2 main" >"$home/apt/sources"
  for setting in APT::Architecture="$3" APT::Architectures::="$3" APT::Sandbox::User="$(id -un)" Debug::NoLocking=1 \
    Dir::Etc::SourceList="$home/apt/sources" Dir::Etc::SourceParts=- Dir::Cache="$home/apt" \
    Dir::State::Lists="$home/apt/lists" Dir::State::status=/dev/null; do
    apt+=(-o "$setting")
  done
  "${apt[@]}" update
  shift 3
  if [[ $1 == --deep ]]; then
    mapfile -t package < <("${apt[@]}" install -s --no-install-recommends "${@:2}" | awk '$1 == "Inst" { print $2 }')
    set -- "${package[@]}"
  fi
  (cd "$home/apt" && "${apt[@]}" download "$@")
  for package in "$home"/apt/*.deb; do dpkg -x "$package" "$home"; done
  rm -r "$home/apt"
  touch "$home/complete"
)

# Installing QEMU's system emulators can remove a newer qemu-utils, so they are unpacked.
need_qemu_system() {
  if hash qemu-system-{arm,riscv32,x86_64} 2>/dev/null; then return; fi
  local home=$tools/qemu packages
  (
    flock 9
    [[ ! -e $home/complete ]] || exit 0
    apt_get update
    mapfile -t packages < <(apt_get install -s --no-install-recommends qemu-system-{arm,misc,x86} | awk '$1 == "Inst" { print $2 }')
    unpack "$home" "${packages[@]}"
  ) 9>"$home.lock"
  export PATH=$PATH:$home/usr/bin
  export LD_LIBRARY_PATH=$home/usr/lib/x86_64-linux-gnu:$home/lib/x86_64-linux-gnu
}

need_node() { hash node 2>/dev/null || need nodejs; }

# Unpacks the distribution's kernel in $tools/linux.
need_linux() {
  (
    flock 9
    [[ ! -e $tools/linux/complete ]] || exit 0
    apt_get update
    unpack "$tools/linux" "$(apt-cache depends linux-image-cloud-amd64 linux-image-virtual | awk '/Depends: linux-image/ { print $2 }')"
  ) 9>"$tools/linux.lock"
}

# Builds a target's standard library from Debian's sources, once for all profiles and jobs.
need_sysroot() {
  local target=$1 crates=core
  local work=$tools/std/$target library=$POLYCHAIN_SYSROOT/lib/rustlib/$target/lib
  [[ ! -d $library ]] || return 0
  # The tests run on these. The others only build the library.
  [[ $target != @(aarch64-unknown-linux-gnu|powerpc-unknown-linux-gnu|wasm32-wasip1) ]] || crates=std,test,panic_abort
  mkdir -p "$work/src" "$work/lib" "${library%/lib}"
  printf '[package]\nname = "empty"\nedition = "2024"\n[workspace]\n' >"$work/Cargo.toml"
  echo '#![no_std]' >"$work/src/lib.rs"
  (cd "$work" && RUSTC_BOOTSTRAP=1 RUSTC=/usr/bin/rustc RUSTFLAGS=-Cembed-bitcode=yes \
    /usr/bin/cargo build -q --release "-Zbuild-std=$crates" --target "$target")
  cp "$work/target/$target"/release/deps/*.{rlib,rmeta} "$work/lib"
  if [[ $target == wasm32-wasip1 ]]; then
    need wasi-libc
    cp -rL /usr/lib/wasm32-wasi "$work/lib/self-contained"
  fi
  mv "$work/lib" "$library"
  rm -r "$work"
}

# for_target TARGET COMMAND... runs a command whose $CARGO builds for a target: with rustup's standard
# library where it is installed, and otherwise with Debian's Rust and one built from source.
for_target() {
  local target=$1
  shift
  if [[ -d $(rustc --print sysroot)/lib/rustlib/$target ]]; then
    CARGO=cargo CLIPPY=cargo "$@"
    return
  fi
  need rustc-web cargo-web rust-web-src rust-web-clippy
  # A library serves only the build of the compiler that made it.
  local -x POLYCHAIN_SYSROOT
  POLYCHAIN_SYSROOT=$tools/sysroot-$(dpkg-query -W -f '${Version}' rustc-web | tr -c 'a-z0-9' .)
  (flock 9 && need_sysroot "$target") 9>"$tools/$target.lock"
  # Bare metal links with rust-lld, which only rustup's toolchain has.
  PATH=$PATH:$(rustc --print sysroot)/lib/rustlib/x86_64-unknown-linux-gnu/bin RUSTC=/usr/bin/rustc \
    CARGO=/usr/bin/cargo CLIPPY=/usr/bin/cargo-clippy RUSTC_WRAPPER=$root/ci/with-sysroot "$@"
}

run_cargo() { if [[ $1 == clippy ]]; then "$CLIPPY" "$@"; else "$CARGO" "$@"; fi; }

# cross TARGET SUBCOMMAND [ARGUMENT...] runs cargo so.
cross() { for_target "$1" run_cargo "$2" --locked --target "$1" "${@:3}"; }

# must_fail PATTERN COMMAND... runs a control, which has to fail and to say why.
must_fail() {
  local pattern=$1 output
  shift
  if output=$("$@" 2>&1); then
    echo "the control was not caught: $*" >&2
    return 1
  fi
  grep -q "$pattern" <<<"$output" || { echo "$output" >&2; return 1; }
}

# under_valgrind ARCHITECTURE PROGRAM [EMULATOR...] runs a program of ci/secrets, and its two controls.
under_valgrind() {
  local architecture=$1 program=$2 suite=bookworm
  local home=$tools/valgrind-$architecture
  local library=$home/usr/libexec/valgrind
  shift 2
  # Debian 12's cannot decode one form of x86's `vmovq` between registers.
  [[ $architecture != amd64 ]] || suite=trixie
  unpack_foreign "$home" $suite "$architecture" valgrind
  set -- env VALGRIND_LAUNCHER=/bin/false VALGRIND_LIB="$library" "$@" "$library/memcheck-$architecture-linux" \
    -q --error-exitcode=9 --expensive-definedness-checks=yes "$program"
  # Where one of its blocks ends between a comparison and the jump, memcheck takes the jump to depend on
  # every bit, though a public bit decides it. A leak shows with blocks of any length.
  if ! "$@" secrets; then
    set -- env VALGRIND_OPTS=--vex-guest-max-insns=59 "$@"
    "$@" secrets
  fi
  must_fail "Conditional jump" "$@" branch
  must_fail "Use of uninitialised value" "$@" index
}

# All the tests, with every feature and the crate built as for a release, on the usual dependencies.
optimized=(env POLYCHAIN_THOROUGH=1 "RUSTC_WORKSPACE_WRAPPER=$root/ci/with-less-memory" cargo test --locked --all-features)
for setting in opt-level=3 debug-assertions=false overflow-checks=false; do
  optimized+=(--config "profile.test.package.polychain.$setting")
done

# shellcheck disable=SC2034
{
  # The manifests and build folders of the programs in ci/checks and ci/secrets.
  checks=(--manifest-path "$root/ci/checks/Cargo.toml" --target-dir "$root/target/bare")
  secrets=(--manifest-path "$root/ci/secrets/Cargo.toml" --target-dir "$root/target/secrets")
}
