#!/usr/bin/env bash
# The tool installs, and a crate elsewhere runs the README's example, through git and through cargo package.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cargo package -q --locked --allow-dirty --no-verify -p polychain -p polychain-cli -p polychain-c
tar -xf target/package/polychain-[0-9]*.crate -C "$work"
tar -xf target/package/polychain-cli-*.crate -C "$work"
library=$(echo "$work"/polychain-[0-9]*)
# crates.io and docs.rs have no files to resolve a relative link against.
if grep -HE '\]\(([^h#]|h[^t])' "$library/docs/library.md" "$work"/polychain-cli-*/README.md; then exit 1; fi
tar -xf target/package/polychain-c-*.crate -C "$work"
cargo check -q --manifest-path "$work"/polychain-c-*/Cargo.toml --target-dir target/install --config "patch.crates-io.polychain.path='$library'"
install=(cargo install -q --debug --force --root "$work" --target-dir target/install --config profile.dev.debug=false)
"${install[@]}" --git "file://$root" polychain-cli
"$work/bin/polychain" --version
# The library's package stands in for its release.
"${install[@]}" --path "$work"/polychain-cli-* --config "patch.crates-io.polychain.path='$library'"
mkdir -p "$work/user/src"
{
  echo 'fn main() {'
  awk '/^```rust/ && !seen { inside = seen = 1; next } /^```/ { inside = 0 } inside' README.md
  # The compiler's const, pasted as firmware would: 9 + 7 + 5 + 3 + 1 in GF(2^64).
  "$work/bin/polychain" compile --field gf64 9 7 5 3 1 --emit rust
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

for source in "git = \"file://$root\"" "path = \"$library\""; do
  printf '[package]\nname = "user"\nedition = "2024"\n[dependencies]\npolychain = { %s }\n' "$source" >"$work/user/Cargo.toml"
  (cd "$work/user" && cargo run -q)
done
echo "the README's example runs from git and from the package"
