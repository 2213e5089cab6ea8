//! Hashes files in constant memory, as `sha256sum` does. `polychain hash` does more.

use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;

use polychain_cli::digest::{self, Hash, Key};
use polychain_cli::failure::{Failure, print, print_line};
use polychain_cli::hex;
use polychain_cli::text::remark;

const USAGE: &str = "\
usage: chainsum [--hash NAME] [--key HEX | --seed N] [FILE...]

Prints a digest and a name for each file. With no FILE, or for -, reads standard input.

  --hash NAME  v3 (the default), v3-128, or paper for ChainHash<32, 1>
  --key HEX    the key: 64, 128 or 328 bytes
  --seed N     a key made from a number (the default is 0)

The collision bound needs a uniform --key that the files' author has not seen.
With a known key or seed this detects accidents, and not tampering.";

fn parse() -> Result<Option<(Key, Vec<OsString>)>, String> {
    let (mut hash, mut key, mut seed, mut files) = ("v3".to_owned(), None, None, Vec::new());
    let mut arguments = std::env::args_os().skip(1);
    while let Some(argument) = arguments.next() {
        let flag = argument.to_string_lossy();
        let mut value = || {
            let value = arguments.next().ok_or(format!("{flag} needs a value"));
            value.map(|value| value.to_string_lossy().into_owned())
        };
        match &*flag {
            "--help" | "-h" => return Ok(None),
            "--hash" => hash = value()?,
            "--key" => {
                key = Some(hex::decode(&value()?).map_err(|error| format!("--key: {error}"))?)
            }
            "--seed" => seed = Some(value()?.parse().map_err(|error| format!("--seed: {error}"))?),
            "--" => files.extend(&mut arguments),
            _ if flag.starts_with("--") => {
                return Err(format!("unknown option {flag}; try --help"));
            }
            _ => files.push(argument),
        }
    }
    if key.is_some() && seed.is_some() {
        return Err("give --key or --seed, not both".into());
    }
    let hash = match &*hash {
        "v3" => Hash::V3,
        "v3-128" => Hash::V3Wide,
        "paper" => Hash::Paper,
        _ => return Err(format!("unknown hash {hash:?}; use v3, v3-128 or paper")),
    };
    let key = match key {
        Some(bytes) => Key::from_bytes(hash, &bytes).map_err(|error| error.to_string())?,
        None => Key::from_seed(hash, seed.unwrap_or(0)),
    };
    Ok(Some((key, if files.is_empty() { vec!["-".into()] } else { files })))
}

fn main() -> ExitCode {
    let fail = |message: String| {
        remark(&format!("chainsum: {message}"));
        ExitCode::FAILURE
    };
    let written =
        |outcome: Result<(), Failure>| outcome.map_err(|failure| fail(failure.to_string())).err();
    let (key, files) = match parse() {
        Ok(Some(work)) => work,
        Ok(None) => {
            return written(print(format!("{USAGE}\n").as_bytes())).unwrap_or(ExitCode::SUCCESS);
        }
        Err(message) => return fail(message),
    };
    let mut status = ExitCode::SUCCESS;
    for path in files.iter().map(Path::new) {
        match digest::of_path(&key, path, &|_| ()) {
            Ok(digest) => {
                if let Some(failure) =
                    written(print_line(&digest::line(&format!("{digest}  "), path, "", b"\n\r")))
                {
                    return failure;
                }
            }
            Err(message) => status = fail(message),
        }
    }
    status
}
