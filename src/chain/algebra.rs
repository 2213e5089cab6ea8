//! Evaluating a chain on values that are not field elements.

use core::cell::Cell;

use super::formula::Formula;
use crate::circuit::evaluate::looped;
use crate::circuit::{Circuit, MAX_SLOTS};
use crate::field::Field;
use crate::ring::tuning::{self, Tuning};
use crate::ring::{Number, Ring};

/// Values that a chain over `F` can be evaluated at: matrices, ciphertexts, or the nodes of a
/// circuit that you are printing. See [`Chain::eval_in`](crate::Chain::eval_in).
///
/// ```
/// use polychain::field::{Field, Goldilocks as F};
/// use polychain::{Algebra, Chain, Monic};
///
/// /// A value with its derivative.
/// struct Dual;
///
/// impl Algebra<F> for Dual {
///     type Value = (F, F);
///     fn constant(&self, c: F) -> (F, F) { (c, F::ZERO) }
///     fn add(&self, a: (F, F), b: (F, F)) -> (F, F) { (a.0 + b.0, a.1 + b.1) }
///     fn sub(&self, a: (F, F), b: (F, F)) -> (F, F) { (a.0 - b.0, a.1 - b.1) }
///     fn mul(&self, a: (F, F), b: (F, F)) -> (F, F) { (a.0 * b.0, a.0 * b.1 + a.1 * b.0) }
/// }
///
/// let fifth_power = Monic::from_coefficients(&[F::ZERO; 5]);
/// assert_eq!(fifth_power.eval_in(&Dual, (F::new(2), F::ONE)), (F::new(32), F::new(80)));
/// ```
pub trait Algebra<F> {
    /// A value, or a handle to a large one.
    type Value: Copy;

    /// A field element as a value.
    fn constant(&self, c: F) -> Self::Value;
    /// a + b.
    fn add(&self, a: Self::Value, b: Self::Value) -> Self::Value;
    /// a − b.
    fn sub(&self, a: Self::Value, b: Self::Value) -> Self::Value;
    /// a·b.
    fn mul(&self, a: Self::Value, b: Self::Value) -> Self::Value;
}

/// The field operations in one evaluation of a chain.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cost {
    /// Multiplications.
    pub products: usize,
    /// Additions and subtractions, including those that form small multiples.
    pub additions: usize,
    /// The most multiplications that must follow one another.
    pub depth: usize,
}

/// An algebra as a ring, with `None` for the constant zero that a ring must have.
struct Adapter<'a, A>(&'a A);

impl<A> Clone for Adapter<'_, A> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<A> Copy for Adapter<'_, A> {}

impl<F: Number, A: Algebra<F>> Ring<F> for Adapter<'_, A> {
    type Value = Option<A::Value>;
    type Factor = Self::Value;
    type Sum = Self::Value;
    const ZERO: Self::Value = None;
    const EMPTY: Self::Value = None;
    const TUNING: Tuning = tuning::ALGEBRA;

    inline_methods! {
        fn splat(self, element: &F) -> Self::Value { Some(self.0.constant(element.clone())) }
        fn store(self, _: Self::Value, _: &mut [F]) { unreachable!("an algebra's values are no elements") }
        fn add(self, a: Self::Value, b: Self::Value) -> Self::Value {
            a.zip(b).map(|(a, b)| self.0.add(a, b)).or(a).or(b)
        }
        fn sub(self, a: Self::Value, b: Self::Value) -> Self::Value {
            b.map(|b| self.0.sub(a.unwrap_or_else(|| self.0.constant(F::zero())), b)).or(a)
        }
        fn factor(self, b: Self::Value) -> Self::Value { b }
        // A printed chain shows the terms of these sums in this order.
        fn mul_add(self, a: Self::Value, b: Self::Value, c: Self::Value) -> Self::Value { self.add(self.mul(a, b), c) }
        fn accumulate(self, sum: Self::Value, a: Self::Value, b: Self::Value) -> Self::Value {
            self.add(sum, a.zip(b).map(|(a, b)| self.0.mul(a, b)))
        }
        fn accumulate_pair(self, sum: Self::Value, a: [Self::Value; 2], b: [Self::Value; 2]) -> Self::Value {
            self.mul_add(self.add(a[0], b[0]), self.add(a[1], b[1]), sum)
        }
        fn reduce(self, sum: Self::Value) -> Self::Value { sum }
    }
}

/// A circuit and its keys.
impl<E> Formula<E> for (Circuit<'_>, &[E]) {
    fn apply<R: Ring<E>>(&self, ring: R, x: R::Value, slots: &mut [R::Value]) -> R::Value {
        looped(ring, self.0, self.1, x, slots)
    }
}

pub fn eval_in<F: Number, A: Algebra<F>>(
    chain: &impl Formula<F>,
    algebra: &A,
    x: A::Value,
) -> A::Value {
    let value = chain.apply(Adapter(algebra), Some(x), &mut [None; MAX_SLOTS]);
    value.unwrap_or_else(|| algebra.constant(F::zero()))
}

/// Counts operations. Each value is the depth of the products behind it.
#[derive(Default)]
struct Counter {
    products: Cell<usize>,
    additions: Cell<usize>,
}

impl<F> Algebra<F> for Counter {
    type Value = usize;

    fn constant(&self, _: F) -> usize {
        0
    }

    fn add(&self, a: usize, b: usize) -> usize {
        self.additions.set(self.additions.get() + 1);
        a.max(b)
    }

    fn sub(&self, a: usize, b: usize) -> usize {
        Algebra::<F>::add(self, a, b)
    }

    fn mul(&self, a: usize, b: usize) -> usize {
        self.products.set(self.products.get() + 1);
        a.max(b) + 1
    }
}

pub fn cost<F: Field>(chain: &impl Formula<F>) -> Cost {
    let counter = Counter::default();
    let depth = eval_in(chain, &counter, 0);
    Cost { products: counter.products.get(), additions: counter.additions.get(), depth }
}
