//! Input as people save it, within a limit.

use std::fs::File;
use std::io::{self, Read, Write};
use std::ops::{Deref, DerefMut};
use std::path::Path;

use zeroize::Zeroize;

/// Bytes that are wiped when dropped. Make room before adding to them, since a `Vec` that grows
/// leaves a copy behind.
pub struct Secret(pub Vec<u8>);

impl Secret {
    /// Makes room for `more` bytes, and wipes the old place if they have to move.
    pub fn reserve(&mut self, more: usize) {
        if self.0.capacity() - self.len() < more {
            let mut larger = Vec::with_capacity(self.len() + more.max(self.len()));
            larger.extend_from_slice(self);
            *self = Self(larger);
        }
    }
}

impl Drop for Secret {
    fn drop(&mut self) {
        self.0.as_mut_slice().zeroize();
    }
}

impl Deref for Secret {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.0
    }
}

impl DerefMut for Secret {
    fn deref_mut(&mut self) -> &mut [u8] {
        &mut self.0
    }
}

impl AsRef<[u8]> for Secret {
    fn as_ref(&self) -> &[u8] {
        self
    }
}

impl AsMut<[u8]> for Secret {
    fn as_mut(&mut self) -> &mut [u8] {
        self
    }
}

/// Text that is wiped when dropped.
pub struct Text(String);

impl Drop for Text {
    fn drop(&mut self) {
        drop(Secret(std::mem::take(&mut self.0).into_bytes()));
    }
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

/// Text with escapes for control characters, and for those that reorder a line.
pub fn harmless(text: &str) -> String {
    let is_harmful =
        |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.chars()
        .map(|c| if is_harmful(c) { c.escape_default().collect() } else { c.to_string() })
        .collect()
}

/// A path for a message.
pub fn name(path: &Path) -> String {
    if path == "-" { "standard input".into() } else { harmless(&path.to_string_lossy()) }
}

/// The start of a user's text, quoted for a message.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(48) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// Writes a line to standard error, which may be closed.
pub fn remark(line: &str) {
    _ = writeln!(io::stderr(), "{line}");
}

/// A standard stream without std's buffer, which cannot be wiped.
#[cfg(unix)]
pub fn unbuffered(stream: impl std::os::fd::AsFd) -> io::Result<File> {
    stream.as_fd().try_clone_to_owned().map(File::from)
}

/// A standard stream without std's buffer, which cannot be wiped.
#[cfg(windows)]
pub fn unbuffered(stream: impl std::os::windows::io::AsHandle) -> io::Result<File> {
    stream.as_handle().try_clone_to_owned().map(File::from)
}

/// A file, or standard input for `-`.
pub fn open(path: &Path) -> io::Result<File> {
    if path == "-" { unbuffered(io::stdin()) } else { File::open(path) }
}

/// The start of a file, up to `most` bytes.
pub fn read_start(path: &Path, most: usize) -> Result<Secret, String> {
    let read = || {
        let mut file = open(path)?;
        // One byte more than its size lets the first pass see the end of a plain file.
        let size = file.metadata().map_or(0, |metadata| metadata.len()).min(most as u64) as usize;
        let (mut bytes, mut room) = (Secret(Vec::new()), size.max(4096) + 1);
        loop {
            bytes.reserve(room.min(most - bytes.len()));
            let part =
                (&mut file).take(room.min(most - bytes.len()) as u64).read_to_end(&mut bytes.0)?;
            if part < room {
                return io::Result::Ok(bytes);
            }
            room = bytes.len();
        }
    };
    read().map_err(|error| format!("cannot read {}: {error}", name(path)))
}

/// Refuses a file of which more than its limit could be read.
pub fn check_size(path: &Path, bytes: &[u8], limit: usize) -> Result<(), String> {
    if bytes.len() > limit {
        return Err(format!("{} is larger than the limit of {limit} bytes", name(path)));
    }
    Ok(())
}

/// All of a file, which is read no further than its limit.
pub fn read_bytes(path: &Path, limit: usize) -> Result<Secret, String> {
    let bytes = read_start(path, limit + 1)?;
    check_size(path, &bytes, limit).map(|()| bytes)
}

/// The text of a file.
pub fn read(path: &Path, limit: usize) -> Result<Text, String> {
    let text = decode(read_bytes(path, limit)?);
    text.ok_or_else(|| format!("{} is not text: save it as UTF-8", name(path)))
}

/// UTF-16 if a mark says so, and otherwise UTF-8 with Latin-1 for the bytes that are not.
pub fn decode(mut bytes: Secret) -> Option<Text> {
    let text = match encoding_rs::Encoding::for_bom(&bytes) {
        Some((encoding, _)) if encoding != encoding_rs::UTF_8 => {
            let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes)?;
            text.into_owned()
        }
        _ if bytes.contains(&0) => return None,
        _ if str::from_utf8(&bytes).is_ok() => {
            String::from_utf8(std::mem::take(&mut bytes.0)).ok()?
        }
        _ => {
            let mut text = String::with_capacity(3 * bytes.len());
            for chunk in bytes.utf8_chunks() {
                text += chunk.valid();
                text += &encoding_rs::WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
            }
            text
        }
    };
    Some(Text(text)).filter(|text| !text.contains('\0'))
}

/// Whether a character shows as nothing. Files that were joined have a mark at the start of each.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{1a}')
}

/// The lines that are not blank, with their numbers, under any system's line ends.
pub fn whole_lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let ends = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];
    let lines = text.lines().flat_map(move |line| line.split(ends));
    (1..).zip(lines).filter(|(_, line)| !line.chars().all(is_blank))
}

/// The same, trimmed.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    whole_lines(text).map(|(n, line)| (n, line.trim_matches(is_blank)))
}
