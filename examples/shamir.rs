//! Splits a secret into shares, and combines them. Run it with `--help`.
//!
//! The library's work is constant-time. Reading and printing hex here is not.

#[path = "support/hex.rs"]
mod hex;
#[path = "support/text.rs"]
mod text;

use std::io::Write;
use std::process::ExitCode;

use polychain::Error;
use polychain::rand_core::UnwrapErr;
use polychain::sharing::{combine_bytes, split_bytes};

const USAGE: &str = "\
usage: shamir split T N   reads a secret in hex, and prints N lines x:hex
       shamir combine T   reads at least T such lines, and prints the secret in hex

Input comes from standard input, and 1 <= T <= N <= 255.
A wrong share among exactly T cannot be detected. Further shares are checked.";

fn encode(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn number(name: &str, text: &str) -> Result<u8, String> {
    let number = text.trim().parse().ok().filter(|&n| n > 0);
    number.ok_or(format!("{name} must be a number from 1 to 255, not {text:?}"))
}

fn split(threshold: u8, count: u8) -> Result<String, String> {
    let secret = hex::decode(&text::read("-")?).map_err(|error| format!("the secret: {error}"))?;
    if secret.is_empty() {
        return Err("the secret is empty".into());
    }
    let points: Vec<u8> = (1..=count).collect();
    let mut shares = vec![vec![0; secret.len()]; points.len()];
    let rng = &mut UnwrapErr(getrandom::SysRng);
    split_bytes(threshold.into(), &points, &secret, rng, &mut shares).map_err(|e| e.to_string())?;
    Ok(points.iter().zip(shares).map(|(x, share)| format!("{x}:{}\n", encode(&share))).collect())
}

fn parse_share(line: &str) -> Result<(u8, Vec<u8>), String> {
    let (x, share) = line.split_once(':').ok_or("a share must look like x:hex")?;
    let (x, share) = (number("x", x)?, hex::decode(share)?);
    if share.is_empty() { Err("the share is empty".into()) } else { Ok((x, share)) }
}

fn combine(threshold: u8) -> Result<String, String> {
    let (mut lines, mut points, mut shares) = (Vec::new(), Vec::new(), Vec::new());
    for (n, line) in (1..).zip(text::read("-")?.lines()).filter(|(_, line)| !line.trim().is_empty())
    {
        let (x, share) = parse_share(line).map_err(|error| format!("line {n}: {error}"))?;
        lines.push(n);
        points.push(x);
        shares.push(share);
    }
    let mut secret = vec![0; shares.first().map_or(0, Vec::len)];
    combine_bytes(threshold.into(), &points, &shares, &mut secret).map_err(
        |error| match error {
            Error::RepeatedPoint { first, second } => {
                format!(
                    "line {}: x = {} is repeated from line {}",
                    lines[second], points[first], lines[first]
                )
            }
            Error::UnequalShares { index } => {
                format!("line {}: the share differs in length from line {}", lines[index], lines[0])
            }
            _ => error.to_string(),
        },
    )?;
    Ok(encode(&secret) + "\n")
}

fn run() -> Result<(), String> {
    let arguments: Vec<_> =
        std::env::args_os().skip(1).map(|a| a.to_string_lossy().into_owned()).collect();
    let output = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["split", threshold, count] => split(number("T", threshold)?, number("N", count)?)?,
        ["combine", threshold] => combine(number("T", threshold)?)?,
        ["--help" | "-h"] => format!("{USAGE}\n"),
        _ => return Err(format!("wrong arguments\n{USAGE}")),
    };
    std::io::stdout().write_all(output.as_bytes()).map_err(|error| format!("cannot write: {error}"))
}

fn main() -> ExitCode {
    run()
        .inspect_err(|message| eprintln!("shamir: {message}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
