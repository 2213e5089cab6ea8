//! Polynomials whose degree is known only at run time.

use core::mem::MaybeUninit;

use heapless::Vec;
use rand_core::Rng;

use super::formula::Formula;
use super::interface::chain;
use super::poly::{monic_part, to_coefficients};
use crate::backends::Backend;
use crate::circuit::suitability::checked;
use crate::circuit::{Circuit, MAX_DEGREE, Step, build, evaluate, most_slots};
use crate::decode;
use crate::error::Error;
use crate::field::{Field, check_operators};
use crate::ring::Ring;

/// Up to `CAP` coefficients, with no allocation.
///
/// Degrees are public: time reveals the position of the last coefficient that is not zero. The
/// value holds its circuit, so its size is about `CAP` × (an element + 32 bytes).
///
/// Over a field that misstates its characteristic, each constructor may also fail with
/// [`Error::WrongCharacteristic`].
///
/// ```
/// use polychain::field::Mersenne61;
/// use polychain::DynPoly;
///
/// let coefficients: Vec<_> = (1..=4).map(Mersenne61::new).collect();
/// let p = DynPoly::<_, 64>::new(&coefficients)?;
/// assert_eq!(p.eval(Mersenne61::new(10)).value(), 4321);
/// assert!(DynPoly::<_, 3>::new(&coefficients).is_err());
/// # Ok::<(), polychain::Error>(())
/// ```
#[derive(Clone)]
pub struct DynPoly<F, const CAP: usize> {
    keys: Vec<F, CAP>,
    /// The last key, unless the polynomial is known to be monic, or is zero.
    has_leading: bool,
    steps: Vec<Step, CAP>,
    slots: usize,
}

impl<F: Field, const CAP: usize> DynPoly<F, CAP> {
    /// Decodes coefficients, lowest degree first. Zeros at the top are dropped.
    ///
    /// # Errors
    ///
    /// [`Error::Capacity`] if there are more than `CAP`.
    pub fn new(coefficients: &[F]) -> Result<Self, Error> {
        Self::new_with(Backend::active(), coefficients)
    }

    /// Decodes xⁿ plus these n lower coefficients. This saves the product by the leading
    /// coefficient, which [`new`](Self::new) keeps secret.
    ///
    /// # Errors
    ///
    /// [`Error::Capacity`] if there are more than `CAP`.
    pub fn monic(lower: &[F]) -> Result<Self, Error> {
        Self::monic_with(Backend::active(), lower)
    }

    /// The polynomial that [`Poly::from_keys`](crate::Poly::from_keys) would give.
    ///
    /// # Errors
    ///
    /// [`Error::Capacity`] if there are more than `CAP` keys.
    pub fn from_keys(keys: &[F]) -> Result<Self, Error> {
        Self::assemble(keys.iter().copied(), true)
    }

    /// The polynomial that [`Monic::from_keys`](crate::Monic::from_keys) would give.
    ///
    /// # Errors
    ///
    /// [`Error::Capacity`] if there are more than `CAP` keys.
    pub fn monic_from_keys(keys: &[F]) -> Result<Self, Error> {
        Self::assemble(keys.iter().copied(), false)
    }

    /// A uniform polynomial of degree below `len`, with no decoding.
    ///
    /// # Errors
    ///
    /// [`Error::Capacity`] if `len` is above `CAP`.
    pub fn random<R: Rng + ?Sized>(len: usize, rng: &mut R) -> Result<Self, Error> {
        Self::assemble((0..len).map(|_| F::random(rng)), true)
    }

    /// Whether it came from [`monic`](Self::monic) or [`monic_from_keys`](Self::monic_from_keys).
    pub fn is_monic(&self) -> bool {
        !self.has_leading
    }

    /// The keys, for `monic_from_keys` if it [`is_monic`](Self::is_monic), and otherwise for
    /// [`from_keys`](Self::from_keys).
    pub fn keys(&self) -> &[F] {
        &self.keys
    }

    /// One coefficient for each key: all of them, or a monic polynomial's lower ones.
    pub fn coefficients(&self) -> impl core::ops::Deref<Target = [F]> + use<F, CAP> {
        let (mut values, circuit) = (self.keys.clone(), self.circuit());
        if self.has_leading {
            to_coefficients::<F, CAP>(circuit, &self.keys, &mut values);
        } else {
            decode::coefficients::<F, CAP>(circuit, &self.keys, &mut values);
        }
        values
    }

    #[inline(always)]
    const fn zero() -> Self {
        const { assert!(CAP <= MAX_DEGREE, "polychain supports at most 65,535 keys") };
        Self { keys: Vec::new(), has_leading: true, steps: Vec::new(), slots: 1 }
    }

    /// Turns zero into these coefficients, given a decoder that may borrow a step for each value.
    fn set(
        &mut self,
        backend: Backend,
        coefficients: &[F],
        decode: impl FnOnce(&mut [F], &mut [Step]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        check_capacity::<CAP>(coefficients.len())?;
        check_operators::<F>()?;
        let len = coefficients.iter().rposition(|&c| c != F::ZERO).map_or(0, |last| last + 1);
        self.keys.extend(coefficients[..len].iter().copied());
        self.steps.extend(core::iter::repeat_n(Step::BLANK, len));
        decode(monic_part(backend, &mut self.keys), &mut self.steps)?;
        self.wire()
    }

    fn assemble(keys: impl ExactSizeIterator<Item = F>, has_leading: bool) -> Result<Self, Error> {
        check_capacity::<CAP>(keys.len())?;
        let mut poly = Self::zero();
        poly.steps.extend(core::iter::repeat_n(Step::BLANK, keys.len()));
        poly.keys.extend(keys);
        poly.has_leading = has_leading;
        poly.wire()?;
        Ok(poly)
    }

    /// Builds the circuit, in a step for each key.
    fn wire(&mut self) -> Result<(), Error> {
        let degree = self.keys.len().saturating_sub(self.has_leading.into());
        let Circuit { steps, slots } = build(&mut self.steps, checked::<F>(degree)?, degree);
        let len = steps.len();
        self.steps.truncate(len);
        self.slots = slots;
        Ok(())
    }

    #[inline(always)]
    fn circuit(&self) -> Circuit<'_> {
        Circuit { steps: &self.steps, slots: self.slots }
    }

    #[cfg(feature = "zeroize")]
    fn wipe(&mut self) {
        crate::wipe::wipe(&mut self.keys, F::ZERO);
    }
}

/// # On a chosen backend, or in place
impl<F: Field, const CAP: usize> DynPoly<F, CAP> {
    /// [`new`](Self::new) on a given backend, with the same errors.
    pub fn new_with(backend: Backend, coefficients: &[F]) -> Result<Self, Error> {
        let mut poly = Self::zero();
        poly.set(backend, coefficients, |lower, _| decode::decode::<F, CAP>(backend, lower))?;
        Ok(poly)
    }

    /// [`new_with`](Self::new_with), [built in place](Backend#small-stacks). It decodes in
    /// [`scratch_len(CAP)`](crate::generic::scratch_len) elements of scratch, which `zeroize` wipes.
    ///
    /// ```
    /// use polychain::field::{Field, Goldilocks as F};
    /// use polychain::{Backend, DynPoly, generic::scratch_len};
    ///
    /// let (mut place, mut scratch) = (Box::new_uninit(), vec![F::ZERO; scratch_len(1000)]);
    /// let p = DynPoly::<F, 1000>::new_in(&mut place, Backend::active(), &[F::ONE; 1000], &mut scratch)?;
    /// assert_eq!(p.eval(F::ONE), F::new(1000));
    /// # Ok::<(), polychain::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for `new`, and [`Error::Scratch`].
    pub fn new_in<'a>(
        place: &'a mut MaybeUninit<Self>,
        backend: Backend,
        coefficients: &[F],
        scratch: &mut [F],
    ) -> Result<&'a mut Self, Error> {
        check_capacity::<CAP>(coefficients.len())?;
        decode::check_scratch(CAP, scratch)?;
        let poly = place.write(Self::zero());
        poly.set(backend, coefficients, |lower, steps| {
            decode::in_scratch(backend, lower, steps, scratch)
        })?;
        Ok(poly)
    }

    /// [`monic`](Self::monic) on a given backend, with the same errors.
    pub fn monic_with(backend: Backend, lower: &[F]) -> Result<Self, Error> {
        let mut poly = Self::monic_from_keys(lower)?;
        decode::decode::<F, CAP>(backend, &mut poly.keys)?;
        Ok(poly)
    }
}

/// A copy of `values`, if they fit.
pub(crate) fn bounded<F: Copy, const CAP: usize>(values: &[F]) -> Result<Vec<F, CAP>, Error> {
    Vec::from_slice(values).map_err(|_| Error::Capacity { capacity: CAP, given: values.len() })
}

pub(crate) fn check_capacity<const CAP: usize>(given: usize) -> Result<(), Error> {
    if given <= CAP { Ok(()) } else { Err(Error::Capacity { capacity: CAP, given }) }
}

chain!(DynPoly);

impl<F: Field, const CAP: usize> Formula<F> for DynPoly<F, CAP> {
    const SLOTS: usize = most_slots(F::CHARACTERISTIC, CAP);

    #[inline(always)]
    fn slots(&self) -> usize {
        self.slots
    }

    #[inline(always)]
    fn apply<R: Ring<F>>(&self, ring: R, x: R::Value, slots: &mut [R::Value]) -> R::Value {
        let monic = evaluate::looped(ring, self.circuit(), &self.keys, x, slots);
        if self.has_leading {
            super::poly::with_leading(ring, &self.keys, x, monic)
        } else if self.keys.is_empty() {
            ring.splat(&F::ONE)
        } else {
            monic
        }
    }
}
