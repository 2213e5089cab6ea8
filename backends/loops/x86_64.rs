//! PCLMULQDQ and SSE2. Each routine needs the instruction, the vector registers that it names, and
//! the arguments that `Loops` describes.

use core::arch::asm;

use crate::backends::loops::Words;

/// Reduces the product in xmm0, xmm1 and xmm2 into xmm0, as `Gf128::reduce` does. The modulus is in xmm7.
macro_rules! reduce128 {
    () => {
        "movdqa xmm3, xmm2
        pclmulqdq xmm3, xmm7, 0x01
        pxor xmm1, xmm3
        pshufd xmm3, xmm1, 0xee
        pxor xmm2, xmm3
        pclmulqdq xmm2, xmm7, 0x00
        pslldq xmm1, 8
        pxor xmm0, xmm1
        pxor xmm0, xmm2"
    };
}

/// Runs `Loops::masked_dots` on items of `SIZE` bytes. At 16 bytes, a column and its weight enter the loop
/// as its first two factors.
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
            "movq xmm7, {at}",
            "2: movdqu xmm3, [{column}]",
            "movdqu xmm4, [{weight}]",
            "pxor xmm0, xmm0",
            "pxor xmm1, xmm1",
            "pxor xmm2, xmm2",
            "mov {chunk}, {chunks}",
            "mov {at}, {first_at}",
            ".if {half} == 128",
            "sub {at}, 16",
            "jmp 4f",
            ".else",
            "pclmulqdq xmm3, xmm4, 0x00",
            "movdqa xmm0, xmm3",
            ".endif",
            ".p2align 5",
            "3: movdqu xmm3, [{chunk}]",
            "movdqu xmm4, [{chunk} + {half}]",
            "movdqu xmm5, [{first} + {at}]",
            "movdqu xmm6, [{second} + {at}]",
            "pxor xmm3, xmm5",
            "pxor xmm4, xmm6",
            "add {chunk}, 2 * {half}",
            "4: movdqa xmm6, xmm3",
            ".if {half} == 128",
            "movdqa xmm5, xmm3",
            "punpcklqdq xmm5, xmm4",
            "punpckhqdq xmm6, xmm4",
            "pxor xmm5, xmm6",
            "movdqa xmm6, xmm3",
            "pclmulqdq xmm5, xmm5, 0x10",
            "pxor xmm1, xmm5",
            ".endif",
            "pclmulqdq xmm3, xmm4, 0x00",
            "pclmulqdq xmm6, xmm4, 0x11",
            "pxor xmm0, xmm3",
            "pxor xmm2, xmm6",
            "add {at}, 16",
            "jnz 3b",
            ".if {half} == 128",
            // Karatsuba's middle product includes the outer two, so they are subtracted.
            "pxor xmm1, xmm0",
            "pxor xmm1, xmm2",
            reduce128!(),
            ".else",
            "pxor xmm2, xmm0",
            "movdqa xmm0, xmm2",
            "pclmulqdq xmm2, xmm7, 0x01",
            "pxor xmm0, xmm2",
            "pclmulqdq xmm2, xmm7, 0x01",
            "pxor xmm0, xmm2",
            ".endif",
            "movdqu [{column}], xmm0",
            "add {chunks}, 16",
            "add {column}, 16",
            "cmp {column}, {end}",
            "jne 2b",
            column = inout(reg) columns.start => _, end = in(reg) columns.end,
            chunks = inout(reg) chunks => _, chunk = out(reg) _, half = const 8 * SIZE,
            first = in(reg) first.add(16 * count), second = in(reg) second.add(16 * count),
            first_at = in(reg) (16 * count).wrapping_neg(), at = inout(reg) modulus => _,
            weight = in(reg) weight,
            out("xmm0") _, out("xmm1") _, out("xmm2") _, out("xmm3") _,
            out("xmm4") _, out("xmm5") _, out("xmm6") _, out("xmm7") _,
            options(nostack),
        );
    }
}

pub unsafe fn recurrence(key: &[Words; 2], lanes: &mut [Words], rows: &[u8], modulus: u64) {
    let (lanes, rows) = (lanes.as_mut_ptr_range(), rows.as_ptr_range());
    // SAFETY: each row has a pair for each lane, so both pointers stay within their slices.
    unsafe {
        asm!(
            "movdqu xmm4, [{key}]",
            "movdqu xmm5, [{key} + 16]",
            "movq xmm7, {modulus}",
            "2:",
            "mov {lane}, {first}",
            "3:",
            "movdqu xmm2, [{lane}]",
            "movdqu xmm3, [{pair} + 16]",
            "pxor xmm2, xmm4",
            "pxor xmm3, xmm5",
            // (P + u)(b + y) + a, as low, middle and high in xmm0, xmm1 and xmm2.
            "movdqa xmm0, xmm2",
            "movdqa xmm1, xmm2",
            "movdqa xmm6, xmm2",
            "pclmulqdq xmm2, xmm3, 0x11",
            "pclmulqdq xmm1, xmm3, 0x01",
            "pclmulqdq xmm6, xmm3, 0x10",
            "pclmulqdq xmm0, xmm3, 0x00",
            "pxor xmm1, xmm6",
            "movdqu xmm6, [{pair}]",
            "pxor xmm0, xmm6",
            reduce128!(),
            "movdqu [{lane}], xmm0",
            "add {pair}, 32",
            "add {lane}, 16",
            "cmp {lane}, {last}",
            "jne 3b",
            "cmp {pair}, {end}",
            "jne 2b",
            key = in(reg) key, modulus = in(reg) modulus,
            lane = out(reg) _, first = in(reg) lanes.start, last = in(reg) lanes.end,
            pair = inout(reg) rows.start => _, end = in(reg) rows.end,
            out("xmm0") _, out("xmm1") _, out("xmm2") _, out("xmm3") _,
            out("xmm4") _, out("xmm5") _, out("xmm6") _, out("xmm7") _,
            options(nostack),
        );
    }
}
