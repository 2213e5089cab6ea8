//! RustCrypto's `Mac`, for an [`AuthenticatorStream`].
//!
//! A nonce serves one message, so there is no `KeyInit`, which takes none, and no `Reset`.

use digest::common::{Iv, IvSizeUser, Key, KeyIvInit, KeySizeUser};
use digest::consts::{U12, U16, U32};
use digest::{FixedOutput, MacMarker, Output, OutputSizeUser, Update};

use super::authenticator::{Authenticator, AuthenticatorStream};

impl KeySizeUser for AuthenticatorStream<16> {
    type KeySize = U32;
}

impl IvSizeUser for AuthenticatorStream<16> {
    type IvSize = U12;
}

/// The IV is the nonce, which **must serve one message**.
///
/// ```
/// use digest::{Mac, common::KeyIvInit};
/// use polychain::mac::{Authenticator, AuthenticatorStream};
///
/// fn is_authentic(mac: impl Mac, message: &[u8], tag: &[u8]) -> bool {
///     mac.chain_update(message).verify_slice(tag).is_ok()
/// }
///
/// # let (key, nonce) = ([7; 32], [1; 12]);
/// let tag = Authenticator::<16>::new(&key).tag(&nonce, b"open");
/// let mac = || AuthenticatorStream::new(&key.into(), &nonce.into());
/// assert!(is_authentic(mac(), b"open", &tag));
/// assert!(!is_authentic(mac(), b"vent", &tag) && !is_authentic(mac(), b"open", &tag[..8]));
/// assert!(AuthenticatorStream::new_from_slices(&key[..16], &nonce).is_err());
/// ```
///
/// A stream cannot start again under its nonce:
///
/// ```compile_fail,E0277
/// # let mut stream = polychain::mac::Authenticator::<16>::new(&[7; 32]).stream(&[1; 12]);
/// digest::Mac::reset(&mut stream);
/// ```
impl KeyIvInit for AuthenticatorStream<16> {
    fn new(key: &Key<Self>, nonce: &Iv<Self>) -> Self {
        Authenticator::new(&key.0).stream(&nonce.0)
    }
}

impl Update for AuthenticatorStream<16> {
    fn update(&mut self, bytes: &[u8]) {
        AuthenticatorStream::update(self, bytes);
    }
}

impl OutputSizeUser for AuthenticatorStream<16> {
    type OutputSize = U16;
}

impl FixedOutput for AuthenticatorStream<16> {
    fn finalize_into(self, out: &mut Output<Self>) {
        *out = self.finish().into();
    }
}

/// The bound for a short tag covers its first bytes, so use `verify_truncated_left` and not
/// `verify_truncated_right`. That takes a tag of any length, which the protocol must therefore fix.
impl MacMarker for AuthenticatorStream<16> {}
