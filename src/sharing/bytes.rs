//! Sharing a byte string over GF(2^8), each byte on its own polynomial.

use heapless::Vec;
use rand_core::CryptoRng;

use super::codec::{self, RowAt, agree, write_value};
use super::points::{check_combine, check_count, check_interpolate, check_split};
use super::recovery::{recover, scratch_len};
use crate::backends::{Backend, Slice};
use crate::error::{Error, check_buffer};
use crate::field::{Binary8, Field};
use crate::wipe::wipe;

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
    codec::split::<M>(
        Backend::active(),
        threshold,
        points,
        secret,
        |bytes| rng.fill_bytes(bytes),
        shares,
    );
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
    let (backend, len) = (Backend::active(), check_rows(shares, secret.len())?);
    let row = |i: usize| shares[i].as_ref();
    if points.len() > threshold && !agree::<M>(backend, threshold, points, &row, 0..len) {
        return Err(Error::InconsistentShares);
    }
    check_buffer(secret, len)?;
    write_value::<M>(backend, points.before(threshold), &row, 0, secret);
    Ok(())
}

/// [`recover`] for each byte, over [`Binary8<M>`]; `M` is 0x11b for the shares of [`split_bytes`].
///
/// A share is wrong if any of its bytes is, or if its length is not that of most. At most ⌊(n − `threshold`)/2⌋ may be, over all bytes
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
/// [`Error::UnequalShares`] only if too many have another length. [`Error::ShareCount`] also unless
/// `wrong` is as long as the points.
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
    let (len, needed) = (usual_len(shares, secret.len()), (points.len() + threshold).div_ceil(2));
    // The shares that are still trusted, and their points. There are at most 255.
    let (mut kept, mut at) = (Vec::<u8, 255>::new(), Vec::<u8, 255>::new());
    kept.extend((0..points.len()).filter(|&i| shares[i].as_ref().len() == len).map(|i| i as u8));
    if kept.len() < needed {
        check_rows(shares, secret.len())?;
    }
    // Each turn drops a share, and the bytes before `start` agree without it too.
    let mut start = 0;
    loop {
        at.clear();
        at.extend(kept.iter().map(|&i| points[usize::from(i)]));
        let row = |i: usize| shares[usize::from(kept[i])].as_ref();
        let Some(byte) = disagreement::<M>(threshold, &at, &row, start, len) else {
            check_buffer(secret, len)?;
            write_value::<M>(Backend::active(), &at[..threshold], &row, 0, secret);
            break;
        };
        drop_culprits::<M>(threshold, &at, &|i| shares[usize::from(i)].as_ref()[byte], &mut kept)?;
        if kept.len() == at.len() || kept.len() < needed {
            return Err(Error::InconsistentShares);
        }
        start = byte;
    }
    wrong.fill(true);
    kept.iter().for_each(|&i| wrong[usize::from(i)] = false);
    Ok(())
}

/// The first byte from `start` on in which the rows disagree. The window doubles while they agree, and
/// then halves, so the work is in proportion to the distance.
fn disagreement<const M: u16>(
    threshold: usize,
    points: &[u8],
    row: RowAt<'_, '_>,
    mut start: usize,
    mut end: usize,
) -> Option<usize> {
    let (mut window, mut is_found) = (256, false);
    while start < end && points.len() > threshold {
        if is_found && end - start == 1 {
            return Some(start);
        }
        let stop = start + if is_found { (end - start) / 2 } else { window.min(end - start) };
        if agree::<M>(Backend::active(), threshold, points, row, start..stop) {
            (start, window) = (stop, window.saturating_mul(2));
        } else {
            (end, is_found) = (stop, true);
        }
    }
    None
}

/// Removes from `kept` the shares that are wrong in one byte.
#[inline(never)]
fn drop_culprits<const M: u16>(
    threshold: usize,
    points: &[u8],
    byte: &dyn Fn(u8) -> u8,
    kept: &mut Vec<u8, 255>,
) -> Result<(), Error> {
    let (mut xs, mut ys) = (Vec::<Binary8<M>, 255>::new(), Vec::<Binary8<M>, 255>::new());
    xs.extend(points.iter().map(|&point| point.into()));
    ys.extend(kept.iter().map(|&i| byte(i).into()));
    let mut scratch = [Binary8::ZERO; scratch_len(255)];
    let mut wrong = [false; 255];
    let outcome = recover(threshold, &xs, &ys, &mut scratch, &mut wrong[..xs.len()]);
    wipe(&mut ys, Binary8::ZERO);
    let mut verdicts = wrong.iter();
    kept.retain(|_| verdicts.next() == Some(&false));
    outcome.map(|_| ())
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
    check_buffer(out, check_rows(rows, out.len())?)?;
    match points.iter().position(|&point| point == at) {
        Some(i) => out.copy_from_slice(rows[i].as_ref()),
        None => write_value::<M>(Backend::active(), points, &|i| rows[i].as_ref(), at, out),
    }
    Ok(())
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

/// The length that most rows have. Among lengths that tie, it is `hint` if that is one, or else the first.
#[inline(always)]
fn usual_len(rows: &[impl AsRef<[u8]>], hint: usize) -> usize {
    let (mut usual, mut most) = (0, 0);
    for row in rows {
        let len = row.as_ref().len();
        let votes = 2 * rows.iter().filter(|other| other.as_ref().len() == len).count()
            + usize::from(len == hint);
        if votes > most {
            (usual, most) = (len, votes);
        }
        if most > rows.len() {
            break;
        }
    }
    usual
}

/// The one length of the rows, or an error that names the first with an unusual one.
#[inline(always)]
fn check_rows(rows: &[impl AsRef<[u8]>], hint: usize) -> Result<usize, Error> {
    let len = usual_len(rows, hint);
    match rows.iter().position(|row| row.as_ref().len() != len) {
        Some(index) => Err(Error::UnequalShares { index }),
        None => Ok(len),
    }
}
