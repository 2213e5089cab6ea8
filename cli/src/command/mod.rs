//! The command itself.

mod arguments;
pub mod checksums;
pub mod combine;
mod hash;
mod keys;
pub mod modulus;
mod private;
mod progress;
pub mod scan;
pub mod share;
mod split;

use std::io::ErrorKind;
use std::process::ExitCode;

use arguments::{Arguments, Command, Compile};
use clap::CommandFactory;

use crate::compile::{Form, Request, limits, work};
use crate::failure::{Failure, print};
use crate::text::remark;

fn compile(options: &Compile) -> Result<(), Failure> {
    let field = modulus::parse(&options.field)?;
    let request =
        Request { field, form: options.emit, points: &options.at, limit: limits::COEFFICIENTS };
    if options.name.is_some() && !matches!(options.emit, Some(Form::C | Form::Rust)) {
        return Err("--name goes with --emit c or --emit rust".to_owned().into());
    }
    work::watch(Some(Box::new(progress::of_work())));
    let compiled = request.run(
        options.file.as_deref(),
        &options.polynomial,
        &options.name.clone().unwrap_or_default(),
    );
    work::watch(None);
    let compiled = compiled?;
    compiled.report.iter().for_each(|line| remark(line));
    print(compiled.output.as_bytes())
}

fn run(command: &Command) -> Result<(), Failure> {
    match command {
        Command::Compile(options) => compile(options),
        Command::Hash(options) => hash::run(options),
        Command::Keygen { hash, file } => Ok(keys::generate(*hash, file)?),
        Command::Split(options) => split::run(options),
        Command::Combine { raw: true, modulus, threshold, files } => {
            combine::raw(modulus.unwrap_or_default(), *threshold, files)
        }
        Command::Combine { files, .. } => combine::checked(files),
        &Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "polychain", &mut script);
            print(&script)
        }
    }
}

pub fn main() -> ExitCode {
    let command = arguments::parse().unwrap_or_else(|error| error.exit()).command;
    let Err(failure) = run(&command) else { return ExitCode::SUCCESS };
    // Whoever stops reading a chain or a list has what they want. A check or a split is then unfinished.
    let may_stop = matches!(&command, Command::Compile(_) | Command::Completions { .. })
        || matches!(&command, Command::Hash(options) if !options.check);
    if may_stop
        && matches!(&failure, Failure::Output(error) if error.kind() == ErrorKind::BrokenPipe)
    {
        return ExitCode::SUCCESS;
    }
    let message = failure.to_string();
    if !message.is_empty() {
        remark(&format!("polychain: {message}"));
    }
    ExitCode::from(if matches!(failure, Failure::Check(_)) { 1 } else { 2 })
}
