//! Hashing the pieces of a message apart.
//!
//! The value before the finalizer is Horner's rule in y, started at the length. So a piece's value
//! is that rule started at zero, and what precedes it is multiplied by y once for each of its steps.

use super::key::ChainHashV3;
use crate::backends::portable::BLOCK;
use crate::backends::{Backend, Carryless, Integers, Job, Uses};
use crate::error::Error;
use crate::field::BinaryField;
use crate::hash::string::StringHash;
use crate::hash::whole::absorb_all;
use crate::wipe::wipe;

/// Part of a message, hashed on its own. It reveals the key, so keep it as secret.
///
/// ```
/// use polychain::{field::Gf64, hash::ChainHashV3};
///
/// let (key, message) = (ChainHashV3::<Gf64>::from_seed(1), [7; 5000]);
/// let (left, right) = message.split_at(2 * ChainHashV3::<Gf64>::PIECE_ALIGNMENT);
/// let (left, right) = std::thread::scope(|scope| {
///     let left = scope.spawn(|| key.piece(left));
///     let right = key.piece(right);
///     (left.join().unwrap(), right)
/// });
/// assert_eq!(key.finish_pieces(&key.join(&left, &right)?), key.hash(&message));
/// # Ok::<(), polychain::Error>(())
/// ```
#[derive(Clone)]
pub struct Piece<F: BinaryField> {
    value: F,
    len: u64,
}

impl<F: BinaryField> Piece<F> {
    fn wipe(&mut self) {
        wipe(core::slice::from_mut(&mut self.value), F::ZERO);
    }
}

secret!([F: BinaryField] Piece<F>);

impl<F: BinaryField> ChainHashV3<F> {
    /// Every [`Piece`] but the last has a multiple of this many bytes: 1,024 or 4,096.
    pub const PIECE_ALIGNMENT: usize = Self::REGION;

    /// Hashes part of a message.
    pub fn piece(&self, bytes: &[u8]) -> Piece<F> {
        self.piece_with(Backend::active(), bytes)
    }

    /// The piece that is one followed by the other. Together they must be below 2^64 bytes.
    ///
    /// # Errors
    ///
    /// [`Error::UnalignedPiece`] unless `left` has a multiple of
    /// [`PIECE_ALIGNMENT`](Self::PIECE_ALIGNMENT) bytes, or `right` has none.
    pub fn join(&self, left: &Piece<F>, right: &Piece<F>) -> Result<Piece<F>, Error> {
        if left.len % Self::REGION as u64 != 0 && right.len > 0 {
            return Err(Error::UnalignedPiece { alignment: Self::REGION });
        }
        Ok(Piece { value: self.continued(left.value, right), len: left.len + right.len })
    }

    /// The hash of a message whose pieces have all been joined.
    pub fn finish_pieces(&self, whole: &Piece<F>) -> F::Raw {
        let value = self.continued(F::from_words([whole.len, 0]), whole);
        self.finalizer.apply(BLOCK, value.splat(BLOCK)).into()
    }

    fn continued(&self, value: F, piece: &Piece<F>) -> F {
        value * self.y().pow(Self::steps(piece.len).into()) + piece.value
    }
}

/// # On a chosen backend
impl<F: BinaryField> ChainHashV3<F> {
    /// [`piece`](Self::piece) on a given backend.
    pub fn piece_with(&self, backend: Backend, bytes: &[u8]) -> Piece<F> {
        Piece { value: backend.run(PieceValue(self, bytes)), len: bytes.len() as u64 }
    }
}

struct PieceValue<'a, F: BinaryField>(&'a ChainHashV3<F>, &'a [u8]);

impl<F: BinaryField> Job for PieceValue<'_, F> {
    type Output = F;
    const USES: Uses = Uses::Blocks;

    #[inline(always)]
    fn run<C: Carryless, W: Integers>(self, c: C, _: W) -> F {
        let Self(key, bytes) = self;
        let mut state = key.start(c, None);
        let tail = absorb_all(key, c, &mut state, bytes);
        let value = key.sum(c, &state, tail, bytes.len() as u64);
        wipe(core::slice::from_mut(&mut state), ChainHashV3::<F>::BLANK);
        F::from_words(c.narrow().first_block(value))
    }
}
