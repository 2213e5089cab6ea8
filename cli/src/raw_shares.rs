//! Shares as bare lines `x:hex`, which nothing checks.

use polychain::Error;
use polychain::rand_core::UnwrapErr;
use polychain::sharing::{combine_bytes, recover_bytes, split_bytes_modulo};
use polychain::subtle::ConstantTimeEq;

use crate::hex;
use crate::text::{self, Secret};

/// The most bytes in all the shares of a split.
pub const SPLIT_LIMIT: usize = 30 << 20;
/// The most text that is read, which has room for those in hex.
pub const TEXT_LIMIT: usize = 64 << 20;

/// The modulus of GF(2^8).
#[derive(Clone, Copy, Default)]
#[cfg_attr(feature = "command", derive(clap::ValueEnum))]
pub enum Modulus {
    /// That of AES
    #[default]
    #[cfg_attr(feature = "command", value(name = "0x11b"))]
    Aes,
    /// That of libgfshare and sharks
    #[cfg_attr(feature = "command", value(name = "0x11d"))]
    Conway,
}

/// The shares at 1, 2, …, `count`.
pub fn deal(
    modulus: Modulus,
    threshold: u8,
    count: u8,
    secret: &[u8],
) -> Result<Vec<Secret>, String> {
    // A checked split adds a digest to the secret.
    if secret.len().saturating_sub(16) * usize::from(count) > SPLIT_LIMIT {
        return Err(format!("{count} shares of this secret exceed the limit of 30 MiB in all"));
    }
    let points: Vec<u8> = (1..=count).collect();
    let mut shares: Vec<_> = points.iter().map(|_| Secret(vec![0; secret.len()])).collect();
    let rng = &mut UnwrapErr(getrandom::SysRng);
    match modulus {
        Modulus::Aes => {
            split_bytes_modulo::<0x11b>(threshold.into(), &points, secret, rng, &mut shares)
        }
        Modulus::Conway => {
            split_bytes_modulo::<0x11d>(threshold.into(), &points, secret, rng, &mut shares)
        }
    }
    .map_err(|error| error.to_string())?;
    Ok(shares)
}

/// A line for each share.
pub fn split(
    modulus: Modulus,
    threshold: u8,
    count: u8,
    secret: &[u8],
) -> Result<Vec<Secret>, String> {
    if secret.is_empty() {
        return Err("the secret is empty".into());
    }
    let line = |(x, share): (u8, Secret)| {
        Secret([format!("{x}:").as_bytes(), &hex::line(&share)].concat())
    };
    Ok((1..=count).zip(deal(modulus, threshold, count, secret)?).map(line).collect())
}

/// A line's point and bytes.
pub fn parse(place: &str, line: &str) -> Result<(u8, Secret), String> {
    let parse = || {
        let (x, row) = line.split_once(':').ok_or("a share must look like x:hex")?;
        let (x, row) = (number("x", x)?, hex::decode(row)?);
        if row.is_empty() { Err("the share is empty".to_owned()) } else { Ok((x, row)) }
    };
    parse().map_err(|error| format!("{place}: {error}"))
}

/// A threshold, a count or a point.
pub fn number(name: &str, text: &str) -> Result<u8, String> {
    let number = text.trim().parse().ok().filter(|&n| n > 0);
    number
        .ok_or_else(|| format!("{name} must be a number from 1 to 255, not {}", text::quoted(text)))
}

/// The lines that hold something, without their comments.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let bare = text::lines(text).map(|(n, line)| (n, line.split('#').next().unwrap_or("")));
    bare.map(|(n, line)| (n, line.trim_end_matches(text::is_blank)))
        .filter(|line| !line.1.is_empty())
}

/// Shares that have been read, and where.
#[derive(Default)]
pub struct Shares {
    /// Whether a share may be given twice.
    may_repeat: bool,
    places: Vec<String>,
    points: Vec<u8>,
    rows: Vec<Secret>,
}

impl Shares {
    pub fn allowing_repeats() -> Self {
        Self { may_repeat: true, ..Self::default() }
    }

    pub fn read(&mut self, place: String, line: &str) -> Result<(), String> {
        let (x, row) = parse(&place, line)?;
        self.add(place, x, row)
    }

    pub fn add(&mut self, place: String, x: u8, row: Secret) -> Result<(), String> {
        if let Some(i) = self.points.iter().position(|&point| point == x) {
            if self.may_repeat && self.rows[i].ct_eq(&row).into() {
                return Ok(());
            }
            let how = if self.may_repeat { ", with another value" } else { "" };
            return Err(format!("{place}: x = {x} is repeated from {}{how}", self.places[i]));
        }
        if self.rows.first().is_some_and(|first| first.len() != row.len()) {
            return Err(format!("{place}: the share differs in length from {}", self.places[0]));
        }
        self.places.push(place);
        self.points.push(x);
        self.rows.push(row);
        Ok(())
    }

    pub fn places(&self) -> &[String] {
        &self.places
    }

    fn blank(&self) -> Secret {
        Secret(vec![0; self.rows.first().map_or(0, |row| row.len())])
    }

    /// The secret that all the shares give.
    pub fn combine(&self, threshold: usize) -> Result<Secret, Error> {
        let mut secret = self.blank();
        combine_bytes(threshold, &self.points, &self.rows, &mut secret).map(|()| secret)
    }

    /// The secret in spite of wrong shares, and which those are.
    pub fn recover(
        &self,
        modulus: Modulus,
        threshold: usize,
    ) -> Result<(Secret, Vec<bool>), Error> {
        let (mut secret, mut wrong) = (self.blank(), vec![false; self.rows.len()]);
        match modulus {
            Modulus::Aes => {
                recover_bytes::<0x11b>(threshold, &self.points, &self.rows, &mut secret, &mut wrong)
            }
            Modulus::Conway => {
                recover_bytes::<0x11d>(threshold, &self.points, &self.rows, &mut secret, &mut wrong)
            }
        }
        .map(|()| (secret, wrong))
    }
}
