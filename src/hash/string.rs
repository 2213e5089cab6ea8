//! What a string hash provides.

use super::short::Short;
use crate::backends::{Carryless, Plain};

/// A hash that reads a message in units of a fixed size, and then a shorter tail.
pub trait StringHash {
    /// The result.
    type Digest: Plain;
    /// What is kept between units.
    type State: Copy;
    /// One unit of bytes.
    type Unit: Copy + AsRef<[u8]> + AsMut<[u8]>;
    /// A unit of zeros.
    const ZEROS: Self::Unit;
    /// A state of zeros.
    const BLANK: Self::State;
    /// The size of a unit.
    const UNIT: usize = size_of::<Self::Unit>();
    /// [`StringHash::short`] takes at most this many bytes, which is from 16 to 64.
    const SHORT: usize = 64;
    /// [`StringHash::medium`] takes at most this many bytes. Zero means that the hash has no such method.
    const MEDIUM: usize = 0;
    /// Whether it uses the register that it is given. If not, only the portable one is compiled.
    const CARRYLESS: bool = true;

    /// The state before the first unit. `len` is the message's length if that is known.
    fn start<C: Carryless>(&self, c: C, len: Option<u64>) -> Self::State;

    /// Reads whole units, which begin at byte `position` of the message.
    fn absorb<C: Carryless>(&self, c: C, state: &mut Self::State, position: u64, units: &[u8]);

    /// Reads the tail of a message of `len` bytes, and gives the digest.
    fn finish<C: Carryless>(
        &self,
        c: C,
        state: &mut Self::State,
        tail: &[u8],
        len: u64,
    ) -> Self::Digest;

    /// The digest of a short message, on a single-block backend.
    fn short<C: Carryless>(&self, c: C, message: Short<'_>) -> Self::Digest;

    inline_methods! {
        /// The digest of a whole message of 17 to `MEDIUM` bytes, which needs no state.
        fn medium<C: Carryless>(&self, _c: C, _message: &[u8]) -> Self::Digest { unreachable!() }
        /// What a `Hasher` gives for a digest.
        fn low_word(digest: Self::Digest) -> u64 { digest.bits() as u64 }
    }
}

/// Hides the key from the optimizer, if it needs more `registers` than a loop can spare. LLVM would
/// otherwise hoist its loads out of the loop and spill them, and each piece of a stream would pay for that
/// copy.
#[inline(always)]
pub fn unhoisted<C: Carryless, H>(key: &H, registers: usize) -> &H {
    if registers + 8 > C::REGISTERS { core::hint::black_box(key) } else { key }
}
