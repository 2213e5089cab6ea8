//! GF(2^64).

use core::convert::identity;
use core::marker::PhantomData;

use super::block::{self, BinaryField, InBlock};
use super::crossovers::{self, Crossovers};
use super::ring::{Kernel, Lanes, Ring, WordKernel};
use crate::Backend;
use crate::backends::{Carryless, Integers, Job, Plain, Uses};

element! {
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
    Gf64(u64),
    characteristic: Characteristic::Two { bits: 64 },
    largest: u64::MAX,
    one: 1,
    run_one: block::run::<_, _, false>,
    run_many: run_many,
}

impl Gf64 {
    binary_methods!(u64, identity::<u64>);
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
        c.add(a, self.splat(c))
    }
}

/// On a 32-bit core a second lane would only take code and stack.
#[inline(always)]
fn run_many<K: Kernel<Gf64>>(backend: Backend, kernel: K) -> K::Output {
    select!((backend, kernel) if usize::BITS < 64 => block::run::<Gf64, K, false>, else => run_packed::<Gf64, K>)
}

/// Runs a kernel on full registers of elements that are stored as `Gf64` or as `u64`.
#[inline(always)]
pub(crate) fn run_packed<E: Plain, K: Kernel<E>>(backend: Backend, kernel: K) -> K::Output {
    backend.run(InWords(kernel, PhantomData))
}

struct InWords<K, E>(K, PhantomData<E>);

impl<E: Plain, K: Kernel<E>> Job for InWords<K, E> {
    type Output = K::Output;
    const USES: Uses = Uses::Blocks;

    #[inline(always)]
    fn run<C: Carryless, W: Integers>(self, c: C, _: W) -> K::Output {
        self.0.run(Packed(c))
    }
}

/// Two elements to a block. A sum is the products of the low words and those of the high words,
/// and any number of them fit.
#[derive(Clone, Copy)]
struct Packed<C>(C);

impl<E: Plain, C: Carryless> Ring<E> for Packed<C> {
    type Value = C::V;
    type Factor = C::V;
    type Sum = [C::V; 2];
    const ZERO: C::V = C::ZERO;
    const EMPTY: [C::V; 2] = [C::ZERO; 2];
    const LANES: usize = C::BYTES / 8;
    const MERGES: bool = true;

    inline_methods! {
        fn splat(self, element: &E) -> C::V { self.0.splat(element.bits() as u64) }
        fn load(self, elements: &[E]) -> C::V { self.0.load(elements) }
        fn add(self, a: C::V, b: C::V) -> C::V { self.0.xor(a, b) }
        fn sub(self, a: C::V, b: C::V) -> C::V { self.0.xor(a, b) }
        fn mul(self, a: C::V, b: C::V) -> C::V {
            self.0.reduce64_pair(self.0.mul_lows(a, b), self.0.mul_highs(a, b))
        }
        fn factor(self, b: C::V) -> C::V { b }
        fn accumulate(self, [lows, highs]: [C::V; 2], a: C::V, b: C::V) -> [C::V; 2] {
            [self.0.xor(lows, self.0.mul_lows(a, b)), self.0.xor(highs, self.0.mul_highs(a, b))]
        }
        fn accumulate_pair(self, sum: [C::V; 2], a: [C::V; 2], b: [C::V; 2]) -> [C::V; 2] {
            let (left, right) = (self.0.xor(a[0], b[0]), self.0.xor(a[1], b[1]));
            let [lows, highs] = Ring::<E>::accumulate(self, sum, left, right);
            // Or LLVM would make all the low products first, and spill their factors.
            [self.0.pinned(lows), self.0.pinned(highs)]
        }
        fn reduce(self, [lows, highs]: [C::V; 2]) -> C::V { self.0.reduce64_pair(lows, highs) }
    }
}

impl<E: Plain, C: Carryless> Lanes<E> for Packed<C> {
    const CROSSOVERS: Crossovers =
        if C::EMULATED { crossovers::EMULATED } else { crossovers::GF64_VECTOR };
    const INTERLEAVE: usize = C::INTERLEAVE;
    const IN_WORDS: bool = !C::EMULATED;

    inline_methods! {
        fn store(self, value: C::V, elements: &mut [E]) { self.0.store(value, elements) }
    }

    #[inline(always)]
    fn in_words<K: WordKernel<E>>(self, kernel: K) -> C::V {
        kernel.run(self.0, self)
    }
}
