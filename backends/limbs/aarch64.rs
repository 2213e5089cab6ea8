//! Integers of four limbs, with chained carries. LLVM would save each carry in a register, and add it later.

use core::arch::asm;

use super::multiplier::mul_add;
use crate::backends::barrier::in_order;

const LIMBS: usize = 4;

/// [`add_row`](super::add_row) on four limbs, with one chain for the low halves and one for the high.
#[inline(always)]
pub fn add_row(sum: &mut [u64], a: &[u64; 4], b: u64, mut carry: u64) -> u64 {
    debug_assert!(carry <= 1);
    // Without an order, LLVM would make the products of every row first, and spill them.
    let b = in_order(b);
    let products = unroll!([[0; 2]; LIMBS], i => mul_add(a[i], b, 0, 0));
    // SAFETY: these additions change their outputs and the flags, and nothing else.
    unsafe {
        asm!(
            "adds {s0}, {s0}, {l0}",
            "adcs {s1}, {s1}, {l1}",
            "adcs {s2}, {s2}, {l2}",
            "adcs {s3}, {s3}, {l3}",
            "adcs {s4}, {s4}, {carry}",
            "adc {carry}, xzr, xzr",
            "adds {s1}, {s1}, {h0}",
            "adcs {s2}, {s2}, {h1}",
            "adcs {s3}, {s3}, {h2}",
            "adcs {s4}, {s4}, {h3}",
            "adc {carry}, {carry}, xzr",
            s0 = inout(reg) sum[0], s1 = inout(reg) sum[1], s2 = inout(reg) sum[2],
            s3 = inout(reg) sum[3], s4 = inout(reg) sum[4], carry = inout(reg) carry,
            l0 = in(reg) products[0][0], l1 = in(reg) products[1][0],
            l2 = in(reg) products[2][0], l3 = in(reg) products[3][0],
            h0 = in(reg) products[0][1], h1 = in(reg) products[1][1],
            h2 = in(reg) products[2][1], h3 = in(reg) products[3][1],
            options(nomem, nostack),
        );
    }
    carry
}

/// a + b, and whether that carried.
#[inline(always)]
pub fn overflowing_add(mut a: [u64; LIMBS], b: [u64; LIMBS]) -> ([u64; LIMBS], bool) {
    let carry: u64;
    // SAFETY: these instructions change their outputs and the flags, and nothing else.
    unsafe {
        asm!(
            "adds {0}, {0}, {4}", "adcs {1}, {1}, {5}", "adcs {2}, {2}, {6}", "adcs {3}, {3}, {7}",
            "cset {8}, hs",
            inout(reg) a[0], inout(reg) a[1], inout(reg) a[2], inout(reg) a[3],
            in(reg) b[0], in(reg) b[1], in(reg) b[2], in(reg) b[3], lateout(reg) carry,
            options(pure, nomem, nostack),
        );
    }
    (a, carry & 1 == 1)
}

/// a − b, and whether that borrowed.
#[inline(always)]
pub fn sub_borrow(mut a: [u64; LIMBS], b: [u64; LIMBS]) -> ([u64; LIMBS], bool) {
    let borrow: u64;
    // SAFETY: these instructions change their outputs and the flags, and nothing else.
    unsafe {
        asm!(
            "subs {0}, {0}, {4}", "sbcs {1}, {1}, {5}", "sbcs {2}, {2}, {6}", "sbcs {3}, {3}, {7}",
            "cset {8}, lo",
            inout(reg) a[0], inout(reg) a[1], inout(reg) a[2], inout(reg) a[3],
            in(reg) b[0], in(reg) b[1], in(reg) b[2], in(reg) b[3], lateout(reg) borrow,
            options(pure, nomem, nostack),
        );
    }
    (a, borrow & 1 == 1)
}
