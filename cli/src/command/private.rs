//! New files for secrets.

use std::fs::{self, OpenOptions};
use std::io::{ErrorKind, Write};
use std::path::PathBuf;

use crate::text::{self, Secret};

/// Writes all the files or none, and never over one that exists. On Unix only their owner can read them.
pub fn write_all(files: &[(PathBuf, Secret)]) -> Result<(), String> {
    let (mut options, mut made) = (OpenOptions::new(), Vec::new());
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    options.write(true).create_new(true);
    let outcome = files.iter().try_for_each(|(path, bytes)| {
        let name = text::name(path);
        let mut file = options.open(path).map_err(|error| match error.kind() {
            ErrorKind::AlreadyExists => format!("{name} already exists, and is left as it is"),
            _ => format!("cannot create {name}: {error}"),
        })?;
        made.push(path);
        file.write_all(bytes)
            .and_then(|()| file.sync_all())
            .map_err(|error| format!("cannot write {name}: {error}"))
    });
    outcome.inspect_err(|_| made.iter().for_each(|path| _ = fs::remove_file(path)))
}
