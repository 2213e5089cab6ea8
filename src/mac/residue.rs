//! Arithmetic modulo p = 2^127 − 1. A residue is any integer below 2^128.

use crate::backends::limbs::{self, Limb, add, count, low, shr, split};

const N: usize = count(128);

pub type Residue = [Limb; N];
pub const ZERO: Residue = [0; N];

/// a·b + c, for b below 2^125. That is below 2^253 + 2^128, so one fold at bit 127 leaves less
/// than 2^127 + 2^126 + 4.
#[inline(always)]
#[cfg(not(polychain_umaal))]
fn fused(a: Residue, b: Residue, c: Residue) -> Residue {
    let total: [Limb; 2 * N] = limbs::mul_add(b, a, c, ZERO);
    // The pins keep LLVM from double shifts, which are slow on AMD, and from moving lanes to vectors.
    let high: Residue = shr(&total, 128);
    let high = match limbs::WIDE {
        true => limbs::all_pinned(limbs::add_carry(high, limbs::all_pinned(high), total[N - 1] >> (limbs::BITS - 1) == 1).0),
        false => shr(&total, 127),
    };
    limbs::all_pinned(add(low(&total, 127), high))
}

/// a ← a·(b + e) + c + d, where c and b are the halves of 30 bytes, for the first such pair, the
/// third, and so on. e is below 2^124, and d at most p.
#[inline(always)]
#[cfg(not(polychain_umaal))]
pub fn folded_pairs(mut a: Residue, mut bytes: &[u8], [e, d]: &[Residue; 2]) -> Residue {
    while let Some(pair) = bytes.first_chunk::<30>() {
        let whole: [Limb; 2 * N] = limbs::load(pair);
        // There a load from any address beats a double shift.
        let b = match crate::backends::slices::last::<_, 15>(pair) {
            Some(half) if limbs::WIDE && !crate::backends::STRICT_ALIGNMENT => limbs::load(half),
            _ => shr(&whole, 120),
        };
        a = fused(a, add(b, *e), add(low(&whole, 120), *d));
        let Some(later) = bytes.get(60..) else { break };
        bytes = later;
    }
    a
}
#[cfg(polychain_umaal)]
pub use crate::backends::loops::cortex_m4::folded_pairs;

/// a·b + c, for b below 2^125. Where it is long, one copy serves all that runs once in a message.
#[cfg_attr(any(not(polychain_small_flash), polychain_umaal), inline(always))]
#[cfg_attr(all(polychain_small_flash, not(polychain_umaal)), inline(never))]
pub fn mul_add(a: &Residue, b: &Residue, c: &Residue) -> Residue {
    #[cfg(polychain_umaal)]
    return crate::backends::loops::cortex_m4::folded_product(*a, b, *c);
    #[cfg(not(polychain_umaal))]
    fused(*a, *b, *c)
}

/// A residue of at most 2^127, and of at most p if `a` is below 2p + 1.
#[inline(always)]
pub fn folded(a: Residue) -> Residue {
    add(low(&a, 127), shr(&a, 127))
}

/// a − b, for b at most p, whose 127 bits inverted are p − b.
#[inline(always)]
pub fn minus(a: Residue, b: Residue) -> Residue {
    add(folded(a), low(&limbs::not(b), 127))
}

/// The least residue of an `a` below 2p, which is at least p exactly if one more reaches 2^127.
#[inline(always)]
pub fn canonical(a: Residue) -> Residue {
    low(&add(a, shr(&add(a, split(1)), 127)), 127)
}
