//! The arithmetic that algorithms are written over: one element, or a vector of them.

mod number;
mod operations;
mod side_by_side;
pub mod tuning;

use crate::backends::Slice;
pub use number::{Number, integer, small_characteristic};
pub use operations::{Convolution, Operation, Power, power};
pub use side_by_side::SideBySide;
use tuning::Tuning;

/// The most products in an unreduced sum.
pub const TERMS: usize = 36;
/// The most products that a sum takes between two calls of [`Ring::settle`].
pub const UNSETTLED: usize = 4;
/// The most tidy values that a loose one combines, of which at most one is subtracted.
pub const LOOSE: usize = 5;
/// The most products of loose values in a sum, on a ring whose tuning `merges` them.
pub const MERGED: usize = 17;

/// Arithmetic on values that stand for rows of elements of type `E`.
///
/// Reduction may be lazy. A value is *tidy* if it comes from anything but `add` and `sub`, and
/// *loose* otherwise. The right operand of `add` and `sub` must be tidy, and a loose value may
/// combine at most [`LOOSE`] tidy ones. The operands of `mul` and `mul_add` may be loose.
///
/// A `Sum` adds up products without reducing them. It takes at most [`TERMS`] products of tidy values,
/// with a call to `settle` after at most [`UNSETTLED`]. A pair counts as four, needs a settled sum, and
/// leaves one.
///
/// Each ring asserts that these limits fit its words. `tests/bounds.rs` checks that every algorithm keeps
/// them, and `tests/suite/limits.rs` drives each ring to them.
pub trait Ring<E>: Copy {
    /// The working form.
    type Value: Copy;
    /// A value in the form that the multiplier wants, for use in many products.
    type Factor: Copy;
    /// An unreduced sum of products.
    type Sum: Copy;
    /// Zero. As a constant, it lets arrays of values live in registers.
    const ZERO: Self::Value;
    /// The sum of no products.
    const EMPTY: Self::Sum;
    /// Elements in a value: at most 64 in one register.
    const LANES: usize = 1;
    /// Which methods suit it.
    const TUNING: Tuning;
    /// `add` takes any operands, and `tidy` its result, while that combines at most 2^HEADROOM tidy
    /// values.
    const HEADROOM: usize = 0;

    /// The value that stands for `element` everywhere.
    fn splat(self, element: &E) -> Self::Value;
    /// Writes a tidy value to the first `LANES` elements.
    fn store(self, value: Self::Value, elements: &mut [E]);
    /// a + b.
    fn add(self, a: Self::Value, b: Self::Value) -> Self::Value;
    /// a − b.
    fn sub(self, a: Self::Value, b: Self::Value) -> Self::Value;
    /// The same value, as a factor.
    fn factor(self, b: Self::Value) -> Self::Factor;
    /// sum + a·b.
    fn accumulate(self, sum: Self::Sum, a: Self::Value, b: Self::Factor) -> Self::Sum;
    /// sum + (a₀ + b₀)(a₁ + b₁).
    fn accumulate_pair(
        self,
        sum: Self::Sum,
        a: [Self::Value; 2],
        b: [Self::Factor; 2],
    ) -> Self::Sum;
    /// The value of a sum, which need not be settled.
    fn reduce(self, sum: Self::Sum) -> Self::Value;

    inline_methods! {
        /// Reads the first `LANES` elements.
        fn load(self, elements: &[E]) -> Self::Value { self.splat(&elements[0]) }
        /// [`Ring::splat`], for an element that a caller has just stored from general registers.
        fn point(self, element: &E) -> Self::Value { self.splat(element) }
        /// The same value, tidy.
        fn tidy(self, a: Self::Value) -> Self::Value { a }
        /// a·b.
        fn mul(self, a: Self::Value, b: Self::Value) -> Self::Value {
            self.reduce(self.accumulate(Self::EMPTY, a, self.factor(b)))
        }
        /// a·b + c.
        fn mul_add(self, a: Self::Value, b: Self::Value, c: Self::Value) -> Self::Value {
            self.tidy(self.add(c, self.mul(a, b)))
        }
        /// The same sum, with room for four more products. A ring may pin it here, or LLVM would add the
        /// product that is ready last first.
        fn settle(self, sum: Self::Sum) -> Self::Sum { sum }
        /// The value of a sum, plus c, which may be loose and counts as a product.
        fn reduce_add(self, sum: Self::Sum, c: Self::Value) -> Self::Value {
            self.tidy(self.add(c, self.reduce(sum)))
        }
        /// With `own_along` in its tuning: prepares for [`Ring::along`], and counts what it wrote, which
        /// is no more than there are coefficients.
        fn derive_along(self, _coefficients: &[E], _derived: &mut [E]) -> usize { unreachable!() }
        /// With `at_integers`: a polynomial's value at a small public integer.
        fn at_integer(self, _coefficients: &[E], _x: u16) -> E { unreachable!() }
    }

    /// With `own_along`: a polynomial's value at x. It reads `derived` only if `PAIRED`.
    #[inline(always)]
    fn along<const PAIRED: bool>(self, _coefficients: &[E], _derived: &[E], _x: E) -> E {
        unreachable!()
    }

    /// The first element of a tidy value. Any element serves as `blank`.
    #[inline(always)]
    fn first(self, value: Self::Value, blank: E) -> E
    where
        E: Copy,
    {
        let mut first = [blank];
        self.store_some(value, &mut first, blank);
        first[0]
    }

    /// [`Ring::load`], with `blank` for the elements that the slice lacks.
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

    /// [`Ring::store`], as far as the slice goes.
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

#[inline(always)]
fn copied<'a, E: Copy>(from: &[E], to: &'a mut [E]) -> &'a [E] {
    let len = to.len().min(from.len());
    to.before_mut(len).copy_from_slice(from.before(len));
    to
}

/// An algorithm, waiting for the field to choose its arithmetic.
pub trait Algorithm<E: Copy> {
    /// The result.
    type Output;
    /// Whether it is a single operation.
    const IS_SHORT: bool = false;
    /// Whether it only reads the ring's constants, which should then fold into its caller.
    const IS_CONSTANT: bool = false;
    /// Runs the algorithm.
    fn run<R: Ring<E>>(self, ring: R) -> Self::Output;
}
