//! Tags.

use subtle::{Choice, ConstantTimeEq};

use crate::Error;
use crate::backends::limbs::{add, count, join, load, split};
use crate::field::Gf128;

/// A tag. Comparing two takes constant time, which comparing their bytes may not.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Tag(Gf128);

impl Tag {
    #[inline]
    pub(super) fn xor(hash: Gf128, pad: &[u8; 16]) -> Self {
        Self(hash + Gf128::from_le_bytes(*pad))
    }

    /// The sum as integers, by limbs, since a `u128`'s carries may branch.
    #[inline]
    pub(super) fn sum(hash: u128, pad: &[u8; 16]) -> Self {
        Self(Gf128::new(join(&add(split::<{ count(128) }>(hash), load(pad)))))
    }

    /// A tag that was received.
    pub const fn from_bytes(bytes: [u8; 16]) -> Self {
        Self(Gf128::from_le_bytes(bytes))
    }

    /// The bytes to send.
    pub const fn to_bytes(self) -> [u8; 16] {
        self.0.to_le_bytes()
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

// The right tag for a message that was refused is a secret.
opaque!([] Tag);

impl ConstantTimeEq for Tag {
    #[inline]
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.ct_eq(&other.0)
    }
}
