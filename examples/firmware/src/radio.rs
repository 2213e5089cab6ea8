//! Tags of 8 bytes for a radio that has an AES engine, which makes one pad for each packet.
//!
//! For packets of up to 255 bytes, one forgery succeeds with probability below 2^−56, plus the advantage in
//! telling the engine's blocks from uniform ones. That grows with the square of the packets under a key.

use aes::Aes128;
use aes::cipher::{BlockCipherEncrypt, KeyInit};
use polychain::Error;
use polychain::mac::{Mac127, Tag};

/// What a packet's sender and number are. **No two packets under one key may share these.** `link.rs` shows
/// how to keep a counter across a reset, and how to refuse a replay.
#[derive(Clone, Copy)]
pub struct Origin {
    pub sender: u32,
    pub counter: u64,
}

pub struct Radio {
    mac: Mac127,
    /// This stands in for the engine, under a key that serves nothing but pads.
    engine: Aes128,
}

impl Radio {
    /// The two keys must be independent, and every byte of them random.
    pub fn new(mac_key: &[u8; 48], pad_key: &[u8; 16]) -> Result<Self, Error> {
        Ok(Self { mac: Mac127::from_key_bytes(mac_key)?, engine: Aes128::new(pad_key.into()) })
    }

    pub fn tag(&self, origin: Origin, header: &[u8], payload: &[u8]) -> [u8; 8] {
        self.whole_tag(origin, header, payload).truncated()
    }

    pub fn verify(
        &self,
        origin: Origin,
        header: &[u8],
        payload: &[u8],
        tag: &[u8; 8],
    ) -> Result<(), Error> {
        self.whole_tag(origin, header, payload).verify_truncated(tag)
    }

    fn whole_tag(&self, origin: Origin, header: &[u8], payload: &[u8]) -> Tag {
        let mut pad =
            ((u128::from(origin.sender) << 64) | u128::from(origin.counter)).to_le_bytes().into();
        self.engine.encrypt_block(&mut pad);
        let mut stream = self.mac.stream();
        // The header's length fixes where the payload starts.
        stream.update(&[u8::try_from(header.len()).expect("a header has at most 255 bytes")]);
        stream.update(header);
        stream.update(payload);
        stream.finish(&pad.0)
    }
}
