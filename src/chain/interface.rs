//! The `Chain` trait.

use super::algebra::{Algebra, Cost};
use crate::backends::Backend;
use crate::field::Field;

/// Keeps `Chain` to this crate's types, so that it can gain methods.
pub trait Sealed {}

/// A polynomial that is ready to evaluate: a [`Prepared`](crate::Prepared), a
/// [`Monic`](crate::Monic), a [`Poly`](crate::Poly) or a [`DynPoly`](crate::DynPoly).
///
/// ```
/// use polychain::field::Goldilocks;
/// use polychain::{Chain, Monic};
///
/// let p = Monic::from_coefficients(&[1; 9].map(Goldilocks::new));
/// let mut values = [Goldilocks::new(0); 3];
/// p.eval_many(&[1, 2, 10].map(Goldilocks::new), &mut values);
/// assert_eq!(values.map(Goldilocks::value), [10, 1023, 1_111_111_111]);
/// assert_eq!(p.cost().products, 5);
/// ```
pub trait Chain<F: Field>: Sealed {
    /// The value at `x`.
    #[inline]
    fn eval(&self, x: F) -> F {
        self.eval_with(Backend::active(), x)
    }

    /// Writes the value at each point, using vector instructions where there are any.
    ///
    /// # Panics
    ///
    /// If the slices differ in length.
    #[inline]
    #[track_caller]
    fn eval_many(&self, points: &[F], values: &mut [F]) {
        self.eval_many_with(Backend::active(), points, values);
    }

    /// [`eval`](Self::eval) on a given backend.
    fn eval_with(&self, backend: Backend, x: F) -> F;

    /// [`eval_many`](Self::eval_many) on a given backend, with the same panic.
    #[track_caller]
    fn eval_many_with(&self, backend: Backend, points: &[F], values: &mut [F]);

    /// The value at an `x` from any algebra over the field.
    fn eval_in<A: Algebra<F>>(&self, algebra: &A, x: A::Value) -> A::Value
    where
        Self: Sized;

    /// The field operations in one evaluation.
    fn cost(&self) -> Cost;
}

/// Implements `Chain` for a type that is a `Formula`. It also gives the type `eval` and `eval_many` as
/// inherent methods, so that users need not import the trait. The long form says where
/// the active backend is, and names the two functions that evaluate.
macro_rules! chain {
    ($name:ident) => {
        chain!($name, |_p| Backend::active(), crate::chain::formula::one, crate::chain::formula::many);
    };
    ($name:ident, |$this:ident| $active:expr, $one:path, $many:path) => {
        impl<F: Field, const N: usize> $name<F, N> {
            /// The value at `x`.
            #[inline]
            pub fn eval(&self, x: F) -> F {
                let $this = self;
                $one(self, $active, x)
            }

            /// Writes the value at each point, using vector instructions where there are any.
            ///
            /// # Panics
            ///
            /// If the slices differ in length.
            #[inline]
            #[track_caller]
            pub fn eval_many(&self, points: &[F], values: &mut [F]) {
                let $this = self;
                $many(self, $active, points, values);
            }
        }

        impl<F, const N: usize> crate::chain::interface::Sealed for $name<F, N> {}

        impl<F: Field, const N: usize> crate::chain::Chain<F> for $name<F, N> {
            #[inline]
            fn eval_with(&self, backend: Backend, x: F) -> F {
                $one(self, backend, x)
            }

            #[inline]
            fn eval_many_with(&self, backend: Backend, points: &[F], values: &mut [F]) {
                $many(self, backend, points, values);
            }

            fn eval_in<A: crate::chain::Algebra<F>>(&self, algebra: &A, x: A::Value) -> A::Value {
                crate::chain::algebra::eval_in(self, algebra, x)
            }

            fn cost(&self) -> crate::chain::Cost {
                crate::chain::algebra::cost(self)
            }
        }

        opaque!([F: Field, const N: usize] $name<F, N>);
    };
}
pub(crate) use chain;
