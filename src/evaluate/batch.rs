//! The kernel for blocks at many points.

use super::blocks::{Blocks, HAS_LARGE, pads};
use crate::field::Field;
use crate::field::crossovers::NEVER;
use crate::field::ring::{Kernel, Lanes, UNOPTIMIZED};
use crate::field::side_by_side::{SideBySide, compact};
use crate::wipe::wipe;

/// Blocks, which are paired if they have heads; points; and as many values.
pub struct Batch<'a, F> {
    pub blocks: Blocks<'a, F>,
    pub points: &'a [F],
    pub values: &'a mut [F],
    /// Whether `values` holds those of the blocks above these.
    pub continues: bool,
}

impl<F: Field> Batch<'_, F> {
    #[inline(always)]
    fn padded<R: Lanes<F>>(self, ring: R) {
        let (mut top, rest) = ([F::ZERO; 16], self.blocks.rest());
        top[..rest.len()].copy_from_slice(rest);
        Batch { blocks: Blocks { top: &top, ..self.blocks }, ..self }.by_size(ring);
        wipe(&mut top, F::ZERO);
    }

    #[inline(always)]
    fn by_size<R: Lanes<F>>(self, ring: R) {
        if HAS_LARGE && self.blocks.is_large {
            self.in_groups::<R, 4>(ring);
        } else {
            self.in_groups::<R, 2>(ring);
        }
    }

    /// Two registers side by side hide the powers' latency, and share each coefficient's load. Large
    /// blocks leave room for that only where elements are narrow, or are words and unpaired.
    #[inline(always)]
    fn in_groups<R: Lanes<F>, const G: usize>(self, ring: R) {
        select!(
            (self, ring)
            if UNOPTIMIZED || R::INTERLEAVE == 1 => Self::alone::<R, G>,
            if R::IN_WORDS || R::ODD && size_of::<F>() * G <= 16 => Self::doubled::<R, G>,
            if R::ODD && size_of::<F>() == 8 && R::CROSSOVERS.pairs == NEVER => Self::doubled::<R, G>,
            else => Self::alone::<R, G>,
        );
    }

    #[inline(always)]
    fn alone<R: Lanes<F>, const G: usize>(self, ring: R) {
        self.all::<_, G>(compact(ring));
    }

    #[inline(always)]
    fn doubled<R: Lanes<F>, const G: usize>(self, ring: R) {
        self.all::<_, G>(SideBySide::<R, 2>(ring));
    }

    #[inline(always)]
    fn all<R: Lanes<F>, const G: usize>(self, ring: R) {
        for (points, values) in self.points.chunks(R::LANES).zip(self.values.chunks_mut(R::LANES)) {
            let above = if self.continues { ring.load_some(values, F::ZERO) } else { R::ZERO };
            let x = ring.load_some(points, F::ZERO);
            let value = if const { R::CROSSOVERS.pairs <= R::CROSSOVERS.blocks }
                || const { R::CROSSOVERS.pairs != NEVER } && !self.blocks.heads.is_empty()
            {
                self.blocks.in_groups::<R, G, false, true>(ring, x, above)
            } else {
                self.blocks.in_groups::<R, G, false, false>(ring, x, above)
            };
            ring.store_some(value, values, F::ZERO);
        }
    }
}

impl<F: Field> Kernel<F> for Batch<'_, F> {
    type Output = ();

    #[inline(always)]
    fn run<R: Lanes<F>>(self, ring: R) {
        select!(
            (self, ring)
            if pads::<F, R>() && R::CROSSOVERS.blocks < R::CROSSOVERS.pairs => Self::padded::<R>,
            else => Self::by_size::<R>,
        );
    }
}
