//! The integers modulo 2^89 − 1.

mod limbs;

use super::Field;
use super::prime::Prime;
use super::ring::{Kernel, Lanes, Ring};
use crate::backends::portable::{NATIVE_64, Word};
use crate::backends::{Ifma, Words};
use limbs::Limbs;

const P: u128 = (1 << 89) - 1;

prime_element! {
    /// The integers modulo 2^89 − 1, a field that holds every `u64`.
    ///
    /// The low bits of a residue are not a safe short hash: two polynomials that differ by the
    /// constant 2^64 − 1 agree in their low 64 bits with probability about 2^−25.
    ///
    /// ```
    /// use polychain::field::Mersenne89;
    ///
    /// assert_eq!((Mersenne89::new(1 << 88) * Mersenne89::new(6)).value(), 3);
    /// ```
    Mersenne89(u128), P
}

impl Mersenne89 {
    /// `raw` modulo p.
    #[inline]
    pub const fn new(raw: u128) -> Self {
        // In limbs of 45 and 44 bits, since `u128` carries branch on 32-bit cores.
        const LOW: u64 = (1 << 45) - 1;
        const HIGH: u64 = (1 << 44) - 1;
        let (low, high) = ((raw as u64 & LOW) + (raw >> 89) as u64, (raw >> 45) as u64 & HIGH);
        let low = low + ((high + ((low + 1) >> 45)) >> 44);
        Self((low & LOW) as u128 | (((high + (low >> 45)) & HIGH) as u128) << 45)
    }
}

impl Prime for Mersenne89 {
    #[inline(always)]
    fn run_words<K: Kernel<Self>, W: Words>(kernel: K, w: W) -> K::Output {
        kernel.run(Limbs::<W, 3>(w))
    }

    #[inline(always)]
    fn run_ifma<K: Kernel<Self>, W: Ifma>(kernel: K, w: W) -> K::Output {
        kernel.run(Limbs::<W, 2>(w))
    }

    #[inline(always)]
    fn run_scalar<K: Kernel<Self>>(kernel: K) -> K::Output {
        if const { NATIVE_64 } { kernel.run(Wide) } else { Self::run_words(kernel, Word::<false>) }
    }
}

/// One `u128`, for 64-bit cores. A tidy value is below 2^89 + 2^9, and a loose one below 2^93.
#[derive(Clone, Copy)]
struct Wide;

impl Ring<Mersenne89> for Wide {
    type Value = u128;
    const ZERO: u128 = 0;
    const HOLDS: bool = false;

    inline_methods! {
        fn splat(self, element: &Mersenne89) -> u128 { element.0 }
        fn add(self, a: u128, b: u128) -> u128 { a + b }
        fn sub(self, a: u128, b: u128) -> u128 { a + 2 * P - b }
        fn mul(self, a: u128, b: u128) -> u128 { self.mul_add(a, b, 0) }
        fn tidy(self, a: u128) -> u128 { (a & P) + (a >> 89) }
    }

    #[inline(always)]
    fn mul_add(self, a: u128, b: u128, c: u128) -> u128 {
        let wide = |x: u64, y: u64| u128::from(x) * u128::from(y);
        let (a0, a1, b0, b1) = (a as u64, (a >> 64) as u64, b as u64, (b >> 64) as u64);
        let low = wide(a0, b0);
        // The product without its low word: below 2^122.
        let high = (u128::from(a1 * b1) << 64 | low >> 64) + wide(a0, b1) + wide(a1, b0);
        self.tidy(((high << 64 | u128::from(low as u64)) & P) + (high >> 25) + c)
    }
}

impl Lanes<Mersenne89> for Wide {
    inline_methods! {
        fn load(self, elements: &[Mersenne89]) -> u128 { elements[0].0 }
        fn store(self, value: u128, elements: &mut [Mersenne89]) {
            elements[0].0 = (value + ((value + 1) >> 89)) & P
        }
    }
}
