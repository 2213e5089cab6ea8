//! A polynomial's value at one point, from its values at others.

use heapless::Vec;
use subtle::Choice;

use super::integers::{self, CHUNK, has_words};
use super::points::{check_combine, check_count, check_interpolate, distinct};
use crate::backends::{Backend, SMALL_STACK};
use crate::chain::bounded;
use crate::error::Error;
use crate::field::{Field, Origin, check_operators, reciprocal};
use crate::ring::{Algorithm, Ring};
use crate::wipe::wipe;

/// The most syndromes that `combine` keeps at a time.
const MOST_SYNDROMES: usize = if SMALL_STACK { CHUNK } else { 512 };

/// Multiplies a first factor by x − xⱼ, for every point xⱼ of two lists. The second field is x.
struct Distances<'a, F>(F, F, [&'a [F]; 2]);

impl<F: Field> Algorithm<F> for Distances<'_, F> {
    type Output = F;

    #[inline(always)]
    fn run<R: Ring<F>>(self, ring: R) -> F {
        let (x, points) = (ring.splat(&self.1), self.2[0].iter().chain(self.2[1]));
        let (mut older, mut newer) = (ring.splat(&self.0), ring.splat(&F::ONE));
        // Two interleaved products hide each other's latency.
        for point in points {
            (older, newer) = (newer, ring.mul(older, ring.sub(x, ring.splat(point))));
        }
        ring.first(ring.mul(older, newer), F::ZERO)
    }
}

/// `first`, times x's distances from all points but the one at `index`, which may be past the end.
#[inline(never)]
fn distances<F: Field>(first: F, x: F, points: &[F], index: usize) -> F {
    let (before, rest) = points.split_at(index.min(points.len()));
    F::run_one(Backend::active(), Distances(first, x, [before, rest.get(1..).unwrap_or(&[])]))
}

/// Replaces each value, of which none is zero, by `numerator` over it. This is Montgomery's batch
/// inversion, with one inversion in all. It has room for one chunk of prefix products, so it multiplies the
/// values before each chunk again.
fn divide_all<F: Field>(numerator: F, mut values: &mut [F]) {
    let mut quotient = None;
    while !values.is_empty() {
        let chunk;
        (values, chunk) = values.split_at_mut(values.len().saturating_sub(CHUNK));
        let (mut product, mut prefixes) =
            (values.iter().fold(F::ONE, |all, &v| all * v), Vec::<F, CHUNK>::new());
        for &value in &*chunk {
            _ = prefixes.push(product);
            product = product * value;
        }
        let quotient = quotient.get_or_insert_with(|| numerator * reciprocal(product));
        for (value, &prefix) in chunk.iter_mut().zip(&prefixes).rev() {
            (*value, *quotient) = (*quotient * prefix, *quotient * *value);
        }
    }
}

/// Writes the weights of distinct points from `start` on, for as many as there is room.
fn write_weights<F: Field>(points: &[F], at: F, start: usize, weights: &mut [F]) {
    if let Some(index) = points.iter().position(|&point| point == at) {
        return (start..)
            .zip(weights)
            .for_each(|(i, weight)| *weight = if i == index { F::ONE } else { F::ZERO });
    }
    if has_words::<F>() && write_small_weights(points, at, start, weights).is_some() {
        return;
    }
    for (i, weight) in (start..).zip(&mut *weights) {
        *weight = distances(at - points[i], points[i], points, i);
    }
    divide_all(distances(F::ONE, at, points, usize::MAX), weights);
}

/// The same, if every point is a small integer. `at` is none of them.
fn write_small_weights<F: Field>(
    points: &[F],
    at: F,
    start: usize,
    weights: &mut [F],
) -> Option<()> {
    let is_small = integers::small(&at).is_some();
    if is_small && integers::are_few(points) {
        return (start..).zip(weights).try_for_each(|(i, weight)| {
            integers::weight(points, i, at, true).map(|w| *weight = w)
        });
    }
    for (weights, own) in weights.chunks_mut(CHUNK).zip(points[start..].chunks(CHUNK)) {
        weights.iter_mut().zip(own).for_each(|(weight, &x)| *weight = at - x);
        integers::multiply_by_distances(weights, &own[..weights.len()], points)?;
    }
    let mut numerator = [F::ONE];
    if integers::multiply_by_distances(&mut numerator, &[at], points).is_none() {
        numerator = [distances(F::ONE, at, points, usize::MAX)];
    }
    divide_all(numerator[0], weights);
    Some(())
}

/// Writes Σ wᵢ·yᵢ·xᵢᵏ for k from zero on, where the wᵢ are the weights for the value at `at`.
///
/// At zero, sum 0 is the secret. Sums 1 to n − t are the syndromes times a constant: they are all zero
/// exactly if the shares lie on a polynomial of degree below t.
pub(super) fn write_power_sums<F: Field>(points: &[F], values: &[F], at: F, sums: &mut [F]) {
    let mut room = Vec::<F, CHUNK>::new();
    room.extend(core::iter::repeat_n(F::ZERO, CHUNK.min(values.len())));
    sums.fill(F::ZERO);
    for (start, values) in (0..).step_by(CHUNK).zip(values.chunks(CHUNK)) {
        let (terms, xs) = (&mut room[..values.len()], &points[start..][..values.len()]);
        write_weights(points, at, start, terms);
        terms.iter_mut().zip(values).for_each(|(term, &value)| *term = *term * value);
        // Another crate's field would take a whole product for each word.
        let is_quick = F::WORD_BITS > 0 && matches!(F::ORIGIN, Origin::BuiltIn) && sums.len() > 1;
        if is_quick && integers::add_power_sums(terms, xs, sums).is_some() {
            continue;
        }
        for (k, sum) in sums.iter_mut().enumerate() {
            for (term, &x) in terms.iter_mut().zip(xs) {
                *term = if k > 0 { *term * x } else { *term };
                *sum = *sum + *term;
            }
        }
    }
    wipe(&mut room, F::ZERO);
}

/// Whether all are zero. Time reveals nothing else.
pub(super) fn all_zero<F: Field>(values: &[F]) -> bool {
    values.is_empty()
        || values.iter().fold(Choice::from(1), |all, v| all & v.ct_eq(&F::ZERO)).into()
}

/// The secret, from at least `threshold` shares and their points. Any further shares are checked.
///
/// It takes on the order of n² products, and up to 512 elements of stack. Each 511 further shares past the
/// first 511 add the work for `threshold` + 511 shares. Where stacks are small, that is each 7.
/// [`recover`](super::recover) has room to take n² at any size, and survives wrong shares.
///
/// Time depends on the points, and is least if they are small integers. It does not depend on the shares.
///
/// # Errors
///
/// [`Error::ShareCount`], [`Error::TooFewShares`], [`Error::ZeroThreshold`], [`Error::ZeroPoint`],
/// [`Error::RepeatedPoint`] or [`Error::InconsistentShares`].
pub fn combine<F: Field>(threshold: usize, points: &[F], shares: &[F]) -> Result<F, Error> {
    check_combine(threshold, points, shares.len(), distinct)?;
    let (secret, agree) = match points.len() - threshold {
        0 => combine_in::<F, 1>(threshold, points, shares),
        further if further < CHUNK || size_of::<F>() > 32 => {
            combine_in::<F, CHUNK>(threshold, points, shares)
        }
        _ => combine_in::<F, MOST_SYNDROMES>(threshold, points, shares),
    };
    if points.len() == threshold || agree.into() {
        Ok(secret)
    } else {
        Err(Error::InconsistentShares)
    }
}

/// The secret, and whether the shares agree. It checks windows of shares that have fewer than `ROOM`
/// syndromes. Neighbouring windows have a threshold's worth in common, and so the same polynomial.
#[inline(never)]
fn combine_in<F: Field, const ROOM: usize>(
    threshold: usize,
    points: &[F],
    shares: &[F],
) -> (F, Choice) {
    let (mut sums, mut agree, mut start) = ([F::ZERO; ROOM], Choice::from(1), 0);
    loop {
        let end = points.len().min(start + threshold + ROOM - 1);
        let sums = &mut sums[..=end - start - threshold];
        write_power_sums(&points[start..end], &shares[start..end], F::ZERO, sums);
        sums[1..].iter().for_each(|syndrome| agree &= syndrome.ct_eq(&F::ZERO));
        if end == points.len() {
            break;
        }
        start = end - threshold;
    }
    let secret = sums[0];
    wipe(&mut sums, F::ZERO);
    (secret, agree)
}

/// Writes Lagrange's weights for the value at `at`, by about n² products and one inversion.
///
/// The value of the polynomial of least degree through the points is the sum of each one's value
/// times its weight. A threshold signature applies the weights in its group.
///
/// Time depends on the points and on `at`. It is several times less in a wide field if they are small
/// integers, and a few such points then take no inversion.
///
/// ```
/// use polychain::{field::Mersenne61 as F, sharing};
///
/// let (points, mut weights) = ([1, 2].map(F::new), [F::new(0); 2]);
/// sharing::weights(&points, F::new(0), &mut weights)?;
/// assert_eq!(weights, [F::new(2), -F::new(1)]);
/// assert_eq!(sharing::weight(&points, 1, F::new(0))?, weights[1]);
/// # Ok::<(), polychain::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::ShareCount`] unless there is room for exactly one weight for each point,
/// [`Error::RepeatedPoint`], or [`Error::TooFewShares`] for no points.
pub fn weights<F: Field>(points: &[F], at: F, weights: &mut [F]) -> Result<(), Error> {
    check_interpolate(points, weights.len(), distinct)?;
    write_weights(points, at, 0, weights);
    Ok(())
}

/// The one of those [`weights`] at `index`, by about 2n products and one inversion. Time depends on
/// every argument, and is least for small integers in increasing order.
///
/// # Errors
///
/// [`Error::Index`] if there is no such point, and [`Error::RepeatedPoint`].
pub fn weight<F: Field>(points: &[F], index: usize, at: F) -> Result<F, Error> {
    let &point = points.get(index).ok_or(Error::Index { index, count: points.len() })?;
    let by_words = |are_distinct| {
        if has_words::<F>() { integers::weight(points, index, at, are_distinct) } else { None }
    };
    check_operators::<F>()?;
    if let Some(weight) = by_words(false) {
        return Ok(weight);
    }
    distinct(points, true)?;
    if let Some(weight) = by_words(true) {
        return Ok(weight);
    }
    Ok(distances(reciprocal(distances(F::ONE, point, points, index)), at, points, index))
}

/// The value at `at` of the polynomial of least degree that has these values at these points.
///
/// Any point may be zero, and `at` may be among them. Given a threshold's worth of shares, this
/// repairs a lost one or makes a new one. It cannot tell that a share is wrong. Time depends on the
/// points and on `at`, and not on the values.
///
/// ```
/// use polychain::{field::Mersenne61 as F, sharing::interpolate};
///
/// let (points, squares) = ([0, 1, 2].map(F::new), [0, 1, 4].map(F::new));
/// assert_eq!(interpolate(&points, &squares, F::new(12))?, F::new(144));
/// # Ok::<(), polychain::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::ShareCount`], [`Error::RepeatedPoint`], or [`Error::TooFewShares`] for none.
pub fn interpolate<F: Field>(points: &[F], values: &[F], at: F) -> Result<F, Error> {
    check_interpolate(points, values.len(), distinct)?;
    let mut value = [F::ZERO];
    write_power_sums(points, values, at, &mut value);
    Ok(value[0])
}

/// Lagrange's weights for up to `CAP` points: [`weights`], in a value of their own.
///
/// ```
/// use polychain::{field::Mersenne61 as F, sharing::Weights};
///
/// let weights = Weights::<F, 8>::new(&[1, 2].map(F::new), F::new(0))?;
/// assert_eq!(weights.as_slice(), [F::new(2), -F::new(1)]);
/// assert_eq!(weights.apply(&[50, 58].map(F::new))?, F::new(42));
/// # Ok::<(), polychain::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Weights<F, const CAP: usize>(Vec<F, CAP>);

impl<F: Field, const CAP: usize> Weights<F, CAP> {
    /// The weights for the value at `at`, by about n² products and one inversion. Time depends on both
    /// arguments.
    ///
    /// # Errors
    ///
    /// [`Error::Capacity`], [`Error::RepeatedPoint`], or [`Error::TooFewShares`] for no points.
    pub fn new(points: &[F], at: F) -> Result<Self, Error> {
        let mut all = bounded::<F, CAP>(points)?;
        weights(points, at, &mut all)?;
        Ok(Self(all))
    }

    /// The weights, in the order of their points.
    pub fn as_slice(&self) -> &[F] {
        &self.0
    }

    /// The sum of each value times its weight. Time does not depend on the values.
    ///
    /// # Errors
    ///
    /// [`Error::ShareCount`] unless there is one value for each point.
    pub fn apply(&self, values: &[F]) -> Result<F, Error> {
        check_count(self.0.len(), values.len())?;
        Ok(self.0.iter().zip(values).fold(F::ZERO, |sum, (&weight, &value)| sum + weight * value))
    }
}
