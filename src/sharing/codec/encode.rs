//! Makes the shares of a byte string, drawing the coefficients one strip at a time.

use heapless::Vec;

use super::matrix::{Aligned, OUTPUTS, Product, Start, TERMS, Term, has_vectors, multiplier};
use super::rows::horner_step;
use super::units::Unit;
use crate::backends::{Backend, ByteMap, SMALL_STACK, Slice};
use crate::wipe::wipe;

/// The bytes of the secret whose coefficients are drawn together, from the highest degree down. The
/// shares that a generator gives depend on this, so it is fixed for each target.
pub const STRIP: usize = if SMALL_STACK || size_of::<usize>() < 8 { 64 } else { 512 };

/// Writes the shares. `fill` draws random bytes.
#[inline(always)]
pub fn split<const M: u16>(
    backend: Backend,
    threshold: usize,
    points: &[u8],
    secret: &[u8],
    mut fill: impl FnMut(&mut [u8]),
    shares: &mut [impl AsMut<[u8]>],
) {
    if !has_vectors(backend) || threshold == 1 {
        return split_by_horner::<M>(threshold, points, secret, fill, shares);
    }
    let mut split = |random: &mut [u8]| {
        split_by_matrix::<M>(backend, threshold - 1, points, secret, &mut fill, shares, random)
    };
    // Clearing the larger room would take longer than sharing a key does.
    if SMALL_STACK || secret.len() <= 512 / (threshold - 1) {
        with_room::<512>(&mut split);
    } else {
        with_room::<{ TERMS * STRIP }>(&mut split);
    }
}

#[inline(never)]
fn with_room<const BYTES: usize>(work: &mut dyn FnMut(&mut [u8])) {
    let mut room = Aligned([0; BYTES]);
    work(&mut room.0);
    wipe(&mut room.0, 0);
}

#[inline(always)]
fn split_by_horner<const M: u16>(
    threshold: usize,
    points: &[u8],
    secret: &[u8],
    mut fill: impl FnMut(&mut [u8]),
    shares: &mut [impl AsMut<[u8]>],
) {
    let (mut room, mut start, points) = (Aligned([0; STRIP]), 0, points.before(shares.len()));
    while start < secret.len() {
        let len = STRIP.min(secret.len() - start);
        let random = room.0.before_mut(len);
        for degree in (0..threshold).rev() {
            if degree > 0 {
                fill(random);
            }
            let coefficients = if degree > 0 { &*random } else { secret.after(start).before(len) };
            for (i, &point) in points.iter().enumerate() {
                let share = shares[i].as_mut().after_mut(start).before_mut(len);
                if degree + 1 == threshold {
                    share.copy_from_slice(coefficients);
                } else {
                    horner_step::<M>(share, point, coefficients);
                }
            }
        }
        start += len;
    }
    wipe(&mut room.0, 0);
}

/// The room holds the coefficients of as many degrees as fit. If all do, it holds several strips of
/// each, which spreads the cost of setting up a product.
fn split_by_matrix<const M: u16>(
    backend: Backend,
    degree: usize,
    points: &[u8],
    secret: &[u8],
    fill: &mut impl FnMut(&mut [u8]),
    shares: &mut [impl AsMut<[u8]>],
    room: &mut [u8],
) {
    let fits = degree <= TERMS && degree * secret.len() <= room.len();
    let rows = if fits {
        degree
    } else {
        degree.min(TERMS).min(room.len() / secret.len().clamp(1, STRIP))
    };
    let block = if fits {
        secret.len()
    } else if rows == degree {
        (room.len() / rows / STRIP).max(1) * STRIP
    } else {
        STRIP
    };
    let mut start = 0;
    while start < secret.len() {
        let (len, mut top) = (block.min(secret.len() - start), degree);
        while top > 0 {
            // Row i holds the coefficients of degree `top` − i.
            let count = rows.min(top);
            for at in (0..len).step_by(STRIP) {
                (0..count).for_each(|i| {
                    fill(room.before_mut(i * len + len.min(at + STRIP)).after_mut(i * len + at))
                });
            }
            let mut terms = Vec::<Term<'_>, TERMS>::new();
            for i in 0..count {
                _ = terms
                    .push(Term { row: room.after(i * len), factors: [&ByteMap::ZERO; OUTPUTS] });
            }
            for (first, shares) in (0..).step_by(OUTPUTS).zip(shares.chunks_mut(OUTPUTS)) {
                let mut outputs = Vec::<&mut [u8], OUTPUTS>::new();
                for (j, share) in shares.iter_mut().enumerate() {
                    _ = outputs.push(share.as_mut().after_mut(start));
                    for (i, term) in terms.iter_mut().enumerate() {
                        term.factors[j] =
                            multiplier::<M>(Unit::<M>::power(points[first + j], top - i));
                    }
                }
                let start = if top == degree {
                    Start::Rows([secret.after(start); OUTPUTS])
                } else {
                    Start::Output
                };
                backend.run(&mut Product {
                    count: outputs.len(),
                    len,
                    start,
                    terms: &terms,
                    outputs: &mut outputs,
                });
            }
            top -= count;
        }
        start += len;
    }
}
