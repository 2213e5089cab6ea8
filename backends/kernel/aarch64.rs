//! PMULL and NEON. Each routine needs the instruction, the vector registers that it names, and the
//! arguments that `Assembly` describes.

use super::Words;

/// `asm!`, with the extensions that a soft-float target lacks.
macro_rules! neon {
    ($($body:tt)*) => {
        core::arch::asm!(".arch_extension fp", ".arch_extension simd", ".arch_extension aes", $($body)*)
    };
}

pub unsafe fn multiply(mut a: u64, mut b: u64) -> Words {
    // SAFETY: the caller has the instruction and the two registers.
    unsafe {
        neon!(
            "fmov d0, {a}",
            "fmov d1, {b}",
            "pmull v0.1q, v0.1d, v1.1d",
            "fmov {a}, d0",
            "mov {b}, v0.d[1]",
            a = inout(reg) a,
            b = inout(reg) b,
            out("v0") _,
            out("v1") _,
            options(nostack, preserves_flags),
        );
    }
    [a, b]
}

/// The steps of `Gf128::reduce`, from v0, v1 and v2 to v0, with the modulus in both words of v7.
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

/// Defines the dot products. `$start` has a column and its weight in v3 and v4, `$step` has a
/// chunk's masked halves there, and both add to v0, v1 and v2. `$reduce` leaves that in v0. Byte
/// loads need no alignment.
macro_rules! dots {
    (
        $name:ident, $half:literal, $modulus:literal,
        [$($start:literal),*], [$($step:literal),*], [$($reduce:expr),*] $(,)?
    ) => {
        pub unsafe fn $name(
            columns: &mut [Words],
            weight: &Words,
            chunks: *const u8,
            [first, second]: [*const u8; 2],
            count: usize,
        ) {
            let columns = columns.as_mut_ptr_range();
            // SAFETY: for each column, this reads a block from each half of `count` chunks, and
            // `count` blocks from each list of masks, which the caller gives. It writes the column.
            unsafe {
                neon!(
                    "dup v7.2d, {left}",
                    "2:",
                    "ld1 {{v3.16b}}, [{column}]",
                    "ld1 {{v4.16b}}, [{weight}]",
                    "movi v0.16b, #0",
                    "movi v1.16b, #0",
                    "movi v2.16b, #0",
                    $($start,)*
                    "mov {chunk}, {chunks}",
                    "mov {left}, {count}",
                    "3:",
                    "ld1 {{v3.16b}}, [{chunk}], {half}",
                    "ld1 {{v4.16b}}, [{chunk}], {half}",
                    "ld1 {{v5.16b}}, [{first}], #16",
                    "ld1 {{v6.16b}}, [{second}], #16",
                    "eor v3.16b, v3.16b, v5.16b",
                    "eor v4.16b, v4.16b, v6.16b",
                    $($step,)*
                    "subs {left}, {left}, #1",
                    "b.ne 3b",
                    $($reduce,)*
                    "st1 {{v0.16b}}, [{column}], #16",
                    "add {chunks}, {chunks}, #16",
                    "sub {first}, {first}, {count}, lsl #4",
                    "sub {second}, {second}, {count}, lsl #4",
                    "cmp {column}, {end}",
                    "b.ne 2b",
                    column = inout(reg) columns.start => _,
                    end = in(reg) columns.end,
                    weight = in(reg) weight,
                    chunks = inout(reg) chunks => _,
                    chunk = out(reg) _,
                    first = inout(reg) first => _,
                    second = inout(reg) second => _,
                    count = in(reg) count,
                    left = inout(reg) $modulus => _,
                    half = in(reg) $half,
                    out("v0") _, out("v1") _, out("v2") _, out("v3") _,
                    out("v4") _, out("v5") _, out("v6") _, out("v7") _,
                    options(nostack),
                );
            }
        }
    };
    ($name:ident, $half:literal, $modulus:literal, $both:tt, $reduce:tt $(,)?) => {
        dots!($name, $half, $modulus, $both, $both, $reduce);
    };
}

dots!(
    dots64,
    64usize,
    0x1bu64,
    ["pmull v0.1q, v3.1d, v4.1d"],
    [
        "pmull v5.1q, v3.1d, v4.1d",
        "pmull2 v6.1q, v3.2d, v4.2d",
        "eor v5.16b, v5.16b, v6.16b",
        "eor v0.16b, v0.16b, v5.16b"
    ],
    [
        "pmull2 v3.1q, v0.2d, v7.2d",
        "eor v0.16b, v0.16b, v3.16b",
        "pmull2 v3.1q, v3.2d, v7.2d",
        "eor v0.16b, v0.16b, v3.16b"
    ],
);

dots!(
    dots128,
    128usize,
    0x87u64,
    [
        "pmull v5.1q, v3.1d, v4.1d",
        "pmull2 v6.1q, v3.2d, v4.2d",
        "eor v0.16b, v0.16b, v5.16b",
        "eor v2.16b, v2.16b, v6.16b",
        "ext v5.16b, v3.16b, v3.16b, #8",
        "ext v6.16b, v4.16b, v4.16b, #8",
        "eor v3.16b, v3.16b, v5.16b",
        "eor v4.16b, v4.16b, v6.16b",
        "pmull v3.1q, v3.1d, v4.1d",
        "eor v1.16b, v1.16b, v3.16b"
    ],
    // Karatsuba's middle product holds the outer two.
    ["eor v1.16b, v1.16b, v0.16b", "eor v1.16b, v1.16b, v2.16b", reduce128!()],
);

pub unsafe fn recurrence(key: &[Words; 2], lanes: &mut [Words], rows: &[u8]) {
    let (lanes, rows) = (lanes.as_mut_ptr_range(), rows.as_ptr_range());
    // SAFETY: each row has a pair for each lane, so both pointers stay within their slices.
    unsafe {
        neon!(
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
            key = in(reg) key,
            modulus = in(reg) 0x87u64,
            lane = out(reg) _,
            first = in(reg) lanes.start,
            last = in(reg) lanes.end,
            pair = inout(reg) rows.start => _,
            end = in(reg) rows.end,
            out("v0") _, out("v1") _, out("v2") _, out("v3") _, out("v4") _,
            out("v5") _, out("v6") _, out("v7") _, out("v16") _, out("v17") _,
            options(nostack),
        );
    }
}
