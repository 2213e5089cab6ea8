//! Byte sharing.
//!
//! An output may be uninitialized, so it must be zeroed before Rust can borrow it. But a call that fails
//! writes nothing. So each function first calls the library with no room for its output. The library
//! checks that room last, so a complaint about it means that nothing else is wrong.

use core::convert::Infallible;
use core::ffi::c_int;
use core::ptr::NonNull;
use core::slice;

use polychain::Error;
use polychain::rand_core::{TryCryptoRng, TryRng, utils};
use polychain::sharing::{combine_bytes, recover_bytes, split_bytes};

use crate::memory::Span;
use crate::status::{Refusal, status};

#[repr(C)]
pub struct Share {
    pub bytes: *mut u8,
    pub len: usize,
}

/// A share that `each` has passed.
#[repr(transparent)]
struct Checked(Share);

impl Checked {
    /// It is null only if it is empty.
    fn bytes(&self) -> NonNull<[u8]> {
        NonNull::slice_from_raw_parts(
            NonNull::new(self.0.bytes).unwrap_or(NonNull::dangling()),
            self.0.len,
        )
    }
}

impl AsRef<[u8]> for Checked {
    fn as_ref(&self) -> &[u8] {
        // SAFETY: the span was checked, and the caller gives its bytes.
        unsafe { self.bytes().as_ref() }
    }
}

impl AsMut<[u8]> for Checked {
    fn as_mut(&mut self) -> &mut [u8] {
        // SAFETY: likewise, and `polychain_split` has zeroed it, and seen that no other argument overlaps it.
        unsafe { self.bytes().as_mut() }
    }
}

/// Checks that each share has `len` bytes, if that is given, and asks `check` of it and its position.
fn each(
    shares: &[Share],
    len: Option<usize>,
    check: impl Fn(usize, Span<u8>) -> Result<(), Refusal>,
) -> Result<(), Refusal> {
    // There are no more points than this, and the checks below take quadratic time.
    if shares.len() > 255 {
        return Err(Refusal::Point);
    }
    shares.iter().enumerate().try_for_each(|(i, share)| {
        match len.is_none_or(|len| share.len == len) {
            true => check(i, Span::new(share.bytes, share.len)?),
            false => Err(Refusal::Length),
        }
    })
}

/// Passes the outcome of a call that had no room for its output of `len` bytes, if only the room was wrong.
fn lacks_only_room(outcome: Result<(), Error>, len: usize) -> Result<(), Refusal> {
    match outcome {
        Err(Error::BufferLength { expected, .. }) if expected == len => Ok(()),
        Ok(()) if len > 0 => Err(Refusal::Length),
        Ok(()) | Err(Error::ShareCount { .. }) => Ok(()),
        Err(error) => Err(error.into()),
    }
}

/// The caller's random bytes, of which there are exactly enough.
struct Given<'a>(&'a [u8]);

impl TryRng for Given<'_> {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        utils::next_word_via_fill(self)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        utils::next_word_via_fill(self)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        // Running out would panic, and not make weak shares.
        let (next, rest) = self.0.split_at(bytes.len());
        bytes.copy_from_slice(next);
        self.0 = rest;
        Ok(())
    }
}

impl TryCryptoRng for Given<'_> {}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn polychain_split(
    threshold: usize,
    points: *const u8,
    shares: *mut Share,
    count: usize,
    secret: *const u8,
    len: usize,
    random: *const u8,
    random_len: usize,
) -> c_int {
    status(|| {
        let (points, list) = (Span::new(points, count)?, Span::new(shares, count)?);
        let (secret, random) = (Span::new(secret, len)?, Span::new(random, random_len)?);
        if threshold == 0 || threshold > count {
            return Err(Refusal::Threshold);
        } else if (threshold - 1).checked_mul(len) != Some(random_len) {
            return Err(Refusal::Length);
        }
        [&points, &secret, &random].into_iter().try_for_each(|input| list.avoid(input))?;
        // SAFETY: the caller gives all these, and what is written lies apart from everything else.
        unsafe {
            each(list.read(), Some(len), |i, share| {
                [&points, &secret, &random].into_iter().try_for_each(|input| share.avoid(input))?;
                share.avoid(&list)?;
                each(&list.read()[..i], None, |_, earlier| share.avoid(&earlier))
            })?;
            let split = |shares: &mut [Checked]| {
                split_bytes(
                    threshold,
                    points.read(),
                    secret.read(),
                    &mut Given(random.read()),
                    shares,
                )
            };
            lacks_only_room(split(&mut []), len)?;
            each(list.read(), Some(len), |_, share| Ok(_ = share.zeroed()))?;
            Ok(split(slice::from_raw_parts_mut(list.start().cast(), count))?)
        }
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn polychain_combine(
    threshold: usize,
    points: *const u8,
    shares: *const Share,
    count: usize,
    secret: *mut u8,
    len: usize,
) -> c_int {
    status(|| {
        let (points, list, secret) =
            (Span::new(points, count)?, Span::new(shares, count)?, Span::new(secret, len)?);
        secret.avoid(&points).and(secret.avoid(&list))?;
        // SAFETY: the caller gives all these, and the secret lies apart.
        unsafe {
            each(list.read(), Some(len), |_, share| secret.avoid(&share))?;
            let shares = Span::<Checked>::new(shares.cast(), count)?.read();
            let combine = |used: usize, secret: &mut [u8]| {
                let used = used.min(count);
                combine_bytes(threshold, &points.read()[..used], &shares[..used], secret)
            };
            lacks_only_room(combine(count, &mut []), len)?;
            // The further shares agree, and need no second check.
            Ok(combine(threshold, secret.zeroed())?)
        }
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn polychain_recover(
    threshold: usize,
    points: *const u8,
    shares: *const Share,
    count: usize,
    secret: *mut u8,
    len: usize,
    wrong: *mut u8,
) -> c_int {
    status(|| {
        let (points, list) = (Span::new(points, count)?, Span::new(shares, count)?);
        let (secret, wrong) = (Span::new(secret, len)?, Span::<bool>::new(wrong.cast(), count)?);
        secret.avoid(&points).and(secret.avoid(&list)).and(secret.avoid(&wrong))?;
        wrong.avoid(&points).and(wrong.avoid(&list))?;
        let mut found = [false; 255];
        // SAFETY: as in `polychain_combine`. The caller's bytes may be no `bool` yet, so they are only written.
        unsafe {
            each(list.read(), None, |_, share| secret.avoid(&share).and(wrong.avoid(&share)))?;
            let shares = Span::<Checked>::new(shares.cast(), count)?.read();
            let mut recover = |secret: &mut [u8]| {
                recover_bytes::<0x11b>(
                    threshold,
                    points.read(),
                    shares,
                    secret,
                    &mut found[..count],
                )
            };
            lacks_only_room(recover(&mut []), len)?;
            recover(secret.zeroed())?;
            wrong.start().copy_from_nonoverlapping(found.as_ptr(), count);
        }
        Ok(())
    })
}
