//! Horner's rule, and blocks at one point.

use super::blocks::Blocks;
use crate::backends::Backend;
use crate::chain::formula::Formula;
use crate::field::Field;
use crate::ring::tuning::NEVER;
use crate::ring::{Algorithm, Ring};

/// Coefficients, lowest degree first.
pub struct Horner<'a, E>(pub &'a [E]);

impl<E> Formula<E> for Horner<'_, E> {
    #[inline(always)]
    fn apply<R: Ring<E>>(&self, ring: R, x: R::Value, _: &mut [R::Value]) -> R::Value {
        let [lower @ .., top] = self.0 else { return R::ZERO };
        let mut value = ring.splat(top);
        for c in lower.iter().rev() {
            value = ring.mul_add(value, x, ring.splat(c));
        }
        value
    }
}

/// Evaluates coefficients at a point. If they are paired, the second field has the blocks' constant terms.
/// A polynomial that is too short for blocks gets Horner's rule.
pub struct Single<'a, F, const PAIRED: bool>(pub &'a [F], pub &'a [F], pub F);

impl<F: Field, const PAIRED: bool> Algorithm<F> for Single<'_, F, PAIRED> {
    type Output = F;

    #[inline(always)]
    fn run<R: Ring<F>>(self, ring: R) -> F {
        let x = ring.point(&self.2);
        let value = if !PAIRED && self.0.len() < R::TUNING.blocks {
            Horner(self.0).apply(ring, x, &mut [])
        } else {
            let blocks = Blocks::new(self.0, 1, self.1, &R::TUNING);
            select!(
                (&blocks, ring, x)
                if if PAIRED { R::TUNING.pairs } else { R::TUNING.blocks } != NEVER => Blocks::apply::<R, false, PAIRED>
            )
        };
        ring.first(value, F::ZERO)
    }
}

/// Evaluates in the ring for one element, with nothing prepared. It is out of line, so that its callers
/// share one copy.
#[inline(never)]
pub fn in_blocks<F: Field>(backend: Backend, coefficients: &[F], x: F) -> F {
    F::run_one(backend, Single::<F, false>(coefficients, &[], x))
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
