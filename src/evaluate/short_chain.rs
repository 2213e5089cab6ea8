//! Short chains whose degree is known only at run time.

use super::plan::Arithmetic;
use crate::Backend;
use crate::backends::Slice;
use crate::chain::formula::{Formula, Many, One};
use crate::circuit::Shape;
use crate::circuit::evaluate::looped;
use crate::field::Field;
use crate::ring::tuning::Tuning;
use crate::ring::{Algorithm, Ring};

/// The most coefficients. Characteristic 2 has no longer circuit with the fewest products.
pub const MAX_LEN: usize = 27;

/// c·M, or x·c·M + a, where M is monic of an odd degree from 3 to 25.
#[derive(Clone, Copy)]
pub struct ShortChain<'a, F> {
    /// M's keys.
    pub keys: &'a [F],
    /// c, unless it is known to be 1.
    pub scale: Option<&'a F>,
    /// a, at an even degree.
    pub constant: Option<&'a F>,
}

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

impl<'a, F: Field> ShortChain<'a, F> {
    /// The monic polynomial with these keys, of which the first is a constant if they are even.
    #[inline(always)]
    pub fn monic(keys: &'a [F]) -> Self {
        let (constant, keys) = keys.cut(1 - keys.len() % 2);
        Self { keys, scale: None, constant: constant.first() }
    }

    /// `tuning` is that of the backend's ring for one element.
    #[inline(never)]
    pub fn eval(&self, backend: Backend, tuning: &Tuning, x: F) -> F {
        if !tuning.unrolls_chains {
            return F::run_one(backend, Gated::<_, 0, 1>(One(self, x)));
        }
        by_degree!(self.keys.len(), N => F::run_one(backend, Gated::<_, N, 1>(One(&Unrolled::<F, N>(self), x))))
    }

    pub fn eval_many(&self, backend: Backend, many: &Arithmetic, points: &[F], values: &mut [F]) {
        if many.lanes == 1 {
            // The code for one point does as well, and is compiled already.
            return values
                .iter_mut()
                .zip(points)
                .for_each(|(value, &x)| *value = self.eval(backend, &many.tuning, x));
        } else if !many.tuning.unrolls_chains {
            return F::run_many(backend, Gated::<_, 0, 2>(Many::new(self, points, values)));
        }
        by_degree!(self.keys.len(), N => {
            F::run_many(backend, Gated::<_, N, 2>(Many::new(&Unrolled::<F, N>(self), points, values)))
        });
    }

    #[inline(always)]
    fn finish<R: Ring<F>>(&self, ring: R, x: R::Value, mut value: R::Value) -> R::Value {
        // For one point the scale joins x where it can, off the path of dependent products.
        let mut factor = x;
        match (self.scale, self.constant) {
            (Some(scale), Some(_)) if const { R::LANES == 1 } => {
                factor = ring.mul(x, ring.splat(scale))
            }
            (Some(scale), _) => value = ring.mul(value, ring.splat(scale)),
            (None, _) => {}
        }
        match self.constant {
            Some(constant) => ring.mul_add(value, factor, ring.splat(constant)),
            None => value,
        }
    }
}

impl<F: Field> Formula<F> for ShortChain<'_, F> {
    const SLOTS: usize = 16;

    #[inline(always)]
    fn apply<R: Ring<F>>(&self, ring: R, x: R::Value, slots: &mut [R::Value]) -> R::Value {
        let circuit = by_degree!(self.keys.len(), N => Shape::<F, N, 0>::circuit());
        self.finish(ring, x, looped(ring, circuit, self.keys, x, slots))
    }
}

struct Unrolled<'a, F, const N: usize>(&'a ShortChain<'a, F>);

impl<F: Field, const N: usize> Formula<F> for Unrolled<'_, F, N> {
    const DEGREE: usize = Shape::<F, N, 0>::UNROLLED;
    const SLOTS: usize = Shape::<F, N, 0>::SLOTS;

    #[inline(always)]
    fn apply<R: Ring<F>>(&self, ring: R, x: R::Value, slots: &mut [R::Value]) -> R::Value {
        let Some(keys) = self.0.keys.first_chunk() else { return R::ZERO };
        self.0.finish(ring, x, Shape::<F, N, 0>::apply(ring, keys, x, slots))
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
                && R::TUNING.unrolls_chains == (N > 0)
                && (N == 0 || R::TUNING.chain[0] <= N + 2)
                && N < R::TUNING.chain[1] => A::run::<R>
        )
    }
}
