//! Short chains whose degree is known only at run time.

use super::plan::Arithmetic;
use crate::backends::{Backend, Slice};
use crate::chain::formula::{Formula, Many, One};
use crate::circuit::Shape;
use crate::circuit::evaluate::looped;
use crate::field::Field;
use crate::ring::tuning::Tuning;
use crate::ring::{Algorithm, Ring};

/// c·M, or x·c·M + a, where M is monic of an odd degree from 3 to 25.
#[derive(Clone, Copy)]
pub struct ShortChain<'a, F> {
    /// These are M's keys, then c if the chain is scaled, and then a if the degree is even.
    pub values: &'a [F],
    /// A chain that is not scaled has c = 1.
    pub is_scaled: bool,
}

/// Evaluates a chain at one point. It takes the chain's two fields apart, so that they pass in registers.
pub type AtOne<F> = fn(Backend, &[F], F, bool) -> F;

/// Evaluates `$body` with the count of keys as the constant `$n`.
macro_rules! by_degree {
    ($len:expr, $n:ident => $body:expr) => {
        by_degree!($len, $n => $body; 3 5 7 9 11 13 15 17 19 21 23 25)
    };
    ($len:expr, $n:ident => $body:expr; $($degree:literal)*) => {
        match $len {
            $($degree => {
                const $n: usize = $degree;
                $body
            })*
            _ => unreachable!("a short chain has an odd count of keys, from 3 to 25"),
        }
    };
}

impl<F: Field> ShortChain<'_, F> {
    /// Puts the values of a lift, which start with a, in this type's order.
    pub fn reorder(values: &mut [F], is_scaled: bool) {
        if (values.len() - usize::from(is_scaled)) % 2 == 0 {
            values.rotate_left(1);
        }
    }

    /// How many keys M has.
    #[inline(always)]
    fn degree(&self) -> usize {
        self.values.len() - usize::from(self.is_scaled) - 1 | 1
    }

    /// Returns the code for this degree, which a caller may keep. `tuning` is that of the ring for one
    /// element.
    pub fn at_one(&self, tuning: &Tuning) -> AtOne<F> {
        if tuning.unrolled_prepared == 0 {
            return |backend, values, x, is_scaled| {
                F::run_one(backend, Gated::<_, 0, 1>(One(ShortChain { values, is_scaled }, x)))
            };
        }
        by_degree!(self.degree(), N => Unrolled::<F, N>::at_one)
    }

    pub fn eval_many(&self, backend: Backend, many: &Arithmetic, points: &[F], values: &mut [F]) {
        if many.lanes == 1 {
            // The code for one point does as well, and is compiled already.
            let at_one = self.at_one(&many.tuning);
            for (value, &x) in values.iter_mut().zip(points) {
                *value = at_one(backend, self.values, x, self.is_scaled);
            }
            return;
        } else if many.tuning.unrolled_prepared == 0 {
            return F::run_many(backend, Gated::<_, 0, 2>(Many::new(self, points, values)));
        }
        by_degree!(self.degree(), N => {
            F::run_many(backend, Gated::<_, N, 2>(Many::new(&Unrolled::<F, N>(*self), points, values)))
        });
    }

    /// Turns the value of M into that of the whole polynomial, given the values after M's keys.
    #[inline(always)]
    fn finish<R: Ring<F>>(
        &self,
        ring: R,
        x: R::Value,
        mut value: R::Value,
        mut rest: &[F],
    ) -> R::Value {
        if let (true, [scale, later @ ..]) = (self.is_scaled, rest) {
            (value, rest) = (ring.mul(value, ring.splat(scale)), later);
        }
        match rest.first() {
            Some(constant) => ring.mul_add(value, x, ring.splat(constant)),
            None => value,
        }
    }
}

impl<F: Field> Formula<F> for ShortChain<'_, F> {
    const SLOTS: usize = 16;

    #[inline(always)]
    fn apply<R: Ring<F>>(&self, ring: R, x: R::Value, slots: &mut [R::Value]) -> R::Value {
        let circuit = by_degree!(self.degree(), N => Shape::<F, N, 0>::circuit());
        let (keys, rest) = self.values.cut(self.degree());
        self.finish(ring, x, looped(ring, circuit, keys, x, slots), rest)
    }
}

struct Unrolled<'a, F, const N: usize>(ShortChain<'a, F>);

impl<F: Field, const N: usize> Unrolled<'_, F, N> {
    fn at_one(backend: Backend, values: &[F], x: F, is_scaled: bool) -> F {
        let chain = Unrolled::<F, N>(ShortChain { values, is_scaled });
        F::run_one(backend, Gated::<_, N, 1>(One(chain, x)))
    }
}

impl<F: Field, const N: usize> Formula<F> for Unrolled<'_, F, N> {
    const DEGREE: usize = Shape::<F, N, 0>::UNROLLED;
    const SLOTS: usize = Shape::<F, N, 0>::SLOTS;

    #[inline(always)]
    fn apply<R: Ring<F>>(&self, ring: R, x: R::Value, slots: &mut [R::Value]) -> R::Value {
        let Some((keys, rest)) = self.0.values.split_first_chunk() else { return R::ZERO };
        self.0.finish(ring, x, Shape::<F, N, 0>::apply(ring, keys, x, slots), rest)
    }
}

/// An algorithm for `N` keys, or for any in a loop if that is zero. It is compiled only for the rings
/// that choose such a chain, and have at least `LANES`.
struct Gated<A, const N: usize, const LANES: usize>(A);

impl<F: Copy, A: Algorithm<F>, const N: usize, const LANES: usize> Algorithm<F>
    for Gated<A, N, LANES>
{
    type Output = A::Output;

    #[inline(always)]
    fn run<R: Ring<F>>(self, ring: R) -> A::Output {
        select!(
            (self.0, ring)
            if R::LANES >= LANES
                && (R::TUNING.unrolled_prepared > 0) == (N > 0)
                && (N == 0 || R::TUNING.chain[0] <= N + 2)
                && N < R::TUNING.chain[1] => A::run::<R>
        )
    }
}
