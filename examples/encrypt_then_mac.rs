//! Encrypts a packet's payload, and authenticates it with its header, which stays readable.
//!
//! `cargo run --example encrypt_then_mac --features chacha20`
//!
//! One key serves both jobs. **No nonce may repeat under it**, in either direction of a link.

use chacha20::ChaCha20;
use chacha20::cipher::{KeyIvInit, StreamCipher, StreamCipherSeek};
use polychain::Error;
use polychain::mac::{Authenticator, AuthenticatorStream};
use polychain::rand_core::{Rng, UnwrapErr};

/// Encrypts or decrypts. Block 0 is the MAC's own key, so the cipher must start after it.
fn apply_cipher(key: &[u8; 32], nonce: &[u8; 12], payload: &mut [u8]) {
    let mut cipher = ChaCha20::new(key.into(), nonce.into());
    cipher.seek(64);
    cipher.apply_keystream(payload);
}

/// Reads all that the tag covers. Without the lengths, a forger could move bytes from one piece to the other.
fn covered(
    key: &[u8; 32],
    nonce: &[u8; 12],
    header: &[u8],
    encrypted: &[u8],
) -> AuthenticatorStream {
    let mut stream = Authenticator::new(key).stream(nonce);
    stream.update(header);
    stream.update(encrypted);
    stream.update(
        [header.len(), encrypted.len()].map(|len| (len as u64).to_le_bytes()).as_flattened(),
    );
    stream
}

fn seal(key: &[u8; 32], nonce: &[u8; 12], header: &[u8], payload: &mut [u8]) -> [u8; 16] {
    apply_cipher(key, nonce, payload);
    covered(key, nonce, header, payload).finish()
}

/// Checks first, so that nothing of a forged packet is ever decrypted.
fn open(
    key: &[u8; 32],
    nonce: &[u8; 12],
    header: &[u8],
    payload: &mut [u8],
    tag: &[u8; 16],
) -> Result<(), Error> {
    covered(key, nonce, header, payload).verify(tag)?;
    apply_cipher(key, nonce, payload);
    Ok(())
}

fn main() -> Result<(), Error> {
    let (mut key, nonce) = ([0; 32], *b"\x01\0\0\0\0\0\0\0down");
    UnwrapErr(getrandom::SysRng).fill_bytes(&mut key);
    let mut packet = *b"to 7:open the valve";
    let (header, payload) = packet.split_at_mut(5);
    let tag = seal(&key, &nonce, header, payload);
    assert_ne!(payload, b"open the valve");

    let opened = |mut packet: [u8; 19], nonce: &[u8; 12], header_len: usize| {
        let (header, payload) = packet.split_at_mut(header_len);
        open(&key, nonce, header, payload, &tag).map(|()| packet)
    };
    assert_eq!(&opened(packet, &nonce, 5)?, b"to 7:open the valve");
    println!("the packet opens");

    for byte in 0..packet.len() {
        let mut changed = packet;
        changed[byte] ^= 1;
        assert_eq!(opened(changed, &nonce, 5), Err(Error::TagMismatch));
    }
    assert_eq!(opened(packet, &nonce, 6), Err(Error::TagMismatch));
    assert_eq!(opened(packet, b"\x02\0\0\0\0\0\0\0down", 5), Err(Error::TagMismatch));
    println!("a changed byte, a moved boundary and another nonce are each refused");
    Ok(())
}
