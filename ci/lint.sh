#!/usr/bin/env bash
# Formatters, linters and rustdoc, with warnings denied.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

need shellcheck cppcheck g++ libflint-dev libntl-dev
cargo fmt --check --all
for package in benches/{arm,compare,compare/kernel,firmware,profiles} ci/{checks,secrets} cli/fuzz examples/{firmware,linux-module}; do
  cargo fmt --check --manifest-path "$package/Cargo.toml"
done

rustfmt --check --edition 2024 ci/old-rust.rs
# An import through the crate's root would make a circle of every module.
if grep -rnE '^ *use crate::(\{|[A-Z])' src backends; then exit 1; fi
deny=(-- -D warnings)
cargo clippy --locked --workspace --all-targets --all-features "${deny[@]}"
cargo clippy --locked --no-default-features "${deny[@]}"
cargo clippy --locked "${checks[@]}" --all-features "${deny[@]}"
cargo clippy --locked "${secrets[@]}" --lib --bin host "${deny[@]}"
# Nothing is linked, so naming any file spares the build of libFuzzer.
CUSTOM_LIBFUZZER_PATH=$root/libabsent.a cargo clippy --locked --manifest-path cli/fuzz/Cargo.toml --target-dir target "${deny[@]}"
for feature in kernel native; do
  RUSTFLAGS=-Ctarget-feature=+aes cargo clippy --locked --manifest-path benches/compare/Cargo.toml --features $feature "${deny[@]}"
done
# elsewhere TARGET PACKAGE [ARGUMENT...] lints the code that only another target compiles.
elsewhere() { cross "$1" clippy --target-dir target/lint --manifest-path "$2/Cargo.toml" "${@:3}" "${deny[@]}"; }
elsewhere aarch64-unknown-linux-gnu . --features std
for features in "" crossover; do elsewhere aarch64-unknown-linux-gnu benches/arm --features "$features"; done
elsewhere aarch64-unknown-none-softfloat .
for package in . capi benches/compare/kernel examples/linux-module; do elsewhere x86_64-unknown-none $package; done
elsewhere x86_64-unknown-none ci/secrets --bin bare
elsewhere thumbv6m-none-eabi examples/firmware
# On x32 the compiler warns of any pointer or length that assembly takes for a whole register.
for flags in "" "--cfg polychain_kernel"; do RUSTFLAGS=$flags elsewhere x86_64-unknown-linux-gnux32 .; done
elsewhere thumbv6m-none-eabi ci/secrets --bin microcontroller --bin once
elsewhere thumbv7em-none-eabihf benches/firmware
elsewhere thumbv7em-none-eabihf benches/profiles --lib --bin board
elsewhere aarch64-unknown-none-softfloat benches/profiles --bin traced
elsewhere wasm32-wasip1 benches/profiles --bin timed
CARGO_PROFILE_RELEASE_OPT_LEVEL=z elsewhere thumbv6m-none-eabi . --release --features chacha20
for package in . capi; do elsewhere thumbv7em-none-eabihf $package; done
RUSTFLAGS=-Ctarget-feature=+zbkc elsewhere riscv32imac-unknown-none-elf .

RUSTDOCFLAGS="-D warnings" cargo doc --locked --no-deps --all-features -p polychain -p polychain-cli
cppcheck -q --enable=warning,style,portability --error-exitcode=1 --inline-suppr -Icapi/include \
  benches/compare/src/peers/ntl.cpp cli/src/compile/emit/*.c benches/emitted/*.c capi/tests/{.,user}/*.c examples/linux-module/module.c

shellcheck -x .ci/run capi/install ci/*.sh ci/with-* ci/on-* benches/*/run benches/profiles/link benches/compare/against benches/compile-time
need_python python 'ruff~=0.14.0' 'mypy~=1.18'
"$tools/python/bin/ruff" check --no-cache tests/reference benches/arm
"$tools/python/bin/ruff" format --no-cache --check --line-length 100 tests/reference benches/arm
"$tools/python/bin/mypy" --strict --cache-dir "$tools/mypy" tests/reference benches/arm
python3 tests/reference/chains.py | cmp - tests/vectors/frozen_chains.txt
python3 tests/reference/mersenne_hash.py | cmp - tests/vectors/mersenne_hash.txt
python3 tests/reference/shares.py | cmp - cli/tests/shares.txt
