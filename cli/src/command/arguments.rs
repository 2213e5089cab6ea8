//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueHint, value_parser};

use crate::compile::Form;
use crate::digest::Hash;

/// Compiles polynomials into chains, hashes files, and splits secrets.
#[derive(Parser)]
#[command(
    name = "polychain",
    version,
    after_help = "\
Exit status: 0, or 1 if a check fails, or 2 for bad use or input.

Limits: compile reads 16 MiB, degree 4096, numbers of 2000 digits and brackets 64 deep. A split's \
shares total 30 MiB. Each command's --help has the rest."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    Compile(Compile),
    Hash(Hashing),
    /// Write a random key for `hash`. On Unix, only its owner can read it
    Keygen {
        /// The hash that the key is for
        #[arg(long, value_enum, default_value = "v3", value_name = "NAME")]
        hash: Hash,
        /// A file that does not exist yet
        file: PathBuf,
    },
    /// Split the bytes of standard input into N shares, any T of which give them back
    #[command(after_help = "Limit: the secret's size times N is at most 30 MiB.")]
    Split {
        /// Print bare x:hex lines, which nothing checks
        #[arg(long)]
        raw: bool,
        /// The threshold, from 1 to N
        #[arg(value_name = "T", value_parser = value_parser!(u8).range(1..))]
        threshold: u8,
        /// The number of shares, at most 255
        #[arg(value_name = "N", value_parser = value_parser!(u8).range(1..))]
        count: u8,
    },
    /// Write the secret that shares give, or say what is wrong with them
    #[command(after_help = "Limit: 64 MiB of text in all.")]
    Combine {
        /// Read bare x:hex lines. Too few or damaged ones give a wrong secret
        #[arg(long)]
        raw: bool,
        /// With --raw: refuse fewer shares than this, and check any further ones
        #[arg(long, value_name = "T", requires = "raw", value_parser = value_parser!(u8).range(1..))]
        threshold: Option<u8>,
        /// Files of shares, one a line; - is standard input
        #[arg(default_value = "-", value_name = "FILE")]
        files: Vec<PathBuf>,
    },
    /// Print a shell's completion script
    Completions {
        shell: clap_complete::Shell,
    },
}

/// Turn a polynomial into a chain with half of Horner's products
#[derive(Args)]
#[command(after_help = "\
Examples:
  polychain compile --field q 'x^5 - 2x^3 + x/2 + 7'
  polychain compile --field 3329 --emit c 9 7 5 3 1

Limits: 16 MiB of input, degree 4096, numbers of 2000 digits, brackets 64 deep, 100 lines of titles,
and about a million products in multiplying out. Over q, keys grow so fast that the degree is at most
128 and work is limited too: small integers reach about degree 45.")]
pub struct Compile {
    /// gf8, gf64, gf128, mersenne61, mersenne89, goldilocks, babybear, koalabear or mersenne31; q
    /// for the rationals; a prime of up to 4096 bits, in decimal; or gf2:0x… for an irreducible
    /// binary modulus of degree up to 128
    #[arg(long, default_value = "gf64")]
    pub field: String,
    /// Read the polynomial from a file, or from standard input for -
    #[arg(long, value_name = "PATH")]
    pub file: Option<PathBuf>,
    /// What to print
    #[arg(long, value_enum, value_name = "FORM", ignore_case = true)]
    pub emit: Option<Form>,
    /// Print the value at X in place of the chain; may be repeated
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    pub at: Vec<String>,
    /// Text such as '3x^4 - 2*x + 7', or coefficients, lowest degree first
    #[arg(value_hint = ValueHint::Other)]
    pub polynomial: Vec<String>,
}

/// Print or check digests, as sha256sum does
#[derive(Args)]
#[command(after_help = "\
The collision bound needs a key from keygen that the files' author has not seen, and digests that
they have not seen either. Under a seed this detects accidents, and not tampering.

Limits: none on files. A line of a list has at most 64 KiB, and so does a key file.")]
pub struct Hashing {
    /// The hash
    #[arg(long, value_enum, default_value = "v3", value_name = "NAME")]
    pub hash: Hash,
    /// A key from keygen, in hex or as raw bytes
    #[arg(long, value_name = "PATH", conflicts_with = "seed")]
    pub key_file: Option<PathBuf>,
    /// Make the key from a number
    #[arg(long, default_value_t = 0, value_name = "N")]
    pub seed: u64,
    /// Read the files as lists of digests, and check those
    #[arg(short, long)]
    pub check: bool,
    /// Do not print OK for each file that matches
    #[arg(long, requires = "check")]
    pub quiet: bool,
    /// Print nothing: the exit status tells
    #[arg(long, requires = "check")]
    pub status: bool,
    /// Fail if a line of a list is improperly formatted
    #[arg(long, requires = "check")]
    pub strict: bool,
    /// The files; - is standard input
    #[arg(default_value = "-", value_name = "FILE")]
    pub files: Vec<PathBuf>,
}

/// The command line. A term that starts with a minus would be taken for a flag, so it gets a space.
pub fn parse() -> Result<Arguments, clap::Error> {
    let mut words: Vec<_> = std::env::args_os().collect();
    if words.get(1).is_some_and(|command| command == "compile") {
        for i in 2..words.len() {
            let is_signed = |word: &str| {
                word.len() > 1 && word.starts_with('-') && !word.starts_with("--") && word != "-h"
            };
            if let Some(term) =
                words[i].to_str().filter(|&word| is_signed(word) && words[i - 1] != "--file")
            {
                words[i] = format!(" {term}").into();
            }
        }
    }
    Arguments::try_parse_from(words)
}
