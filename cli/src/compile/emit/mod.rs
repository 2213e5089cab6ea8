//! The forms of output. Each is made of numbers and names, and of no other text of the user's.

mod c;
mod data;
mod formulas;
mod name;
mod word;

pub use name::Name;

use super::numbers::Element;
use super::program::Program;

#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(feature = "command", derive(clap::ValueEnum))]
pub enum Form {
    /// One assignment a line
    #[default]
    Chain,
    /// A const for the polychain crate
    Rust,
    /// A self-contained C99 file
    C,
    /// An align* environment, for amsmath
    Latex,
    /// Keys and operations, for programs
    Json,
    /// A graph, for Graphviz
    Dot,
}

/// One term of a polynomial, as `compile` reads it.
pub fn term<N: Element>(degree: usize, c: &N) -> String {
    match (degree, *c == N::one()) {
        (0, _) => c.to_string(),
        (1, true) => "x".into(),
        (1, false) => format!("{c}*x"),
        (_, true) => format!("x^{degree}"),
        (_, false) => format!("{c}*x^{degree}"),
    }
}

pub fn emit<N: Element>(form: Form, program: &Program<N>, name: &Name) -> Result<String, String> {
    match form {
        Form::Chain => Ok(formulas::assignments(program)),
        Form::Rust => data::rust(program, name),
        Form::C => c::source(program, name),
        Form::Latex => Ok(formulas::latex(program)),
        Form::Json => Ok(data::json(program)),
        Form::Dot => Ok(formulas::dot(program)),
    }
}
