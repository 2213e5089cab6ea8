//! Residues modulo 2^89 − 1 in limbs: three for a 32-bit multiplier, and two for a 52-bit one.

use super::Mersenne89;
use crate::backends::{Ifma, Words};
use crate::field::ring::{Lanes, Ring};

/// `N` limbs, of 30, 30 and 29 bits or of 45 and 44.
///
/// With three, a tidy limb is below 2^34 and a loose one below 2^38. With two, a tidy limb exceeds
/// its width by less than 2^12, and a loose one is below 2^49.
#[derive(Clone, Copy)]
pub struct Limbs<W, const N: usize>(pub W);

impl<W: Words, const N: usize> Limbs<W, N> {
    const STRIDE: u32 = 90 / N as u32;
    /// Each limb of p·2^BIAS exceeds a tidy limb.
    const BIAS: u32 = if N == 3 { 6 } else { 1 };

    #[inline(always)]
    const fn width(i: usize) -> u32 {
        if i + 1 == N { Self::STRIDE - 1 } else { Self::STRIDE }
    }

    #[inline(always)]
    const fn ones(i: usize) -> u64 {
        (1 << Self::width(i)) - 1
    }

    /// Moves each limb's excess to the next, and the last one's to the first.
    #[inline(always)]
    fn carry(self, a: [W::V; N]) -> [W::V; N] {
        let (w, mut result) = (self.0, a);
        for (i, &limb) in a.iter().enumerate() {
            let next = (i + 1) % N;
            result[next] = w.add(w.mask(a[next], Self::ones(next)), w.shr(limb, Self::width(i)));
        }
        result
    }

    /// a + carry, exactly: its limbs modulo 2^89, and the quotient.
    #[inline(always)]
    fn ripple(self, mut a: [W::V; N], mut carry: W::V) -> ([W::V; N], W::V) {
        let w = self.0;
        for (i, limb) in a.iter_mut().enumerate() {
            let sum = w.add(*limb, carry);
            (*limb, carry) = (w.mask(sum, Self::ones(i)), w.shr(sum, Self::width(i)));
        }
        (a, carry)
    }

    #[inline(always)]
    fn split(self, [low, high]: [W::V; 2]) -> [W::V; N] {
        let (w, mut limbs) = (self.0, const { [W::ZERO; N] });
        for (i, limb) in limbs[..N - 1].iter_mut().enumerate() {
            *limb = w.mask(w.shr(low, i as u32 * Self::STRIDE), Self::ones(i));
        }
        limbs[N - 1] = w.xor(w.shr(low, 90 - Self::STRIDE), w.shl(high, Self::STRIDE - 26));
        limbs
    }

    /// The canonical words of a value below 2p.
    #[inline(always)]
    fn join(self, a: [W::V; N]) -> [W::V; 2] {
        let w = self.0;
        let (_, at_least_p) = self.ripple(a, w.splat(1));
        let (limbs, _) = self.ripple(a, at_least_p);
        let mut low = W::ZERO;
        for (i, &limb) in limbs.iter().enumerate() {
            low = w.xor(low, w.shl(limb, i as u32 * Self::STRIDE));
        }
        [low, w.shr(limbs[N - 1], Self::STRIDE - 26)]
    }
}

/// a·b + c, before the last carry. The limb past the top one weighs 2^90, which is 2.
pub trait Product<V> {
    fn product(self, a: V, b: V, c: V) -> V;
}

impl<W: Words> Product<[W::V; 3]> for Limbs<W, 3> {
    // A 32-bit core has no vector backend, and little room for unrolled products.
    #[cfg_attr(target_pointer_width = "64", inline(always))]
    #[cfg_attr(not(target_pointer_width = "64"), inline(never))]
    fn product(self, a: [W::V; 3], b: [W::V; 3], mut sum: [W::V; 3]) -> [W::V; 3] {
        let (w, a, b) = (self.0, self.carry(a), self.carry(b));
        for i in 0..3 {
            for j in 0..3 {
                let factor = if i + j < 3 { b[j] } else { w.add(b[j], b[j]) };
                sum[(i + j) % 3] = w.add(sum[(i + j) % 3], w.mul32(a[i], factor));
            }
        }
        sum
    }
}

impl<W: Ifma> Product<[W::V; 2]> for Limbs<W, 2> {
    #[inline(always)]
    fn product(self, [a0, a1]: [W::V; 2], [b0, b1]: [W::V; 2], c: [W::V; 2]) -> [W::V; 2] {
        let w = self.0;
        let doubled = w.add(b1, b1);
        let low0 = w.mul_add_low(w.mul_add_low(c[0], a0, b0), a1, doubled);
        let low1 = w.mul_add_low(w.mul_add_low(c[1], a0, b1), a1, b0);
        let high0 = w.mul_add_high(w.mul_add_high(W::ZERO, a0, b0), a1, doubled);
        let high1 = w.mul_add_high(w.mul_add_high(W::ZERO, a0, b1), a1, b0);
        // The multiplier splits at bit 52, seven past a limb's end.
        [w.add(low0, w.shl(high1, 8)), w.add(low1, w.shl(high0, 7))]
    }
}

impl<W: Words, const N: usize> Ring<Mersenne89> for Limbs<W, N>
where
    Self: Product<[W::V; N]>,
{
    type Value = [W::V; N];
    const ZERO: Self::Value = [W::ZERO; N];
    const HOLDS: bool = false;

    #[inline(always)]
    fn splat(self, element: &Mersenne89) -> Self::Value {
        let mut limbs = Self::ZERO;
        for (i, limb) in limbs.iter_mut().enumerate() {
            *limb = self.0.splat((element.0 >> (i as u32 * Self::STRIDE)) as u64 & Self::ones(i));
        }
        limbs
    }

    #[inline(always)]
    fn add(self, mut a: Self::Value, b: Self::Value) -> Self::Value {
        for i in 0..N {
            a[i] = self.0.add(a[i], b[i]);
        }
        a
    }

    #[inline(always)]
    fn sub(self, mut a: Self::Value, b: Self::Value) -> Self::Value {
        let w = self.0;
        for i in 0..N {
            a[i] = w.add(a[i], w.sub(w.splat(Self::ones(i) << Self::BIAS), b[i]));
        }
        a
    }

    inline_methods! {
        fn mul(self, a: Self::Value, b: Self::Value) -> Self::Value {
            self.mul_add(a, b, Self::ZERO)
        }
        fn mul_add(self, a: Self::Value, b: Self::Value, c: Self::Value) -> Self::Value {
            self.carry(self.product(a, b, c))
        }
        fn tidy(self, a: Self::Value) -> Self::Value { self.carry(a) }
    }
}

impl<W: Words, const N: usize> Lanes<Mersenne89> for Limbs<W, N>
where
    Self: Product<[W::V; N]>,
{
    const LANES: usize = W::BYTES / 8;
    const INTERLEAVE: usize = W::INTERLEAVE.div_ceil(2);

    #[inline(always)]
    fn load(self, elements: &[Mersenne89]) -> Self::Value {
        self.split(self.0.load_pairs(elements))
    }

    #[inline(always)]
    fn store(self, value: Self::Value, elements: &mut [Mersenne89]) {
        let below_2p = if N == 3 { self.carry(value) } else { value };
        self.0.store_pairs(self.join(below_2p), elements);
    }
}
