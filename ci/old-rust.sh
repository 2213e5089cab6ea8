#!/usr/bin/env bash
# On Rust 1.85: a fresh crate resolves and builds every feature, and the known answers come out.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"
home=$tools/rust-1.85
if rustup run 1.85 true 2>/dev/null; then
  RUSTC=$(rustup which --toolchain 1.85 rustc)
else
  if [[ ! -e $home/complete ]]; then
    apt_get update
    version=$(apt-cache madison rustc-web | awk '$3 ~ /^1\.85\./ { print $3; exit }')
    unpack "$home" {rustc-web,libstd-rust-web-dev,libstd-rust-web-1.85}="$version" libllvm19 libz3-4
  fi
  RUSTC=$home/rustc
  cat >"$RUSTC" <<END
#!/bin/sh
LD_LIBRARY_PATH=$home/usr/lib/x86_64-linux-gnu:$home/usr/lib exec $home/usr/bin/rustc --sysroot $home/usr "\$@"
END
  chmod +x "$RUSTC"
fi
export RUSTC CARGO_TARGET_DIR=$root/target/old-rust
[[ $("$RUSTC" -V) == "rustc 1.85."* ]]

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
# user RESOLVER FEATURES SUBCOMMAND
user() {
  rm -f "$work/Cargo.lock"
  cat >"$work/Cargo.toml" <<END
[package]
name = "user"
edition = "2024"
resolver = "$1"
[lib]
path = "$root/ci/old-rust.rs"
[dependencies]
polychain = { path = "$root", features = [$2] }
libc = "0.2"
[profile.test]
opt-level = 1
debug = false
END
  POLYCHAIN_SAMPLE=1 RUSTFLAGS=-Dwarnings cargo "$3" -q --lib --manifest-path "$work/Cargo.toml"
}
# The older resolver takes the newest versions, whatever compiler they need.
user 2 '' test
user 3 '"chacha20", "digest", "ff", "getrandom", "serde", "std", "universal-hash", "zeroize"' check
