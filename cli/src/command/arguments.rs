//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueHint, value_parser};

use crate::compile::{Form, Name};
use crate::digest::Hash;
use crate::raw_shares::Modulus;

/// Compiles polynomials into chains, hashes files, and splits secrets.
/// `-V` prints the first line alone.
fn long_version() -> &'static str {
    format!("{}\nbackend: {}", env!("CARGO_PKG_VERSION"), polychain::Backend::active()).leak()
}

#[derive(Parser)]
#[command(
    name = "polychain",
    version,
    long_version = long_version(),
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
    Split(Splitting),
    /// Write the secret that shares give, or say what is wrong with them
    #[command(after_help = "Limit: 64 MiB of text in all.")]
    Combine {
        /// Read bare x:hex lines. Too few or damaged ones give a wrong secret
        #[arg(long)]
        raw: bool,
        /// With --raw: the field's modulus [default: 0x11b]
        #[arg(long, value_enum, ignore_case = true, requires = "raw", value_name = "M")]
        modulus: Option<Modulus>,
        /// With --raw: refuse fewer shares than this, and use any further ones to find wrong ones
        #[arg(long, value_name = "T", requires = "raw", value_parser = value_parser!(u8).range(1..))]
        threshold: Option<u8>,
        /// Files of shares; - is standard input
        #[arg(default_value = "-", value_name = "FILE")]
        files: Vec<PathBuf>,
    },
    /// Print a shell's completion script
    Completions {
        shell: clap_complete::Shell,
    },
}

/// Split a secret into N shares, any T of which give it back
#[derive(Args)]
#[command(after_help = "Limit: the secret is not empty, and its size times N is at most 30 MiB.")]
pub struct Splitting {
    /// Print bare x:hex lines, which nothing checks
    #[arg(long)]
    pub raw: bool,
    /// With --raw: the field's modulus [default: 0x11b]
    #[arg(long, value_enum, ignore_case = true, requires = "raw", value_name = "M")]
    pub modulus: Option<Modulus>,
    /// Write one file for each share, PREFIX.1 to PREFIX.N, none of which may exist. On Unix, only
    /// their owner can read them. - is standard output
    #[arg(short, long, value_name = "PREFIX")]
    pub output: Option<PathBuf>,
    /// The threshold, from 1 to N
    #[arg(value_name = "T", value_parser = value_parser!(u8).range(1..))]
    pub threshold: u8,
    /// The number of shares, at most 255
    #[arg(value_name = "N", value_parser = value_parser!(u8).range(1..))]
    pub count: u8,
    /// The secret; - is standard input
    #[arg(default_value = "-")]
    pub file: PathBuf,
}

/// Turn a polynomial into a chain with half of Horner's products
#[derive(Args)]
#[command(after_help = "\
Examples:
  polychain compile --field q 'x^5 - 2x^3 + x/2 + 7'
  polychain compile --field 3329 --emit c 9 7 5 3 1

Limits: 16 MiB of input, degree 4096, numbers of 2000 digits, brackets 64 deep, 100 lines of titles,
and about a second of work in multiplying out. Over q, keys grow so fast that a chain's degree is at
most 128 and its work is limited too: small integers reach about degree 45.")]
pub struct Compile {
    /// gf8, gf64, gf128, mersenne61, mersenne89, goldilocks, babybear, koalabear or mersenne31;
    /// secp256k1scalar, p256scalar, curve25519scalar, bls12_381scalar or bn254scalar; q for the
    /// rationals; a prime of up to 4096 bits, such as 3329, 0xd01 or 2^127-1; or an irreducible
    /// binary modulus of degree up to 128, such as gf2:0x13 or gf2:x^4+x+1
    #[arg(long, default_value = "gf64")]
    pub field: String,
    /// Read the polynomial from a file, or from standard input for -
    #[arg(long, value_name = "PATH")]
    pub file: Option<PathBuf>,
    /// What to print
    #[arg(long, value_enum, value_name = "FORM", ignore_case = true)]
    pub emit: Option<Form>,
    /// The name of the C function, or in capitals of the Rust const [default: p]
    #[arg(long, requires = "emit")]
    pub name: Option<Name>,
    /// Print the value at X in place of the chain; may be repeated
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    pub at: Vec<String>,
    /// Text such as '3x^4 - 2*x + 7', or coefficients, lowest degree first
    #[arg(value_hint = ValueHint::Other)]
    pub polynomial: Vec<String>,
}

/// Print or check digests, as sha256sum does
#[derive(Args)]
#[command(
    args_override_self = true,
    after_help = "\
The collision bound needs a key from keygen that the files' author has not seen, and digests that
they have not seen either. Under a seed this detects accidents, and not tampering.

Limits: none on files. A line of a list has at most 64 KiB, and so does a key file."
)]
pub struct Hashing {
    /// The hash. With --check, a line that names its hash is checked by that one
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
    /// Pass over files that do not exist
    #[arg(long, requires = "check")]
    pub ignore_missing: bool,
    /// Warn of every improperly formatted line, and not only of the first ten
    #[arg(short, long, requires = "check")]
    pub warn: bool,
    /// Print lines in BSD's form, which names the hash
    #[arg(long, conflicts_with = "check")]
    pub tag: bool,
    /// End each line with NUL, and escape no name; with --check, read such lines
    #[arg(short, long)]
    pub zero: bool,
    /// Put * before each name. Files are always read as bytes
    #[arg(short, long, overrides_with = "text", conflicts_with = "check")]
    pub binary: bool,
    /// Put a space there, which is the default
    #[arg(short, long, overrides_with = "binary", conflicts_with = "check")]
    pub text: bool,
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
