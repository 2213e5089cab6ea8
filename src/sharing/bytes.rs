//! Sharing a byte string over GF(2^8), each byte on its own polynomial.
//!
//! Vectors run across the bytes, by Horner's rule. A chain loses on them: its products have two
//! varying factors, and Horner's, by the point, cost little more than an addition.

use rand_core::CryptoRng;
use subtle::ConstantTimeEq;

use super::{Points, check_combine, check_count, check_split, weights};
use crate::backends::{Bytewise, BytewiseJob};
use crate::field::{Field, Gf8, reciprocal};
use crate::wipe::wipe;
use crate::{Backend, Error};

/// Bytes worked on at a time: a multiple of every register, and little stack.
const STRIP: usize = 512;

fn elements(points: &[u8]) -> impl Points<Gf8> {
    points.iter().map(|&point| Gf8::new(point))
}

/// Writes one share for each point, each as long as the secret. The field is [`Gf8`].
///
/// ```
/// use polychain::sharing::{combine_bytes, split_bytes};
///
/// let mut rng = polychain::rand_core::UnwrapErr(getrandom::SysRng);
/// let mut shares = [[0; 6]; 3];
/// split_bytes(2, &[1, 2, 3], b"secret", &mut rng, &mut shares)?;
///
/// let mut secret = [0; 6];
/// combine_bytes(2, &[3, 1], &[shares[2], shares[0]], &mut secret)?;
/// assert_eq!(&secret, b"secret");
/// # Ok::<(), polychain::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::ZeroThreshold`], [`Error::ThresholdAboveCount`], [`Error::ZeroPoint`],
/// [`Error::RepeatedPoint`], [`Error::ShareCount`] or [`Error::BufferLength`].
pub fn split_bytes<R: CryptoRng + ?Sized>(
    threshold: usize,
    points: &[u8],
    secret: &[u8],
    rng: &mut R,
    shares: &mut [impl AsMut<[u8]>],
) -> Result<(), Error> {
    check_split(threshold, elements(points))?;
    check_count(points.len(), shares.len())?;
    shares.iter_mut().try_for_each(|share| check_buffer(share.as_mut(), secret.len()))?;
    let (backend, mut random) = (Backend::active(), [0; STRIP]);
    for (start, secret) in (0..).step_by(STRIP).zip(secret.chunks(STRIP)) {
        for degree in (0..threshold).rev() {
            let coefficients = if degree == 0 {
                secret
            } else {
                rng.fill_bytes(&mut random[..secret.len()]);
                &random[..secret.len()]
            };
            for (share, &point) in shares.iter_mut().zip(points) {
                let share = &mut share.as_mut()[start..][..secret.len()];
                if degree + 1 == threshold {
                    share.copy_from_slice(coefficients);
                } else {
                    horner_step(backend, share, point, coefficients);
                }
            }
        }
    }
    wipe(&mut random, 0);
    Ok(())
}

/// Writes the secret, from at least `threshold` shares and their points.
///
/// # Errors
///
/// [`Error::ShareCount`], [`Error::TooFewShares`], [`Error::ZeroThreshold`], [`Error::ZeroPoint`],
/// [`Error::RepeatedPoint`], [`Error::UnequalShares`], [`Error::BufferLength`] or
/// [`Error::InconsistentShares`].
pub fn combine_bytes(
    threshold: usize,
    points: &[u8],
    shares: &[impl AsRef<[u8]>],
    secret: &mut [u8],
) -> Result<(), Error> {
    check_combine(threshold, elements(points), shares.len())?;
    let len = shares[0].as_ref().len();
    if let Some(index) = shares.iter().position(|share| share.as_ref().len() != len) {
        return Err(Error::UnequalShares { index });
    }
    check_buffer(secret, len)?;

    let backend = Backend::active();
    let weights_at = |at| {
        let mut all = [0; 255];
        for (weight, [n, d]) in all.iter_mut().zip(weights(elements(&points[..threshold]), at)) {
            *weight = (n * reciprocal(d)).value();
        }
        all
    };
    let add_value = |sum: &mut [u8], weights: &[u8; 255], start: usize| {
        for (share, &weight) in shares[..threshold].iter().zip(weights) {
            let share = &share.as_ref()[start..][..sum.len()];
            backend.bytewise(MulAdd::<false>(sum, weight, share));
        }
    };
    let (mut errors, mut strip) = (0, [0; STRIP]);
    for (extra, &point) in shares.iter().zip(points).skip(threshold) {
        let weights = weights_at(Gf8::new(point));
        for (start, extra) in (0..).step_by(STRIP).zip(extra.as_ref().chunks(STRIP)) {
            let difference = &mut strip[..extra.len()];
            difference.copy_from_slice(extra);
            add_value(difference, &weights, start);
            errors = difference.iter().fold(errors, |errors, byte| errors | byte);
        }
    }
    wipe(&mut strip, 0);
    if !bool::from(errors.ct_eq(&0)) {
        return Err(Error::InconsistentShares);
    }
    secret.fill(0);
    add_value(secret, &weights_at(Gf8::ZERO), 0);
    Ok(())
}

fn check_buffer(buffer: &[u8], expected: usize) -> Result<(), Error> {
    let given = buffer.len();
    if given == expected { Ok(()) } else { Err(Error::BufferLength { expected, given }) }
}

/// values ← values·point + coefficients.
pub fn horner_step(backend: Backend, values: &mut [u8], point: u8, coefficients: &[u8]) {
    backend.bytewise(MulAdd::<true>(values, point, coefficients));
}

/// For bytes a, a factor c and bytes b: a ← a·c + b if `HORNER`, and otherwise a ← a + b·c.
struct MulAdd<'a, const HORNER: bool>(&'a mut [u8], u8, &'a [u8]);

impl<const HORNER: bool> MulAdd<'_, HORNER> {
    #[inline(always)]
    fn row<B: Bytewise>(v: B, a: &mut [u8], factor: B::V, b: &[u8]) {
        let (scaled, added) = if HORNER { (&*a, b) } else { (b, &*a) };
        v.store(v.xor(v.gf8_scale(v.load(scaled), factor), v.load(added)), a);
    }
}

impl<const HORNER: bool> BytewiseJob for MulAdd<'_, HORNER> {
    type Output = ();

    #[inline(always)]
    fn run<B: Bytewise>(self, v: B) {
        let factor = v.splat_byte(self.1);
        let (mut a, mut b) = (self.0.chunks_exact_mut(B::BYTES), self.2.chunks_exact(B::BYTES));
        for (a, b) in (&mut a).zip(&mut b) {
            Self::row(v, a, factor, b);
        }
        let (a, b) = (a.into_remainder(), b.remainder());
        if !a.is_empty() {
            let [mut padded_a, mut padded_b] = [[0; 64]; 2];
            padded_a[..a.len()].copy_from_slice(a);
            padded_b[..a.len()].copy_from_slice(b);
            Self::row(v, &mut padded_a, factor, &padded_b);
            a.copy_from_slice(&padded_a[..a.len()]);
            wipe(&mut padded_a, 0);
            wipe(&mut padded_b, 0);
        }
    }
}
