#!/usr/bin/env bash
# A link-time proof that Monic::eval and the table decoders cannot panic.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

program=(-q --release "${checks[@]}" --bin no_panic)
# The host's build has the x86 backends.
host() { cargo rustc --locked "${program[@]}" "$@" -- -Clink-arg=-nostartfiles -Clink-arg=-lc; }
host --features ""
must_fail a_panic_is_reachable host --features control
cross thumbv7em-none-eabihf build "${program[@]}"
must_fail a_panic_is_reachable cross thumbv7em-none-eabihf build "${program[@]}" --features control
echo "no panic is reachable"
