//! The chain compiler: coefficients in, a chain out. Run it with `--help`.

mod emit;
mod numbers;
#[path = "../support/text.rs"]
mod text;

use std::io::Write;
use std::process::ExitCode;

use numbers::Named;
use polychain::field::{Gf8, Gf64, Gf128, Goldilocks, Mersenne61, Mersenne89};
use polychain::rand_core::UnwrapErr;
use polychain::{Backend, Chain, DynPoly};

const LIMIT: usize = 2048;

const USAGE: &str = "\
usage: compile [--field FIELD] [--emit FORM | --at X...] (COEFFICIENT... | --file PATH)

Compiles a polynomial of up to 2048 coefficients, lowest degree first, into a chain.
Numbers are decimal or 0x hex, and may be negative in a prime field. Commas,
semicolons, spaces or lines separate them, brackets are ignored, and # starts a comment.

  --field FIELD  gf8, gf64 (the default), gf128, mersenne61, mersenne89 or goldilocks
  --file PATH    read the coefficients from a file, or from standard input for -
  --emit FORM    chain (the default), rust for a const, or dot for Graphviz
  --at X         print the value at X in place of the chain; may be repeated";

#[derive(Default)]
struct Options {
    field: Option<String>,
    file: Option<String>,
    emit: Option<String>,
    points: Vec<String>,
    coefficients: Vec<String>,
}

fn parse(mut arguments: impl Iterator<Item = String>) -> Result<Options, String> {
    let mut options = Options::default();
    while let Some(argument) = arguments.next() {
        if argument == "--" {
            continue;
        } else if !argument.starts_with("--") {
            options.coefficients.push(argument);
            continue;
        }
        let (flag, value) = match argument.split_once('=') {
            Some((flag, value)) => (flag, Some(value.to_owned())),
            None => (&*argument, arguments.next()),
        };
        let value = value.ok_or(format!("{flag} needs a value"));
        let earlier = match flag {
            "--field" => options.field.replace(value?.to_lowercase()),
            "--emit" => options.emit.replace(value?.to_lowercase()),
            "--file" => options.file.replace(value?),
            "--at" => {
                options.points.push(value?);
                None
            }
            _ => return Err(format!("unknown option {flag}; try --help")),
        };
        if earlier.is_some() {
            return Err(format!("{flag} is given twice"));
        }
    }
    Ok(options)
}

fn read_coefficients<F: Named>(options: &Options) -> Result<Vec<F>, String> {
    let text = match (&options.file, &options.coefficients[..]) {
        (Some(path), []) => text::read(path)?,
        (Some(_), [first, ..]) => {
            return Err(format!("both --file and {first:?} give coefficients"));
        }
        (None, arguments) => arguments.join(" "),
    };
    let coefficients = numbers::list(&text)?;
    match coefficients.len() {
        0 if !text.contains('[') => Err("no coefficients; try --help, or [] for none".into()),
        count if count > LIMIT => Err(format!("{count} coefficients exceed the limit of {LIMIT}")),
        _ => Ok(coefficients),
    }
}

fn compile<F: Named>(options: &Options) -> Result<String, String> {
    let mut coefficients = read_coefficients::<F>(options)?;
    while coefficients.pop_if(|top| *top == F::ZERO).is_some() {}
    let lower = coefficients.strip_suffix(&[F::ONE]);
    let chain = lower.map_or_else(|| DynPoly::<F, LIMIT>::new(&coefficients), DynPoly::monic);
    let chain = chain.map_err(|error| error.to_string())?;

    let output = match (options.emit.as_deref(), options.points.is_empty()) {
        (None | Some("chain"), true) => emit::assignments(&chain),
        (Some("rust"), true) => emit::rust(chain.keys(), lower.is_some()),
        (Some("dot"), true) => emit::dot(&chain),
        (Some(form), true) => return Err(format!("unknown form {form:?}; use chain, rust or dot")),
        (Some(_), false) => return Err("--at prints values, so it cannot go with --emit".into()),
        (None, false) => {
            let points = numbers::list::<F>(&options.points.join(" "))?;
            if points.is_empty() {
                return Err("--at needs a number".into());
            }
            points.iter().map(|&x| format!("p({}) = {}\n", x.raw(), chain.eval(x).raw())).collect()
        }
    };

    let rng = &mut UnwrapErr(getrandom::SysRng);
    let points: Vec<F> = (0..64).map(|_| F::random(rng)).collect();
    let horner = |x| coefficients.iter().rev().fold(F::ZERO, |value, &c| value * x + c);
    if let Some(x) = points.iter().find(|&&x| chain.eval(x) != horner(x)) {
        return Err(format!("the chain differs from Horner at {}; please report this", x.raw()));
    }
    let (cost, degree) = (chain.cost(), coefficients.len().saturating_sub(1));
    let products = degree.saturating_sub(lower.is_some().into());
    eprintln!("degree {degree} over {}", F::NAME);
    eprintln!(
        "chain:   {} products, {} additions, depth {}",
        cost.products, cost.additions, cost.depth
    );
    eprintln!("Horner:  {products} products, {degree} additions, depth {products}");
    eprintln!("check:   ok, equals Horner at {} random points", points.len());
    eprintln!("backend: {}", Backend::active());
    Ok(output)
}

fn run() -> Result<(), String> {
    let arguments: Vec<_> =
        std::env::args_os().skip(1).map(|a| a.to_string_lossy().into_owned()).collect();
    let output = if arguments.iter().any(|a| a == "--help" || a == "-h") {
        format!("{USAGE}\n")
    } else {
        let options = parse(arguments.into_iter())?;
        match options.field.as_deref().unwrap_or("gf64") {
            "gf8" => compile::<Gf8>(&options),
            "gf64" => compile::<Gf64>(&options),
            "gf128" => compile::<Gf128>(&options),
            "mersenne61" => compile::<Mersenne61>(&options),
            "mersenne89" => compile::<Mersenne89>(&options),
            "goldilocks" => compile::<Goldilocks>(&options),
            other => Err(format!("unknown field {other:?}; --help lists them")),
        }?
    };
    std::io::stdout().write_all(output.as_bytes()).map_err(|error| format!("cannot write: {error}"))
}

fn main() -> ExitCode {
    run()
        .inspect_err(|message| eprintln!("compile: {message}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
