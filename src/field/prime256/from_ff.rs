//! Conversions to and from the scalars of other crates.

use ff::PrimeField;

use super::{Modulus256, Prime256};
use crate::error::Error;
use crate::field::ff::is_big_endian;
use crate::wipe::wipe;

impl<M: Modulus256> Prime256<M> {
    /// The same residue as another crate's scalar, whichever order its bytes have. Time does not depend
    /// on the value.
    ///
    /// ```
    /// use polychain::field::Secp256k1Scalar;
    ///
    /// /// A signer's weight, for a library whose scalars are modulo the order of secp256k1.
    /// fn weight<S: ff::PrimeField>(signers: &[u64], index: usize) -> Result<S, polychain::Error> {
    ///     let points: Vec<_> = signers.iter().map(|&id| Secp256k1Scalar::new(id)).collect();
    ///     polychain::sharing::weight(&points, index, Secp256k1Scalar::from_ff(S::ZERO)?)?.to_ff()
    /// }
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::WrongModulus`] if `S` is another field, whatever the value.
    pub fn from_ff<S: PrimeField>(scalar: S) -> Result<Self, Error> {
        let is_reversed = Self::order_of::<S>()?;
        let (mut repr, mut bytes) = (little_endian(scalar, is_reversed), [0; 32]);
        bytes.iter_mut().zip(repr.as_ref()).for_each(|(to, &from)| *to = from);
        let element = Self::from_le_bytes(bytes);
        wipe(repr.as_mut(), 0);
        wipe(&mut bytes, 0);
        Ok(element)
    }

    /// The inverse of [`from_ff`](Self::from_ff).
    ///
    /// # Errors
    ///
    /// [`Error::WrongModulus`] if `S` is another field, whatever the value.
    pub fn to_ff<S: PrimeField>(self) -> Result<S, Error> {
        let is_reversed = Self::order_of::<S>()?;
        let (mut repr, mut bytes) = (S::ZERO.to_repr(), self.to_le_bytes());
        repr.as_mut().iter_mut().zip(&bytes).for_each(|(to, &from)| *to = from);
        if is_reversed {
            repr.as_mut().reverse();
        }
        let scalar = S::from_repr(repr).unwrap_or(S::ZERO);
        wipe(repr.as_mut(), 0);
        wipe(&mut bytes, 0);
        Ok(scalar)
    }

    /// Whether the bytes of `S` are big-endian, if those of its −1 are this field's.
    fn order_of<S: PrimeField>() -> Result<bool, Error> {
        let is_reversed = is_big_endian::<S>();
        let (theirs, mut ours) = (little_endian(-S::ONE, is_reversed), Self::MODULUS);
        ours[0] -= 1;
        let (theirs, len) = (theirs.as_ref(), theirs.as_ref().len().min(32));
        let is_same = theirs[..len] == ours[..len]
            && theirs[len..].iter().chain(&ours[len..]).all(|&byte| byte == 0);
        if is_same { Ok(is_reversed) } else { Err(Error::WrongModulus) }
    }
}

fn little_endian<S: PrimeField>(scalar: S, is_reversed: bool) -> S::Repr {
    let mut repr = scalar.to_repr();
    if is_reversed {
        repr.as_mut().reverse();
    }
    repr
}
