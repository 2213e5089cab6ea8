//! Blocks at many points, in vectors.

use super::blocks::{Blocks, MOST_GROUPS, align_stack};
use crate::backends::{Backend, Slice};
use crate::field::Field;
use crate::ring::side_by_side::SideBySide;
use crate::ring::tuning::NEVER;
use crate::ring::{Algorithm, Ring};

/// Evaluates blocks at many points. The blocks are paired if they have constant terms.
pub struct Batch<'a, F> {
    pub blocks: Blocks<'a, F>,
    /// Whether `values` already holds the values of the blocks above these, which this batch continues.
    pub continues: bool,
    pub points: &'a [F],
    pub values: &'a mut [F],
}

impl<F: Field> Batch<'_, F> {
    #[inline(never)]
    pub fn eval(self, backend: Backend) {
        F::run_many(backend, self);
    }

    /// How many values are worked on side by side, in blocks of this many groups.
    const fn width<R: Ring<F>>(groups: usize) -> usize {
        let (interleave, sharing) =
            (R::TUNING.interleave, R::TUNING.sharing[(groups > 2) as usize]);
        if interleave < sharing { interleave } else { sharing }
    }

    const fn unrolls<R: Ring<F>>() -> bool {
        R::TUNING.unrolled_blocks >= Self::width::<R>(2)
    }

    const fn unrolls_large<R: Ring<F>>() -> bool {
        Self::unrolls::<R>() && R::TUNING.large != NEVER
    }

    #[inline(always)]
    fn by_size<R: Ring<F>>(self, ring: R) {
        // The size is chosen outside the loop over points. Inside it, the two forms would compete for
        // registers.
        if const { Self::unrolls_large::<R>() } && self.blocks.is_large {
            select!((self, ring) if Self::unrolls_large::<R>() => Self::side_by_side::<R, MOST_GROUPS>)
        } else {
            select!((self, ring) if Self::unrolls::<R>() => Self::side_by_side::<R, 2>, else => Self::side_by_side::<R, 0>)
        }
    }

    #[inline(always)]
    fn side_by_side<R: Ring<F>, const G: usize>(self, ring: R) {
        select!(
            Self::all::<_, G>, self;
            if Self::width::<R>(G) == 1 => ring,
            if Self::width::<R>(G) == 2 => SideBySide::<R, 2>(ring),
            else => SideBySide::<R, 4>(ring),
        );
    }

    #[inline(always)]
    fn all<R: Ring<F>, const G: usize>(self, ring: R) {
        align_stack::<R::Value>();
        let mut start = 0;
        while start < self.points.len() {
            let (points, values) = (self.points.after(start), self.values.after_mut(start));
            start += R::LANES;
            let x = ring.load_some(points, F::ZERO);
            let continues = const { R::TUNING.pairs != NEVER } && self.continues;
            let above = if continues { ring.load_some(values, F::ZERO) } else { R::ZERO };
            let value = if const { R::TUNING.blocks < R::TUNING.pairs }
                && self.blocks.constants.is_empty()
            {
                select!((&self.blocks, ring, x, above) if R::TUNING.blocks < R::TUNING.pairs => Blocks::in_groups::<R, G, false, false>)
            } else {
                select!((&self.blocks, ring, x, above) if R::TUNING.pairs != NEVER => Blocks::in_groups::<R, G, false, true>)
            };
            ring.store_some(value, values, F::ZERO);
        }
    }
}

impl<F: Field> Algorithm<F> for Batch<'_, F> {
    type Output = ();

    #[inline(always)]
    fn run<R: Ring<F>>(self, ring: R) {
        // A ring with one lane gains nothing from a batch, so its callers run the code for one point.
        select!((self, ring) if R::LANES > 1 => Self::by_size::<R>)
    }
}
