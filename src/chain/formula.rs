//! The algorithms that apply a formula to one point and to many.

use heapless::Vec;

use crate::backends::{Backend, SMALL_FLASH, SMALL_STACK, Slice};
use crate::circuit::MAX_SLOTS;
use crate::field::Field;
use crate::ring::side_by_side::SideBySide;
use crate::ring::tuning::{BATCH_DEGREE, FEW, NEVER};
use crate::ring::{Algorithm, Ring};

/// A function of x that any ring can compute.
pub trait Formula<E> {
    /// The formula is straight-line code on a ring that unrolls this degree. Otherwise it is a loop, and a
    /// batch runs twice as many vectors side by side, to share the work of reading each step.
    const DEGREE: usize = NEVER;
    /// The formula needs at most this many slots for intermediate values.
    const SLOTS: usize = 0;

    /// The reduced value at a reduced `x`.
    fn apply<R: Ring<E>>(&self, ring: R, x: R::Value, slots: &mut [R::Value]) -> R::Value;

    inline_methods! {
        /// How many slots this formula needs when it runs as a loop.
        fn slots(&self) -> usize { Self::SLOTS }
    }
}

impl<E, T: Formula<E>> Formula<E> for &T {
    const DEGREE: usize = T::DEGREE;
    const SLOTS: usize = T::SLOTS;

    #[inline(always)]
    fn apply<R: Ring<E>>(&self, ring: R, x: R::Value, slots: &mut [R::Value]) -> R::Value {
        T::apply(self, ring, x, slots)
    }

    inline_methods!(
        fn slots(&self) -> usize {
            T::slots(self)
        }
    );
}

/// How many slots to reserve for a formula on a ring. It is one of five sizes, since a const parameter cannot
/// be computed.
const fn room<E, T: Formula<E>, R: Ring<E>>() -> usize {
    match T::SLOTS {
        _ if T::DEGREE <= R::TUNING.unrolled => 0,
        0 => 0,
        1..=16 => 16,
        17..=24 => 24,
        25..=32 => 32,
        _ => MAX_SLOTS,
    }
}

/// Fills only as many slots as the circuit needs, which may be far fewer than there is room for.
#[inline(always)]
fn fill<V: Copy, const SLOTS: usize>(slots: &mut Vec<V, SLOTS>, count: usize, blank: V) {
    while const { SLOTS > 0 } && slots.len() < count && slots.push(blank).is_ok() {}
}

/// Evaluates a formula at one point.
#[derive(Debug)]
pub struct One<T, F>(pub T, pub F);

impl<F: Field, T: Formula<F>> Algorithm<F> for One<T, F> {
    type Output = F;

    #[inline(always)]
    fn run<R: Ring<F>>(self, ring: R) -> F {
        let with: fn(Self, R) -> _ = const {
            match room::<F, T, R>() {
                0 => Self::with::<R, 0>,
                16 => Self::with::<R, 16>,
                24 => Self::with::<R, 24>,
                32 => Self::with::<R, 32>,
                _ => Self::with::<R, MAX_SLOTS>,
            }
        };
        with(self, ring)
    }
}

impl<F: Field, T: Formula<F>> One<T, F> {
    #[inline(always)]
    fn with<R: Ring<F>, const SLOTS: usize>(self, ring: R) -> F {
        let mut slots = Vec::<_, SLOTS>::new();
        fill(&mut slots, self.0.slots(), R::ZERO);
        ring.first(self.0.apply(ring, ring.point(&self.1), &mut slots), F::ZERO)
    }
}

/// A formula's value at a point.
#[inline(always)]
pub fn one<F: Field>(formula: impl Formula<F>, backend: Backend, x: F) -> F {
    F::run_one(backend, One(formula, x))
}

#[inline(always)]
#[track_caller]
pub fn assert_same_length<E>(points: &[E], values: &[E]) {
    assert!(points.len() == values.len(), "the inputs and the outputs differ in length");
}

/// Writes a formula's value at each point. Panics if the slices differ in length.
#[inline(always)]
#[track_caller]
pub fn many<F: Field>(formula: &impl Formula<F>, backend: Backend, points: &[F], values: &mut [F]) {
    let many = Many::new(formula, points, values);
    // On a microcontroller, a loop of its own would gain a wide field nothing, and take more stack.
    if points.len() < FEW || const { SMALL_FLASH && size_of::<F>() >= 16 } {
        for (value, &x) in many.values.iter_mut().zip(points) {
            *value = one(formula, backend, x);
        }
    } else {
        F::run_many(backend, many);
    }
}

/// Evaluates a formula at many points.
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
        assert_same_length(points, values);
        Self { formula, points, values }
    }

    /// How many values are worked on side by side.
    const fn width<R: Ring<E>>() -> usize {
        let is_cramped = R::TUNING.interleave == 1
            && (R::LANES == 1 || SMALL_STACK || cfg!(polychain_unoptimized));
        R::TUNING.interleave * if T::DEGREE <= BATCH_DEGREE || is_cramped { 1 } else { 2 }
    }

    #[inline(always)]
    fn all<R: Ring<E>>(self, ring: R) {
        let with: fn(Self, R) -> _ = const {
            match room::<E, T, R>() {
                0 => Self::with::<R, 0>,
                16 => Self::with::<R, 16>,
                24 => Self::with::<R, 24>,
                32 => Self::with::<R, 32>,
                _ => Self::with::<R, MAX_SLOTS>,
            }
        };
        with(self, ring);
    }

    /// One loop does every point, so that the formula is compiled once.
    #[inline(always)]
    fn with<R: Ring<E>, const SLOTS: usize>(self, ring: R) {
        let (mut slots, len) = (Vec::<_, SLOTS>::new(), self.points.len());
        let (&[blank, ..], values) = (self.points, self.values.before_mut(len)) else { return };
        fill(&mut slots, self.formula.slots(), R::ZERO);
        // The last vector overlaps the one before it, so that only a batch shorter than one vector needs
        // padding.
        let (mut start, last) = (0, len.saturating_sub(R::LANES));
        loop {
            let x = ring.load_some(self.points.after(start), blank);
            ring.store_some(
                self.formula.apply(ring, x, &mut slots),
                values.after_mut(start),
                blank,
            );
            if start >= last {
                break;
            }
            start = last.min(start + R::LANES);
        }
    }
}

impl<T: Formula<E>, E: Copy> Algorithm<E> for Many<'_, T, E> {
    type Output = ();

    #[inline(always)]
    fn run<R: Ring<E>>(self, ring: R) {
        select!(
            Self::all, self;
            if Self::width::<R>() == 1 => ring,
            if Self::width::<R>() == 2 => SideBySide::<R, 2>(ring),
            if Self::width::<R>() == 4 => SideBySide::<R, 4>(ring),
            else => SideBySide::<R, 8>(ring),
        );
    }
}
