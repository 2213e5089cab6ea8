//! Evaluates the polynomial through some shares at another point, to combine them or to check further ones.

use core::hint::black_box;
use core::ops::Range;

use heapless::Vec;

use super::matrix::{Aligned, OUTPUTS, Product, Start, TERMS, Term, has_vectors, multiplier};
use super::rows::add_multiple;
use super::units::Unit;
use crate::backends::{Backend, ByteMap, SMALL_STACK, Slice};
use crate::wipe::wipe;

/// The bytes of each sum that a check keeps in memory.
const CHECKED: usize = if SMALL_STACK { 64 } else { 256 };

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
