//! Tags.

use subtle::{Choice, ConstantTimeEq};

use super::residue::Residue;
use crate::backends::limbs::{add, join, load, split};
use crate::error::Error;
use crate::field::Gf128;
use crate::wipe::wipe;

/// A tag. Comparing two takes constant time, which comparing their bytes may not.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Tag(Gf128);

impl Tag {
    #[inline]
    pub(super) fn xor(hash: Gf128, pad: &[u8; 16]) -> Self {
        Self(hash + Gf128::from_le_bytes(*pad))
    }

    #[inline(always)]
    pub(super) fn sum(hash: u128, pad: &[u8; 16]) -> Self {
        Self::sum_of_limbs(hash, load(pad))
    }

    /// Adds the pad as an integer. This works on limbs, since the carries of a `u128` may branch on a small
    /// core.
    #[inline(always)]
    pub(super) fn sum_of_limbs(hash: u128, pad: Residue) -> Self {
        Self(Gf128::new(join(&add(split(hash), pad))))
    }

    /// A tag that was received.
    pub const fn from_bytes(bytes: [u8; 16]) -> Self {
        Self(Gf128::from_le_bytes(bytes))
    }

    /// The bytes to send.
    pub const fn to_bytes(self) -> [u8; 16] {
        self.0.to_le_bytes()
    }

    /// The first `N` bytes, to send as a short tag. Each byte less makes a forgery up to 256 times as
    /// likely: the [module](super#short-tags) gives each MAC's bound.
    ///
    /// ```
    /// # let (key, pad) = (core::array::from_fn(|i| i as u8), [2; 16]);
    /// let mac = polychain::mac::Mac127::new(&key);
    /// let sent: [u8; 8] = mac.tag(&pad, b"pay 10").truncated();
    /// mac.tag(&pad, b"pay 10").verify_truncated(&sent)?;
    /// assert!(mac.tag(&pad, b"pay 99").verify_truncated(&sent).is_err());
    /// # Ok::<(), polychain::Error>(())
    /// ```
    ///
    /// An `N` outside 4 to 16 does not compile:
    ///
    /// ```compile_fail,E0080
    /// polychain::mac::Tag::from_bytes([0; 16]).truncated::<3>();
    /// ```
    ///
    /// ```compile_fail,E0080
    /// polychain::mac::Tag::from_bytes([0; 16]).verify_truncated(&[0; 17]);
    /// ```
    #[inline(always)]
    pub fn truncated<const N: usize>(self) -> [u8; N] {
        const { assert!(4 <= N && N <= 16, "a short tag has 4 to 16 bytes") };
        match self.to_bytes().first_chunk() {
            Some(&first) => first,
            None => [0; N],
        }
    }

    /// Checks a short tag against this one's first `N` bytes. Time reveals only the answer.
    ///
    /// # Errors
    ///
    /// [`Error::TagMismatch`] if they differ.
    #[inline]
    pub fn verify_truncated<const N: usize>(self, received: &[u8; N]) -> Result<(), Error> {
        check(self.truncated(), received)
    }

    #[inline]
    pub(super) fn check(self, received: &[u8; 16]) -> Result<(), Error> {
        if self.ct_eq(&Self::from_bytes(*received)).into() {
            Ok(())
        } else {
            Err(Error::TagMismatch)
        }
    }

    #[cfg(feature = "zeroize")]
    fn wipe(&mut self) {
        zeroize::Zeroize::zeroize(&mut self.0);
    }
}

/// Compares tags, and wipes the right one, which for a message that is refused is a secret.
#[inline]
pub(super) fn check<const N: usize>(mut right: [u8; N], received: &[u8; N]) -> Result<(), Error> {
    let matches = right.iter().zip(received).fold(0, |all, (a, b)| all | a ^ b).ct_eq(&0);
    wipe(&mut right, 0);
    if matches.into() { Ok(()) } else { Err(Error::TagMismatch) }
}

// The right tag for a message that was refused is a secret.
opaque!([] Tag);

impl ConstantTimeEq for Tag {
    #[inline]
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.ct_eq(&other.0)
    }
}
