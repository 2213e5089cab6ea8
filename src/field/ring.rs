//! The arithmetic that algorithms are written over: one element, a vector of them, or several
//! vectors side by side.

use core::slice;

use super::Field;

/// The largest degree that is unrolled for several vectors side by side.
pub const BATCH_DEGREE: usize = 32;
/// The same for one value, where a 64-bit target has room for more code.
pub const SINGLE_DEGREE: usize = if cfg!(target_pointer_width = "64") { 64 } else { BATCH_DEGREE };

/// Arithmetic on values that stand for elements of type `E`.
///
/// Reduction may be lazy. A value is *tidy* if it comes from anything but `add` and `sub`, and
/// *loose* otherwise. The right operand of `add` and `sub` must be tidy, and a loose value may
/// combine at most five tidy ones. Any other operand may be loose.
pub trait Ring<E>: Copy {
    /// The working form.
    type Value: Copy;
    /// Zero. As a constant, it lets arrays of values live in registers.
    const ZERO: Self::Value;
    /// False if the characteristic is known to be odd, where circuits hold no products.
    const HOLDS: bool = true;
    /// The largest constant degree that is worth straight-line code.
    const UNROLLED_DEGREE: usize = SINGLE_DEGREE;

    /// The value that stands for `element` everywhere.
    fn splat(self, element: &E) -> Self::Value;
    /// a + b.
    fn add(self, a: Self::Value, b: Self::Value) -> Self::Value;
    /// a − b.
    fn sub(self, a: Self::Value, b: Self::Value) -> Self::Value;
    /// a·b.
    fn mul(self, a: Self::Value, b: Self::Value) -> Self::Value;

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

    /// Adds a·b to a sum of products, which binary fields leave unreduced.
    #[inline(always)]
    fn hold(self, a: Self::Value, b: Self::Value, sum: Held<Self::Value>) -> [Self::Value; 3] {
        let total = match sum {
            Some([sum, ..]) => self.tidy(self.add(sum, self.mul(a, b))),
            None => self.mul(a, b),
        };
        [total, Self::ZERO, Self::ZERO]
    }

    /// The value of a sum of products.
    #[inline(always)]
    fn release(self, sum: [Self::Value; 3]) -> Self::Value {
        sum[0]
    }
}

/// A sum of products in the form that [`Ring::hold`] gives, unless it is empty.
pub type Held<V> = Option<[V; 3]>;

/// A ring whose value is a row of elements.
pub trait Lanes<E>: Ring<E> {
    /// Elements in a value: at most 64 in one register.
    const LANES: usize = 1;
    /// How many values to work on side by side to hide latency: 1, 2 or 4.
    const INTERLEAVE: usize = 1;

    /// Reads the first `LANES` elements.
    fn load(self, elements: &[E]) -> Self::Value;
    /// Writes a tidy value to the first `LANES` elements.
    fn store(self, value: Self::Value, elements: &mut [E]);

    /// The first element of a tidy value.
    #[inline(always)]
    fn first(self, value: Self::Value) -> E
    where
        E: Field,
    {
        let mut element = E::ZERO;
        if const { Self::LANES == 1 } {
            self.store(value, slice::from_mut(&mut element));
            element
        } else {
            let mut row = [element; 64];
            self.store(value, &mut row);
            row[0]
        }
    }
}

/// An algorithm, waiting for the field to choose its arithmetic.
pub trait Kernel<E> {
    /// The result.
    type Output;
    /// Runs the algorithm.
    fn run<R: Lanes<E>>(self, ring: R) -> Self::Output;
}

/// A field's own operators.
#[derive(Clone, Copy, Debug)]
pub struct Operators;

impl<F: Field> Ring<F> for Operators {
    type Value = F;
    const ZERO: F = F::ZERO;
    const HOLDS: bool = matches!(F::CHARACTERISTIC, super::Characteristic::Two { .. });

    inline_methods! {
        fn splat(self, element: &F) -> F { *element }
        fn add(self, a: F, b: F) -> F { a + b }
        fn sub(self, a: F, b: F) -> F { a - b }
        fn mul(self, a: F, b: F) -> F { a * b }
    }
}

impl<F: Field> Lanes<F> for Operators {
    inline_methods! {
        fn load(self, elements: &[F]) -> F { elements[0] }
        fn store(self, value: F, elements: &mut [F]) { elements[0] = value }
    }
}

/// `U` values side by side, so that one's latency hides behind the others' work.
#[derive(Clone, Copy, Debug)]
pub struct SideBySide<R, const U: usize>(pub R);

/// Runs `$body` for each `$i` below U, which is at most 8. LLVM leaves long loops rolled, with their
/// values in memory, and a closure would put intrinsics outside the caller's target features.
macro_rules! unroll {
    ($i:ident => $body:expr) => {
        unroll!($i => $body; 0 1 2 3 4 5 6 7)
    };
    ($i:ident => $body:expr; $($n:literal)*) => {$(
        if const { $n < U } {
            let $i: usize = $n;
            $body;
        }
    )*};
}

/// The array of `$value` for each `$i` below U.
macro_rules! each {
    ($zero:expr, $i:ident => $value:expr) => {{
        let mut values = [const { $zero }; U];
        unroll!($i => values[$i] = $value);
        values
    }};
}

/// Inlined only when optimizing. Otherwise every copy gets its own stack, a megabyte in all.
macro_rules! large_methods {
    ($(fn $name:ident $arguments:tt -> $output:ty $body:block)*) => {$(
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $name $arguments -> $output $body
    )*};
}

impl<E, R: Ring<E>, const U: usize> Ring<E> for SideBySide<R, U> {
    type Value = [R::Value; U];
    const ZERO: Self::Value = [R::ZERO; U];
    const HOLDS: bool = R::HOLDS;
    const UNROLLED_DEGREE: usize = BATCH_DEGREE;

    large_methods! {
        fn splat(self, element: &E) -> Self::Value {
            each!(R::ZERO, i => self.0.splat(element))
        }
        fn add(self, a: Self::Value, b: Self::Value) -> Self::Value {
            each!(R::ZERO, i => self.0.add(a[i], b[i]))
        }
        fn sub(self, a: Self::Value, b: Self::Value) -> Self::Value {
            each!(R::ZERO, i => self.0.sub(a[i], b[i]))
        }
        fn mul(self, a: Self::Value, b: Self::Value) -> Self::Value {
            each!(R::ZERO, i => self.0.mul(a[i], b[i]))
        }
        fn tidy(self, a: Self::Value) -> Self::Value {
            each!(R::ZERO, i => self.0.tidy(a[i]))
        }
        fn mul_add(self, a: Self::Value, b: Self::Value, c: Self::Value) -> Self::Value {
            each!(R::ZERO, i => self.0.mul_add(a[i], b[i], c[i]))
        }
        fn release(self, sum: [Self::Value; 3]) -> Self::Value {
            each!(R::ZERO, i => self.0.release([sum[0][i], sum[1][i], sum[2][i]]))
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn hold(self, a: Self::Value, b: Self::Value, sum: Held<Self::Value>) -> [Self::Value; 3] {
        let mut total = const { [[R::ZERO; U]; 3] };
        unroll!(i => {
            let sum = sum.as_ref().map(|sum| [sum[0][i], sum[1][i], sum[2][i]]);
            [total[0][i], total[1][i], total[2][i]] = self.0.hold(a[i], b[i], sum);
        });
        total
    }
}

impl<E, R: Lanes<E>, const U: usize> Lanes<E> for SideBySide<R, U> {
    const LANES: usize = U * R::LANES;

    #[inline(always)]
    fn load(self, elements: &[E]) -> Self::Value {
        each!(R::ZERO, i => self.0.load(&elements[i * R::LANES..]))
    }

    #[inline(always)]
    fn store(self, values: Self::Value, elements: &mut [E]) {
        unroll!(i => self.0.store(values[i], &mut elements[i * R::LANES..]));
    }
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
