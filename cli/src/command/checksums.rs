//! Lists of digests, in the format of `sha256sum`.

use std::io::{self, BufReader, Read};
use std::path::PathBuf;

/// The bytes that make a name be escaped.
pub const SPECIAL: &[u8] = b"\\\n\r";
const LINE_LIMIT: usize = 64 << 10;
/// This many hex digits in a row are taken for a digest, though it may be cut short.
const LEAST_DIGITS: usize = 12;

#[derive(Debug, PartialEq)]
pub struct Entry {
    /// The name of the hash, which only a line in BSD's form has.
    pub tag: String,
    /// In lower-case hex.
    pub digest: String,
    /// Empty if the line holds a digest, and no name can be read.
    pub path: PathBuf,
}

/// The tag, the digest and the name of `digest  name`, or of BSD's `TAG (name) = digest`.
fn parts(line: &[u8]) -> Option<[&[u8]; 3]> {
    let (digest, rest) = line.split_at(line.iter().position(|b| !b.is_ascii_hexdigit())?);
    if let (LEAST_DIGITS.., [b' ', b' ' | b'*', name @ ..] | [b' ' | b'\t', name @ ..]) =
        (digest.len(), rest)
    {
        return Some([b"", digest, name]);
    }
    let line = line.trim_ascii_end();
    let (rest, digest) = line.split_at(line.iter().rposition(|b| !b.is_ascii_hexdigit())? + 1);
    let open = rest.iter().position(|&b| b == b'(')?;
    let name = rest.strip_suffix(b") = ")?.get(open + 1..)?;
    Some([rest[..open].trim_ascii(), digest, name]).filter(|_| digest.len() >= LEAST_DIGITS)
}

/// A line that cannot be read is harmless only if it holds no digest.
fn parse_or_find_digest(line: &[u8]) -> Option<Entry> {
    parse(line).or_else(|| {
        let is_digest = |word: &&[u8]| {
            word.len() >= LEAST_DIGITS
                && 4 * word.iter().filter(|b| b.is_ascii_hexdigit()).count() > 3 * word.len()
        };
        let digest = line.split(|b| !b.is_ascii_alphanumeric()).find(is_digest)?;
        Some(Entry {
            tag: String::new(),
            digest: String::from_utf8_lossy(digest).into(),
            path: PathBuf::new(),
        })
    })
}

fn parse(line: &[u8]) -> Option<Entry> {
    let line = line.trim_ascii_start();
    let (is_escaped, line) = line.strip_prefix(b"\\").map_or((false, line), |rest| (true, rest));
    let [tag, digest, name] = parts(line)?;
    let (mut bytes, mut path) = (name.iter(), Vec::new());
    while let Some(&byte) = bytes.next() {
        path.push(match byte {
            b'\\' if is_escaped => match bytes.next()? {
                b'\\' => b'\\',
                b'n' => b'\n',
                b'r' => b'\r',
                _ => return None,
            },
            _ => byte,
        });
    }
    #[cfg(unix)]
    let path = <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(path);
    #[cfg(not(unix))]
    let path = String::from_utf8(path).ok()?;
    let [tag, digest] = [tag, digest].map(String::from_utf8_lossy);
    Some(Entry { tag: tag.to_uppercase(), digest: digest.to_lowercase(), path: path.into() })
}

/// The number of each line that is neither blank nor a comment, and its entry if it has one.
pub fn entries(list: impl Read) -> impl Iterator<Item = io::Result<(u64, Option<Entry>)>> {
    entries_ending_in(b"\n\r", list)
}

/// The same for lines that end in any of these bytes. CR and LF together end one line.
pub fn entries_ending_in(
    ends: &[u8],
    list: impl Read,
) -> impl Iterator<Item = io::Result<(u64, Option<Entry>)>> {
    let mut decoder = encoding_rs_io::DecodeReaderBytesBuilder::new();
    let mut bytes = BufReader::new(decoder.utf8_passthru(true).strip_bom(true).build(list)).bytes();
    let (mut line, mut number, mut last) = (Vec::new(), 0, 0);
    std::iter::from_fn(move || {
        loop {
            line.clear();
            number += 1;
            loop {
                let byte = match bytes.next() {
                    Some(Ok(byte)) => byte,
                    Some(Err(error)) => return Some(Err(error)),
                    None if line.is_empty() => return None,
                    None => break,
                };
                let previous = std::mem::replace(&mut last, byte);
                if !ends.contains(&byte) {
                    line.push(byte);
                } else if [previous, byte] != *b"\r\n" {
                    break;
                }
                if line.len() > LINE_LIMIT {
                    return Some(Err(io::Error::other(format!(
                        "line {number} is longer than the limit of 64 KiB"
                    ))));
                }
            }
            let text = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&line);
            if !matches!(text.trim_ascii(), [] | [b'#', ..]) {
                return Some(Ok((number, parse_or_find_digest(text))));
            }
        }
    })
}
