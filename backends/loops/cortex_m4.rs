//! `Mac127`'s product and loop by UMAAL. Their twins are in `src/mac/residue.rs`.

/// Multiplies the limbs in (r2, r1, r0, r3) by four others, and adds w0…w3. It then folds the bits from 127
/// on into the low ones. Each argument is the code that starts a row: it puts that row's limb in `t`, and
/// an addend in the register that the row before has freed.
macro_rules! folded {
    ($carry:literal: $a:literal $b:literal $c:literal $d:literal) => {
        concat!(
            "\numaal ", $a, ",", $carry, ", r2, {t}; umaal ", $b, ",", $carry, ", r1, {t}",
            "\numaal ", $c, ",", $carry, ", r0, {t}; umaal ", $d, ",", $carry, ", r3, {t}\n",
        )
    };
    ($first:expr, $second:expr, $third:expr, $fourth:expr) => {
        concat!(
            $first, folded!("{u}": "{w0}" "{w1}" "{w2}" "{w3}"), "push {{{w0}}}\n",
            $second, folded!("{w0}": "{w1}" "{w2}" "{w3}" "{u}"), "push {{{w1}}}\n",
            $third, folded!("{w1}": "{w2}" "{w3}" "{u}" "{w0}"), "push {{{w2}}}\n",
            $fourth, folded!("{w2}": "{w3}" "{u}" "{w0}" "{w1}"),
            "pop {{r0-r2}}; bic r3, {w3}, #0x80000000; lsr {w3}, {w3}, #31; mov {t}, #2\n",
            "umaal r2, {w3}, {u}, {t}; umaal r1, {w3}, {w0}, {t}\n",
            "umaal r0, {w3}, {w1}, {t}; umaal r3, {w3}, {w2}, {t}",
        )
    };
}

/// Computes a·b + c, folded once at bit 127. LLVM runs out of registers here, and its code takes nearly
/// twice as long.
#[inline(always)]
pub fn folded_product(mut a: [u32; 4], b: &[u32; 4], c: [u32; 4]) -> [u32; 4] {
    // SAFETY: every core of this target has UMAAL. It reads `b`, and leaves the stack as it was.
    unsafe {
        core::arch::asm!(
            folded!(
                "ldr {t}, [{b}]; mov {u}, #0", "ldr {t}, [{b}, #4]; mov {w0}, #0",
                "ldr {t}, [{b}, #8]; mov {w1}, #0", "ldr {t}, [{b}, #12]; mov {w2}, #0"
            ),
            b = in(reg) b, t = out(reg) _, u = out(reg) _,
            w0 = inout(reg) c[0] => _, w1 = inout(reg) c[1] => _, w2 = inout(reg) c[2] => _, w3 = inout(reg) c[3] => _,
            inout("r2") a[0], inout("r1") a[1], inout("r0") a[2], inout("r3") a[3],
            options(pure, readonly, preserves_flags),
        );
    }
    a
}

/// Loads the four bytes that start `$at` bytes into the pair, and may overwrite `t`. `m` lies
/// 60 − `skew` bytes past the pair's start. If `strict`, it is aligned, and so is every load.
macro_rules! load {
    ($to:literal, $at:literal) => {
        concat!(
            "\n.if {strict} && ({skew} + ",
            $at,
            ") % 4\n",
            "ldrd ",
            $to,
            ", {t}, [{m}, #({skew} + ",
            $at,
            ") / 4 * 4 - 60]\n",
            "lsr ",
            $to,
            ", ",
            $to,
            ", #({skew} + ",
            $at,
            ") % 4 * 8\n",
            "orr ",
            $to,
            ", ",
            $to,
            ", {t}, lsl #32 - ({skew} + ",
            $at,
            ") % 4 * 8\n",
            ".else\nldr ",
            $to,
            ", [{m}, #{skew} + ",
            $at,
            " - 60]\n.endif\n",
        )
    };
}

/// Computes a ← a·(b + e) + c + d for every other pair of 30 bytes, whose halves are c and b. UMAAL keeps
/// the flags, so each limb of b + e is added just before its row needs it.
#[inline(always)]
pub fn folded_pairs(a: [u32; 4], bytes: &[u8], e_d: &[[u32; 4]; 2]) -> [u32; 4] {
    // The pairs lie 60 bytes apart, so all have the first one's alignment. An address is no secret.
    match if cfg!(polychain_strict_align) { bytes.as_ptr().addr() % 4 } else { 0 } {
        0 => skewed_pairs::<0>(a, bytes, e_d),
        1 => skewed_pairs::<1>(a, bytes, e_d),
        2 => skewed_pairs::<2>(a, bytes, e_d),
        _ => skewed_pairs::<3>(a, bytes, e_d),
    }
}

/// Under strict alignment, the bytes must start `SKEW` past a word's boundary. Otherwise that is zero.
#[inline(always)]
fn skewed_pairs<const SKEW: usize>(mut a: [u32; 4], bytes: &[u8], e_d: &[[u32; 4]; 2]) -> [u32; 4] {
    let mut next = bytes.as_ptr().wrapping_sub(SKEW);
    let end = next.wrapping_add(bytes.len().saturating_sub(29));
    // It cannot wrap around, since these cores have no memory in their top 512 MiB.
    while next < end {
        // SAFETY: as above. It reads the addends, and 30 bytes that are there. Under strict alignment it
        // reads the aligned words that hold those bytes, which cannot fault, and shifts the rest out.
        unsafe {
            core::arch::asm!(
                ".if {skew}\nldrd {w0}, {t}, [{m}], #60",
                "lsr {w0}, {w0}, #{skew} * 8; orr {w0}, {w0}, {t}, lsl #32 - {skew} * 8",
                ".else\nldr {w0}, [{m}], #60\n.endif",
                load!("{w1}", 4), load!("{w2}", 8), load!("{w3}", 12), "bic {w3}, {w3}, #0xff000000",
                folded!(
                    concat!(load!("{u}", 15), "ldr {t}, [{k}]; adds {t}, {t}, {u}; ldr {u}, [{k}, #16]"),
                    concat!(load!("{w0}", 19), "ldr {t}, [{k}, #4]; adcs {t}, {t}, {w0}; ldr {w0}, [{k}, #20]"),
                    concat!(load!("{w1}", 23), "ldr {t}, [{k}, #8]; adcs {t}, {t}, {w1}; ldr {w1}, [{k}, #24]"),
                    concat!(load!("{w2}", 26), "ldr {t}, [{k}, #12]; adc {t}, {t}, {w2}, lsr #8; ldr {w2}, [{k}, #28]")
                ),
                m = inout(reg) next, k = in(reg) e_d, t = out(reg) _, u = out(reg) _,
                w0 = out(reg) _, w1 = out(reg) _, w2 = out(reg) _, w3 = out(reg) _,
                inout("r2") a[0], inout("r1") a[1], inout("r0") a[2], inout("r3") a[3],
                strict = const cfg!(polychain_strict_align) as u8, skew = const SKEW,
                options(pure, readonly),
            );
        }
    }
    a
}
