#!/usr/bin/env bash
# A crate elsewhere runs the README's example, through git and through cargo package.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cargo package -q --locked --allow-dirty --no-verify
tar -xf target/package/polychain-*.crate -C "$work"
mkdir -p "$work/user/src"
{
  echo 'fn main() {'
  awk '/^```rust/ && !seen { inside = seen = 1; next } /^```/ { inside = 0 } inside' README.md
  # The compiler's const, pasted as firmware would: 9 + 7 + 5 + 3 + 1 in GF(2^64).
  cargo run -q --locked --release --example compile -- --field gf64 9 7 5 3 1 --emit rust
  echo 'assert_eq!(polychain::Chain::eval(&P, 1.into()).value(), 9 ^ 7 ^ 5 ^ 3 ^ 1); }'
} >"$work/user/src/main.rs"
grep -q 'use polychain' "$work/user/src/main.rs"

for source in "git = \"file://$root\"" "path = \"$(echo "$work"/polychain-*)\""; do
  printf '[package]\nname = "user"\nedition = "2024"\n[dependencies]\npolychain = { %s }\n' "$source" >"$work/user/Cargo.toml"
  (cd "$work/user" && cargo run -q)
done
echo "the README's example runs from git and from the package"
