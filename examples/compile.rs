//! The chain compiler, over the library's six fixed fields. `polychain compile` does more.

use std::path::Path;
use std::process::ExitCode;

use polychain_cli::compile::{Field, Form, Name, Request};
use polychain_cli::failure::{Failure, print};
use polychain_cli::text::remark;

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

fn compile(options: &Options) -> Result<String, Failure> {
    let name = options.field.as_deref().unwrap_or("gf64");
    let field =
        Field::built_in(name).ok_or(format!("unknown field {name:?}; --help lists them"))?;
    let form = match options.emit.as_deref() {
        None => None,
        Some("chain") => Some(Form::Chain),
        Some("rust") => Some(Form::Rust),
        Some("dot") => Some(Form::Dot),
        Some(form) => return Err(format!("unknown form {form:?}; use chain, rust or dot").into()),
    };
    let request = Request { field, form, points: &options.points, limit: LIMIT };
    let compiled = request.run(
        options.file.as_deref().map(Path::new),
        &options.coefficients,
        &Name::default(),
    )?;
    compiled.report.iter().for_each(|line| remark(line));
    remark(&format!("backend: {}", polychain::Backend::active()));
    Ok(compiled.output)
}

fn run() -> Result<(), Failure> {
    let arguments: Vec<_> =
        std::env::args_os().skip(1).map(|a| a.to_string_lossy().into_owned()).collect();
    if arguments.iter().any(|a| a == "--help" || a == "-h") {
        return print(format!("{USAGE}\n").as_bytes());
    }
    print(compile(&parse(arguments.into_iter())?)?.as_bytes())
}

fn main() -> ExitCode {
    run()
        .inspect_err(|failure| remark(&format!("compile: {failure}")))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
