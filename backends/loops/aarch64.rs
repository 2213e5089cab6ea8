//! PMULL and NEON. Each routine needs the instruction, the vector registers that it names, and the
//! arguments that `Loops` describes.

use core::arch::asm;

use super::{AES, NEON};
use crate::backends::loops::Words;

/// Reduces the product in v0, v1 and v2 into v0, as `Gf128::reduce` does. The modulus is in both words of
/// v7.
macro_rules! reduce128 {
    () => {
        "pmull2 v3.1q, v2.2d, v7.2d
        eor v1.16b, v1.16b, v3.16b
        dup v3.2d, v1.d[1]
        eor v2.16b, v2.16b, v3.16b
        pmull v2.1q, v2.1d, v7.1d
        movi v3.16b, #0
        zip1 v1.2d, v3.2d, v1.2d
        eor v0.16b, v0.16b, v1.16b
        eor v0.16b, v0.16b, v2.16b"
    };
}

/// Runs `Loops::masked_dots` on items of `SIZE` bytes. At 16 bytes, a column and its weight enter the loop
/// as its first two factors. The loads are of bytes, and so need no alignment.
pub unsafe fn dots<const SIZE: usize>(
    columns: &mut [Words],
    weight: &Words,
    chunks: *const u8,
    [first, second]: [*const u8; 2],
    count: usize,
    modulus: u64,
) {
    let columns = columns.as_mut_ptr_range();
    // SAFETY: for each column, this reads a block from each half of `count` chunks, and `count`
    // blocks from each list of masks, which the caller gives. It writes the column.
    unsafe {
        asm!(
            extensions!(""),
            "dup v7.2d, {left}",
            "2: ld1 {{v3.16b}}, [{column}]",
            "ld1 {{v4.16b}}, [{weight}]",
            "movi v0.16b, #0",
            "movi v1.16b, #0",
            "movi v2.16b, #0",
            "mov {chunk}, {chunks}",
            "add {left}, {count}, #{size} / 16",
            ".if {size} == 16",
            "b 4f",
            ".else",
            "pmull v0.1q, v3.1d, v4.1d",
            ".endif",
            "3: ld1 {{v3.16b}}, [{chunk}], {half}",
            "ld1 {{v4.16b}}, [{chunk}], {half}",
            "ld1 {{v5.16b}}, [{first}], #16",
            "ld1 {{v6.16b}}, [{second}], #16",
            "eor v3.16b, v3.16b, v5.16b",
            "eor v4.16b, v4.16b, v6.16b",
            "4: pmull v5.1q, v3.1d, v4.1d",
            "pmull2 v6.1q, v3.2d, v4.2d",
            "eor v0.16b, v0.16b, v5.16b",
            "eor v2.16b, v2.16b, v6.16b",
            ".if {size} == 16",
            "ext v5.16b, v3.16b, v3.16b, #8",
            "ext v6.16b, v4.16b, v4.16b, #8",
            "eor v3.16b, v3.16b, v5.16b",
            "eor v4.16b, v4.16b, v6.16b",
            "pmull v3.1q, v3.1d, v4.1d",
            "eor v1.16b, v1.16b, v3.16b",
            ".endif",
            "subs {left}, {left}, #1",
            "b.ne 3b",
            ".if {size} == 16",
            // Karatsuba's middle product includes the outer two, so they are subtracted.
            "eor v1.16b, v1.16b, v0.16b",
            "eor v1.16b, v1.16b, v2.16b",
            reduce128!(),
            ".else",
            "eor v0.16b, v0.16b, v2.16b",
            "pmull2 v3.1q, v0.2d, v7.2d",
            "eor v0.16b, v0.16b, v3.16b",
            "pmull2 v3.1q, v3.2d, v7.2d",
            "eor v0.16b, v0.16b, v3.16b",
            ".endif",
            "st1 {{v0.16b}}, [{column}], #16",
            "add {chunks}, {chunks}, #16",
            "sub {first}, {first}, {count}, lsl #4",
            "sub {second}, {second}, {count}, lsl #4",
            "cmp {column}, {end}",
            "b.ne 2b",
            extensions!("no"),
            column = inout(reg) columns.start => _, end = in(reg) columns.end,
            chunks = inout(reg) chunks => _, chunk = out(reg) _, half = in(reg) 8 * SIZE,
            first = inout(reg) first => _, second = inout(reg) second => _,
            count = in(reg) count, left = inout(reg) modulus => _,
            weight = in(reg) weight, size = const SIZE,
            neon = const NEON, aes = const AES,
            out("v0") _, out("v1") _, out("v2") _, out("v3") _,
            out("v4") _, out("v5") _, out("v6") _, out("v7") _,
            options(nostack),
        );
    }
}

pub unsafe fn recurrence(key: &[Words; 2], lanes: &mut [Words], rows: &[u8], modulus: u64) {
    let (lanes, rows) = (lanes.as_mut_ptr_range(), rows.as_ptr_range());
    // SAFETY: each row has a pair for each lane, so both pointers stay within their slices.
    unsafe {
        asm!(
            extensions!(""),
            "ld1 {{v16.16b, v17.16b}}, [{key}]",
            "dup v7.2d, {modulus}",
            "2:",
            "mov {lane}, {first}",
            "3:",
            "ld1 {{v5.16b, v6.16b}}, [{pair}], #32",
            "ld1 {{v4.16b}}, [{lane}]",
            "eor v6.16b, v6.16b, v17.16b",
            "eor v4.16b, v4.16b, v16.16b",
            // (P + u)(b + y) + a, as low, middle and high in v0, v1 and v2.
            "ext v3.16b, v6.16b, v6.16b, #8",
            "pmull2 v2.1q, v4.2d, v6.2d",
            "pmull v0.1q, v4.1d, v6.1d",
            "pmull v1.1q, v4.1d, v3.1d",
            "pmull2 v4.1q, v4.2d, v3.2d",
            "eor v1.16b, v1.16b, v4.16b",
            "eor v0.16b, v0.16b, v5.16b",
            reduce128!(),
            "st1 {{v0.16b}}, [{lane}], #16",
            "cmp {lane}, {last}",
            "b.ne 3b",
            "cmp {pair}, {end}",
            "b.ne 2b",
            extensions!("no"),
            key = in(reg) key, modulus = in(reg) modulus,
            lane = out(reg) _, first = in(reg) lanes.start, last = in(reg) lanes.end,
            pair = inout(reg) rows.start => _, end = in(reg) rows.end,
            neon = const NEON, aes = const AES,
            out("v0") _, out("v1") _, out("v2") _, out("v3") _, out("v4") _,
            out("v5") _, out("v6") _, out("v7") _, out("v16") _, out("v17") _,
            options(nostack),
        );
    }
}
