//! Sharing a byte string over GF(2^8), each byte on its own polynomial.
//!
//! Vectors run across the bytes, by Horner's rule. A chain loses on them: its products have two
//! varying factors, and Horner's, by the point, cost little more than an addition.

use core::hint::black_box;

use rand_core::CryptoRng;

use super::points::{check_combine, check_count, check_interpolate, check_split};
use super::recovery::{recover, scratch_len};
use super::rows::{add_multiple, horner_step};
use super::units::Unit;
use crate::backends::SMALL_STACK;
use crate::error::check_buffer;
use crate::field::{Binary8, Field};
use crate::wipe::wipe;
use crate::{Backend, Error};

/// Bytes worked on at a time: a multiple of every register, and little stack.
const STRIP: usize = if SMALL_STACK { 64 } else { 512 };
/// The modulus of [`Gf8`](crate::field::Gf8).
const AES: u16 = 0x11b;

const fn assert_whole_bytes<const M: u16>() {
    const {
        assert!(M >> 8 == 1, "sharing bytes needs a modulus of degree 8");
        _ = Binary8::<M>::ZERO;
    }
}

/// Writes one share for each point, each as long as the secret. The field is
/// [`Gf8`](crate::field::Gf8).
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
/// [`Error::ZeroThreshold`], [`Error::ThresholdAboveCount`], [`Error::ZeroPoint`] or
/// [`Error::RepeatedPoint`]; and after those checks, [`Error::ShareCount`] or [`Error::BufferLength`].
pub fn split_bytes<R: CryptoRng + ?Sized>(
    threshold: usize,
    points: &[u8],
    secret: &[u8],
    rng: &mut R,
    shares: &mut [impl AsMut<[u8]>],
) -> Result<(), Error> {
    split_bytes_modulo::<AES>(threshold, points, secret, rng, shares)
}

/// [`split_bytes`] over [`Binary8<M>`], for an `M` of degree 8. libgfshare, `blahaj` and `sharks`
/// use 0x11d.
/// Its errors are those of `split_bytes`.
pub fn split_bytes_modulo<const M: u16>(
    threshold: usize,
    points: &[u8],
    secret: &[u8],
    rng: &mut (impl CryptoRng + ?Sized),
    shares: &mut [impl AsMut<[u8]>],
) -> Result<(), Error> {
    assert_whole_bytes::<M>();
    check_split(threshold, points, distinct)?;
    check_count(points.len(), shares.len())?;
    shares.iter_mut().try_for_each(|share| check_buffer(share.as_mut(), secret.len()))?;
    let (backend, mut random) = (Backend::active(), [0; STRIP]);
    let mut start = 0;
    for secret in secret.chunks(STRIP) {
        let random = &mut random[..secret.len()];
        for degree in (0..threshold).rev() {
            if degree > 0 {
                rng.fill_bytes(random);
            }
            let coefficients = if degree > 0 { &*random } else { secret };
            for (share, &point) in shares.iter_mut().zip(points) {
                let share = &mut share.as_mut()[start..][..secret.len()];
                if degree + 1 == threshold {
                    share.copy_from_slice(coefficients);
                } else {
                    horner_step::<M>(backend, share, point, coefficients);
                }
            }
        }
        start += secret.len();
    }
    wipe(&mut random, 0);
    Ok(())
}

/// Writes the secret, from at least `threshold` shares and their points.
///
/// # Errors
///
/// [`Error::ShareCount`], [`Error::TooFewShares`], [`Error::ZeroThreshold`], [`Error::ZeroPoint`],
/// [`Error::RepeatedPoint`], [`Error::UnequalShares`] or [`Error::InconsistentShares`]. The
/// buffer is checked last, so [`Error::BufferLength`] means that the shares are in order.
pub fn combine_bytes(
    threshold: usize,
    points: &[u8],
    shares: &[impl AsRef<[u8]>],
    secret: &mut [u8],
) -> Result<(), Error> {
    combine_bytes_modulo::<AES>(threshold, points, shares, secret)
}

/// [`combine_bytes`] over [`Binary8<M>`], for an `M` of degree 8. **Shares that were made with
/// another modulus give a wrong secret**, and exactly `threshold` of them give no error.
/// Its errors are those of `combine_bytes`.
pub fn combine_bytes_modulo<const M: u16>(
    threshold: usize,
    points: &[u8],
    shares: &[impl AsRef<[u8]>],
    secret: &mut [u8],
) -> Result<(), Error> {
    assert_whole_bytes::<M>();
    check_combine(threshold, points, shares.len(), distinct)?;
    check_rows(shares)?;
    let row = |i: usize| shares[i].as_ref();
    if points.len() > threshold && disagreement::<M>(threshold, points, &row, 0).is_some() {
        return Err(Error::InconsistentShares);
    }
    check_buffer(secret, row(0).len())?;
    write_value::<M>(&points[..threshold], &row, 0, secret);
    Ok(())
}

/// [`recover`] for each byte, over [`Binary8<M>`]; `M` is 0x11b for the shares of [`split_bytes`].
///
/// A share is wrong if any of its bytes is, and at most ⌊(n − `threshold`)/2⌋ may be, over all bytes
/// together. Time reveals which bytes of which shares are wrong, and not by how much. It takes about
/// 3 KiB of stack.
///
/// ```
/// use polychain::sharing::{recover_bytes, split_bytes};
///
/// let mut rng = polychain::rand_core::UnwrapErr(getrandom::SysRng);
/// let (points, mut shares) = ([1, 2, 3, 4, 5], [[0; 6]; 5]);
/// split_bytes(3, &points, b"secret", &mut rng, &mut shares)?;
/// shares[1][4] ^= 0x20;
///
/// let (mut secret, mut wrong) = ([0; 6], [false; 5]);
/// recover_bytes::<0x11b>(3, &points, &shares, &mut secret, &mut wrong)?;
/// assert_eq!((&secret, wrong), (b"secret", [false, true, false, false, false]));
/// # Ok::<(), polychain::Error>(())
/// ```
///
/// # Errors
///
/// As for [`combine_bytes`], with [`Error::InconsistentShares`] if too many are wrong, and
/// [`Error::ShareCount`] also unless `wrong` is as long as the points.
pub fn recover_bytes<const M: u16>(
    threshold: usize,
    points: &[u8],
    shares: &[impl AsRef<[u8]>],
    secret: &mut [u8],
    wrong: &mut [bool],
) -> Result<(), Error> {
    assert_whole_bytes::<M>();
    check_combine(threshold, points, shares.len(), distinct)?;
    check_count(points.len(), wrong.len())?;
    check_rows(shares)?;
    // The shares that are still trusted, and their points. There are at most 255.
    let (mut kept, mut at) = (heapless::Vec::<u8, 255>::new(), heapless::Vec::<u8, 255>::new());
    kept.extend((0..=u8::MAX).take(points.len()));
    at.extend(points.iter().copied());
    let mut start = 0;
    // Each turn drops a share, and the bytes before `start` agree without it too.
    while let Some(byte) =
        disagreement::<M>(threshold, &at, &|i| shares[usize::from(kept[i])].as_ref(), start)
    {
        let (culprits, count) =
            (culprits::<M>(threshold, points, &|i| shares[i].as_ref()[byte])?, kept.len());
        kept.retain(|&i| !culprits[usize::from(i)]);
        if kept.len() == count || 2 * kept.len() < points.len() + threshold {
            return Err(Error::InconsistentShares);
        }
        (at, start) = (kept.iter().map(|&i| points[usize::from(i)]).collect(), byte);
    }
    check_buffer(secret, shares[0].as_ref().len())?;
    write_value::<M>(&at[..threshold], &|i| shares[usize::from(kept[i])].as_ref(), 0, secret);
    wrong.fill(true);
    kept.iter().for_each(|&i| wrong[usize::from(i)] = false);
    Ok(())
}

/// Which shares are wrong in one byte.
#[inline(never)]
fn culprits<const M: u16>(
    threshold: usize,
    points: &[u8],
    byte: &dyn Fn(usize) -> u8,
) -> Result<[bool; 255], Error> {
    let ([mut xs, mut ys], n) = ([[Binary8::<M>::ZERO; 255]; 2], points.len());
    for (i, &point) in points.iter().enumerate() {
        (xs[i], ys[i]) = (point.into(), byte(i).into());
    }
    let (mut scratch, mut wrong) = ([Binary8::ZERO; scratch_len(255)], [false; 255]);
    let outcome = recover(threshold, &xs[..n], &ys[..n], &mut scratch, &mut wrong[..n]);
    wipe(&mut ys, Binary8::ZERO);
    outcome.map(|_| wrong)
}

/// Each point's row, by its position.
type RowAt<'a, 'b> = &'a dyn Fn(usize) -> &'b [u8];

/// The first byte from `start` on in which a further row leaves the polynomial of the first `threshold`.
#[inline(never)]
fn disagreement<const M: u16>(
    threshold: usize,
    points: &[u8],
    row: RowAt<'_, '_>,
    mut start: usize,
) -> Option<usize> {
    let ((base, extra), len) = (points.split_at_checked(threshold)?, row(0).len());
    let mut own = [Unit::<M>::ONE; 255];
    own.iter_mut().zip(base).for_each(|(own, &point)| *own = Unit::of_distances(point, base));
    while start < len {
        let (mut strips, end) = ([[0; STRIP]; 2], len.min(start + STRIP));
        let [difference, errors] = &mut strips;
        let difference = &mut difference[..end - start];
        for (i, &at) in (threshold..).zip(extra) {
            difference.copy_from_slice(&row(i)[start..end]);
            let all = Unit::of_distances(at, base);
            for (j, (&point, &own)) in base.iter().zip(&own).enumerate() {
                add_multiple::<M>(
                    Backend::active(),
                    difference,
                    all.weight(at, point, own),
                    &row(j)[start..end],
                );
            }
            errors.iter_mut().zip(&*difference).for_each(|(errors, byte)| *errors |= byte);
        }
        // The barriers keep the tests to whether a byte is zero.
        let is_wrong = black_box(errors.iter().fold(0, |all, byte| all | byte)) != 0;
        let first =
            if is_wrong { errors.iter().position(|&byte| black_box(byte) != 0) } else { None };
        wipe(strips.as_flattened_mut(), 0);
        if let Some(first) = first {
            return Some(start + first);
        }
        start = end;
    }
    None
}

/// [`interpolate`](super::interpolate) over [`Binary8<M>`], for each position of the rows.
///
/// ```
/// use polychain::sharing::{interpolate_bytes, split_bytes};
///
/// let mut rng = polychain::rand_core::UnwrapErr(getrandom::SysRng);
/// let mut shares = [[0; 6]; 3];
/// split_bytes(2, &[1, 2, 3], b"secret", &mut rng, &mut shares)?;
///
/// let mut repaired = [0; 6];
/// interpolate_bytes::<0x11b>(&[1, 2], &shares[..2], 3, &mut repaired)?;
/// assert_eq!(repaired, shares[2]);
/// # Ok::<(), polychain::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::ShareCount`], [`Error::RepeatedPoint`], [`Error::TooFewShares`] for no rows,
/// [`Error::UnequalShares`] or [`Error::BufferLength`]. Below degree 8, [`Error::NotCanonical`] if
/// any byte is no element.
pub fn interpolate_bytes<const M: u16>(
    points: &[u8],
    rows: &[impl AsRef<[u8]>],
    at: u8,
    out: &mut [u8],
) -> Result<(), Error> {
    if M >> 8 == 0 {
        let bytes = rows.iter().flat_map(AsRef::as_ref).chain(points);
        Binary8::<M>::from_canonical_bytes([bytes.fold(at, |all, byte| all | byte)])?;
    }
    check_interpolate(points, rows.len(), distinct)?;
    check_rows(rows)?;
    check_buffer(out, rows[0].as_ref().len())?;
    match points.iter().position(|&point| point == at) {
        Some(i) => out.copy_from_slice(rows[i].as_ref()),
        None => write_value::<M>(points, &|i| rows[i].as_ref(), at, out),
    }
    Ok(())
}

/// The value at `at`, which must be none of the points.
fn write_value<const M: u16>(points: &[u8], row: RowAt<'_, '_>, at: u8, out: &mut [u8]) {
    out.fill(0);
    let all = Unit::<M>::of_distances(at, points);
    for (i, &point) in points.iter().enumerate() {
        let weight = all.weight(at, point, Unit::of_distances(point, points));
        add_multiple::<M>(Backend::active(), out, weight, row(i));
    }
}

/// Refuses a repeated point, and zero unless it is allowed. It stops within 257 points.
#[inline]
fn distinct(points: &[u8], allows_zero: bool) -> Result<(), Error> {
    for (index, &point) in points.iter().enumerate() {
        if !allows_zero && point == 0 {
            return Err(Error::ZeroPoint { index });
        } else if let Some(first) = points.iter().take(index).position(|&earlier| earlier == point)
        {
            return Err(Error::RepeatedPoint { first, second: index });
        }
    }
    Ok(())
}

/// Checks that there is one length among the rows, of which there must be some.
fn check_rows(rows: &[impl AsRef<[u8]>]) -> Result<(), Error> {
    let len = rows[0].as_ref().len();
    match rows.iter().position(|row| row.as_ref().len() != len) {
        Some(index) => Err(Error::UnequalShares { index }),
        None => Ok(()),
    }
}
