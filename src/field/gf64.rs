//! GF(2^64).

use core::marker::PhantomData;
use core::slice;

use super::binary::{BinaryField, InBlock, OneBlock};
use super::ring::{Held, Kernel, Lanes, Ring};
use super::{Characteristic, Field};
use crate::Backend;
use crate::backends::{Carryless, CarrylessJob, Plain};

binary_element! {
    /// GF(2^64), modulo X^64 + X^4 + X^3 + X + 1.
    ///
    /// ```
    /// use polychain::field::{Field, Gf64};
    ///
    /// let a = Gf64::new(0b11);
    /// assert_eq!((a * a).value(), 0b101);
    /// assert_eq!((a * a).sqrt(), a);
    /// assert_eq!(a * a.invert().unwrap(), Gf64::ONE);
    /// ```
    Gf64(u64)
}

impl Field for Gf64 {
    const CHARACTERISTIC: Characteristic = Characteristic::Two { bits: 64 };

    field_items!(u64, u64::MAX);

    #[inline(always)]
    fn run_one<K: Kernel<Self>>(backend: Backend, kernel: K) -> K::Output {
        backend.carryless(OneBlock(kernel, PhantomData))
    }

    #[inline(always)]
    fn run_many<K: Kernel<Self>>(backend: Backend, kernel: K) -> K::Output {
        run_packed(backend, kernel)
    }
}

impl BinaryField for Gf64 {
    type Raw = u64;
}

impl InBlock for Gf64 {
    type Sixteen = [u8; 128];
    const SIXTEEN_ZEROS: Self::Sixteen = [0; 128];

    #[inline(always)]
    fn to_words(self) -> [u64; 2] {
        [self.0, 0]
    }

    #[inline(always)]
    fn from_words([low, _]: [u64; 2]) -> Self {
        Self(low)
    }

    #[inline(always)]
    fn splat<C: Carryless>(&self, c: C) -> C::V {
        c.splat(self.0)
    }

    #[inline(always)]
    fn product<C: Carryless>(c: C, a: C::V, b: C::V) -> [C::V; 3] {
        [c.mul_lows(a, b), C::ZERO, C::ZERO]
    }

    #[inline(always)]
    fn inner_product<C: Carryless>(c: C, a: C::V, b: C::V) -> [C::V; 3] {
        [c.xor(c.mul_lows(a, b), c.mul_highs(a, b)), C::ZERO, C::ZERO]
    }

    #[inline(always)]
    fn reduce<C: Carryless>(c: C, sum: [C::V; 3]) -> C::V {
        c.reduce64(sum[0])
    }

    #[inline(always)]
    fn reduce_beside_products<C: Carryless>(c: C, sum: [C::V; 3]) -> C::V {
        c.reduce64_pair(sum[0], sum[0])
    }

    #[inline(always)]
    fn split_pairs<C: Carryless>(c: C, [pairs, _]: [C::V; 2]) -> [C::V; 2] {
        [pairs, c.highs(pairs, pairs)]
    }

    #[inline(always)]
    fn add_integer<C: Carryless>(&self, c: C, a: C::V) -> C::V {
        c.add_words(a, self.splat(c))
    }
}

/// Runs a kernel on full registers of elements that are stored as `Gf64` or as `u64`.
#[inline(always)]
pub(crate) fn run_packed<E: Plain, K: Kernel<E>>(backend: Backend, kernel: K) -> K::Output {
    backend.carryless(Job(kernel, PhantomData))
}

struct Job<K, E>(K, PhantomData<E>);

impl<E: Plain, K: Kernel<E>> CarrylessJob for Job<K, E> {
    type Output = K::Output;

    #[inline(always)]
    fn run<C: Carryless>(self, c: C) -> K::Output {
        self.0.run(Packed(c))
    }
}

/// Two elements to a block.
#[derive(Clone, Copy)]
struct Packed<C>(C);

impl<E: Plain, C: Carryless> Ring<E> for Packed<C> {
    type Value = C::V;
    const ZERO: C::V = C::ZERO;

    inline_methods! {
        fn splat(self, element: &E) -> C::V { self.0.splat(E::word(slice::from_ref(element), 0)) }
        fn add(self, a: C::V, b: C::V) -> C::V { self.0.xor(a, b) }
        fn sub(self, a: C::V, b: C::V) -> C::V { self.0.xor(a, b) }
        fn mul(self, a: C::V, b: C::V) -> C::V {
            self.0.reduce64_pair(self.0.mul_lows(a, b), self.0.mul_highs(a, b))
        }
        fn hold(self, a: C::V, b: C::V, sum: Held<C::V>) -> [C::V; 3] {
            let (c, [lows, highs, _]) = (self.0, sum.unwrap_or([C::ZERO; 3]));
            [c.xor(lows, c.mul_lows(a, b)), c.xor(highs, c.mul_highs(a, b)), C::ZERO]
        }
        fn release(self, sum: [C::V; 3]) -> C::V { self.0.reduce64_pair(sum[0], sum[1]) }
    }
}

impl<E: Plain, C: Carryless> Lanes<E> for Packed<C> {
    const LANES: usize = C::BYTES / 8;
    const INTERLEAVE: usize = C::INTERLEAVE;

    inline_methods! {
        fn load(self, elements: &[E]) -> C::V { self.0.load(elements) }
        fn store(self, value: C::V, elements: &mut [E]) { self.0.store(value, elements) }
    }
}
