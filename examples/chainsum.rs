//! Hashes files in constant memory, as `sha256sum` does. Run it with `--help`.

#[path = "support/hex.rs"]
mod hex;

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::process::ExitCode;

use polychain::field::{Gf64, Gf128};
use polychain::hash::{ChainHash, ChainHashV3};

const USAGE: &str = "\
usage: chainsum [--hash NAME] [--key HEX | --seed N] [FILE...]

Prints a digest and a name for each file. With no FILE, or for -, reads standard input.

  --hash NAME  v3 (the default), v3-128, or paper for ChainHash<32, 1>
  --key HEX    the key: 64, 128 or 328 bytes
  --seed N     a key made from a number (the default is 0)

The collision bound needs a uniform --key that the files' author has not seen.
With a known key or seed this detects accidents, and not tampering.";

type Digester = Box<dyn Fn(&mut dyn Read) -> io::Result<String>>;

macro_rules! digester {
    ($hash:ty, $key:expr, $seed:expr) => {{
        let key = match $key {
            Some(bytes) => <$hash>::from_key_bytes(&bytes).map_err(|error| error.to_string())?,
            None => <$hash>::from_seed($seed.unwrap_or(0)),
        };
        Box::new(move |input: &mut dyn Read| {
            let (mut stream, mut buffer) = (key.stream(), [0; 1 << 16]);
            loop {
                match input.read(&mut buffer) {
                    Ok(0) => break,
                    Ok(count) => stream.update(&buffer[..count]),
                    Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                    Err(error) => return Err(error),
                }
            }
            let digest = stream.finish();
            Ok(format!("{digest:00$x}", 2 * size_of_val(&digest)))
        })
    }};
}

fn parse() -> Result<Option<(Digester, Vec<OsString>)>, String> {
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
    let digester: Digester = match &*hash {
        "v3" => digester!(ChainHashV3<Gf64>, key, seed),
        "v3-128" => digester!(ChainHashV3<Gf128>, key, seed),
        "paper" => digester!(ChainHash<32, 1>, key, seed),
        _ => return Err(format!("unknown hash {hash:?}; use v3, v3-128 or paper")),
    };
    Ok(Some((digester, if files.is_empty() { vec!["-".into()] } else { files })))
}

fn main() -> ExitCode {
    let fail = |message: String| {
        eprintln!("chainsum: {message}");
        ExitCode::FAILURE
    };
    let (digest, files) = match parse() {
        Ok(Some(work)) => work,
        Ok(None) => {
            println!("{USAGE}");
            return ExitCode::SUCCESS;
        }
        Err(message) => return fail(message),
    };
    let mut status = ExitCode::SUCCESS;
    for path in files {
        let outcome = if path == "-" {
            digest(&mut io::stdin().lock())
        } else {
            std::fs::File::open(&path).and_then(|mut file| digest(&mut file))
        };
        match outcome.map(|digest| writeln!(io::stdout(), "{digest}  {}", path.display())) {
            Ok(Ok(())) => {}
            Ok(Err(error)) => return fail(format!("cannot write: {error}")),
            Err(error) => status = fail(format!("{}: {error}", path.display())),
        }
    }
    status
}
