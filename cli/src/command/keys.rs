//! Key files.

use std::path::Path;

use super::private;
use crate::digest::{Hash, Key};
use crate::hex;
use crate::text::{self, Secret};

/// Whether bytes read as text in UTF-8, UTF-16 or Latin-1. Of random keys, fewer than one in 2^48 do.
fn is_text(bytes: &[u8]) -> bool {
    let is_wide = matches!(bytes, [0xff, 0xfe, ..] | [0xfe, 0xff, ..]);
    let is_plain = |b: &&u8| {
        b.is_ascii_graphic() || b.is_ascii_whitespace() || **b == 0x1b || is_wide && **b == 0
    };
    8 * bytes.iter().filter(is_plain).count() >= 7 * bytes.len()
        || str::from_utf8(bytes)
            .is_ok_and(|text| text.chars().all(|c| c.is_whitespace() || !c.is_control()))
}

pub fn read(path: &Path) -> Result<Secret, String> {
    text::read_bytes(path, 64 << 10)
}

/// The key in a file's bytes: in hex, or as raw bytes that are no text.
pub fn parse(hash: Hash, path: &Path, bytes: &[u8]) -> Result<Key, String> {
    let key = match text::decode(Secret(bytes.to_vec())).map(|text| hex::decode(&text)) {
        Some(Ok(key)) => Ok(key),
        Some(Err(error)) if is_text(bytes) && bytes.len() == hash.key_bytes() => Err(format!(
            "this is text, and no key in hex: {error}. To check digests that were made with it as raw bytes, \
             turn it into hex with od -An -v -tx1"
        )),
        Some(Err(error)) if is_text(bytes) => Err(error),
        _ => Ok(Secret(bytes.to_vec())),
    };
    let key = key.and_then(|key| Key::from_bytes(hash, &key).map_err(|error| error.to_string()));
    key.map_err(|error| format!("{}: {error}", text::name(path)))
}

pub fn generate(hash: Hash, path: &Path) -> Result<(), String> {
    if path == "-" {
        return Err("keygen writes to a file, so that the key is not shown or logged".into());
    }
    let mut key = Secret(vec![0; hash.key_bytes()]);
    getrandom::fill(&mut key).map_err(|error| format!("the system gave no randomness: {error}"))?;
    private::write_all(&[(path.into(), hex::line(&key))])
}
