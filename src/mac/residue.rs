//! Arithmetic modulo p = 2^127 − 1. A residue is any integer below 2^128.

use crate::backends::limbs::{self, Limb, add, count, low, shr};

const N: usize = count(128);

pub type Residue = [Limb; N];
pub const ZERO: Residue = [0; N];

/// An element of the key has `KEY_BITS` bits, and each half of a pair has `HALF_BITS`.
pub const KEY_BITS: usize = 124;
const HALF_BITS: usize = 120;
// A factor b + y stays below 2^125. An addend a + x², and a lane's start x + x², fit 128 bits.
const _: () = {
    let (element, half, p) = ((1u128 << KEY_BITS) - 1, (1u128 << HALF_BITS) - 1, u128::MAX >> 1);
    assert!(
        half + element < 1 << 125
            && p.checked_add(half).is_some()
            && p.checked_add(element).is_some()
    );
};

/// a·b + c, for b below 2^125. That is below 2^253 + 2^128, so one fold at bit 127 leaves less
/// than 2^127 + 2^126 + 4.
#[inline(always)]
#[cfg(not(polychain_umaal))]
fn fused(a: Residue, b: Residue, c: Residue) -> Residue {
    use crate::backends::barrier::{all_pinned, pinned};

    debug_assert!(limbs::join(&b) >> 125 == 0);
    let total: [Limb; 2 * N] = limbs::mul_add(b, a, c, ZERO);
    let mut high: Residue = shr(&total, 127);
    if cfg!(target_arch = "x86_64") {
        // SHLD is slow on AMD. The barriers keep LLVM from forming it, so each limb takes a shift and a
        // LEA.
        unroll!(i < N => high[i] = (total[N + i] << 1).wrapping_add(pinned(total[N + i - 1] >> (limbs::BITS - 1))));
    }
    // These barriers keep LLVM from moving the two lanes into a vector.
    all_pinned(add(low(&total, 127), high))
}

/// a ← a·(b + e) + c + d, where c and b are the halves of 30 bytes, for the first such pair, the
/// third, and so on. e is below 2^124, and d at most p.
#[inline(always)]
#[cfg(not(polychain_umaal))]
pub fn folded_pairs(mut a: Residue, mut bytes: &[u8], [e, d]: &[Residue; 2]) -> Residue {
    while let Some(pair) = bytes.first_chunk::<30>() {
        let whole: [Limb; 2 * N] = limbs::load(pair);
        // Where unaligned loads are fast, loading b again is quicker than shifting it out of the limbs.
        let b = match crate::backends::slices::last::<_, 15>(pair) {
            Some(half) if limbs::WIDE && !crate::backends::STRICT_ALIGNMENT => limbs::load(half),
            _ => shr(&whole, HALF_BITS),
        };
        a = fused(a, add(b, *e), add(low(&whole, HALF_BITS), *d));
        let Some(later) = bytes.get(60..) else { break };
        bytes = later;
    }
    a
}
#[cfg(polychain_umaal)]
pub use crate::backends::loops::cortex_m4::folded_pairs;

/// a·b + c, for b below 2^125. On a core without UMAAL this is long, so all its callers share one copy.
#[cfg_attr(any(not(polychain_small_flash), polychain_umaal), inline(always))]
#[cfg_attr(all(polychain_small_flash, not(polychain_umaal)), inline(never))]
pub fn mul_add(a: &Residue, b: &Residue, c: &Residue) -> Residue {
    #[cfg(polychain_umaal)]
    return crate::backends::loops::cortex_m4::folded_product(*a, b, *c);
    #[cfg(not(polychain_umaal))]
    fused(*a, *b, *c)
}

/// Folds bit 127 into bit 0. The input is below 2^128 and the result is at most 2^127. It is at most p
/// unless the input is 2^128 − 1.
#[inline(always)]
pub fn folded(a: Residue) -> Residue {
    add(low(&a, 127), shr(&a, 127))
}

/// a − b, for b at most p. Inverting the 127 bits of b gives p − b.
#[inline(always)]
pub fn minus(a: Residue, b: Residue) -> Residue {
    debug_assert!(limbs::join(&b) >> 127 == 0);
    add(folded(a), low(&limbs::not(b), 127))
}

/// The least residue of an `a` below 2p. Such an `a` is at least p exactly if a + 1 reaches 2^127.
#[inline(always)]
pub fn canonical(a: Residue) -> Residue {
    debug_assert!(limbs::join(&a) < u128::MAX - 1);
    low(&add(a, shr(&add(a, limbs::addend(1)), 127)), 127)
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;

    use super::*;
    use crate::backends::limbs::split;

    const P: u128 = u128::MAX >> 1;

    /// The values up to `most` whose limbs are empty, full or next to that.
    fn edges(most: u128) -> impl Iterator<Item = u128> + Clone {
        let near = |bit: u32| [(1 << bit) - 1, 1 << bit, u128::MAX << bit];
        let all = [0, 32, 63, 64, 96, 126, 127].into_iter().flat_map(near);
        all.chain([P - 1])
            .map(move |value| value & (u128::MAX >> most.leading_zeros()))
            .chain([most])
    }

    fn is_congruent(a: Residue, b: BigUint) -> bool {
        BigUint::from(limbs::join(&a)) % P == b % P
    }

    #[test]
    fn every_step_matches_big_integers_up_to_its_largest_operands() {
        for a in edges(u128::MAX) {
            for (b, c) in edges((1 << 125) - 1).flat_map(|b| edges(u128::MAX).map(move |c| (b, c)))
            {
                let product = mul_add(&split(a), &split(b), &split(c));
                assert!(is_congruent(product, BigUint::from(a) * b + c), "{a:x} {b:x} {c:x}");
                assert!(limbs::join(&product) < (3 << 126) + 4);
            }
            for b in edges(P) {
                assert!(
                    is_congruent(minus(split(a), split(b)), BigUint::from(a) + (P - b)),
                    "{a:x} {b:x}"
                );
            }
            assert!(a >= 2 * P || limbs::join(&canonical(split(a))) == a % P, "{a:x}");

            let (y, half) = ((1 << KEY_BITS) - 1, (1u128 << HALF_BITS) - 1);
            let step = folded_pairs(split(a), &[0xff; 30], &[split(y), split(P)]);
            assert!(is_congruent(step, BigUint::from(a) * (half + y) + half), "{a:x}");
        }
    }
}
