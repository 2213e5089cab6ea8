//! Blocks at one point.

use super::blocks::Blocks;
use super::horner::Horner;
use crate::backends::Backend;
use crate::chain::formula::Formula;
use crate::field::Field;
use crate::ring::tuning::NEVER;
use crate::ring::{Algorithm, Ring};

/// Evaluates coefficients at a point, by blocks if there are enough of them, and otherwise by Horner's rule.
struct Unpaired<'a, F>(&'a [F], F);

impl<F: Field> Algorithm<F> for Unpaired<'_, F> {
    type Output = F;

    #[inline(always)]
    fn run<R: Ring<F>>(self, ring: R) -> F {
        let x = ring.point(&self.1);
        let value = if self.0.len() < R::TUNING.blocks {
            Horner(self.0).apply(ring, x, &mut [])
        } else {
            let blocks = Blocks::new(self.0, 1, &[], &R::TUNING);
            select!((&blocks, ring, x, R::ZERO) if R::TUNING.blocks != NEVER => Blocks::apply::<R, false, false>)
        };
        ring.first(value, F::ZERO)
    }
}

/// Evaluates in the ring for one element, with nothing prepared. It is out of line, so that its callers
/// share one copy.
#[inline(never)]
pub fn in_blocks<F: Field>(backend: Backend, coefficients: &[F], x: F) -> F {
    F::run_one(backend, Unpaired(coefficients, x))
}

/// Evaluates paired blocks at a point. The last field is the value of any blocks above them.
struct Paired<'a, F>(&'a Blocks<'a, F>, F, &'a F);

impl<F: Field> Algorithm<F> for Paired<'_, F> {
    type Output = F;

    #[inline(always)]
    fn run<R: Ring<F>>(self, ring: R) -> F {
        let (x, above) = (ring.point(&self.1), ring.splat(self.2));
        let value = select!((self.0, ring, x, above) if R::TUNING.pairs != NEVER => Blocks::apply::<R, false, true>);
        ring.first(value, F::ZERO)
    }
}

/// Does the same for paired blocks. `above` is the value of any blocks above them, and otherwise zero.
#[inline(never)]
pub fn in_pairs<F: Field>(backend: Backend, blocks: &Blocks<'_, F>, x: F, above: &F) -> F {
    F::run_one(backend, Paired(blocks, x, above))
}

/// Writes the constant terms of paired blocks, and returns their count.
pub struct Constants<'a, F>(pub Blocks<'a, F>, pub &'a mut [F]);

impl<F: Field> Algorithm<F> for Constants<'_, F> {
    type Output = usize;

    #[inline(always)]
    fn run<R: Ring<F>>(self, ring: R) -> usize {
        // On a large core, a ring of one element also writes the constant terms for a vector's pairs.
        select!((&self.0, ring, self.1) if !crate::backends::SMALL_FLASH || R::TUNING.pairs != NEVER => Blocks::write_constants::<R, false>)
    }
}
