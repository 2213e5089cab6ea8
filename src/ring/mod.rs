//! The arithmetic that algorithms are written over: one element, or a vector of them.

mod number;
pub mod operations;
pub mod side_by_side;
pub mod tuning;

use crate::backends::Slice;
pub use number::{Number, integer, small_characteristic};
use tuning::Tuning;

/// An accumulator may hold this many products.
pub const TERMS: usize = 36;
/// An accumulator may take this many products between two calls of [`Ring::propagate`].
pub const CARRY_INTERVAL: usize = 4;
/// An unreduced value may combine this many reduced ones, of which at most one is subtracted.
pub const ADDENDS: usize = 5;
/// On a ring that [`MERGES`](Ring::MERGES) products, an accumulator may hold this many products of unreduced
/// values.
pub const MERGED: usize = 17;

/// Arithmetic on values that each stand for one element of type `E`, or for one in every lane of a vector.
///
/// Reduction is lazy. `add` and `sub` give an *unreduced* value, and every other method gives a *reduced*
/// one, which is small enough for any use but need not be the least residue. The right operand of `add` and
/// `sub` must be reduced, and an unreduced value may combine at most [`ADDENDS`] reduced ones. The operands
/// of `mul` and `mul_add` may be unreduced.
///
/// A `Sum` is an accumulator: it adds up products at double width, so that they share one reduction. It
/// takes at most [`TERMS`] products of reduced values, and `propagate` must be called after every
/// [`CARRY_INTERVAL`] of them. A pair counts as four products. It must follow a call of `propagate`, and it
/// makes the next call itself.
///
/// Each ring asserts that these limits fit its words. `tests/bounds.rs` checks that every algorithm keeps
/// them, and `tests/suite/limits.rs` drives each ring to them.
pub trait Ring<E>: Copy {
    /// The form in which an element is held in registers.
    type Value: Copy;
    /// A value in the form that the multiplier wants, for use in many products.
    type Factor: Copy;
    /// An accumulator of products.
    type Sum: Copy;
    /// Zero. LLVM keeps an array of values in registers only if a constant fills it.
    const ZERO: Self::Value;
    /// The sum of no products.
    const EMPTY: Self::Sum;
    /// A value holds this many elements. One register holds at most 64.
    const LANES: usize = 1;
    /// The lengths at which each method of evaluation is fastest on this ring.
    const TUNING: Tuning;
    /// Some rings have spare bits in each value. There `add` takes any operands, and `normalize` takes its
    /// result, as long as that combines at most 2^HEADROOM reduced values.
    const HEADROOM: usize = 0;
    /// Whether `accumulate` also takes unreduced operands, so that a chain can add several products
    /// together before it reduces them.
    const MERGES: bool = false;
    /// Whether the field is known to be prime. Its circuits then have no `Hold` step, and general registers
    /// multiply one element more quickly than a vector does.
    const IS_PRIME: bool = false;
    /// A polyphase method that replaces the generic one, if the ring has such a method.
    const POLYPHASE: Option<OwnPolyphase<Self, E>> = None;
    /// A routine that evaluates coefficients at a small public integer, if the ring has one that is quicker
    /// than its products.
    const AT_INTEGER: Option<AtInteger<Self, E>> = None;

    /// The value that stands for `element` everywhere.
    fn splat(self, element: &E) -> Self::Value;
    /// Writes a reduced value to the first `LANES` elements.
    fn store(self, value: Self::Value, elements: &mut [E]);
    /// a + b.
    fn add(self, a: Self::Value, b: Self::Value) -> Self::Value;
    /// a − b.
    fn sub(self, a: Self::Value, b: Self::Value) -> Self::Value;
    /// Converts a value to a factor, so that a loop can do that once for many products.
    fn factor(self, b: Self::Value) -> Self::Factor;
    /// sum + a·b.
    fn accumulate(self, sum: Self::Sum, a: Self::Value, b: Self::Factor) -> Self::Sum;
    /// sum + (a₀ + b₀)(a₁ + b₁). This is a *pair*: one of Winograd's products, which serves two
    /// coefficients.
    fn accumulate_pair(
        self,
        sum: Self::Sum,
        a: [Self::Value; 2],
        b: [Self::Factor; 2],
    ) -> Self::Sum;
    /// Reduces an accumulator, whether or not its carries have been propagated.
    fn reduce(self, sum: Self::Sum) -> Self::Value;

    inline_methods! {
        /// Reads the first `LANES` elements.
        fn load(self, elements: &[E]) -> Self::Value { self.splat(&elements[0]) }
        /// Like [`Ring::splat`], for an element that a caller has just stored from general registers. A
        /// ring may read it word by word, since a wider load would wait for those stores.
        fn point(self, element: &E) -> Self::Value { self.splat(element) }
        /// Reduces a value that came from `add` or `sub`.
        fn normalize(self, a: Self::Value) -> Self::Value { a }
        /// a·b.
        fn mul(self, a: Self::Value, b: Self::Value) -> Self::Value {
            self.reduce(self.accumulate(Self::EMPTY, a, self.factor(b)))
        }
        /// a·b + c.
        fn mul_add(self, a: Self::Value, b: Self::Value, c: Self::Value) -> Self::Value {
            self.normalize(self.add(c, self.mul(a, b)))
        }
        /// Propagates an accumulator's carries, which makes room for four more products. A ring with no
        /// carries may put an optimization barrier here, to keep LLVM from reordering the sum.
        fn propagate(self, sum: Self::Sum) -> Self::Sum { sum }
        /// Reduces an accumulator plus c. The addend may be unreduced, and counts as one product.
        fn reduce_add(self, sum: Self::Sum, c: Self::Value) -> Self::Value {
            self.normalize(self.add(c, self.reduce(sum)))
        }
    }

    /// Does the work of `once!` for several values side by side. A ring whose steps are only a few instructions
    /// hands it to its register, which saves a third of their compile time.
    #[cfg_attr(not(polychain_debug), inline(always))]
    fn once<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    /// Gives the first lane of a reduced value. `blank` only fills a buffer, so any element will do.
    #[inline(always)]
    fn first(self, value: Self::Value, blank: E) -> E
    where
        E: Copy,
    {
        let mut first = [blank];
        self.store_some(value, &mut first, blank);
        first[0]
    }

    /// Like [`Ring::load`], for a slice that may be short. The missing lanes get `blank`.
    #[cfg_attr(not(polychain_debug), inline(always))]
    fn load_some(self, elements: &[E], blank: E) -> Self::Value
    where
        E: Copy,
    {
        if const { Self::LANES == 1 } {
            self.splat(elements.first().unwrap_or(&blank))
        } else if elements.len() >= Self::LANES {
            self.load(elements)
        } else if const { Self::LANES <= 8 } {
            self.load(copied(elements, &mut [blank; 8]))
        } else {
            self.load(copied(elements, &mut [blank; 64]))
        }
    }

    /// Like [`Ring::store`], for a slice that may be short. The extra lanes are dropped.
    #[cfg_attr(not(polychain_debug), inline(always))]
    fn store_some(self, value: Self::Value, elements: &mut [E], blank: E)
    where
        E: Copy,
    {
        if elements.len() >= Self::LANES {
            self.store(value, elements);
        } else if const { Self::LANES > 1 } {
            let row: &mut [E] =
                if const { Self::LANES <= 8 } { &mut [blank; 8] } else { &mut [blank; 64] };
            self.store(value, row);
            copied(row, elements);
        }
    }
}

/// The type of [`Ring::AT_INTEGER`].
pub type AtInteger<R, E> = fn(R, &[E], u16) -> E;
/// Evaluates coefficients at a point. The second slice has what was derived from them, if anything.
pub type AtPoint<R, E> = fn(R, &[E], &[E], E) -> E;

/// The routines of [`Ring::POLYPHASE`].
#[derive(Debug)]
pub struct OwnPolyphase<R, E> {
    /// Evaluates with nothing prepared.
    pub unpaired: AtPoint<R, E>,
    /// Writes the constants that pairs need, and returns their count, which is at most that of the
    /// coefficients.
    pub derive: fn(R, &[E], &mut [E]) -> usize,
    /// Evaluates with those constants.
    pub paired: AtPoint<R, E>,
}

#[inline(always)]
fn copied<'a, E: Copy>(from: &[E], to: &'a mut [E]) -> &'a [E] {
    let len = to.len().min(from.len());
    to.before_mut(len).copy_from_slice(from.before(len));
    to
}

/// An algorithm that is generic over the ring. A field picks the ring for a backend, and then runs it.
pub trait Algorithm<E: Copy> {
    /// The result.
    type Output;
    /// Whether it is a single operation, which may cost less than a call to a backend.
    const IS_SHORT: bool = false;
    /// Whether it only reads the ring's constants, which should then fold into its caller.
    const IS_CONSTANT: bool = false;
    /// Runs the algorithm.
    fn run<R: Ring<E>>(self, ring: R) -> Self::Output;
}
