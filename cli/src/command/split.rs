//! `polychain split`.

use std::io::IsTerminal;

use polychain::Error;

use super::arguments::Splitting;
use super::private;
use super::share::{Share, Split};
use crate::failure::{Failure, print};
use crate::raw_shares::{self, SPLIT_LIMIT};
use crate::text;

pub fn run(options: &Splitting) -> Result<(), Failure> {
    let &Splitting { threshold, count, .. } = options;
    if threshold > count {
        return Err(Error::ThresholdAboveCount {
            threshold: threshold.into(),
            count: count.into(),
        }
        .to_string()
        .into());
    }
    if options.file == *"-" && std::io::stdin().is_terminal() {
        let end = if cfg!(windows) { "Ctrl-Z and Enter, on a line of its own" } else { "Ctrl-D" };
        text::remark(&format!("polychain: type the secret, and end it with {end}"));
    }
    let (secret, modulus) = (
        text::read_bytes(&options.file, SPLIT_LIMIT / usize::from(count))?,
        options.modulus.unwrap_or_default(),
    );
    if secret.is_empty() {
        return Err(format!(
            "the secret is empty: {} has nothing to split",
            text::name(&options.file)
        )
        .into());
    }
    let lines = if options.raw {
        raw_shares::split(modulus, threshold, count, &secret)?
    } else {
        let mut split = Split { threshold, id: [0; 8] };
        getrandom::fill(&mut split.id)
            .map_err(|error| format!("the system gave no randomness: {error}"))?;
        let rows = raw_shares::deal(modulus, threshold, count, &split.seal(&secret))?;
        rows.into_iter().zip(1..=count).map(|(row, x)| Share { split, x, row }.line()).collect()
    };
    let Some(prefix) = options.output.as_ref().filter(|&prefix| *prefix != *"-") else {
        return lines.iter().try_for_each(|line| print(line));
    };
    if prefix.is_dir() {
        return Err(format!(
            "{} is a folder; add the start of the files' names to it",
            text::name(prefix)
        )
        .into());
    }
    let path = |x: u8| {
        let mut path = prefix.clone().into_os_string();
        path.push(format!(".{x}"));
        path.into()
    };
    Ok(private::write_all(&Vec::from_iter((1..=count).map(path).zip(lines)))?)
}
