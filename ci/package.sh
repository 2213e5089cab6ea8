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
  cat <<'END'
assert_eq!(polychain::Chain::eval(&P, 1.into()).value(), 9 ^ 7 ^ 5 ^ 3 ^ 1);
// This build is unoptimized, so its frames are the largest. They must fit half a thread's stack.
let large = || {
    let (ones, mut values) = (vec![polychain::field::Mersenne89::new(1); 1025], [0.into(); 99]);
    let p = polychain::DynPoly::<_, 1025>::new(&ones).unwrap();
    polychain::Chain::eval_many(&p, &ones[..99], &mut values);
    assert_eq!(values, [1025.into(); 99]);
};
std::thread::Builder::new().stack_size(1 << 20).spawn(large).unwrap().join().unwrap();
}
END
} >"$work/user/src/main.rs"
grep -q 'use polychain' "$work/user/src/main.rs"

for source in "git = \"file://$root\"" "path = \"$(echo "$work"/polychain-*)\""; do
  printf '[package]\nname = "user"\nedition = "2024"\n[dependencies]\npolychain = { %s }\n' "$source" >"$work/user/Cargo.toml"
  (cd "$work/user" && cargo run -q)
done
echo "the README's example runs from git and from the package"
