//! `polychain split` and `polychain combine`.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use polychain::Error;

use super::share::{Fault, Share, Split};
use crate::failure::{Failure, print};
use crate::raw_shares::{self, SPLIT_LIMIT, Shares, TEXT_LIMIT};
use crate::text::{self, Secret};

pub fn split(raw: bool, threshold: u8, count: u8) -> Result<(), Failure> {
    if threshold > count {
        return Err(Error::ThresholdAboveCount {
            threshold: threshold.into(),
            count: count.into(),
        }
        .to_string()
        .into());
    }
    if std::io::stdin().is_terminal() {
        let end = if cfg!(windows) { "Ctrl-Z and Enter, on a line of its own" } else { "Ctrl-D" };
        text::remark(&format!("polychain: type the secret, and end it with {end}"));
    }
    let secret = text::read_bytes(Path::new("-"), SPLIT_LIMIT / usize::from(count))?;
    if raw {
        return print(&raw_shares::split(threshold, count, &secret)?);
    }
    let mut split = Split { threshold, id: [0; 8] };
    getrandom::fill(&mut split.id)
        .map_err(|error| format!("the system gave no randomness: {error}"))?;
    let rows = raw_shares::deal(threshold, count, &split.seal(&secret))?;
    rows.into_iter().zip(1..=count).try_for_each(|(row, x)| print(&Share { split, x, row }.line()))
}

/// Calls `visit` with the place and the text of each line that should be a share.
fn each_line(
    files: &[PathBuf],
    mut visit: impl FnMut(String, &str) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let mut room = TEXT_LIMIT;
    for path in files {
        let text = text::read(path, room)?;
        room = room.saturating_sub(text.len());
        let file = if path == "-" { String::new() } else { format!(" of {}", text::name(path)) };
        raw_shares::lines(&text)
            .try_for_each(|(n, line)| visit(format!("line {n}{file}"), line))?;
    }
    Ok(())
}

pub fn combine_raw(threshold: Option<u8>, files: &[PathBuf]) -> Result<(), Failure> {
    let mut shares = Shares::allowing_repeats();
    each_line(files, |place, line| Ok(shares.read(place, line)?))?;
    let count = shares.places().len();
    let threshold = threshold.map_or(count.max(1), usize::from);
    let secret = shares.combine(threshold).map_err(|error| match error {
        Error::InconsistentShares => Failure::Check(error.to_string()),
        _ => Failure::Input(error.to_string()),
    })?;
    if count == threshold {
        text::remark(
            "polychain: nothing checks these raw shares, so too few or damaged ones give a wrong secret",
        );
    }
    print(&secret)
}

pub fn combine(files: &[PathBuf]) -> Result<(), Failure> {
    let mut combiner = Combiner::default();
    each_line(files, |place, line| combiner.read(place, line))?;
    print(&combiner.secret()?)
}

/// The checked shares of one split.
#[derive(Default)]
pub struct Combiner(Option<(Split, Shares)>);

impl Combiner {
    pub fn read(&mut self, place: String, line: &str) -> Result<(), Failure> {
        let Share { split, x, row } = Share::parse(line).map_err(|fault| match fault {
            Fault::NotAShare => Failure::Input(format!(
                "{place} is not a share; x:hex needs --raw, and a comment starts with #"
            )),
            Fault::Version => Failure::Input(format!(
                "{place} is damaged, or has a later format version than this release reads"
            )),
            Fault::Damaged => {
                Failure::Check(format!("{place} is damaged: it does not match its checksum"))
            }
        })?;
        let (first, shares) = self.0.get_or_insert_with(|| (split, Shares::allowing_repeats()));
        if split != *first {
            return Err(format!("{place} is from another split than {}", shares.places()[0]).into());
        }
        shares.add(place, x, row).map_err(Failure::Check)
    }

    pub fn secret(&self) -> Result<Secret, Failure> {
        let Some((split, shares)) = &self.0 else {
            return Err("there are no shares".to_owned().into());
        };
        let (threshold, count) = (usize::from(split.threshold), shares.places().len());
        if count < threshold {
            let (missing, verb) =
                (threshold - count, if count + 1 == threshold { "share is" } else { "shares are" });
            return Err(format!("{missing} {verb} missing: the split needs {threshold} different ones, and got {count}").into());
        }
        let open =
            |sealed: Result<Secret, Error>| Some(Secret(split.open(&sealed.ok()?)?.to_vec()));
        if let Some(secret) = open(shares.combine(threshold)) {
            return Ok(secret);
        }
        // Each checksum holds, so a share was made up. Leaving it out is what finds it.
        let is_culprit = |&i: &usize| {
            open(shares.combine_some(threshold, (0..count).filter(|&j| j != i))).is_some()
        };
        Err(Failure::Check(match (0..count).find(is_culprit) {
            Some(i) => {
                format!("{} was altered: it disagrees with the other shares", shares.places()[i])
            }
            None => "the secret does not match its digest, so a share was altered".into(),
        }))
    }
}
