#!/usr/bin/env bash
# The tests of the GFNI and AVX-512 backends.
# shellcheck source=ci/common.sh
source "$(dirname "$0")/common.sh"

suite=$("${optimized[@]}" --no-run --test suite --message-format=json | grep -o '"executable":"[^"]*' | cut -d'"' -f4)
ci/on-avx512 POLYCHAIN_SAMPLE=1 POLYCHAIN_EXPECT_BACKEND=avx512 POLYCHAIN_BACKENDS=avx2-gfni,avx512 -- "$suite" \
  backends:: limits:: fields::goldilocks evaluation::every named_fields:: keys::pieces hashes:: mac:: prime256::every sharing::byte_shares | tee target/new-x86.log
grep -q '^test backends::.* ok' target/new-x86.log
