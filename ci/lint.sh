#!/usr/bin/env bash
# Formatters, linters and rustdoc, with warnings denied.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

need shellcheck python3-venv
for package in . benches/compare benches/neoverse ci/checks examples/firmware; do
  cargo fmt --check --manifest-path $package/Cargo.toml
done

deny=(-- -D warnings)
cargo clippy --locked --all-targets --all-features "${deny[@]}"
cargo clippy --locked --no-default-features "${deny[@]}"
cargo clippy --locked "${checks[@]}" --lib --bin memcheck --bin kernel --bin no_panic --bin footprint "${deny[@]}"
compare=(--locked --manifest-path benches/compare/Cargo.toml)
RUSTFLAGS=-Ctarget-feature=+aes cargo clippy "${compare[@]}" "${deny[@]}"
RUSTFLAGS=-Ctarget-feature=+aes cargo clippy "${compare[@]}" --features native "${deny[@]}"
# The code that only other targets compile.
lint=(--target-dir target/lint)
cross aarch64-unknown-linux-gnu clippy "${lint[@]}" "${deny[@]}"
cross aarch64-unknown-linux-gnu clippy "${lint[@]}" --manifest-path benches/neoverse/Cargo.toml "${deny[@]}"
cross x86_64-unknown-none clippy "${lint[@]}" "${deny[@]}"
cross aarch64-unknown-none-softfloat clippy "${lint[@]}" "${deny[@]}"
cross thumbv6m-none-eabi clippy "${lint[@]}" --manifest-path examples/firmware/Cargo.toml "${deny[@]}"
cross thumbv6m-none-eabi clippy "${lint[@]}" --manifest-path ci/checks/Cargo.toml --bin counts "${deny[@]}"

RUSTDOCFLAGS="-D warnings" cargo doc --locked --no-deps --all-features

shellcheck -x .ci/run ci/*.sh ci/with-* benches/compare/run benches/neoverse/run benches/compile-time
[[ -x $tools/python/bin/mypy ]] || { python3 -m venv "$tools/python" && "$tools/python/bin/pip" install -q 'ruff~=0.14.0' 'mypy~=1.18'; }
"$tools/python/bin/ruff" check --no-cache tests/reference
"$tools/python/bin/ruff" format --no-cache --check --line-length 100 tests/reference
"$tools/python/bin/mypy" --strict --cache-dir "$tools/mypy" tests/reference
python3 tests/reference/chains.py | cmp - tests/vectors/frozen_chains.txt
