//! `polychain combine`. It writes the secret whenever enough shares are good, and warns of the others.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::path::PathBuf;

use polychain::Error;
use polychain::sharing::{combine_bytes, interpolate_bytes, recover_bytes};
use polychain::subtle::ConstantTimeEq;

use super::scan;
use super::share::{Fault, Share, Split};
use crate::failure::{Failure, print};
use crate::raw_shares::{self, Modulus, Shares, TEXT_LIMIT};
use crate::text::{self, Secret};

/// The most work in trying every subset of the shares, in bytes: about a second.
const SEARCH_LIMIT: f64 = 8e9;

/// Prints warnings up to a limit, and counts the rest.
struct Warnings {
    limit: usize,
    count: Cell<usize>,
}

impl Warnings {
    /// For lines and files that cannot be read, of which a wrong file can have millions.
    fn of_reading() -> Self {
        Self { limit: 20, count: Cell::new(0) }
    }

    /// For intact shares. It has room to name every share of a split.
    fn of_shares() -> Self {
        Self { limit: 255, count: Cell::new(0) }
    }

    fn warn(&self, message: &str) {
        if self.count.replace(self.count.get() + 1) < self.limit {
            text::remark(&format!("polychain: {message}"));
        }
    }
}

impl Drop for Warnings {
    fn drop(&mut self) {
        if let more @ 1.. = self.count.get().saturating_sub(self.limit) {
            text::remark(&format!("polychain: {more} more warnings are not shown"));
        }
    }
}

/// Calls `visit` with the text of each file, and what follows a line's number in its place. A file that
/// cannot be read gets a warning, since the others may be enough.
fn each_file(
    files: &[PathBuf],
    warnings: &Warnings,
    mut visit: impl FnMut(&str, &str),
) -> Result<(), Failure> {
    let mut room = TEXT_LIMIT;
    for path in files {
        let Ok(mut bytes) =
            text::read_start(path, room + 1).inspect_err(|error| warnings.warn(error))
        else {
            continue;
        };
        text::check_size(path, &bytes, room)?;
        room -= bytes.len();
        // A few zeros are damage, which must not cost the other shares. In UTF-16 half are zero.
        if 3 * bytes.iter().filter(|&&byte| byte == 0).count() < bytes.len() {
            bytes.iter_mut().filter(|byte| **byte == 0).for_each(|byte| *byte = b'?');
        }
        match text::decode(bytes) {
            Some(text) => visit(
                &text,
                &if path == "-" { String::new() } else { format!(" of {}", text::name(path)) },
            ),
            None => warnings.warn(&format!("{} is not text: save it as UTF-8", text::name(path))),
        }
    }
    Ok(())
}

pub fn raw(modulus: Modulus, threshold: Option<u8>, files: &[PathBuf]) -> Result<(), Failure> {
    let (mut by_length, mut has_conflict) = (BTreeMap::<_, Shares>::new(), false);
    let faults = Warnings::of_reading();
    each_file(files, &faults, |text, file| {
        for (n, line) in raw_shares::lines(text) {
            let place = format!("line {n}{file}");
            let added = raw_shares::parse(&place, line).and_then(|(x, row)| {
                let shares = by_length.entry(row.len()).or_insert_with(Shares::allowing_repeats);
                shares.add(place, x, row).inspect_err(|_| has_conflict = true)
            });
            added.unwrap_or_else(|message| faults.warn(&message));
        }
    })?;
    let mut groups: Vec<_> = by_length.into_values().collect();
    groups.sort_by_key(|shares| shares.places().len());
    let shares = groups.pop().unwrap_or_default();
    for place in groups.iter().flat_map(Shares::places) {
        faults.warn(&format!("{place}: the share differs in length from {}", shares.places()[0]));
    }
    let count = shares.places().len();
    let needed = threshold.map_or(count.max(1), usize::from);
    // Of two lines with one x the first was kept, and of two lengths the commoner. If such a choice may be
    // wrong, or the threshold is unknown, a bad line is passed over only if the rest check each other.
    let is_in_doubt = threshold.is_none()
        || has_conflict
        || groups.iter().any(|other| other.places().len() >= needed);
    if faults.count.get() > 0 && is_in_doubt && count <= needed {
        return Err("without those lines, too few shares are left to check the secret"
            .to_owned()
            .into());
    }
    drop(faults);
    let warn = |message: &str| text::remark(&format!("polychain: {message}"));
    let (secret, wrong) = shares.recover(modulus, needed).map_err(|error| match error {
        Error::InconsistentShares => Failure::Check(error.to_string()),
        _ => Failure::Input(error.to_string()),
    })?;
    for (place, _) in shares.places().iter().zip(wrong).filter(|(_, is_wrong)| *is_wrong) {
        warn(&format!("{place} is wrong: it disagrees with the other shares"));
    }
    if count == needed {
        warn("nothing checks these raw shares, so too few or damaged ones give a wrong secret");
    }
    print(&secret)
}

pub fn checked(files: &[PathBuf]) -> Result<(), Failure> {
    let mut combiner = Combiner::default();
    let warnings = Warnings::of_reading();
    each_file(files, &warnings, |text, file| combiner.read(text, file, |why| warnings.warn(why)))?;
    drop(warnings);
    let warnings = Warnings::of_shares();
    print(&combiner.secret(|why| warnings.warn(why))?)
}

/// Shares that match their checksums, by their split.
#[derive(Default)]
pub struct Combiner {
    splits: BTreeMap<Split, Vec<(String, Share)>>,
    /// The shares that stand behind a `#`, which may be a stray one.
    commented: Vec<(String, Share)>,
    is_damaged: bool,
}

impl Combiner {
    pub fn read(&mut self, text: &str, file: &str, warn: impl Fn(&str)) {
        scan::each_share(text, |n, share| {
            let place = format!("line {n}{file}");
            self.is_damaged |= matches!(share, Err(Fault::Damaged | Fault::Stray { .. }));
            let why = match share {
                Ok(share) => {
                    return self.splits.entry(share.split).or_default().push((place, share));
                }
                Err(Fault::NotAShare) => {
                    "is not a share; x:hex needs --raw, and a comment starts with #".into()
                }
                Err(Fault::Version) => {
                    "is damaged, or has a later format version than this release reads".into()
                }
                Err(Fault::Damaged) => "is damaged: it does not match its checksum".into(),
                Err(Fault::Stray { character, line, column }) => {
                    let line = if line == n { String::new() } else { format!(" of line {line}") };
                    format!("is damaged: {character:?} in column {column}{line} is not a hex digit")
                }
            };
            warn(&format!("{place} {why}"));
        });
        scan::each_commented_share(text, |n, share| {
            self.commented.push((format!("line {n}{file}"), share))
        });
    }

    /// The secret of the split that has the most shares, unless another has a secret too.
    pub fn secret(mut self, warn: impl Fn(&str)) -> Result<Secret, Failure> {
        if self.splits.iter().all(|(&split, shares)| Group::new(split, shares).missing() > 0) {
            for (place, share) in std::mem::take(&mut self.commented) {
                warn(&format!(
                    "{place} has a share behind a #, which is read since the others are too few"
                ));
                self.splits.entry(share.split).or_default().push((place, share));
            }
        }
        let fail = |message: String| {
            if self.is_damaged { Failure::Check(message) } else { Failure::Input(message) }
        };
        let mut groups: Vec<_> =
            self.splits.iter().map(|(&split, shares)| Group::new(split, shares)).collect();
        groups.sort_by_key(|group| {
            (
                std::cmp::Reverse(group.points),
                group.missing(),
                group.shares[0].0.len(),
                group.shares[0].0,
            )
        });
        let Some((main, others)) = groups.split_first() else {
            return Err(fail(
                if self.is_damaged { "no share is intact" } else { "there are no shares" }.into(),
            ));
        };
        let first = main.shares[0].0;
        for (place, _) in others.iter().flat_map(|group| &group.shares) {
            warn(&format!("{place} is from another split than {first}"));
        }
        let (missing, count, threshold) = (main.missing(), main.points, main.split.threshold);
        let complete = others.iter().find(|group| group.missing() == 0);
        if missing > 0 {
            let verb = if missing == 1 { "share is" } else { "shares are" };
            let hint = complete.map_or(String::new(), |other| {
                format!("; that of {} has enough, so give it alone", other.shares[0].0)
            });
            return Err(fail(format!(
                "{missing} {verb} missing: the split needs {threshold} different ones, and got {count}{hint}"
            )));
        }
        let (secret, good) = main.open().ok_or_else(|| {
            Failure::Check("the secret does not match its digest, so a share was altered".into())
        })?;
        if let Some(other) = complete.filter(|_| {
            let differs =
                |other: &Group| other.open().is_none_or(|(theirs, _)| theirs.ct_ne(&secret).into());
            others.iter().filter(|group| group.missing() == 0).any(differs)
        }) {
            return Err(format!(
                "{first} and {} are from splits that both have enough shares; give one alone",
                other.shares[0].0
            )
            .into());
        }
        let ((points, rows), mut expected) = (columns(&good), Secret(vec![0; good[0].row.len()]));
        for (place, share) in &main.shares {
            if interpolate_bytes::<0x11b>(&points, &rows, share.x, &mut expected).is_err()
                || expected.ct_ne(&share.row).into()
            {
                warn(&format!("{place} was altered: it disagrees with the other shares"));
            }
        }
        Ok(secret)
    }
}

fn columns<'a>(shares: &[&'a Share]) -> (Vec<u8>, Vec<&'a Secret>) {
    shares.iter().map(|share| (share.x, &share.row)).unzip()
}

/// The shares of one split, and their places.
struct Group<'a> {
    split: Split,
    shares: Vec<(&'a str, &'a Share)>,
    /// How many different points they have.
    points: usize,
}

impl<'a> Group<'a> {
    fn new(split: Split, shares: &'a [(String, Share)]) -> Self {
        let points =
            std::collections::BTreeSet::from_iter(shares.iter().map(|(_, share)| share.x)).len();
        Self {
            split,
            shares: shares.iter().map(|(place, share)| (&**place, share)).collect(),
            points,
        }
    }

    fn missing(&self) -> usize {
        usize::from(self.split.threshold).saturating_sub(self.points)
    }

    /// A secret that matches its digest, and a threshold's worth of the shares that give it.
    fn open(&self) -> Option<(Secret, Vec<&'a Share>)> {
        let (threshold, mut different) = (usize::from(self.split.threshold), Vec::<&Share>::new());
        for &(_, share) in &self.shares {
            let mut rivals = different.iter().filter(|other| other.x == share.x);
            // Past a few versions of one share, no search would reach the others.
            if rivals.clone().count() < 4 && !rivals.any(|other| other.row.ct_eq(&share.row).into())
            {
                different.push(share);
            }
        }
        let try_subset = |subset: Vec<&'a Share>| {
            let ((points, rows), mut sealed) =
                (columns(&subset), Secret(vec![0; subset.first()?.row.len()]));
            combine_bytes(threshold, &points, &rows, &mut sealed).ok()?;
            Some((Secret(self.split.open(&sealed)?.to_vec()), subset))
        };
        let by_recovery = || {
            let count = |is_like: &dyn Fn(&Share) -> bool| {
                different.iter().filter(|other| is_like(other)).count()
            };
            let len = different
                .iter()
                .map(|share| share.row.len())
                .max_by_key(|&len| count(&|other| other.row.len() == len))?;
            let mut sure = different.clone();
            sure.retain(|share| share.row.len() == len && count(&|other| other.x == share.x) == 1);
            let ((points, rows), mut wrong) = (columns(&sure), vec![false; sure.len()]);
            recover_bytes::<0x11b>(
                threshold,
                &points,
                &rows,
                &mut Secret(vec![0; len]),
                &mut wrong,
            )
            .ok()?;
            try_subset(
                sure.iter()
                    .zip(wrong)
                    .filter(|(_, is_wrong)| !is_wrong)
                    .map(|(&share, _)| share)
                    .take(threshold)
                    .collect(),
            )
        };
        // Recovery needs two spare shares for each wrong one. With fewer, the digest still tells a good subset.
        let by_search = || {
            let each = (threshold + 16) * (different[0].row.len() + 16 * threshold);
            let subsets: f64 =
                (0..threshold).map(|i| (different.len() - i) as f64 / (i + 1) as f64).product();
            let mut chosen = Vec::from_iter(0..threshold);
            while subsets * each as f64 <= SEARCH_LIMIT || different.len() <= threshold + 1 {
                if let Some(found) = try_subset(chosen.iter().map(|&i| different[i]).collect()) {
                    return Some(found);
                }
                let last =
                    (0..threshold).rfind(|&i| chosen[i] + threshold - i < different.len())?;
                let next = chosen[last] + 1;
                chosen[last..].iter_mut().zip(next..).for_each(|(index, next)| *index = next);
            }
            None
        };
        by_recovery().or_else(by_search)
    }
}
