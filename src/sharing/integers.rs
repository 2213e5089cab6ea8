//! Lagrange's weights where the points are small integers, as the identifiers of signers are.
//!
//! Differences are multiplied in a word until it is full, and only then folded into a field element. Points
//! are public, so time may depend on them. Each function gives `None` if it meets a point that is not small.

use core::marker::PhantomData;

use heapless::Vec;

use crate::backends::SMALL_STACK;
use crate::field::{Field, Origin, reciprocal};

/// A buffer on the stack holds this many points or elements.
pub const CHUNK: usize = if SMALL_STACK { 8 } else { 64 };
/// Up to this many divisions by a word take less time than one inversion.
const DIVISIONS: usize = 8;

/// Returns a point as an integer, if it fits the field's word.
#[inline(always)]
pub fn small<F: Field>(point: &F) -> Option<u32> {
    point.to_small().filter(|&x| u64::from(x) >> F::WORD_BITS == 0)
}

/// Whether the field has products by words, and integers that are those of a prime field.
#[inline(always)]
pub fn has_words<F: Field>() -> bool {
    // The last test fails if an `ff` type is really a binary field, or if its bytes are not those of an
    // integer.
    F::WORD_BITS > 0
        && (matches!(F::ORIGIN, Origin::BuiltIn) || (F::ONE + F::ONE).to_small() == Some(2))
}

/// A signed product of differences that waits to join a field element. It is kept scaled, so that the
/// multiplication overflows exactly when the product outgrows the field's word.
#[derive(Clone, Copy)]
struct Word<F>(i64, PhantomData<F>);

impl<F: Field> Word<F> {
    const SCALE: u32 = 63 - F::WORD_BITS;
    const ONE: Self = Self(1 << Self::SCALE, PhantomData);

    /// Multiplies by a − b. If that does not fit, it first gives up its size to `spill`, and keeps its sign.
    #[inline(always)]
    fn push(&mut self, a: u32, b: u32, spill: impl FnOnce(u64)) {
        let difference = i64::from(a) - i64::from(b);
        self.0 = self.0.checked_mul(difference).unwrap_or_else(|| {
            spill(self.size());
            (if self.0 < 0 { -difference } else { difference }) << Self::SCALE
        });
    }

    #[inline(always)]
    fn size(self) -> u64 {
        self.0.unsigned_abs() >> Self::SCALE
    }

    #[inline(always)]
    fn times(self, element: F) -> F {
        let product = times(element, self.size());
        if self.0 < 0 { F::ZERO - product } else { product }
    }
}

#[inline(always)]
fn times<F: Field>(element: F, word: u64) -> F {
    F::dot_words(&[element], &[word])
}

/// Converts at most `CHUNK` points to integers.
#[inline(always)]
fn all_small<F: Field>(points: &[F]) -> Option<Vec<u32, CHUNK>> {
    let mut all = Vec::new();
    for point in points {
        all.push(small(point)?).ok()?;
    }
    Some(all)
}

/// Whether there are so few points that computing each weight alone is quicker than sharing one inversion.
pub fn are_few<F: Field>(points: &[F]) -> bool {
    matches!(F::ORIGIN, Origin::BuiltIn) && points.len() <= DIVISIONS
}

/// The weight of the point at `index`, for the value at `at`. It also gives `None` unless the points
/// increase or `are_distinct`, so that a caller need check only those that do not increase.
pub fn weight<F: Field>(points: &[F], index: usize, at: F, are_distinct: bool) -> Option<F> {
    let (x, at) = (small(&points[index])?, small(&at)?);
    let ([mut numerator, mut denominator], [mut above, mut below]) =
        ([F::ONE; 2], [Word::<F>::ONE; 2]);
    // The denominator's first words wait here, in case there are few enough to divide by.
    let (mut words, mut is_long, mut previous) = (Vec::<u64, DIVISIONS>::new(), false, None);
    for (j, point) in points.iter().enumerate() {
        let other = small(point)?;
        if !are_distinct && previous.replace(other) >= Some(other) {
            return None;
        } else if j != index {
            above.push(at, other, |word| numerator = times(numerator, word));
            below.push(x, other, |word| {
                if words.push(word).is_err() {
                    (denominator, is_long) = (times(denominator, word), true);
                }
            });
        }
    }
    let numerator =
        if below.0 < 0 { F::ZERO - above.times(numerator) } else { above.times(numerator) };
    let words = words.iter().copied().chain([below.size()]);
    let quotient = if is_long { None } else { words.clone().try_fold(numerator, F::over_word) };
    quotient.or_else(|| Some(numerator * reciprocal(words.fold(denominator, times))))
}

/// Multiplies each product by ∏(x − point) over the points other than its own x, which is in `own`.
/// There are at most `CHUNK`.
pub fn multiply_by_distances<F: Field>(products: &mut [F], own: &[F], points: &[F]) -> Option<()> {
    let (xs, mut words) = (all_small(own)?, [Word::<F>::ONE; CHUNK]);
    for points in points.chunks(CHUNK) {
        let others = all_small(points)?;
        for ((product, waiting), &x) in products.iter_mut().zip(&mut words).zip(&xs) {
            let mut word = *waiting;
            for &other in others.iter().filter(|&&other| other != x) {
                word.push(x, other, |word| *product = times(*product, word));
            }
            *waiting = word;
        }
    }
    products.iter_mut().zip(words).for_each(|(product, word)| *product = word.times(*product));
    Some(())
}

/// Adds Σ term·xᵏ to sum k, for at most `CHUNK` terms, which it spoils. The terms may be secret.
///
/// Each sum is a dot product with the points' powers. Only when those outgrow a word are they folded into
/// the terms.
pub fn add_power_sums<F: Field>(terms: &mut [F], points: &[F], sums: &mut [F]) -> Option<()> {
    let (xs, mut powers) = (all_small(points)?, [1; CHUNK]);
    // The powers' total, which the count times the largest one bounds, must fit a word.
    let (most, count, powers) = (*xs.iter().max()?, xs.len() as u64, &mut powers[..xs.len()]);
    let grown =
        |bound: u64| bound.checked_mul(most.into()).filter(|&bound| bound >> F::WORD_BITS == 0);
    let mut bound = grown(count).and(Some(count))?;
    for sum in sums {
        *sum = *sum + F::dot_words(terms, powers);
        bound = grown(bound).unwrap_or_else(|| {
            terms
                .iter_mut()
                .zip(&mut *powers)
                .for_each(|(term, power)| (*term, *power) = (times(*term, *power), 1));
            count * u64::from(most)
        });
        powers.iter_mut().zip(&xs).for_each(|(power, &x)| *power *= u64::from(x));
    }
    Some(())
}
