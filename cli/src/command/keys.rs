//! Key files.

use std::fs::OpenOptions;
use std::io::{ErrorKind, Write};
use std::path::Path;

use crate::digest::{Hash, Key};
use crate::hex;
use crate::text::{self, Secret};

/// A key in hex, or as raw bytes. Random bytes are as good as never text.
pub fn read(hash: Hash, path: &Path) -> Result<Key, String> {
    let bytes = text::read_bytes(path, 64 << 10)?;
    let is_typed = bytes.iter().all(|b| b.is_ascii_graphic() || b.is_ascii_whitespace());
    let key = match text::decode(Secret(bytes.to_vec())).map(|text| hex::decode(&text)) {
        Some(Ok(key)) => Ok(key),
        Some(Err(error)) if is_typed && bytes.len() != hash.key_bytes() => Err(error),
        _ => Ok(bytes),
    };
    let key = key.and_then(|key| Key::from_bytes(hash, &key).map_err(|error| error.to_string()));
    key.map_err(|error| format!("{}: {error}", text::name(path)))
}

pub fn generate(hash: Hash, path: &Path) -> Result<(), String> {
    let mut key = Secret(vec![0; hash.key_bytes()]);
    getrandom::fill(&mut key).map_err(|error| format!("the system gave no randomness: {error}"))?;
    let (mut options, name) = (OpenOptions::new(), text::name(path));
    if path == "-" {
        return Err("keygen writes to a file, so that the key is not shown or logged".into());
    }
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let mut file =
        options.write(true).create_new(true).open(path).map_err(|error| match error.kind() {
            ErrorKind::AlreadyExists => format!("{name} already exists, and is left as it is"),
            _ => format!("cannot create {name}: {error}"),
        })?;
    file.write_all(&hex::line(&key)).and_then(|()| file.sync_all()).map_err(|error| {
        _ = std::fs::remove_file(path);
        format!("cannot write {name}: {error}")
    })
}
