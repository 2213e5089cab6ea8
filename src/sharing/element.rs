//! Sharing one element of any field.

use heapless::Vec;
use rand_core::CryptoRng;
use subtle::Choice;

use super::{check_combine, check_count, check_split, weights};
use crate::chain::formula::{Formula, Many, One};
use crate::circuit::evaluate::{Slots, looped};
use crate::circuit::{Circuit, Stored};
use crate::field::ring::{Kernel, Lanes, Ring};
use crate::field::{Field, reciprocal};
use crate::wipe::wipe;
use crate::{Backend, Error};

/// A threshold and up to `CAP` points, checked and prepared once for splitting many secrets.
///
/// A split draws t uniform keys, which give a monic M of degree t, and the share at x is
/// M(x) − xᵗ − M(0) + secret. Nothing is decoded, and the dealer keeps each xᵗ.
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
    powers: Vec<F, CAP>,
    circuit: Stored<CAP>,
}

impl<F: Field, const CAP: usize> Dealer<F, CAP> {
    /// Prepares to make one share for each point, any `threshold` of which give the secret.
    ///
    /// # Errors
    ///
    /// [`Error::Capacity`], [`Error::ZeroThreshold`], [`Error::ThresholdAboveCount`],
    /// [`Error::ZeroPoint`] or [`Error::RepeatedPoint`].
    pub fn new(threshold: usize, points: &[F]) -> Result<Self, Error> {
        let points = crate::chain::bounded::<F, CAP>(points)?;
        check_split(threshold, points.iter().copied())?;
        let powers = points.iter().map(|x| x.pow(threshold as u128)).collect();
        Ok(Self { threshold, points, powers, circuit: Stored::new(F::CHARACTERISTIC, threshold) })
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
        let mut keys = Vec::<F, CAP>::new();
        keys.extend((0..self.threshold).map(|_| F::random(rng)));
        let (backend, monic) = (Backend::active(), Keyed(self.circuit.circuit(), &keys));
        let mut offset = [secret - F::run_one(backend, One(&monic, F::ZERO))];
        F::run_many(backend, Many::new(&monic, &self.points, shares));
        F::run_many(backend, Adjust { shares, powers: &self.powers, offset: &offset[0] });
        wipe(&mut keys, F::ZERO);
        wipe(&mut offset, F::ZERO);
        Ok(())
    }
}

impl<F, const CAP: usize> core::fmt::Debug for Dealer<F, CAP> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Dealer").field("threshold", &self.threshold).finish_non_exhaustive()
    }
}

/// A circuit and its keys.
struct Keyed<'a, F>(Circuit<'a>, &'a [F]);

impl<F> Formula<F> for Keyed<'_, F> {
    const UNROLLED: bool = false;

    #[inline(always)]
    fn apply<R: Ring<F>>(&self, ring: R, x: R::Value, slots: &mut Slots<R::Value>) -> R::Value {
        looped(ring, self.0, self.1, x, slots)
    }
}

/// share ← share − power + offset.
struct Adjust<'a, F> {
    shares: &'a mut [F],
    powers: &'a [F],
    offset: &'a F,
}

impl<F: Field> Kernel<F> for Adjust<'_, F> {
    type Output = ();

    #[inline(always)]
    fn run<R: Lanes<F>>(self, ring: R) {
        let offset = ring.splat(self.offset);
        let mut shares = self.shares.chunks_exact_mut(R::LANES);
        let mut powers = self.powers.chunks_exact(R::LANES);
        for (shares, powers) in (&mut shares).zip(&mut powers) {
            let share = ring.add(ring.sub(ring.load(shares), ring.load(powers)), offset);
            ring.store(ring.tidy(share), shares);
        }
        for (share, &power) in shares.into_remainder().iter_mut().zip(powers.remainder()) {
            *share = *share - power + *self.offset;
        }
    }
}

/// The secret, from at least `threshold` shares and their points.
///
/// This takes about 2t² products, and as many again for each further share that it checks.
///
/// # Errors
///
/// [`Error::ShareCount`], [`Error::TooFewShares`], [`Error::ZeroThreshold`], [`Error::ZeroPoint`],
/// [`Error::RepeatedPoint`] or [`Error::InconsistentShares`].
pub fn combine<F: Field>(threshold: usize, points: &[F], shares: &[F]) -> Result<F, Error> {
    check_combine(threshold, points.iter().copied(), shares.len())?;
    // A sum of fractions, which needs no inversion.
    let value_at = |at| {
        let terms = weights(points[..threshold].iter().copied(), at).zip(shares);
        terms.fold([F::ZERO, F::ONE], |[sum, over], ([n, d], &share)| {
            [sum * d + share * n * over, over * d]
        })
    };
    let mut agree = Choice::from(1);
    for (&point, &share) in points.iter().zip(shares).skip(threshold) {
        let [value, over] = value_at(point);
        agree &= value.ct_eq(&(share * over));
    }
    if shares.len() > threshold && !bool::from(agree) {
        return Err(Error::InconsistentShares);
    }
    let [secret, over] = value_at(F::ZERO);
    Ok(secret * reciprocal(over))
}
