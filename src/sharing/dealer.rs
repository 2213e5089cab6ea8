//! Sharing one element of any field.

use heapless::Vec;
use rand_core::CryptoRng;

use super::differences::{Summation, differentiate};
use super::points::{check_count, check_split, distinct};
use crate::backends::Backend;
use crate::chain::bounded;
use crate::chain::formula::{Many, one};
use crate::circuit::suitability::checked;
use crate::error::Error;
use crate::evaluate::eval_many_with;
use crate::evaluate::plan::{Arithmetic, Method};
use crate::evaluate::short_chain::ShortChain;
use crate::evaluate::tree::{Tree, if_chosen};
use crate::field::Field;
use crate::ring::{Algorithm, Ring};
use crate::wipe::wipe;

/// Draws a polynomial whose constant term is the secret, and writes its value at each point.
///
/// The threshold is the length of `coefficients`, which gets the polynomial, so that the caller can
/// commit to it. **They are all as secret as the secret.** Points 1, 2, 3, … are the fastest.
///
/// ```
/// use polychain::field::{Field, Secp256k1Scalar as F};
/// use polychain::sharing::{combine, split};
///
/// let mut rng = polychain::rand_core::UnwrapErr(getrandom::SysRng);
/// let points: Vec<F> = (1..=5).map(F::new).collect();
/// let (mut shares, mut coefficients) = (vec![F::ZERO; 5], vec![F::ZERO; 3]);
/// split(F::new(42), &points, &mut rng, &mut shares, &mut coefficients)?;
/// assert_eq!(combine(3, &points[2..], &shares[2..])?, F::new(42));
/// # Ok::<(), polychain::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::ZeroThreshold`], [`Error::ThresholdAboveCount`], [`Error::ZeroPoint`],
/// [`Error::RepeatedPoint`], or [`Error::ShareCount`] unless `shares` is as long as the points.
pub fn split<F: Field>(
    secret: F,
    points: &[F],
    rng: &mut (impl CryptoRng + ?Sized),
    shares: &mut [F],
    coefficients: &mut [F],
) -> Result<(), Error> {
    check_split(coefficients.len(), points, distinct)?;
    check_count(points.len(), shares.len())?;
    deal(secret, points, rng, shares, coefficients);
    Ok(())
}

fn counts_up<F: Field>(points: &[F]) -> bool {
    points[0] == F::ONE && points.windows(2).all(|pair| pair[0] + F::ONE == pair[1])
}

fn draw<F: Field>(first: F, rng: &mut (impl CryptoRng + ?Sized), all: &mut [F]) {
    all[0] = first;
    all[1..].fill_with(|| F::random(rng));
}

/// [`split`], for arguments that have been checked.
fn deal<F: Field>(
    secret: F,
    points: &[F],
    rng: &mut (impl CryptoRng + ?Sized),
    shares: &mut [F],
    coefficients: &mut [F],
) {
    draw(secret, rng, coefficients);
    let (backend, threshold) = (Backend::active(), coefficients.len());
    if F::run_many(backend, AtIntegers { coefficients, points, shares }) {
        return;
    }
    let has_differences = threshold >= Arithmetic::of_many::<F>(backend).tuning.differences;
    if has_differences && 3 * threshold <= 2 * points.len() + 2 && counts_up(points) {
        // The first t values give the rest by additions.
        eval_many_with(backend, coefficients, &points[..threshold], &mut shares[..threshold]);
        differentiate(&mut shares[..threshold]);
        F::run_one(backend, Summation(threshold, shares));
    } else {
        eval_many_with(backend, coefficients, points, shares);
    }
}

/// Writes the shares if the points are 1, 2, 3, … and the ring has a routine for those. It returns whether
/// it did.
struct AtIntegers<'a, F> {
    coefficients: &'a [F],
    points: &'a [F],
    shares: &'a mut [F],
}

impl<F: Field> Algorithm<F> for AtIntegers<'_, F> {
    type Output = bool;

    #[inline(always)]
    fn run<R: Ring<F>>(self, ring: R) -> bool {
        let Some(at_integer) = R::AT_INTEGER else { return false };
        let applies = u16::try_from(self.points.len()).is_ok() && counts_up(self.points);
        if applies {
            for (share, x) in self.shares.iter_mut().zip(1..=u16::MAX) {
                *share = at_integer(ring, self.coefficients, x);
            }
        }
        applies
    }
}

/// A threshold and up to `CAP` points, checked and prepared once for splitting many secrets.
///
/// A split draws a uniform polynomial in whichever form is fastest at these points: as
/// coefficients, as finite differences at 1, 2, 3, …, or as a chain. Nothing is decoded. It holds 2·`CAP`
/// elements, and a split takes `CAP` more on the stack, so for many points use [`split`].
///
/// ```
/// use polychain::field::Mersenne89 as F;
/// use polychain::sharing::{Dealer, combine};
///
/// let mut rng = polychain::rand_core::UnwrapErr(getrandom::SysRng);
/// let points = [1, 2, 3, 4, 5].map(F::new);
/// let mut shares = [F::new(0); 5];
/// Dealer::<F, 16>::new(3, &points)?.split(F::new(42), &mut rng, &mut shares)?;
/// assert_eq!(combine(3, &points[2..], &shares[2..])?, F::new(42));
/// # Ok::<(), polychain::Error>(())
/// ```
#[derive(Clone)]
pub struct Dealer<F, const CAP: usize> {
    threshold: usize,
    points: Vec<F, CAP>,
    form: Form<F, CAP>,
}

#[derive(Clone)]
enum Form<F, const CAP: usize> {
    Coefficients,
    Differences,
    /// t uniform keys give a monic M of degree t, and the share at x is M(x) − xᵗ − M(0) + secret.
    Chain {
        /// Each point's xᵗ.
        powers: Vec<F, CAP>,
    },
}

impl<F: Field, const CAP: usize> Dealer<F, CAP> {
    /// Prepares to make one share for each point, any `threshold` of which give the secret.
    ///
    /// # Errors
    ///
    /// [`Error::Capacity`], [`Error::ZeroThreshold`], [`Error::ThresholdAboveCount`],
    /// [`Error::ZeroPoint`] or [`Error::RepeatedPoint`]; and [`Error::BrokenField`] for a type that
    /// [`Ff`](crate::field) refuses.
    pub fn new(threshold: usize, points: &[F]) -> Result<Self, Error> {
        let points = bounded::<F, CAP>(points)?;
        check_split(threshold, &points, distinct)?;
        let many = Arithmetic::of_many::<F>(Backend::active());
        let has_chain = match many.method(threshold + 1, true) {
            Method::Chain => checked::<F>(threshold).is_ok(),
            method => method == Method::Tree,
        };
        let form = if threshold >= many.tuning.differences && counts_up(&points) {
            Form::Differences
        } else if has_chain {
            let powers = points.iter().map(|x| x.pow(threshold as u128)).collect();
            Form::Chain { powers }
        } else {
            Form::Coefficients
        };
        Ok(Self { threshold, points, form })
    }

    /// Writes a fresh share for each point. With `zeroize`, the polynomial is then wiped.
    ///
    /// # Errors
    ///
    /// [`Error::ShareCount`] unless `shares` is as long as the points.
    pub fn split<R: CryptoRng + ?Sized>(
        &self,
        secret: F,
        rng: &mut R,
        shares: &mut [F],
    ) -> Result<(), Error> {
        check_count(self.points.len(), shares.len())?;
        let (backend, threshold, mut drawn) =
            (Backend::active(), self.threshold, Vec::<F, CAP>::new());
        drawn.extend(core::iter::repeat_n(F::ZERO, threshold));
        match &self.form {
            Form::Coefficients => deal(secret, &self.points, rng, shares, &mut drawn),
            Form::Differences => {
                // The differences at zero are drawn, and the first is the secret. Each difference at 1 is
                // the sum of two neighbouring ones at zero.
                draw(secret, rng, &mut shares[..threshold]);
                (1..threshold).for_each(|i| shares[i - 1] = shares[i - 1] + shares[i]);
                F::run_one(backend, Summation(threshold, shares));
            }
            Form::Chain { powers } => {
                draw(F::random(rng), rng, &mut drawn);
                let many = Arithmetic::of_many::<F>(backend);
                let at_zero = if threshold + 1 >= many.tuning.tree {
                    if_chosen::<F, CAP, _>(|| {
                        let tree = Tree(&drawn, None);
                        F::run_many(backend, Many::new(&tree, &self.points, shares));
                        one(&tree, backend, F::ZERO)
                    })
                } else {
                    ShortChain::reorder(&mut drawn, false);
                    let chain = ShortChain { values: &drawn, is_scaled: false };
                    chain.eval_many(backend, many, &self.points, shares);
                    one(chain, backend, F::ZERO)
                };
                let mut offset = [secret - at_zero];
                F::run_many(backend, Adjust { shares, powers, offset: &offset[0] });
                wipe(&mut offset, F::ZERO);
            }
        }
        wipe(&mut drawn, F::ZERO);
        Ok(())
    }

    /// [`split`](Self::split), and the polynomial's coefficients, so that the caller can commit to
    /// them. The first is the secret, and **the others are as secret**.
    ///
    /// # Errors
    ///
    /// [`Error::ShareCount`] unless `shares` is as long as the points, and
    /// [`Error::CoefficientCount`] unless `coefficients` is as long as the threshold.
    pub fn split_with_coefficients<R: CryptoRng + ?Sized>(
        &self,
        secret: F,
        rng: &mut R,
        shares: &mut [F],
        coefficients: &mut [F],
    ) -> Result<(), Error> {
        check_count(self.points.len(), shares.len())?;
        if coefficients.len() != self.threshold {
            return Err(Error::CoefficientCount {
                threshold: self.threshold,
                given: coefficients.len(),
            });
        }
        deal(secret, &self.points, rng, shares, coefficients);
        Ok(())
    }
}

impl<F, const CAP: usize> core::fmt::Debug for Dealer<F, CAP> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Dealer").field("threshold", &self.threshold).finish_non_exhaustive()
    }
}

/// share ← share − power + offset.
struct Adjust<'a, F> {
    shares: &'a mut [F],
    powers: &'a [F],
    offset: &'a F,
}

impl<F: Field> Algorithm<F> for Adjust<'_, F> {
    type Output = ();

    #[inline(always)]
    fn run<R: Ring<F>>(self, ring: R) {
        let offset = ring.splat(self.offset);
        for (shares, powers) in self.shares.chunks_mut(R::LANES).zip(self.powers.chunks(R::LANES)) {
            let share = ring.sub(ring.load_some(shares, F::ZERO), ring.load_some(powers, F::ZERO));
            ring.store_some(ring.normalize(ring.add(share, offset)), shares, F::ZERO);
        }
    }
}
