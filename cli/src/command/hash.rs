//! `polychain hash`.

use std::path::Path;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

use super::arguments::Hashing;
use super::checksums::{self, Entry, SPECIAL};
use super::{keys, progress};
use crate::digest::{self, Hash, Key};
use crate::failure::{Failure, print_line};
use crate::text;

/// Each hash's name in a line of BSD's form, in the order of `Hash`.
const TAGS: [(Hash, &str); 3] = [
    (Hash::V3, "CHAINHASH-V3"),
    (Hash::V3Wide, "CHAINHASH-V3-128"),
    (Hash::Paper, "CHAINHASH-PAPER"),
];

pub fn run(options: &Hashing) -> Result<(), Failure> {
    let stored = match &options.key_file {
        Some(path) if path == "-" && options.files.iter().any(|file| file == "-") => {
            return Err("standard input cannot give both the key and a file".to_owned().into());
        }
        Some(path) => Some((path, keys::read(path)?)),
        None => None,
    };
    let keys = TAGS.map(|(hash, _)| match &stored {
        Some((path, bytes)) => keys::parse(hash, path, bytes),
        None => Ok(Key::from_seed(hash, options.seed)),
    });
    let (run, mut outcome) = (Run { options, keys }, Ok(()));
    // A list may name another hash, whose key this is.
    if !options.check || run.keys.iter().all(Result::is_err) {
        run.key(options.hash)?;
    }
    for path in &options.files {
        match if options.check { run.check(path) } else { run.list(path) } {
            Ok(()) => {}
            Err(Failure::Check(message)) => {
                run.warn(&message);
                outcome = outcome.and(Err(Failure::Check(String::new())));
            }
            Err(Failure::Input(message)) => {
                text::remark(&format!("polychain: {message}"));
                outcome = Err(Failure::Input(String::new()));
            }
            Err(failure) => return Err(failure),
        }
    }
    outcome
}

struct Run<'a> {
    options: &'a Hashing,
    /// The key for each of `TAGS`, or why the key file holds none for it.
    keys: [Result<Key, String>; 3],
}

impl Run<'_> {
    fn key(&self, hash: Hash) -> Result<&Key, String> {
        self.keys[hash as usize].as_ref().map_err(String::clone)
    }

    /// The hash of a line in a list, unless the line names one that is not ours.
    fn hash_of(&self, entry: &Entry) -> Option<Hash> {
        let named = TAGS.iter().find(|(_, tag)| *tag == entry.tag).map(|&(hash, _)| hash);
        if entry.tag.is_empty() { Some(self.options.hash) } else { named }
    }

    fn warn(&self, message: &str) {
        if !self.options.status {
            text::remark(&format!("polychain: {message}"));
        }
    }

    fn digest(&self, key: &Key, path: &Path) -> Result<String, String> {
        let (start, done, bar) = (Instant::now(), AtomicU64::new(0), OnceLock::new());
        digest::of_path(key, path, &|bytes| {
            let done = done.fetch_add(bytes, Relaxed) + bytes;
            if !self.options.status && start.elapsed() > progress::PATIENCE {
                bar.get_or_init(|| progress::of_file(path)).set_position(done);
            }
        })
    }

    fn list(&self, path: &Path) -> Result<(), Failure> {
        let options = self.options;
        let (digest, (_, tag)) =
            (self.digest(self.key(options.hash)?, path)?, TAGS[options.hash as usize]);
        let [before, after] = match options.tag {
            true => [format!("{tag} ("), format!(") = {digest}")],
            false => {
                [format!("{digest} {}", if options.binary { '*' } else { ' ' }), String::new()]
            }
        };
        if options.zero {
            return print_line(
                &[before.as_bytes(), path.as_os_str().as_encoded_bytes(), after.as_bytes(), b"\0"]
                    .concat(),
            );
        }
        print_line(&digest::line(&before, path, &after, SPECIAL))
    }

    fn check(&self, list: &Path) -> Result<(), Failure> {
        let (name, options) = (text::name(list), self.options);
        let unreadable = |error| format!("{name}: {error}");
        let [mut matched, mut changed, mut unread, mut missing, mut unchecked, mut improper] =
            [0u64; 6];
        let ends: &[u8] = if options.zero { b"\0" } else { b"\n\r" };
        for entry in checksums::entries_ending_in(ends, text::open(list).map_err(unreadable)?) {
            let (line, entry) = entry.map_err(unreadable)?;
            let (count, why) = match entry.map(|entry| (self.hash_of(&entry), entry)) {
                None => (&mut improper, "is improperly formatted"),
                Some((_, entry)) if entry.path == *"" => {
                    (&mut unchecked, "holds a digest, but is improperly formatted")
                }
                Some((None, _)) => (&mut unchecked, "names a hash that polychain does not have"),
                Some((Some(hash), entry)) if entry.digest.len() != 2 * hash.bytes() => {
                    (&mut unchecked, "has the digest of another --hash")
                }
                Some((_, entry)) if entry.path == *"-" && list == "-" => {
                    (&mut unchecked, "names standard input, which is the list")
                }
                Some((Some(hash), entry)) if !entry.tag.is_empty() && self.key(hash).is_err() => {
                    (&mut unchecked, "names a hash that the key is not for")
                }
                Some((Some(hash), entry)) => {
                    let is_absent =
                        entry.path != *"-" && matches!(entry.path.try_exists(), Ok(false));
                    *match options.ignore_missing && is_absent && !has_stray_spaces(&entry.path) {
                        true => &mut missing,
                        false => match self.matches(self.key(hash)?, &entry)? {
                            Some(true) => &mut matched,
                            Some(false) => &mut changed,
                            None => &mut unread,
                        },
                    } += 1;
                    continue;
                }
            };
            *count += 1;
            if *count <= 10 || options.warn {
                self.warn(&format!("{name}: line {line} {why}"));
            }
        }
        let (failed, skipped) =
            (changed + unread, unchecked + if options.strict { improper } else { 0 });
        let hint = match (matched, changed) {
            (0, 1..) => {
                "; none matches, so the list may be for another --key-file, --seed or --hash"
            }
            _ => "",
        };
        let message = match (matched + failed, failed, skipped) {
            (0, ..) if missing > 0 => "no file was verified".into(),
            (0, ..) => "no valid line was found".into(),
            (valid, 1.., _) => format!("{failed} of {valid} files FAILED{hint}"),
            (_, _, 1..) => format!("{skipped} of its lines were not checked"),
            _ => return Ok(()),
        };
        Err(Failure::Check(format!("{name}: {message}")))
    }

    /// Whether the file has this digest, if it can be read.
    fn matches(
        &self,
        key: &Key,
        Entry { digest, path, .. }: &Entry,
    ) -> Result<Option<bool>, Failure> {
        let found = self.digest(key, path).inspect_err(|message| match has_stray_spaces(path) {
            true => self.warn(&format!("{message}; its name in the list has trailing spaces")),
            false => self.warn(message),
        });
        let matches = found.ok().map(|found| found == *digest);
        let verdict = matches
            .map_or(": FAILED open or read", |matches| if matches { ": OK" } else { ": FAILED" });
        if !(self.options.status || matches == Some(true) && self.options.quiet) {
            print_line(&digest::line("", path, verdict, SPECIAL))?;
        }
        Ok(matches)
    }
}

/// Whether a name has white space at its end, without which it is a file's.
fn has_stray_spaces(path: &Path) -> bool {
    let name = path.to_string_lossy();
    name.ends_with(text::is_blank) && Path::new(name.trim_end_matches(text::is_blank)).exists()
}
