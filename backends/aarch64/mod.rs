//! AArch64.

mod pmull;

levels!(pmull);
