//! Shares of bytes as an erasure code: making them, interpolating, and testing that they agree.
//!
//! Each job has a form for vectors, which is a matrix product, and one for general registers, which works
//! a row at a time in little code and stack. The arguments have been checked.

use core::hint::black_box;
use core::ops::Range;

use heapless::Vec;

use super::matrix::{OUTPUTS, Product, Start, TERMS, Term, multiplier};
use super::rows::{add_multiple, horner_step};
use super::units::Unit;
use crate::backends::{Backend, ByteMap, PORTABLE_ONLY, SMALL_STACK, Slice};
use crate::wipe::wipe;

/// The bytes of the secret whose coefficients are drawn together, from the highest degree down. The
/// shares that a generator gives depend on this, so it is fixed for each target.
const STRIP: usize = if SMALL_STACK || size_of::<usize>() < 8 { 64 } else { 512 };
/// The bytes of each sum that a check keeps in memory.
const CHECKED: usize = if SMALL_STACK { 64 } else { 256 };

/// Bytes that start at a word's boundary, or at a vector's where there are any.
#[cfg_attr(polychain_small_flash, repr(align(4)))]
#[cfg_attr(not(polychain_small_flash), repr(align(64)))]
struct Aligned<const LEN: usize>([u8; LEN]);

#[inline(always)]
fn has_vectors(backend: Backend) -> bool {
    !PORTABLE_ONLY && backend != Backend::PORTABLE
}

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

/// Each point's row, by its position.
pub type RowAt<'a, 'b> = &'a dyn Fn(usize) -> &'b [u8];

/// Writes the value at `at`, which must be none of the points.
#[inline(always)]
pub fn write_value<const M: u16>(
    backend: Backend,
    points: &[u8],
    row: RowAt<'_, '_>,
    at: u8,
    out: &mut [u8],
) {
    let all = Unit::<M>::of_distances(at, points);
    let weight = |i: usize| all.weight(at, points[i], Unit::of_distances(points[i], points));
    if !has_vectors(backend) {
        out.fill(0);
        for i in 0..points.len() {
            add_multiple::<M>(out, weight(i), row(i));
        }
        return;
    }
    for first in (0..points.len()).step_by(TERMS) {
        let mut terms = Vec::<Term<'_>, TERMS>::new();
        for i in first..points.len().min(first + TERMS) {
            _ = terms.push(Term { row: row(i), factors: [multiplier::<M>(weight(i)); OUTPUTS] });
        }
        let start = if first == 0 { Start::Zero } else { Start::Output };
        backend.run(&mut Product {
            count: 1,
            len: out.len(),
            start,
            terms: &terms,
            outputs: &mut [out],
        });
    }
}

/// Whether in these bytes every further row lies on the polynomial of the first `threshold`. Time reveals
/// nothing else.
#[inline(never)]
pub fn agree<const M: u16>(
    backend: Backend,
    threshold: usize,
    points: &[u8],
    row: RowAt<'_, '_>,
    bytes: Range<usize>,
) -> bool {
    let (base, mut own) = (points.before(threshold), [Unit::<M>::ONE; 255]);
    let own = own.before_mut(threshold);
    for (i, &point) in base.iter().enumerate() {
        own[i] = Unit::of_distances(point, base);
    }
    let check = Check { points, own, row };
    let errors = if has_vectors(backend) {
        check.by_matrix(backend, bytes)
    } else {
        check.by_rows(bytes).into()
    };
    // The barrier keeps this to one test.
    black_box(errors as u32 | (errors >> 32) as u32) == 0
}

/// Adds each further row to its interpolated value. The methods give zero exactly if all those sums are.
struct Check<'a, 'b, const M: u16> {
    points: &'a [u8],
    /// For each of the first `threshold` points, the product of its distances from the others.
    own: &'a [Unit<M>],
    row: RowAt<'a, 'b>,
}

impl<const M: u16> Check<'_, '_, M> {
    #[inline(always)]
    fn by_rows(&self, Range { mut start, end }: Range<usize>) -> u8 {
        let (base, mut room, mut errors) =
            (self.points.before(self.own.len()), Aligned([0; CHECKED]), 0);
        while start < end {
            let sum = room.0.before_mut(CHECKED.min(end - start));
            for i in base.len()..self.points.len() {
                sum.copy_from_slice((self.row)(i).after(start).before(sum.len()));
                let (at, all) = (self.points[i], Unit::of_distances(self.points[i], base));
                for (j, &point) in base.iter().enumerate() {
                    add_multiple::<M>(
                        sum,
                        all.weight(at, point, self.own[j]),
                        (self.row)(j).after(start),
                    );
                }
                for &byte in &*sum {
                    errors |= byte;
                }
            }
            start += sum.len();
        }
        wipe(&mut room.0, 0);
        errors
    }

    /// Where one product takes every term, the sums never leave the registers.
    fn by_matrix(&self, backend: Backend, bytes: Range<usize>) -> u64 {
        let (threshold, mut errors) = (self.own.len(), 0);
        for first in (threshold..self.points.len()).step_by(OUTPUTS) {
            let further = first..self.points.len().min(first + OUTPUTS);
            if threshold <= TERMS {
                errors |= self.add(
                    backend,
                    &further,
                    0,
                    &bytes,
                    self.rows(&further, bytes.start),
                    &mut [],
                );
                continue;
            }
            let mut room = [[0; CHECKED]; OUTPUTS];
            for at in bytes.clone().step_by(CHECKED) {
                let (bytes, last) =
                    (at..bytes.end.min(at + CHECKED), (threshold - 1) / TERMS * TERMS);
                for term in (0..last).step_by(TERMS) {
                    let start = if term == 0 { self.rows(&further, at) } else { Start::Output };
                    self.add(
                        backend,
                        &further,
                        term,
                        &bytes,
                        start,
                        &mut room.each_mut().map(|sum| &mut sum[..]),
                    );
                }
                let start = Start::Rows(room.each_ref().map(|sum| &sum[..]));
                errors |= self.add(backend, &further, last, &bytes, start, &mut []);
            }
            wipe(room.as_flattened_mut(), 0);
        }
        errors
    }

    fn rows(&self, further: &Range<usize>, at: usize) -> Start<'_> {
        Start::Rows(core::array::from_fn(|j| {
            (self.row)((further.start + j).min(further.end - 1)).after(at)
        }))
    }

    /// Runs the product of the terms from number `first` on, for the further rows' points.
    fn add(
        &self,
        backend: Backend,
        further: &Range<usize>,
        first: usize,
        bytes: &Range<usize>,
        start: Start<'_>,
        outputs: &mut [&mut [u8]],
    ) -> u64 {
        let (base, mut terms) = (self.points.before(self.own.len()), Vec::<Term<'_>, TERMS>::new());
        for i in first..base.len().min(first + TERMS) {
            _ = terms.push(Term {
                row: (self.row)(i).after(bytes.start),
                factors: [&ByteMap::ZERO; OUTPUTS],
            });
        }
        for (j, &at) in self.points[further.clone()].iter().enumerate() {
            let all = Unit::of_distances(at, base);
            for (i, term) in (first..).zip(&mut terms) {
                term.factors[j] = multiplier::<M>(all.weight(at, base[i], self.own[i]));
            }
        }
        backend.run(&mut Product {
            count: further.len(),
            len: bytes.len(),
            start,
            terms: &terms,
            outputs,
        })
    }
}

#[cfg(test)]
mod tests {
    extern crate std;

    use std::vec;
    use std::vec::Vec;

    use super::*;
    use crate::field::moduli::product_mod;

    fn check<const M: u16>(backend: Backend, threshold: usize, count: u8, len: usize) {
        let byte = |i: usize| (((i.wrapping_mul(37 * i + 11) ^ len) >> 3) % (1 << M.ilog2())) as u8;
        let (points, secret) =
            (Vec::from_iter((1..=count).rev()), Vec::from_iter((0..len).map(byte)));
        let (mut shares, mut drawn) = (vec![vec![0xff; len]; points.len()], 1000);
        let fill = |bytes: &mut [u8]| bytes.fill_with(|| (byte(drawn), drawn += 1).0);
        split::<M>(backend, threshold, &points, &secret, fill, &mut shares);
        for (share, &x) in shares.iter().zip(&points) {
            let expected = (0..len).map(|i| {
                let (before, size) = (i / STRIP * STRIP, STRIP.min(len - i / STRIP * STRIP));
                let drawn = (0..threshold - 1)
                    .map(|k| byte(1000 + before * (threshold - 1) + k * size + i % STRIP));
                drawn
                    .chain([secret[i]])
                    .fold(0, |value, c| product_mod(value.into(), x.into(), M.into()) as u8 ^ c)
            });
            assert!(
                expected.eq(share.iter().copied()),
                "{backend}, {threshold} of {count}, {len} bytes"
            );
        }

        let mut value = vec![0xff; len];
        write_value::<M>(backend, &points[..threshold], &|i| &shares[i], 0, &mut value);
        assert_eq!(value, secret, "{backend}");
        assert!(agree::<M>(backend, threshold, &points, &|i| &shares[i], 0..len));
        for (row, at) in [(0, 0), (threshold, len / 2), (points.len() - 1, len - 1)] {
            shares[row][at] ^= 4;
            let verdicts = [0..at, at..len, 0..len, at + 1..len]
                .map(|bytes| agree::<M>(backend, threshold, &points, &|i| &shares[i], bytes));
            assert_eq!(
                verdicts,
                [true, false, false, true],
                "{backend}, row {row}, byte {at} of {len}"
            );
            shares[row][at] ^= 4;
        }
    }

    #[test]
    fn every_backend_draws_in_the_same_order_and_sees_any_wrong_byte() {
        for backend in Backend::available() {
            for len in [1, 15, 16, 33, 64, 127, 129, 256, 257, 513, 2600] {
                for (threshold, count) in [(1, 2), (2, 5), (3, 7), (4, 6), (9, 14)] {
                    check::<0x11b>(backend, threshold, count, len);
                }
                check::<0x13>(backend, 3, 8, len);
            }
            for (threshold, len) in [(16, 600), (17, 20), (17, 600), (18, 28), (33, 15), (34, 530)]
            {
                check::<0x1f5>(backend, threshold, 39, len);
            }
        }
    }
}
