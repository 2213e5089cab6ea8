//! Evaluation straight from coefficients.

use super::batch::Batch;
use super::blocks::{Blocks, whole};
use super::horner::{Horner, by_horner};
use super::plan::{Arithmetic, Method};
use super::polyphase::polyphase;
use super::single::{Constants, in_blocks, in_pairs};
use crate::backends::{Backend, SMALL_STACK, WIDE_REGISTERS};
use crate::chain::formula::{assert_same_length, one};
use crate::field::{Field, Origin};
use crate::ring::tuning::{FEW, LEAST_BLOCKS, LEAST_POLYPHASE};
use crate::wipe::wipe;

/// A batch computes the constant terms of this many blocks at a time, on the stack.
const SEGMENT: usize = if SMALL_STACK { 8 } else { 64 };

/// The value at `x` of any number of coefficients, lowest degree first.
///
/// This picks the fastest method that needs no preparation. Time depends on the number of
/// coefficients alone, and the stack is bounded. For many calls, use a
/// [`Prepared`](crate::Prepared).
///
/// ```
/// use polychain::field::Goldilocks as F;
///
/// assert_eq!(polychain::eval(&[1, 2, 3].map(F::new), F::new(10)), F::new(321));
/// ```
#[inline]
pub fn eval<F: Field>(coefficients: &[F], x: F) -> F {
    eval_with(Backend::active(), coefficients, x)
}

/// [`eval`] on a given backend.
#[inline]
pub fn eval_with<F: Field>(backend: Backend, coefficients: &[F], x: F) -> F {
    match coefficients.len() {
        ..LEAST_BLOCKS => one(Horner(coefficients), backend, x),
        LEAST_BLOCKS..LEAST_POLYPHASE => in_blocks(backend, coefficients, x),
        _ => eval_long(backend, coefficients, x),
    }
}

#[cfg_attr(not(polychain_small_flash), inline(never))]
fn eval_long<F: Field>(backend: Backend, coefficients: &[F], x: F) -> F {
    if coefficients.len() >= Arithmetic::of_many::<F>(backend).tuning.polyphase {
        polyphase(backend, coefficients, x)
    } else {
        in_blocks(backend, coefficients, x)
    }
}

/// Writes the value at each point, as [`eval`] gives it, using vector instructions where there are
/// any.
///
/// ```
/// use polychain::field::BabyBear as F;
///
/// let mut values = [F::new(0); 2];
/// polychain::eval_many(&[1, 2, 3].map(F::new), &[1, 10].map(F::new), &mut values);
/// assert_eq!(values.map(F::value), [6, 321]);
/// ```
///
/// # Panics
///
/// If `points` and `values` differ in length.
#[inline]
#[track_caller]
pub fn eval_many<F: Field>(coefficients: &[F], points: &[F], values: &mut [F]) {
    eval_many_with(Backend::active(), coefficients, points, values);
}

/// [`eval_many`] on a given backend, with the same panic.
#[track_caller]
pub fn eval_many_with<F: Field>(
    backend: Backend,
    coefficients: &[F],
    points: &[F],
    values: &mut [F],
) {
    assert_same_length(points, values);
    let many = Arithmetic::of_many::<F>(backend);
    match many.method(coefficients.len(), false) {
        Method::Horner if points.len() >= FEW => by_horner(backend, coefficients, points, values),
        _ => by_method(backend, many, coefficients, points, values),
    }
}

/// This is out of line, so that a batch by Horner's rule need not save registers for it. On a microcontroller
/// `many` is a constant, and inlining drops the methods that it never chooses.
#[cfg_attr(not(polychain_small_flash), inline(never))]
#[cfg_attr(polychain_small_flash, inline(always))]
fn by_method<F: Field>(
    backend: Backend,
    many: &Arithmetic,
    coefficients: &[F],
    points: &[F],
    values: &mut [F],
) {
    let (len, is_wide) = (coefficients.len(), many.lanes > 1);
    let (method, are_few) = (many.method(len, false), is_one_at_a_time(many, len, points.len()));
    // A wide built-in field's constant terms would not fit the 1 KiB of stack that a 32-bit core is promised.
    let has_room =
        const { WIDE_REGISTERS || size_of::<F>() < 16 || !matches!(F::ORIGIN, Origin::BuiltIn) };
    if !are_few && method == Method::Pairs && has_room {
        in_segments(backend, coefficients, points, values);
    } else if !are_few && is_wide {
        let blocks = Blocks::new(coefficients, 1, &[], &many.tuning);
        Batch { blocks, continues: false, points, values }.eval(backend);
    } else {
        for (value, &x) in values.iter_mut().zip(points) {
            *value = eval_with(backend, coefficients, x);
        }
    }
}

/// Whether so few points would leave a batch's lanes mostly empty.
#[inline(always)]
pub fn is_one_at_a_time(many: &Arithmetic, len: usize, points: usize) -> bool {
    points < FEW || len >= many.tuning.polyphase && points <= many.lanes / 2
}

/// Evaluates paired blocks one segment at a time, from the top down.
#[inline(never)]
fn in_segments<F: Field>(backend: Backend, coefficients: &[F], points: &[F], values: &mut [F]) {
    let many = Arithmetic::of_many::<F>(backend);
    let all = Blocks::new(coefficients, 1, &[], &many.tuning);
    let (size, mut constants) = (SEGMENT * all.stride(), [F::ZERO; SEGMENT]);
    let ((mut rest, mut segment), mut continues) = (whole(coefficients, size), false);
    loop {
        if !segment.is_empty() {
            let blocks = Blocks { coefficients: segment, ..all };
            let count = F::run_one(backend, Constants(blocks, &mut constants));
            let blocks = Blocks { constants: &constants[..count], ..blocks };
            if many.lanes > 1 {
                Batch { blocks, continues, points, values }.eval(backend);
            } else {
                for (value, &x) in values.iter_mut().zip(points) {
                    *value =
                        in_pairs(backend, &blocks, x, &if continues { *value } else { F::ZERO });
                }
            }
            continues = true;
        }
        let Some(start) = rest.len().checked_sub(size) else { break };
        (rest, segment) = rest.split_at(start);
    }
    wipe(&mut constants, F::ZERO);
}
