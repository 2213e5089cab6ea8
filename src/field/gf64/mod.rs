//! GF(2^64).

mod polyphase;

use super::block::{BinaryField, Blockwise, InBlock, is_stand_in};
use crate::backends::{Carryless, Plain, SMALL_FLASH, Vector};
use crate::ring::tuning::{self, Tuning};
use crate::ring::{OwnPolyphase, Ring};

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
    reduced: core::convert::identity::<u64>,
    uses: [Uses::Block, Uses::Blocks],
    rings: |c, _| {
        // With products in software, a second lane gains no speed, and takes code and stack.
        if MANY && !SMALL_FLASH && !is_stand_in::<C>() => Packed(c),
        else => Blockwise(c.narrow()),
    },
}

impl BinaryField for Gf64 {
    type Raw = u64;
}

impl InBlock for Gf64 {
    /// (1 + X)(1 + X³).
    const WRAP: u64 = 0x1b;
    type Sixteen = [u8; 128];
    const SIXTEEN_ZEROS: Self::Sixteen = [0; 128];

    inline_methods! {
        fn splat<C: Carryless>(&self, c: C) -> C::V { c.splat(self.0) }
        fn product<C: Carryless>(c: C, a: C::V, b: C::V) -> [C::V; 3] { [c.mul_lows(a, b), C::ZERO, C::ZERO] }
        fn inner_product<C: Carryless>(c: C, a: C::V, b: C::V) -> [C::V; 3] {
            [c.xor(c.mul_lows(a, b), c.mul_highs(a, b)), C::ZERO, C::ZERO]
        }
        fn reduce<C: Carryless>(c: C, sum: [C::V; 3]) -> C::V { reduce(c, sum[0]) }
        fn split_pairs<C: Carryless>(c: C, [pairs, _]: [C::V; 2]) -> [C::V; 2] { [pairs, c.highs(pairs, pairs)] }
        fn add_integer<C: Carryless>(&self, c: C, a: C::V) -> C::V { c.add(a, self.splat(c)) }
    }
}

/// Folding a product's high word down pushes up to four bits past X^63 again. This looks up their own fold
/// in a table, by the top four bits of that word.
#[inline(always)]
fn second_fold<C: Carryless>(c: C, high: C::V) -> C::V {
    const TABLE: [u8; 16] = {
        let (mut table, mut top) = ([0; 16], 0);
        while top < 16 {
            let x = top ^ top >> 1 ^ top >> 3;
            (table[top as usize], top) = (x ^ x << 1 ^ x << 3 ^ x << 4, top + 1);
        }
        table
    };
    c.shuffle(c.broadcast(c.narrow().load(&TABLE)), c.shr(high, 60))
}

/// Reduces each block modulo the field's polynomial, into its low word. The high word is arbitrary.
#[cfg_attr(not(polychain_debug), inline(always))]
pub fn reduce<C: Carryless>(c: C, product: C::V) -> C::V {
    if const { C::EMULATED } {
        return reduce_pair(c, product, C::ZERO);
    }
    let first = c.mul_highs(product, c.splat(Gf64::WRAP));
    let second = match const { C::SHUFFLES } {
        true => second_fold(c, c.highs(product, product)),
        false => c.mul_highs(first, c.splat(Gf64::WRAP)),
    };
    c.xor(c.xor(product, second), first)
}

/// Reduces two products, and packs the results as [`Carryless::lows`] does. It uses shifts where they are
/// cheap, to leave the multiplier free for other products.
#[cfg_attr(not(polychain_debug), inline(always))]
fn reduce_pair<C: Carryless>(c: C, a: C::V, b: C::V) -> C::V {
    if const { !C::EMULATED && !C::SHUFFLES } {
        return c.lows(reduce(c, a), reduce(c, b));
    }
    let (low, mut high) = (c.lows(a, b), c.highs(a, b));
    if const { !C::SHUFFLES } {
        // With no table, the bits that will pass X^63 join the high word first.
        high = c.xor(c.xor(high, c.shr(high, 60)), c.xor(c.shr(high, 61), c.shr(high, 63)));
    }
    let partial = c.xor(high, c.add(high, high));
    let first = c.xor(c.xor(low, partial), c.shl(partial, 3));
    if const { C::SHUFFLES } { c.xor(first, second_fold(c, high)) } else { first }
}

/// Two elements to a block. A sum is the products of the low words and those of the high words,
/// and any number of them fit.
#[derive(Clone, Copy)]
pub struct Packed<C>(pub C);

impl<E: Plain, C: Carryless> Ring<E> for Packed<C> {
    type Value = C::V;
    type Factor = C::V;
    type Sum = [C::V; 2];
    const ZERO: C::V = C::ZERO;
    const EMPTY: [C::V; 2] = [C::ZERO; 2];
    const LANES: usize = C::BYTES / 8;
    const TUNING: Tuning =
        if C::EMULATED { tuning::EMULATED } else { tuning::GF64_VECTOR.on::<C>() };
    const MERGES: bool = true;
    const POLYPHASE: Option<OwnPolyphase<Self, E>> = match C::EMULATED {
        true => None,
        false => Some(OwnPolyphase {
            unpaired: Self::polyphase::<E, false>,
            derive: polyphase::derive::<E, C>,
            paired: Self::polyphase::<E, true>,
        }),
    };

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn once<T>(self, work: impl FnOnce() -> T) -> T {
        self.0.once(work)
    }

    inline_methods! {
        fn splat(self, element: &E) -> C::V { self.0.splat(element.bits() as u64) }
        fn load(self, elements: &[E]) -> C::V { self.0.load(elements) }
        fn add(self, a: C::V, b: C::V) -> C::V { self.0.xor(a, b) }
        fn sub(self, a: C::V, b: C::V) -> C::V { self.0.xor(a, b) }
        fn factor(self, b: C::V) -> C::V { b }
        fn accumulate(self, [lows, highs]: [C::V; 2], a: C::V, b: C::V) -> [C::V; 2] {
            let c = self.0;
            once!(c => [c.xor(lows, c.mul_lows(a, b)), c.xor(highs, c.mul_highs(a, b))])
        }
        fn accumulate_pair(self, sum: [C::V; 2], a: [C::V; 2], b: [C::V; 2]) -> [C::V; 2] {
            let (left, right) = (self.0.xor(a[0], b[0]), self.0.xor(a[1], b[1]));
            let [lows, highs] = Ring::<E>::accumulate(self, sum, left, right);
            // With sixteen registers, LLVM would make all the low products first and spill their factors.
            if C::BLOCKS == 2 { [self.0.pinned(lows), self.0.pinned(highs)] } else { [lows, highs] }
        }
        fn reduce(self, [lows, highs]: [C::V; 2]) -> C::V { once!(self.0 => reduce_pair(self.0, lows, highs)) }
        fn store(self, value: C::V, elements: &mut [E]) { self.0.store(value, elements) }
    }
}
