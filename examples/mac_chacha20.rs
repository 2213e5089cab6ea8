//! A MAC whose pads come from ChaCha20 and a nonce. No nonce may repeat under one key.

use chacha20::ChaCha20;
use chacha20::cipher::{KeyIvInit, StreamCipher};
use polychain::mac::Mac;
use polychain::rand_core::{Rng, UnwrapErr};

/// The cipher's key must serve nothing else: encrypting with it would reveal the pads.
fn pad(cipher_key: &[u8; 32], nonce: &[u8; 12]) -> [u8; 16] {
    let mut pad = [0; 16];
    ChaCha20::new(cipher_key.into(), nonce.into()).apply_keystream(&mut pad);
    pad
}

fn main() -> Result<(), polychain::Error> {
    let (mut rng, mut cipher_key) = (UnwrapErr(getrandom::SysRng), [0; 32]);
    rng.fill_bytes(&mut cipher_key);
    let mac = Mac::random(&mut rng);

    for (counter, message) in (0u64..).zip(["open the valve", "close the valve"]) {
        let mut nonce = [0; 12];
        nonce[..8].copy_from_slice(&counter.to_le_bytes());
        let tag = mac.tag(&pad(&cipher_key, &nonce), message.as_bytes()).to_bytes();

        // The receiver has both keys, and gets the nonce, the message and the tag.
        let pad = pad(&cipher_key, &nonce);
        mac.verify(&pad, message.as_bytes(), &tag)?;
        assert!(mac.verify(&pad, b"vent the tank", &tag).is_err());
        println!("nonce {counter}: {message:?} is accepted, and a forgery is refused");
    }
    Ok(())
}
