//! Horner's rule and blocks, at many points.

use super::blocks::Blocks;
use super::single::Horner;
use crate::Backend;
use crate::chain::formula::Many;
use crate::field::Field;
use crate::ring::tuning::NEVER;
use crate::ring::{Algorithm, Ring, SideBySide};

/// Blocks, which are paired if they have heads; points; and as many values.
pub struct Batch<'a, F> {
    pub blocks: Blocks<'a, F>,
    /// The coefficient above the blocks, if any. Or else `values` holds those of all that lies above.
    pub top: Option<&'a [F]>,
    pub points: &'a [F],
    pub values: &'a mut [F],
}

/// Horner's rule. Here and below, the callers share one copy.
#[inline(never)]
pub fn by_horner<F: Field>(backend: Backend, coefficients: &[F], points: &[F], values: &mut [F]) {
    F::run_many(backend, Many::new(&Horner(coefficients), points, values));
}

impl<F: Field> Batch<'_, F> {
    #[inline(never)]
    pub fn eval(self, backend: Backend) {
        F::run_many(backend, self);
    }

    #[inline(always)]
    fn all<R: Ring<F>>(self, ring: R) {
        for (points, values) in self.points.chunks(R::LANES).zip(self.values.chunks_mut(R::LANES)) {
            let x = ring.load_some(points, F::ZERO);
            let above = match self.top {
                None if const { R::TUNING.pairs != NEVER } => ring.load_some(values, F::ZERO),
                top => ring.splat(top.and_then(<[F]>::first).unwrap_or(&F::ZERO)),
            };
            let value = if const { R::TUNING.blocks < R::TUNING.pairs }
                && self.blocks.heads.is_empty()
            {
                select!((&self.blocks, ring, x, above) if R::TUNING.blocks < R::TUNING.pairs => Blocks::apply::<R, false, false>)
            } else {
                select!((&self.blocks, ring, x, above) if R::TUNING.pairs != NEVER => Blocks::apply::<R, false, true>)
            };
            ring.store_some(value, values, F::ZERO);
        }
    }
}

impl<F: Field> Algorithm<F> for Batch<'_, F> {
    type Output = ();

    #[inline(always)]
    fn run<R: Ring<F>>(self, ring: R) {
        if R::TUNING.large_alone && self.blocks.is_large {
            return select!((self, ring) if R::TUNING.large_alone => Self::all::<R>);
        }
        select!(
            Self::all, self;
            if R::TUNING.interleave == 1 || R::TUNING.sharing == 1 => ring,
            if R::TUNING.interleave == 2 || R::TUNING.sharing == 2 => SideBySide::<R, 2>(ring),
            else => SideBySide::<R, 4>(ring),
        );
    }
}
