//! Hashing files, and the line that is printed for each.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use polychain::Error;
use polychain::field::{BinaryField, Gf64, Gf128};
use polychain::hash::{ChainHash, ChainHashV3, Piece};

use crate::text;

/// A multiple of each hash's alignment that stays in the second-level cache.
const BUFFER: usize = 128 << 10;
/// The least that is worth a thread.
const PART: u64 = 4 << 20;

const CHANGED: &str = "the file changed while it was read";

/// Hears how many more bytes were read.
pub type Progress<'a> = &'a (dyn Fn(u64) + Sync);

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "command", derive(clap::ValueEnum))]
pub enum Hash {
    /// `ChainHashV3` of 64 bits, with a key of 64 bytes
    V3,
    /// `ChainHashV3` of 128 bits, with a key of 128 bytes
    #[cfg_attr(feature = "command", value(name = "v3-128"))]
    V3Wide,
    /// The paper's `ChainHash` of 64 bits, with a key of 328 bytes
    Paper,
}

impl Hash {
    pub fn key_bytes(self) -> usize {
        match self {
            Self::V3 => ChainHashV3::<Gf64>::KEY_BYTES,
            Self::V3Wide => ChainHashV3::<Gf128>::KEY_BYTES,
            Self::Paper => <ChainHash>::KEY_BYTES,
        }
    }

    /// The size of a digest, and of each element of a key.
    pub fn bytes(self) -> usize {
        if self == Self::V3Wide { 16 } else { 8 }
    }
}

pub enum Key {
    V3(Box<ChainHashV3<Gf64>>),
    V3Wide(Box<ChainHashV3<Gf128>>),
    Paper(Box<ChainHash>),
}

impl Key {
    pub fn from_seed(hash: Hash, seed: u64) -> Self {
        match hash {
            Hash::V3 => Self::V3(ChainHashV3::from_seed(seed).into()),
            Hash::V3Wide => Self::V3Wide(ChainHashV3::from_seed(seed).into()),
            Hash::Paper => Self::Paper(ChainHash::from_seed(seed).into()),
        }
    }

    pub fn from_bytes(hash: Hash, bytes: &[u8]) -> Result<Self, Error> {
        let key = match hash {
            Hash::V3 => Self::V3(ChainHashV3::from_key_bytes(bytes)?.into()),
            Hash::V3Wide => Self::V3Wide(ChainHashV3::from_key_bytes(bytes)?.into()),
            Hash::Paper => Self::Paper(ChainHash::from_key_bytes(bytes)?.into()),
        };
        let is_zero = |element: &[u8]| element.iter().fold(0, |bits, byte| bits | byte) == 0;
        let zero = bytes.chunks(hash.bytes()).position(is_zero);
        zero.map_or(Ok(key), |index| Err(Error::ZeroKeyElement { index }))
    }

    /// The digest of the rest of a file, in hex.
    pub fn digest(&self, file: &File, progress: Progress<'_>) -> io::Result<String> {
        let version = || {
            file.metadata()
                .ok()
                .filter(|file| file.is_file())
                .map(|file| (file.len(), file.modified().ok()))
        };
        let (before, digest) = (version(), self.read(file, progress)?);
        if version() == before { Ok(digest) } else { Err(io::Error::other(CHANGED)) }
    }

    fn read(&self, file: &File, progress: Progress<'_>) -> io::Result<String> {
        Ok(match self {
            Self::V3(key) => format!("{:016x}", in_parts(key, file, progress)?),
            Self::V3Wide(key) => format!("{:032x}", in_parts(key, file, progress)?),
            Self::Paper(key) => {
                let mut stream = key.stream();
                each_buffer(file, progress, |bytes| {
                    stream.update(bytes);
                    Ok(())
                })?;
                format!("{:016x}", stream.finish())
            }
        })
    }
}

/// Visits whole buffers, and then a shorter one.
fn each_buffer(
    mut input: impl Read,
    progress: Progress<'_>,
    mut visit: impl FnMut(&[u8]) -> io::Result<()>,
) -> io::Result<()> {
    let mut buffer = vec![0; BUFFER];
    loop {
        let mut len = 0;
        while len < BUFFER {
            match input.read(&mut buffer[len..]) {
                Ok(0) => break,
                Ok(count) => len += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        visit(&buffer[..len])?;
        progress(len as u64);
        if len < BUFFER {
            return Ok(());
        }
    }
}

fn join<F: BinaryField>(
    key: &ChainHashV3<F>,
    left: &Piece<F>,
    right: &Piece<F>,
) -> io::Result<Piece<F>> {
    key.join(left, right).map_err(|_| io::Error::other(CHANGED))
}

fn piece<F: BinaryField>(
    key: &ChainHashV3<F>,
    input: impl Read,
    progress: Progress<'_>,
) -> io::Result<Piece<F>> {
    let mut whole = key.piece(&[]);
    each_buffer(input, progress, |bytes| {
        join(key, &whole, &key.piece(bytes)).map(|both| whole = both)
    })?;
    Ok(whole)
}

/// A file from an offset on, which other threads may read elsewhere.
struct At<'a>(&'a File, u64);

impl Read for At<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        #[cfg(unix)]
        let count = std::os::unix::fs::FileExt::read_at(self.0, buffer, self.1)?;
        #[cfg(windows)]
        let count = std::os::windows::fs::FileExt::seek_read(self.0, buffer, self.1)?;
        self.1 += count as u64;
        Ok(count)
    }
}

/// Gives each core a part of a large file.
fn in_parts<F: BinaryField>(
    key: &ChainHashV3<F>,
    mut file: &File,
    progress: Progress<'_>,
) -> io::Result<F::Raw> {
    use io::Seek;

    let len = file.metadata().ok().filter(|file| file.is_file()).map_or(0, |file| file.len());
    if len < 2 * PART || file.stream_position()? > 0 {
        return Ok(key.finish_pieces(&piece(key, file, progress)?));
    }
    let count =
        std::thread::available_parallelism().map_or(1, |n| n.get() as u64).min(len / PART).min(16);
    let size = (len / count).next_multiple_of(BUFFER as u64);
    let whole = std::thread::scope(|scope| {
        let part = move |i| At(file, i * size).take(if i + 1 == count { u64::MAX } else { size });
        let work = move |i| piece(key, part(i), progress);
        let spawn = |i| (i, std::thread::Builder::new().spawn_scoped(scope, move || work(i)));
        let threads: Vec<_> = (1..count).map(spawn).collect();
        threads.into_iter().try_fold(work(0)?, |left, (i, thread)| {
            // A part whose thread could not start is read here.
            let right = thread.map_or_else(
                |_| work(i),
                |thread| thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            );
            join(key, &left, &right?)
        })
    })?;
    file.seek(io::SeekFrom::End(0))?;
    Ok(key.finish_pieces(&whole))
}

/// A line with a name in it. As in `sha256sum`, one that starts with a backslash has `\\`, `\n` and
/// `\r` in the name, which is so if the name has any of the `special` bytes.
pub fn line(before: &str, path: &Path, after: &str, special: &[u8]) -> Vec<u8> {
    let name = path.as_os_str().as_encoded_bytes();
    let is_escaped = name.iter().any(|byte| special.contains(byte));
    let mut line = format!("{}{before}", if is_escaped { "\\" } else { "" }).into_bytes();
    for &byte in name {
        match byte {
            b'\\' if is_escaped => line.extend(br"\\"),
            b'\n' => line.extend(br"\n"),
            b'\r' => line.extend(br"\r"),
            _ => line.push(byte),
        }
    }
    line.extend(after.bytes().chain([b'\n']));
    line
}

/// The digest of a file, or of standard input for `-`.
pub fn of_path(key: &Key, path: &Path, progress: Progress<'_>) -> Result<String, String> {
    let digest = text::open(path).and_then(|file| key.digest(&file, progress));
    digest.map_err(|error| format!("{}: {error}", text::name(path)))
}
