//! The chain compiler: a polynomial in, a chain out.

mod check;
mod emit;
mod field;
pub mod limits;
pub(crate) mod numbers;
mod program;
#[cfg(feature = "command")]
mod rational;
mod read;
mod sparse;
pub mod work;

use std::path::Path;

pub use emit::{Form, Name};
pub use field::Field;
use numbers::{Bits, Element, Residue};
use program::{Program, horner};
use read::Reader;

use crate::failure::Failure;
use crate::text;

pub struct Request<'a> {
    pub field: Field,
    pub form: Option<Form>,
    /// Points whose values to print in place of the chain.
    pub points: &'a [String],
    /// The most coefficients.
    pub limit: usize,
}

pub struct Compiled {
    pub output: String,
    /// Lines for standard error.
    pub report: Vec<String>,
}

/// The highest and the lowest term, by which a user can see that the text was read as it was meant.
fn outline<N: Element>(coefficients: &[N]) -> String {
    let term = |(degree, c): (usize, &N)| {
        let mut term = emit::term(degree, c);
        if term.len() > 60 {
            term.replace_range(20..term.len() - 20, "…");
        }
        term
    };
    let mut terms = coefficients.iter().enumerate().filter(|(_, c)| **c != N::zero());
    let (highest, lowest) = (terms.next_back().map(term), terms.next().map(term));
    let parts = Vec::from_iter(
        [highest.or(Some("0".into())), terms.next().map(|_| "…".into()), lowest]
            .into_iter()
            .flatten(),
    );
    parts.join(" + ").replace("+ -", "- ")
}

impl Request<'_> {
    /// Compiles what a file holds, or else the arguments.
    pub fn run(
        &self,
        file: Option<&Path>,
        arguments: &[String],
        name: &Name,
    ) -> Result<Compiled, Failure> {
        match (file, arguments) {
            (Some(path), []) => self.compile_as(&text::read(path, limits::FILE)?, false, name),
            (Some(_), [first, ..]) => {
                Err(format!("both --file and {} give coefficients", text::quoted(first)).into())
            }
            (None, _) => self.compile_as(&arguments.join(" "), true, name),
        }
    }

    /// `is_typed` is whether the text is arguments, and not a file.
    pub fn compile(&self, text: &str, is_typed: bool) -> Result<Compiled, Failure> {
        self.compile_as(text, is_typed, &Name::default())
    }

    fn compile_as(&self, text: &str, is_typed: bool, name: &Name) -> Result<Compiled, Failure> {
        if self.form.is_some() && !self.points.is_empty() {
            return Err("--at prints values, so it cannot go with --emit".to_owned().into());
        }
        numbers::select(&self.field);
        work::restart(0);
        let reader = Reader { field: &self.field, limit: self.limit, is_typed };
        match self.field {
            #[cfg(feature = "command")]
            Field::Rationals => self.over::<rational::Rational>(&reader, text, name),
            #[cfg(not(feature = "command"))]
            Field::Rationals => {
                Err("only the polychain command has the rationals".to_owned().into())
            }
            Field::Prime(_) => self.over::<Residue>(&reader, text, name),
            Field::Binary(_) => self.over::<Bits>(&reader, text, name),
        }
    }

    fn over<N: Element>(
        &self,
        reader: &Reader<'_>,
        text: &str,
        name: &Name,
    ) -> Result<Compiled, Failure> {
        let mut report = Vec::new();
        let coefficients = reader.polynomial::<N>(text, &mut report);
        N::within_limit()?;
        let (mut coefficients, points) = (coefficients?, self.points::<N>()?);
        while coefficients.pop_if(|top| *top == N::zero()).is_some() {}
        let degree = coefficients.len().saturating_sub(1);
        report.push(format!(
            "degree {degree} over {}: {}",
            self.field.name(),
            outline(&coefficients)
        ));

        let checks = check::count(&self.field, degree) * 3 * degree as u64 / 2;
        let planned = match self.field {
            Field::Rationals => 0,
            _ => {
                (work::of_decoding(self.field.characteristic(), degree) + checks)
                    * N::one().weight()
            }
        };
        if points.is_empty() {
            let program = self.program(coefficients, planned, &mut report)?;
            let output = emit::emit(self.form.unwrap_or_default(), &program, name)?;
            N::within_limit()?;
            return Ok(Compiled { output, report });
        }
        work::restart((points.len() * degree) as u64 * N::one().weight());
        let output =
            points.iter().map(|x| format!("p({x}) = {}\n", horner(&coefficients, x))).collect();
        N::within_limit()?;
        // Values need no chain, so its cost is reported only where that is quickly found.
        if planned < limits::READING && (self.field != Field::Rationals || degree < 24) {
            _ = self.program(coefficients, planned, &mut report);
        }
        Ok(Compiled { output, report })
    }

    /// The checked program to print, whose costs go in the report.
    fn program<N: Element>(
        &self,
        coefficients: Vec<N>,
        planned: u64,
        report: &mut Vec<String>,
    ) -> Result<Program<N>, Failure> {
        let limit = limits::RATIONAL_DEGREE;
        if self.field == Field::Rationals && coefficients.len() > limit + 1 {
            return Err(format!(
                "the degree is above the limit of {limit} over the rationals; use a prime field"
            )
            .into());
        }
        work::restart(planned);
        let chain = Program::new(&self.field, coefficients);
        N::within_limit()?;
        let chain = chain.map_err(|error| error.to_string())?;
        let cost = |label: &str, [products, additions, depth]: [usize; 3]| {
            format!("{label:8} {products} products, {additions} additions, depth {depth}")
        };
        let horner = chain.degree().saturating_sub(chain.is_monic().into());
        let mut lines =
            vec![cost("chain:", chain.cost()), cost("Horner:", [horner, chain.degree(), horner])];

        let (sparse, is_c) = (sparse::cheaper_than(&chain), matches!(self.form, Some(Form::C)));
        if let Some(sparse) = &sparse {
            let fate = if is_c { "the C takes this way" } else { "--emit c takes this way" };
            lines.push(format!("{}; {fate}", cost("sparse:", sparse.cost())));
        }
        let program = sparse.filter(|_| is_c).unwrap_or(chain);
        lines.push(format!("check:   ok, equals Horner at {}", check::against_horner(&program)?));
        N::within_limit()?;
        report.extend(lines);
        Ok(program)
    }

    fn points<N: Element>(&self) -> Result<Vec<N>, String> {
        match self.points.join(" ") {
            _ if self.points.is_empty() => Ok(Vec::new()),
            text if !text.contains(char::is_alphanumeric) => Err("--at needs a number".into()),
            text => Reader { field: &self.field, limit: usize::MAX, is_typed: true }.numbers(&text),
        }
    }
}
