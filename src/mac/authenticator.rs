//! `Mac127` under a one-time key from ChaCha20.

use super::chacha::first_block;
use super::hash127::{Hash127, State};
use super::residue::Residue;
use super::tag::{Tag, check};
use crate::backends::Backend;
use crate::backends::limbs::split;
use crate::error::Error;
use crate::wipe::wipe;

/// A MAC for someone who has only a key and a counter. Tags have `TAG` bytes, from 4 to 16.
///
/// **A nonce serves one message.** Two tags under one nonce let anyone forge more under it. A counter
/// that survives a reset is the usual nonce, and each direction of a link needs its own range.
///
/// ChaCha20's block 0 for the key and the nonce (RFC 8439) gives a [`Mac127`](super::Mac127) key and
/// then its pad. The key must not also serve ChaCha20-Poly1305, which reads the same block.
///
/// ```
/// use polychain::mac::Authenticator;
///
/// # let key = core::array::from_fn(|i| i as u8);
/// let authenticator = Authenticator::<8>::new(&key);
/// let mut nonce = [0; 12];
/// nonce[..8].copy_from_slice(&1u64.to_le_bytes());
///
/// let tag = authenticator.tag(&nonce, b"open the valve");
/// authenticator.verify(&nonce, b"open the valve", &tag)?;
/// assert!(authenticator.verify(&nonce, b"vent the tank", &tag).is_err());
/// # Ok::<(), polychain::Error>(())
/// ```
///
/// Any other length does not compile:
///
/// ```compile_fail,E0080
/// polychain::mac::Authenticator::<3>::new(&[1; 32]);
/// ```
///
/// # Encrypting under the same key
///
/// **Encryption must start at block 1, which is byte 64.** The `chacha20` crate starts at block 0, so
/// without the `seek` below, a known plaintext gives away the MAC's key and pad.
///
/// ```
/// use chacha20::ChaCha20;
/// use chacha20::cipher::{KeyIvInit, StreamCipher, StreamCipherSeek};
/// use polychain::mac::{Authenticator, Mac127};
///
/// # let (key, nonce) = (core::array::from_fn(|i| i as u8), [1; 12]);
/// let mut text = [0; 64];
/// let mut cipher = ChaCha20::new(&key.into(), &nonce.into());
/// cipher.seek(64);
/// cipher.apply_keystream(&mut text);
/// let authenticator = Authenticator::<16>::new(&key);
/// authenticator.verify(&nonce, &text, &authenticator.tag(&nonce, &text))?;
///
/// // A forger who reads encrypted zeros as the MAC's key and pad gets nowhere.
/// let forges = |text: [u8; 64]| {
///     let tag = Mac127::new(text.first_chunk().unwrap()).tag(text.last_chunk().unwrap(), b"forged");
///     authenticator.verify(&nonce, b"forged", &tag.to_bytes()).is_ok()
/// };
/// assert!(!forges(text));
///
/// // Without the seek, the same forger succeeds.
/// let mut careless = [0; 64];
/// ChaCha20::new(&key.into(), &nonce.into()).apply_keystream(&mut careless);
/// assert!(forges(careless));
/// # Ok::<(), polychain::Error>(())
/// ```
#[derive(Clone)]
pub struct Authenticator<const TAG: usize = 16>([u8; 32]);

impl<const TAG: usize> Authenticator<TAG> {
    const LEN: usize = {
        assert!(4 <= TAG && TAG <= 16, "an Authenticator's tag has 4 to 16 bytes");
        TAG
    };

    /// The MAC with this key, which **must be secret and uniform**. Under any key the tag depends on
    /// every byte, so none is refused, though erased flash is no secret.
    pub const fn new(key: &[u8; 32]) -> Self {
        _ = Self::LEN;
        Self(*key)
    }

    /// The most probable that one forgery is to succeed, with messages of at most `len` bytes, if
    /// ChaCha20's blocks are uniform. It is `Mac127`'s, doubled for each bit that the tag lacks.
    pub const fn forgery_bound(len: u64) -> f64 {
        Hash127::bound(len, 8 * Self::LEN - 4).min(1.0)
    }

    /// The tag of a message. The nonce must never be used for another.
    pub fn tag(&self, nonce: &[u8; 12], message: &[u8]) -> [u8; TAG] {
        let once = OneTime::new(&self.0, nonce);
        once.seal(once.hash.hash_with(Backend::PORTABLE, message))
    }

    /// Checks a tag. Time depends on the message's length and on the answer, and on nothing else.
    /// It cannot see a replay: accept each nonce once.
    ///
    /// # Errors
    ///
    /// [`Error::TagMismatch`] if the tag is wrong.
    pub fn verify(&self, nonce: &[u8; 12], message: &[u8], tag: &[u8; TAG]) -> Result<(), Error> {
        check(self.tag(nonce, message), tag)
    }

    /// Starts a message that comes in pieces.
    pub fn stream(&self, nonce: &[u8; 12]) -> AuthenticatorStream<TAG> {
        AuthenticatorStream { once: OneTime::new(&self.0, nonce), state: State::EMPTY }
    }

    fn wipe(&mut self) {
        wipe(&mut self.0, 0);
    }
}

secret!([const TAG: usize] Authenticator<TAG>);

/// A message that is being authenticated in pieces. It cannot be cloned, since its nonce serves once.
pub struct AuthenticatorStream<const TAG: usize = 16> {
    once: OneTime,
    state: State,
}

impl<const TAG: usize> AuthenticatorStream<TAG> {
    /// Appends bytes to the message.
    pub fn update(&mut self, bytes: &[u8]) {
        self.state.update(&self.once.hash, bytes);
    }

    /// As [`Authenticator::tag`].
    pub fn finish(mut self) -> [u8; TAG] {
        self.once.seal(self.state.end(&self.once.hash))
    }

    /// As [`Authenticator::verify`].
    ///
    /// # Errors
    ///
    /// [`Error::TagMismatch`] if the tag is wrong.
    pub fn verify(self, tag: &[u8; TAG]) -> Result<(), Error> {
        check(self.finish(), tag)
    }
}

// There is no `Zeroize`: under a zeroed key, every message would verify with a tag of zeros.
impl<const TAG: usize> Drop for AuthenticatorStream<TAG> {
    fn drop(&mut self) {
        self.state.wipe();
    }
}

#[cfg(feature = "zeroize")]
impl<const TAG: usize> zeroize::ZeroizeOnDrop for AuthenticatorStream<TAG> {}

impl<const TAG: usize> core::fmt::Debug for AuthenticatorStream<TAG> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("AuthenticatorStream").finish_non_exhaustive()
    }
}

crate::hash::stream::writer!([const TAG: usize] AuthenticatorStream<TAG>);

/// The key and the pad for one nonce.
struct OneTime {
    hash: Hash127,
    pad: Residue,
}

impl OneTime {
    #[inline(always)]
    fn new(key: &[u8; 32], nonce: &[u8; 12]) -> Self {
        let mut block = [0; 16];
        first_block(key, nonce, &mut block);
        let elements = [quarter(&block, 0), quarter(&block, 1), quarter(&block, 2)];
        let once = Self { hash: Hash127::from_elements(elements), pad: quarter(&block, 3) };
        wipe(&mut block, 0);
        once
    }

    #[inline(always)]
    fn seal<const TAG: usize>(&self, hash: u128) -> [u8; TAG] {
        Tag::sum_of_limbs(hash, self.pad).truncated()
    }
}

/// Sixteen bytes of a block, as an integer.
#[inline(always)]
fn quarter(block: &[u32; 16], index: usize) -> Residue {
    let mut value = 0;
    unroll!(i < 4 => value |= u128::from(block[4 * index + i]) << (32 * i); 0 1 2 3);
    split(value)
}

impl Drop for OneTime {
    #[inline]
    fn drop(&mut self) {
        self.hash.wipe();
        wipe(&mut self.pad, 0);
    }
}
