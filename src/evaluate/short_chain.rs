//! Unrolled chains whose degree is known only at run time.

use heapless::Vec;

use crate::Backend;
use crate::chain::formula::{Formula, Many, One};
use crate::circuit::Circuit;
use crate::circuit::Shape;
use crate::circuit::evaluate::looped;
use crate::field::{Characteristic, Field, Origin};
use crate::ring::{Algorithm, Lanes, Ring};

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
    /// Whether one loop serves every degree. Beside a long product, reading a step
    /// costs little, and twelve unrolled chains cost much flash.
    const LOOPS: bool = size_of::<F>() > 16 && matches!(F::ORIGIN, Origin::BuiltIn)
        || usize::BITS < 64
            && (size_of::<F>() > 8 || matches!(F::CHARACTERISTIC, Characteristic::Two { .. }));

    /// The monic polynomial with these keys, of which the first is a constant if they are even.
    #[inline(always)]
    pub fn monic(keys: &'a [F]) -> Self {
        let (constant, keys) = keys.split_at(1 - keys.len() % 2);
        Self { keys, scale: None, constant: constant.first() }
    }

    #[inline(always)]
    pub fn eval(&self, backend: Backend, x: F) -> F {
        select!(
            (self, backend, x)
            if Self::LOOPS => |chain: &Self, backend, x| F::run_one(backend, One(chain, x)),
            else => Self::eval_unrolled,
        )
    }

    pub fn eval_many(&self, backend: Backend, points: &[F], values: &mut [F]) {
        select!(
            (self, backend, points, values)
            if Self::LOOPS => |chain: &Self, backend, x: &[F], y: &mut [F]| F::run_many(backend, Gated::<_, 3, 25>(Many::new(chain, x, y))),
            else => Self::eval_many_unrolled,
        );
    }

    #[inline(always)]
    fn eval_unrolled(&self, backend: Backend, x: F) -> F {
        by_degree!(self.keys.len(), N => {
            F::run_one(backend, Gated::<_, N, N>(One(&Unrolled::<F, N>(self), x)))
        })
    }

    fn eval_many_unrolled(&self, backend: Backend, points: &[F], values: &mut [F]) {
        by_degree!(self.keys.len(), N => {
            F::run_many(backend, Gated::<_, N, N>(Many::new(&Unrolled::<F, N>(self), points, values)))
        });
    }

    #[inline(always)]
    fn finish<R: Ring<F>>(&self, ring: R, x: R::Value, mut value: R::Value) -> R::Value {
        // The scale joins x where it can, off the path of dependent products.
        let mut factor = x;
        match (self.scale, self.constant) {
            (Some(scale), Some(_)) => factor = ring.mul(x, ring.splat(scale)),
            (Some(scale), None) => value = ring.mul(value, ring.splat(scale)),
            (None, _) => {}
        }
        match self.constant {
            Some(constant) => ring.mul_add(value, factor, ring.splat(constant)),
            None => value,
        }
    }

    fn circuit(&self) -> Circuit<'static> {
        by_degree!(self.keys.len(), N => Shape::<F, N, 0>::circuit())
    }
}

impl<F: Field> Formula<F> for ShortChain<'_, F> {
    const UNROLLED: bool = false;

    #[inline(always)]
    fn apply<R: Ring<F>, const SLOTS: usize>(
        &self,
        ring: R,
        x: R::Value,
        slots: &mut Vec<R::Value, SLOTS>,
    ) -> R::Value {
        self.finish(ring, x, looped(ring, self.circuit(), self.keys, x, slots))
    }
}

struct Unrolled<'a, F, const N: usize>(&'a ShortChain<'a, F>);

impl<F: Field, const N: usize> Formula<F> for Unrolled<'_, F, N> {
    const UNROLLED: bool = true;

    #[inline(always)]
    fn apply<R: Ring<F>, const SLOTS: usize>(
        &self,
        ring: R,
        x: R::Value,
        slots: &mut Vec<R::Value, SLOTS>,
    ) -> R::Value {
        let Some(keys) = self.0.keys.first_chunk() else { return R::ZERO };
        self.0.finish(ring, x, Shape::<F, N, 0>::apply(ring, keys, x, slots))
    }
}

/// An algorithm for `LEAST` to `MOST` keys, compiled only for the rings that choose such a chain.
struct Gated<K, const LEAST: usize, const MOST: usize>(K);

impl<F: Copy, K: Algorithm<F>, const LEAST: usize, const MOST: usize> Algorithm<F>
    for Gated<K, LEAST, MOST>
{
    type Output = K::Output;

    #[inline(always)]
    fn run<R: Lanes<F>>(self, ring: R) -> K::Output {
        select!((self.0, ring) if R::TUNING.chain[0] <= MOST + 2 && LEAST < R::TUNING.chain[1] => K::run::<R>)
    }
}
