//! The polyphase method, which evaluates at one point in vectors. It is Dorn's k-th order Horner rule.
//!
//! With L lanes, lane i evaluates the coefficients i, i + L, … at y = x^L. The L results are then the
//! coefficients of a polynomial in x. A *row* is L neighbouring coefficients, which one load fetches. Rows
//! are cut from the top, and the few low coefficients that fill no row go below those results.

use super::blocks::{Blocks, align_stack};
use super::single::in_blocks;
use crate::backends::{Backend, Slice};
use crate::field::Field;
use crate::ring::tuning::NEVER;
use crate::ring::{Algorithm, AtPoint, Ring};

/// Evaluates coefficients at a point. If they are paired, the second field is what [`Derive`] wrote.
pub struct Polyphase<'a, F, const PAIRED: bool>(pub &'a [F], pub &'a [F], pub F);

impl<F: Field, const PAIRED: bool> Algorithm<F> for Polyphase<'_, F, PAIRED> {
    type Output = F;

    #[inline(always)]
    fn run<R: Ring<F>>(self, ring: R) -> F {
        const { assert!(R::TUNING.polyphase >= R::LANES, "there must be a whole row") };
        const { assert!(R::TUNING.polyphase == NEVER || R::LANES > 1, "one lane only takes stack") };
        // The routine is chosen in a constant, so that no other is compiled.
        let routine: AtPoint<R, F> = const {
            match R::POLYPHASE {
                Some(own) if PAIRED => own.paired,
                Some(own) => own.unpaired,
                None if !Self::runs::<R>() => |_, _, _, _| unreachable!(),
                None if R::LANES <= 8 => Self::columns::<R, 3, 16>,
                None if R::LANES <= 16 => Self::columns::<R, 4, 32>,
                None => Self::columns::<R, 6, 128>,
            }
        };
        routine(ring, self.0, self.1, self.2)
    }
}

impl<F: Field, const PAIRED: bool> Polyphase<'_, F, PAIRED> {
    const fn runs<R: Ring<F>>() -> bool {
        NEVER != if PAIRED { R::TUNING.polyphase_pairs } else { R::TUNING.polyphase }
    }

    /// `LEVELS` is at least log₂ L, and `ROOM` at least 2L.
    #[inline(always)]
    fn columns<R: Ring<F>, const LEVELS: usize, const ROOM: usize>(
        ring: R,
        all: &[F],
        constants: &[F],
        x: F,
    ) -> F {
        align_stack::<R::Value>();
        let (low, levels) = (all.len() % R::LANES, R::LANES.ilog2() as usize);
        let blocks = Blocks::new(all.after(low), R::LANES, constants, &R::TUNING);
        let (mut squares, mut y, mut powers) =
            (const { [R::ZERO; LEVELS] }, ring.point(&x), [F::ZERO; 17]);
        if const { R::TUNING.scalar_powers > 0 } {
            let needed = (blocks.coefficients.len() / R::LANES).clamp(1, blocks.stride());
            write_powers(x, levels, powers.before_mut(needed.min(R::TUNING.scalar_powers)));
            y = ring.splat(&powers[0]);
        } else {
            for square in squares.before_mut(levels) {
                (*square, y) = (y, ring.mul(y, y));
            }
        }
        let mut value =
            Blocks { powers: &powers, ..blocks }.apply::<R, true, PAIRED>(ring, y, R::ZERO);
        let mut row = [F::ZERO; ROOM];
        if R::IS_PRIME || low > 0 {
            ring.store(ring.load(all), &mut row);
            ring.store(value, row.after_mut(low));
            if const { R::IS_PRIME } {
                return in_blocks(Backend::PORTABLE, row.before(low + R::LANES), x);
            }
            // The low coefficients have pushed as many results into a second row. One step of Horner's rule
            // in y adds it.
            value = ring.mul_add(ring.load(row.after(R::LANES)), y, ring.load(&row));
        }
        for level in (0..levels).rev() {
            ring.store(value, &mut row);
            // The last level needs one lane only. A narrow load can take that straight from the store
            // above.
            let upper =
                if level == 0 { ring.splat(&row[1]) } else { ring.load(row.after(1 << level)) };
            value = ring.mul_add(upper, squares[level], value);
        }
        ring.store(value, &mut row);
        row[0]
    }
}

/// Writes y, y², …, where y = x^(2^squarings).
#[inline(never)]
fn write_powers<F: Field>(x: F, squarings: usize, powers: &mut [F]) {
    powers[0] = (0..squarings).fold(x, |y, _| y * y);
    for i in 1..powers.len() {
        powers[i] = powers[i / 2] * powers[(i - 1) / 2];
    }
}

/// Evaluates with nothing prepared. It is out of line, so that its callers share one copy.
#[inline(never)]
pub fn polyphase<F: Field>(backend: Backend, coefficients: &[F], x: F) -> F {
    F::run_many(backend, Polyphase::<F, false>(coefficients, &[], x))
}

/// Writes the constant terms that the paired polyphase method needs, and returns their count.
pub struct Derive<'a, F>(pub &'a [F], pub &'a mut [F]);

impl<F: Field> Algorithm<F> for Derive<'_, F> {
    type Output = usize;

    #[inline(always)]
    fn run<R: Ring<F>>(self, ring: R) -> usize {
        if let Some(derive) =
            const { if let Some(own) = R::POLYPHASE { Some(own.derive) } else { None } }
        {
            return derive(ring, self.0, self.1);
        }
        let blocks = Blocks::new(self.0.after(self.0.len() % R::LANES), R::LANES, &[], &R::TUNING);
        select!((&blocks, ring, self.1) if R::POLYPHASE.is_none() && R::TUNING.polyphase_pairs != NEVER => Blocks::write_constants::<R, true>)
    }
}
