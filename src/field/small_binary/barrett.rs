//! Rings that make a whole carry-less product and then reduce it. Any number of them fit in a sum.

use super::modulus::{SmallBinary, remainder};
use crate::backends::Carryless;
use crate::backends::portable::{mul_halves, mul16};
use crate::ring::Ring;
use crate::ring::tuning::{self, Tuning};

/// One element in a general register.
#[derive(Clone, Copy)]
pub struct InRegister;

impl<F: SmallBinary> Ring<F> for InRegister {
    type Value = u32;
    type Factor = u32;
    type Sum = u64;
    const ZERO: u32 = 0;
    const EMPTY: u64 = 0;
    const TUNING: Tuning = tuning::EMULATED_SMALL;
    const MERGES: bool = true;

    inline_methods! {
        fn splat(self, element: &F) -> u32 { element.bits() as u32 }
        fn add(self, a: u32, b: u32) -> u32 { a ^ b }
        fn sub(self, a: u32, b: u32) -> u32 { a ^ b }
        fn factor(self, b: u32) -> u32 { b }
        fn accumulate_pair(self, sum: u64, a: [u32; 2], b: [u32; 2]) -> u64 {
            Ring::<F>::accumulate(self, sum, a[0] ^ b[0], a[1] ^ b[1])
        }
        fn store(self, value: u32, elements: &mut [F]) { elements[0] = F::from_bits(value.into()) }
    }

    // On a small core these are calls, which saves two thirds of the flash.
    #[cfg_attr(not(any(polychain_small_flash, polychain_for_size)), inline)]
    #[cfg_attr(all(not(polychain_small_flash), polychain_for_size), inline(always))]
    #[cfg_attr(polychain_small_flash, inline(never))]
    fn mul(self, a: u32, b: u32) -> u32 {
        Ring::<F>::reduce(self, Ring::<F>::accumulate(self, 0, a, b))
    }

    #[cfg_attr(not(any(polychain_small_flash, polychain_for_size)), inline)]
    #[cfg_attr(all(not(polychain_small_flash), polychain_for_size), inline(always))]
    #[cfg_attr(polychain_small_flash, inline(never))]
    fn accumulate(self, sum: u64, a: u32, b: u32) -> u64 {
        sum ^ match size_of::<F>() {
            1 => mul16((a as u8).into(), (b as u8).into()).into(),
            2 => mul16(a as u16, b as u16).into(),
            _ => mul_halves(a, b),
        }
    }

    #[cfg_attr(not(any(polychain_small_flash, polychain_for_size)), inline)]
    #[cfg_attr(all(not(polychain_small_flash), polychain_for_size), inline(always))]
    #[cfg_attr(polychain_small_flash, inline(never))]
    fn reduce(self, sum: u64) -> u32 {
        match size_of::<F>() {
            1 => remainder::<F, 15>((sum as u16).into()) as u32,
            2 => remainder::<F, 31>((sum as u32).into()) as u32,
            _ => remainder::<F, 63>(sum) as u32,
        }
    }
}

/// One element in each word of a register if `ALL`, and otherwise in its first word alone.
#[derive(Clone, Copy)]
pub struct Wordwise<C, const ALL: bool>(pub C);

impl<C: Carryless, const ALL: bool> Wordwise<C, ALL> {
    /// The low word of each block modulo M.
    #[inline(always)]
    fn remainder<F: SmallBinary>(self, t: C::V) -> C::V {
        let c = self.0;
        once!(c => c.xor(t, c.mul_highs(c.mul_lows(t, c.splat(F::RECIPROCAL)), c.splat(F::M))))
    }
}

impl<F: SmallBinary, C: Carryless, const ALL: bool> Ring<F> for Wordwise<C, ALL> {
    type Value = C::V;
    type Factor = C::V;
    type Sum = [C::V; 2];
    const ZERO: C::V = C::ZERO;
    const EMPTY: [C::V; 2] = [C::ZERO; 2];
    const LANES: usize = if ALL { C::BYTES / 8 } else { 1 };
    const TUNING: Tuning =
        if ALL { tuning::BINARY32_VECTOR } else { tuning::CARRYLESS_SMALL_ONE }.on::<C>();
    const MERGES: bool = true;

    inline_methods! {
        fn splat(self, element: &F) -> C::V { self.0.splat(element.bits() as u64) }
        fn add(self, a: C::V, b: C::V) -> C::V { self.0.xor(a, b) }
        fn sub(self, a: C::V, b: C::V) -> C::V { self.0.xor(a, b) }
        fn factor(self, b: C::V) -> C::V { b }
        fn accumulate_pair(self, sum: [C::V; 2], a: [C::V; 2], b: [C::V; 2]) -> [C::V; 2] {
            Ring::<F>::accumulate(self, sum, self.0.xor(a[0], b[0]), self.0.xor(a[1], b[1]))
        }
        fn accumulate(self, [lows, highs]: [C::V; 2], a: C::V, b: C::V) -> [C::V; 2] {
            let c = self.0;
            [c.xor(lows, c.mul_lows(a, b)), if ALL { c.xor(highs, c.mul_highs(a, b)) } else { highs }]
        }
        fn propagate(self, sum: [C::V; 2]) -> [C::V; 2] {
            if C::BLOCKS < 4 { [self.0.pinned(sum[0]), self.0.pinned(sum[1])] } else { sum }
        }
        fn reduce(self, [lows, highs]: [C::V; 2]) -> C::V {
            let lows = self.remainder::<F>(lows);
            if ALL { self.0.lows(lows, self.remainder::<F>(highs)) } else { lows }
        }
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn load(self, elements: &[F]) -> C::V {
        let mut words = [0u64; 8];
        unroll!(i < { <Self as Ring<F>>::LANES } => words[i] = elements[i].bits() as u64);
        self.0.load(&words)
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn store(self, value: C::V, elements: &mut [F]) {
        let mut words = [0u64; 8];
        self.0.store(value, &mut words);
        unroll!(i < { <Self as Ring<F>>::LANES } => elements[i] = F::from_bits(words[i].into()));
    }
}
