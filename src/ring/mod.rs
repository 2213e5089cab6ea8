//! The arithmetic that algorithms are written over: one element, or a vector of them.

use super::crossovers::Crossovers;
use crate::backends::Carryless;

/// Whether to favour a quick build and small frames. Without optimization, every inlined copy of a
/// product gets stack of its own.
pub const UNOPTIMIZED: bool = cfg!(debug_assertions);
/// The largest degree that is unrolled for several vectors side by side.
pub const BATCH_DEGREE: usize = if UNOPTIMIZED { 9 } else { 32 };
/// The same for one value, where a 64-bit target has room for more code.
pub const SINGLE_DEGREE: usize =
    if cfg!(target_pointer_width = "64") && !UNOPTIMIZED { 64 } else { BATCH_DEGREE };
/// The most products in an unreduced sum.
#[cfg_attr(polychain_old_rustc, allow(dead_code, reason = "it overlooks uses in `const _`"))]
pub const TERMS: usize = 36;

/// Arithmetic on values that stand for rows of elements of type `E`.
///
/// Reduction may be lazy. A value is *tidy* if it comes from anything but `add` and `sub`, and
/// *loose* otherwise. The right operand of `add` and `sub` must be tidy, and a loose value may
/// combine at most five tidy ones. The operands of `mul` and `mul_add` may be loose.
///
/// A `Sum` adds up products without reducing them. It takes at most `TERMS` products of tidy
/// values, with a call to `settle` after at most four. A pair counts as four, needs a settled sum,
/// and leaves one. Each ring states why that fits.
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
    /// Whether the characteristic is known to be odd.
    const ODD: bool = false;
    /// Whether a circuit should add two products before it reduces them. Sums then take loose
    /// operands too.
    const MERGES: bool = false;
    /// The largest constant degree that is worth straight-line code.
    const UNROLLED_DEGREE: usize = SINGLE_DEGREE;
    /// `add` takes any operands, and `tidy` its result, while that combines at most 2^HEADROOM tidy
    /// values.
    const HEADROOM: usize = 0;

    /// The value that stands for `element` everywhere.
    fn splat(self, element: &E) -> Self::Value;
    /// a + b.
    fn add(self, a: Self::Value, b: Self::Value) -> Self::Value;
    /// a − b.
    fn sub(self, a: Self::Value, b: Self::Value) -> Self::Value;
    /// a·b.
    fn mul(self, a: Self::Value, b: Self::Value) -> Self::Value;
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

    /// Reads the first `LANES` elements.
    #[inline(always)]
    fn load(self, elements: &[E]) -> Self::Value {
        self.splat(&elements[0])
    }

    /// [`Ring::splat`], for an element that a caller has just stored from general registers.
    #[inline(always)]
    fn point(self, element: &E) -> Self::Value {
        self.splat(element)
    }

    /// The same value, tidy.
    #[inline(always)]
    fn tidy(self, a: Self::Value) -> Self::Value {
        a
    }

    /// a·b + c.
    #[inline(always)]
    fn mul_add(self, a: Self::Value, b: Self::Value, c: Self::Value) -> Self::Value {
        self.tidy(self.add(c, self.mul(a, b)))
    }

    /// The same sum, with room for four more products.
    #[inline(always)]
    fn settle(self, sum: Self::Sum) -> Self::Sum {
        sum
    }

    /// The value of a sum, plus c, which may be loose and counts as a product.
    #[inline(always)]
    fn reduce_add(self, sum: Self::Sum, c: Self::Value) -> Self::Value {
        self.tidy(self.add(c, self.reduce(sum)))
    }
}

/// A ring whose values can be turned back into elements.
pub trait Lanes<E: Copy>: Ring<E> {
    /// Which method of evaluation suits which length.
    const CROSSOVERS: Crossovers;
    /// How many values to work on side by side to hide latency: 1, 2 or 4.
    const INTERLEAVE: usize = 1;
    /// Whether [`Lanes::in_words`] runs its kernel.
    const IN_WORDS: bool = false;

    /// Writes a tidy value to the first `LANES` elements.
    fn store(self, value: Self::Value, elements: &mut [E]);

    /// Runs a kernel on the carry-less register itself, if the lanes are those of GF(2^64).
    #[inline(always)]
    fn in_words<K: WordKernel<E>>(self, _: K) -> Self::Value {
        unreachable!("only rings with `IN_WORDS` are asked")
    }

    /// The first element of a tidy value. Any element serves as `blank`.
    #[inline(always)]
    fn first(self, value: Self::Value, blank: E) -> E {
        let mut first = [blank];
        self.store_some(value, &mut first, blank);
        first[0]
    }

    /// [`Ring::load`], with `blank` for the elements that the slice lacks.
    #[inline(always)]
    fn load_some(self, elements: &[E], blank: E) -> Self::Value {
        if const { Self::LANES == 1 } {
            self.splat(elements.first().unwrap_or(&blank))
        } else if elements.len() >= Self::LANES {
            self.load(elements)
        } else if const { Self::LANES <= 8 } {
            self.load(&padded::<E, 8>(elements, blank))
        } else {
            self.load(&padded::<E, 64>(elements, blank))
        }
    }

    /// [`Lanes::store`], as far as the slice goes. It reads none of that, which C may have left
    /// uninitialized.
    #[inline(always)]
    fn store_some(self, value: Self::Value, elements: &mut [E], blank: E) {
        if elements.len() >= Self::LANES {
            self.store(value, elements);
        } else if const { Self::LANES == 1 } {
        } else if const { Self::LANES <= 8 } {
            store_through::<E, Self, 8>(self, value, elements, blank);
        } else {
            store_through::<E, Self, 64>(self, value, elements, blank);
        }
    }
}

#[inline(always)]
fn padded<E: Copy, const N: usize>(elements: &[E], blank: E) -> [E; N] {
    let mut row = [blank; N];
    copy_prefix(&mut row, elements);
    row
}

#[inline(always)]
fn store_through<E: Copy, R: Lanes<E>, const N: usize>(
    ring: R,
    value: R::Value,
    elements: &mut [E],
    blank: E,
) {
    let mut row = [blank; N];
    ring.store(value, &mut row);
    copy_prefix(elements, &row);
}

#[inline(always)]
fn copy_prefix<E: Copy>(to: &mut [E], from: &[E]) {
    let len = to.len().min(from.len());
    to[..len].copy_from_slice(&from[..len]);
}

/// An algorithm, waiting for the field to choose its arithmetic.
pub trait Kernel<E: Copy> {
    /// The result.
    type Output;
    /// Runs the algorithm.
    fn run<R: Lanes<E>>(self, ring: R) -> Self::Output;
}

/// An algorithm for GF(2^64) that multiplies neighbouring lanes, which no ring can say.
pub trait WordKernel<E> {
    /// Runs the algorithm, given the ring that is made of `c`.
    fn run<C: Carryless, R: Ring<E, Value = C::V>>(self, c: C, ring: R) -> C::V;
}

/// base^exponent, for a public exponent above zero.
#[inline(always)]
pub fn power<E, R: Ring<E>>(ring: R, base: R::Value, exponent: u128) -> R::Value {
    let mut result = base;
    for bit in (0..exponent.checked_ilog2().unwrap_or(0)).rev() {
        result = ring.mul(result, result);
        if exponent >> bit & 1 == 1 {
            result = ring.mul(result, base);
        }
    }
    result
}
