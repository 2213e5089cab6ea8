//! Splits a secret into bare shares, and combines them. `polychain split` makes ones that are checked.

use std::path::Path;
use std::process::ExitCode;

use polychain_cli::failure::{Failure, print};
use polychain_cli::hex;
use polychain_cli::raw_shares::{self, Modulus, Shares, TEXT_LIMIT, number};
use polychain_cli::text::{self, Secret};

const USAGE: &str = "\
usage: shamir split T N   reads a secret in hex, and prints N lines x:hex
       shamir combine T   reads at least T such lines, and prints the secret in hex

Input comes from standard input, and 1 <= T <= N <= 255.
A wrong share among exactly T cannot be detected. Further shares are checked.";

fn split(threshold: u8, count: u8) -> Result<Vec<Secret>, String> {
    let secret = hex::decode(&text::read(Path::new("-"), TEXT_LIMIT)?);
    raw_shares::split(
        Modulus::Aes,
        threshold,
        count,
        &secret.map_err(|error| format!("the secret: {error}"))?,
    )
}

fn combine(threshold: u8) -> Result<Secret, String> {
    let mut shares = Shares::default();
    for (n, line) in raw_shares::lines(&text::read(Path::new("-"), TEXT_LIMIT)?) {
        shares.read(format!("line {n}"), line)?;
    }
    Ok(hex::line(&shares.combine(threshold.into()).map_err(|error| error.to_string())?))
}

fn run() -> Result<(), Failure> {
    let arguments: Vec<_> =
        std::env::args_os().skip(1).map(|a| a.to_string_lossy().into_owned()).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["split", threshold, count] => split(number("T", threshold)?, number("N", count)?)?
            .iter()
            .try_for_each(|line| print(line)),
        ["combine", threshold] => print(&combine(number("T", threshold)?)?),
        ["--help" | "-h"] => print(format!("{USAGE}\n").as_bytes()),
        _ => Err(format!("wrong arguments\n{USAGE}").into()),
    }
}

fn main() -> ExitCode {
    run()
        .inspect_err(|failure| text::remark(&format!("shamir: {failure}")))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
