//! A share that checks itself, as docs/formats.md defines it.

use polychain::subtle::ConstantTimeEq;
use sha2::{Digest, Sha256};

use crate::hex;
use crate::text::{Secret, is_blank};

pub const PREFIX: &str = "polychain";
const VERSION: u8 = 1;
/// The bytes of the secret's digest, which are shared after it.
pub const DIGEST: usize = 16;

/// What the shares of one split have in common.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Split {
    pub threshold: u8,
    pub id: [u8; 8],
}

impl Split {
    fn hash<const N: usize>(&self, x: u8, bytes: &[u8]) -> [u8; N] {
        let header = Sha256::new_with_prefix(PREFIX).chain_update([VERSION, self.threshold, x]);
        let hash = header.chain_update(self.id).chain_update(bytes).finalize();
        std::array::from_fn(|i| hash[i])
    }

    /// The secret, and then its digest.
    pub fn seal(&self, secret: &[u8]) -> Secret {
        Secret([secret, &self.hash::<DIGEST>(0, secret)].concat())
    }

    /// The secret, if the digest is its own.
    pub fn open<'a>(&self, sealed: &'a [u8]) -> Option<&'a [u8]> {
        let (secret, digest) = sealed.split_last_chunk::<DIGEST>()?;
        bool::from(self.hash::<DIGEST>(0, secret).ct_eq(digest)).then_some(secret)
    }
}

pub struct Share {
    pub split: Split,
    pub x: u8,
    pub row: Secret,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    NotAShare,
    Version,
    Damaged,
    /// Damaged by something that is no digit.
    Stray {
        character: char,
        line: usize,
        column: usize,
    },
}

impl Share {
    pub fn line(&self) -> Secret {
        let Self { split, x, row } = self;
        let mut line = Secret(Vec::with_capacity(2 * row.len() + 64));
        line.0.extend(format!("{PREFIX}{VERSION}-{}-{x}", split.threshold).bytes());
        for part in [&split.id[..], row, &split.hash::<8>(*x, row)] {
            line.0.push(b'-');
            hex::push(&mut line, part);
        }
        line.0.push(b'\n');
        line
    }

    pub fn parse(line: &str) -> Result<Self, Fault> {
        let mut parts = line.trim_matches(|c| is_blank(c) || "\"',;".contains(c)).split('-');
        let version = parts.next().and_then(|part| part.split_at_checked(PREFIX.len()));
        let version = version.filter(|(prefix, _)| prefix.eq_ignore_ascii_case(PREFIX));
        match version.map(|(_, version)| version.parse::<u8>()) {
            Some(Ok(VERSION)) => Self::from_parts(parts).ok_or(Fault::Damaged),
            Some(Ok(_)) => Err(Fault::Version),
            Some(Err(_)) => Err(Fault::Damaged),
            None => Err(if parts.count() >= 4 { Fault::Damaged } else { Fault::NotAShare }),
        }
    }

    fn from_parts<'a>(mut parts: impl Iterator<Item = &'a str>) -> Option<Self> {
        let mut number = || parts.next()?.parse().ok().filter(|&n: &u8| n > 0);
        let (threshold, x) = (number()?, number()?);
        let mut bytes = || hex::decode(parts.next()?).ok();
        let (id, row, checksum) = (bytes()?, bytes()?, bytes()?);
        let split = Split { threshold, id: id[..].try_into().ok()? };
        let is_whole = parts.next().is_none() && row.len() >= DIGEST;
        (is_whole && split.hash::<8>(x, &row).ct_eq(&checksum[..]).into()).then_some(Self {
            split,
            x,
            row,
        })
    }
}
