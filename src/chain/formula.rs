//! The kernels that apply a formula to one point and to many.

use heapless::Vec;

use crate::Backend;
use crate::circuit::evaluate::Slots;
use crate::field::Field;
use crate::field::ring::{Kernel, Lanes, Ring, SideBySide};

/// Keeps `Chain` to this crate's types, so that it can gain methods.
pub trait Sealed {}

/// A function of x that any ring can compute.
pub trait Formula<E> {
    /// Whether a batch is straight-line code. A loop over steps wants twice the vectors side by
    /// side, to pay for reading each step.
    const UNROLLED: bool;

    /// The tidy value at a tidy `x`.
    fn apply<R: Ring<E>>(&self, ring: R, x: R::Value, slots: &mut Slots<R::Value>) -> R::Value;
}

/// A formula and a point.
#[derive(Debug)]
pub struct One<'a, T, F>(pub &'a T, pub F);

impl<F: Field, T: Formula<F>> Kernel<F> for One<'_, T, F> {
    type Output = F;

    #[inline(always)]
    fn run<R: Lanes<F>>(self, ring: R) -> F {
        ring.first(self.0.apply(ring, ring.splat(&self.1), &mut Slots::new()))
    }
}

/// Writes a formula's value at each point. Panics if the slices differ in length.
#[inline(always)]
#[track_caller]
pub fn many<F: Field>(formula: &impl Formula<F>, backend: Backend, points: &[F], values: &mut [F]) {
    let many = Many::new(formula, points, values);
    // Padding so few points to a register takes longer than doing each alone.
    if cfg!(target_pointer_width = "64") && points.len() < 4 {
        for (value, &x) in many.values.iter_mut().zip(points) {
            *value = F::run_one(backend, One(formula, x));
        }
    } else {
        F::run_many(backend, many);
    }
}

/// A formula, points, and room for its values.
#[derive(Debug)]
pub struct Many<'a, T, E> {
    formula: &'a T,
    points: &'a [E],
    values: &'a mut [E],
}

impl<'a, T: Formula<E>, E: Copy> Many<'a, T, E> {
    /// Panics if the slices differ in length.
    #[inline]
    #[track_caller]
    pub fn new(formula: &'a T, points: &'a [E], values: &'a mut [E]) -> Self {
        assert!(points.len() == values.len(), "the inputs and the outputs differ in length");
        Self { formula, points, values }
    }

    /// Does as many whole values as fit, and returns how many points that covers.
    #[inline(always)]
    fn whole<R: Lanes<E>>(&mut self, ring: R) -> usize {
        let mut slots = Slots::new();
        let values = self.values.chunks_exact_mut(R::LANES);
        for (points, values) in self.points.chunks_exact(R::LANES).zip(values) {
            ring.store(self.formula.apply(ring, ring.load(points), &mut slots), values);
        }
        self.points.len() - self.points.len() % R::LANES
    }

    /// Does the points from `done` on, one value at a time.
    #[inline(always)]
    fn rest<R: Lanes<E>>(self, ring: R, mut done: usize) {
        let (len, mut slots) = (self.points.len(), Slots::new());
        let [mut row, mut output] = [const { Vec::<E, 64>::new() }; 2];
        while done < len {
            // The last value overlaps the one before it, unless there is none.
            let start = done.min(len.saturating_sub(R::LANES));
            let (mut points, mut values) = (&self.points[start..], &mut self.values[start..]);
            if const { R::LANES > 1 } && len < R::LANES {
                // Only a register's worth is filled, since the rest would cost more than the chain.
                for i in 0..R::LANES {
                    let point = points[i.min(len - 1)];
                    _ = (row.push(point), output.push(point));
                }
                (points, values) = (&row, &mut output);
            }
            ring.store(self.formula.apply(ring, ring.load(points), &mut slots), values);
            done += R::LANES;
        }
        self.values.iter_mut().zip(&output).for_each(|(value, &result)| *value = result);
    }
}

impl<T: Formula<E>, E: Copy> Kernel<E> for Many<'_, T, E> {
    type Output = ();

    #[inline(always)]
    fn run<R: Lanes<E>>(mut self, ring: R) {
        if const { R::INTERLEAVE == 1 && (R::LANES == 1 || T::UNROLLED) } {
            return self.rest(ring, 0);
        }
        let done = if const { R::INTERLEAVE == 4 && !T::UNROLLED } {
            self.whole(SideBySide::<R, 8>(ring))
        } else if const { R::INTERLEAVE == 4 || R::INTERLEAVE == 2 && !T::UNROLLED } {
            self.whole(SideBySide::<R, 4>(ring))
        } else {
            self.whole(SideBySide::<R, 2>(ring))
        };
        // As a row of one, so that it unrolls no further than the wider rows do.
        self.rest(SideBySide::<R, 1>(ring), done);
    }
}
