//! A polynomial as text.
//!
//! ```text
//! sum     = [sign] product { sign product }
//! product = power { ["*" | "/"] power }
//! power   = (number | letter | generator | "(" sum ")" | call) [("^" | "**") exponent]
//! ```
//!
//! `calls` has the forms that programs print. Nothing is skipped but white space.

use std::collections::BTreeMap;

use super::generator;
use super::literal::{self, MINUS};
use crate::compile::field::Field;
use crate::compile::limits;
use crate::compile::numbers::Element;
use crate::text::{is_blank, quoted};

pub const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// The work in keeping a term, beside its arithmetic.
const STEP: u64 = 200;

/// The coefficients that are not zero, by degree.
pub type Terms<N> = BTreeMap<usize, N>;

pub struct Parser<'a> {
    /// What is left, with a `\n` at each line's end.
    pub rest: &'a str,
    pub field: &'a Field,
    limit: usize,
    pub variable: Option<char>,
    /// The name of a binary field's generator.
    pub generator: Option<&'a str>,
    /// Whether this is within galois's `Poly(…)` over GF(2^n), where a bracket is an element.
    pub is_galois: bool,
    /// A number with an `e` in it, and that letter.
    scientific: Option<(&'a str, char)>,
    depth: usize,
}

/// The length of a bracketed number such as "(2.3)" at the start of a text.
fn equation_number(text: &str) -> Option<usize> {
    let inside =
        text.strip_prefix('(').filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))?;
    let rest = inside.trim_start_matches(|c: char| c.is_ascii_digit() || ".-".contains(c));
    rest.starts_with(')').then(|| text.len() - rest.len() + 1)
}

/// Whether a text starts with a whole number and then a fraction of two such, as `2\frac{1}{2}` does.
fn starts_with_mixed_number(text: &str) -> bool {
    let rest = [r"\frac{", "}{", "}"].into_iter().try_fold(text, |text, after| {
        let text = text.trim_start_matches(is_blank);
        let rest = text.strip_prefix(|c: char| c.is_ascii_digit())?;
        let rest = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        rest.trim_start_matches(is_blank).strip_prefix(after)
    });
    rest.is_some()
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, field: &'a Field, limit: usize) -> Self {
        let generator = generator::letter(text, field);
        Self {
            rest: text,
            field,
            limit,
            variable: None,
            generator,
            is_galois: false,
            scientific: None,
            depth: 0,
        }
    }

    /// The coefficients, lowest degree first.
    pub fn polynomial<N: Element>(&mut self) -> Result<Vec<N>, String> {
        self.check_start()?;
        let dollars = ["$$", "$", ""].into_iter().find(|dollars| self.take(dollars)).unwrap_or("");
        let mut terms = self.sum::<N>()?;
        if !dollars.is_empty() {
            self.require(dollars)?;
        }
        self.take(";");
        if !self.rest.trim_matches(is_blank).is_empty() {
            return Err(self.expected("an operator or the end"));
        }
        let len = terms.last_key_value().map_or(0, |(degree, _)| degree + 1);
        Ok((0..len).map(|degree| terms.remove(&degree).unwrap_or_else(N::zero)).collect())
    }

    /// Refuses a first number that may be no coefficient.
    fn check_start(&mut self) -> Result<(), String> {
        self.take("");
        let after = self.rest.trim_start_matches(|c: char| c.is_ascii_digit());
        let has_digits = after.len() < self.rest.len();
        let next = after.trim_start_matches(is_blank);
        let is_above = after[..after.len() - next.len()].contains('\n') && next.starts_with(MINUS);
        if has_digits && is_above && !next.contains(['^', '*']) && !next.contains(SUPERSCRIPTS) {
            return Err(
                "a number above the terms may be an exponent, as NumPy prints it; write x^2".into(),
            );
        }
        let label = equation_number(self.rest).map(|len| &self.rest[len..]);
        let is_factor = |rest: &str| {
            rest.starts_with(is_blank)
                && rest
                    .trim_start_matches(is_blank)
                    .starts_with(|c: char| c.is_alphabetic() || c == '(')
        };
        let is_term = |rest: &str| {
            rest.starts_with(is_blank) && rest.trim_start_matches(is_blank).starts_with(MINUS)
        };
        if label
            .or(after.strip_prefix('.').filter(|_| has_digits))
            .is_some_and(|rest| is_factor(rest) || is_term(rest))
        {
            return Err(self.expected("a term, and no numbering,"));
        }
        Ok(())
    }

    pub fn require(&mut self, token: &str) -> Result<(), String> {
        if self.take(token) {
            Ok(())
        } else {
            Err(self.expected(&format!("an operator or {token:?}")))
        }
    }

    pub fn expected(&mut self, what: &str) -> String {
        match self.rest.trim_start_matches(is_blank) {
            "" => format!("expected {what}, but the polynomial ends"),
            rest => {
                self.rest = rest;
                format!("expected {what} at {}", quoted(rest.lines().next().unwrap_or("")))
            }
        }
    }

    pub fn take(&mut self, token: &str) -> bool {
        self.rest
            .trim_start_matches(is_blank)
            .strip_prefix(token)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    pub fn take_any(&mut self, tokens: &[char]) -> bool {
        self.rest
            .trim_start_matches(is_blank)
            .strip_prefix(tokens)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    /// Whether the next sign is a minus, if there is one.
    fn sign(&mut self) -> Option<bool> {
        if self.take_any(&MINUS) { Some(true) } else { self.take("+").then_some(false) }
    }

    fn gain<N: Element>(
        &mut self,
        terms: &mut Terms<N>,
        degree: usize,
        c: N,
    ) -> Result<(), String> {
        let sum = terms.remove(&degree).unwrap_or_else(N::zero) + c;
        limits::spend_on_reading(STEP)?;
        if sum != N::zero() {
            terms.insert(degree, sum);
        }
        Ok(())
    }

    pub fn sum<N: Element>(&mut self) -> Result<Terms<N>, String> {
        if self.depth > limits::NESTING {
            return Err(format!("brackets nest deeper than the limit of {}", limits::NESTING));
        }
        self.depth += 1;
        let (mut sum, mut sign) = (Terms::new(), Some(self.sign().unwrap_or(false)));
        while let Some(is_minus) = sign {
            // Programs print "+ -3".
            let is_minus = is_minus != self.take_any(&MINUS);
            for (degree, c) in self.product::<N>()? {
                self.gain(&mut sum, degree, if is_minus { N::zero() - c } else { c })?;
            }
            sign = self.sign();
        }
        self.depth -= 1;
        Ok(sum)
    }

    fn product<N: Element>(&mut self) -> Result<Terms<N>, String> {
        // Inverting is slow, so the divisors are gathered.
        let (mut product, mut divisors) = (self.power::<N>()?, Terms::from([(0, N::one())]));
        loop {
            if self.take_any(&['*', '·', '×', '⋅'])
                || self.take(r"\cdot")
                || self.take(r"\times")
                || self.has_bare_factor()?
            {
                let factor = self.power()?;
                product = self.multiply(&product, &factor)?;
            } else if self.take("/") {
                let divisor = self.power()?;
                divisors = self.multiply(&divisors, &divisor)?;
            } else {
                return self.divide(product, divisors);
            }
        }
    }

    /// Whether a factor follows with no sign. One on a new line needs it, or a column with a stray letter would pass.
    fn has_bare_factor(&mut self) -> Result<bool, String> {
        let next = self.rest.trim_start_matches(|c| c != '\n' && is_blank(c));
        let gap = &self.rest[..self.rest.len() - next.len()];
        let is_factor = next.starts_with(|c: char| c.is_alphabetic() || c == '(')
            || next.starts_with(r"\left")
            || next.starts_with(r"\frac");
        if is_factor && !gap.is_empty() && equation_number(next).is_some() {
            return Err(
                self.expected("\"*\" before a factor, or \"#\" before an equation's number,")
            );
        } else if is_factor && (gap.contains('\t') || gap.chars().count() > 2) {
            return Err(self.expected("an operator across so wide a gap,"));
        }
        Ok(is_factor)
    }

    pub fn divide<N: Element>(
        &mut self,
        above: Terms<N>,
        mut below: Terms<N>,
    ) -> Result<Terms<N>, String> {
        match below.remove(&0) {
            _ if !below.is_empty() => Err("a polynomial cannot divide by its variable".into()),
            Some(c) if c == N::one() => Ok(above),
            Some(c) => self.multiply(&above, &Terms::from([(0, c.reciprocal())])),
            None => Err("the polynomial divides by zero".into()),
        }
    }

    fn multiply<N: Element>(&mut self, a: &Terms<N>, b: &Terms<N>) -> Result<Terms<N>, String> {
        let mut product = Terms::new();
        for ((i, a), (j, b)) in a.iter().rev().flat_map(|a| b.iter().rev().map(move |b| (a, b))) {
            if i + j >= self.limit {
                return Err(format!("the degree is above the limit of {}", self.limit - 1));
            }
            self.gain(&mut product, i + j, a.clone() * b.clone())?;
        }
        Ok(product)
    }

    fn power<N: Element>(&mut self) -> Result<Terms<N>, String> {
        if starts_with_mixed_number(self.rest) {
            return Err(self.expected(
                r"one fraction, or \cdot, for what may be a mixed number or a product,",
            ));
        }
        let base = self.atom()?;
        let Some(exponent) = self.exponent()? else { return Ok(base) };
        if base == Terms::from([(1, N::one())]) {
            return Ok(Terms::from([(exponent, N::one())]));
        }
        let mut power = Terms::from([(0, N::one())]);
        for bit in (0..usize::BITS - exponent.leading_zeros()).rev() {
            power = self.multiply(&power, &power)?;
            if (exponent >> bit) & 1 == 1 {
                power = self.multiply(&power, &base)?;
            }
        }
        Ok(power)
    }

    fn exponent(&mut self) -> Result<Option<usize>, String> {
        let (is_raised, mut close) = (self.rest.starts_with(SUPERSCRIPTS), "");
        if !is_raised {
            if !self.take("^") && !self.take("**") {
                return Ok(None);
            }
            close = if self.take("(") {
                ")"
            } else if self.take("{") {
                "}"
            } else {
                ""
            };
            self.take("");
        }
        let digit = |c: char| {
            if is_raised {
                SUPERSCRIPTS.iter().position(|&s| s == c)
            } else {
                c.to_digit(10).map(|d| d as usize)
            }
        };
        let (digits, rest) =
            self.rest.split_at(self.rest.find(|c| digit(c).is_none()).unwrap_or(self.rest.len()));
        if digits.is_empty() || rest.starts_with('.') {
            return Err(self.expected("a whole exponent that is not negative"));
        }
        self.rest = rest;
        if !close.is_empty() && !self.take(close) {
            return Err(self.expected(close));
        }
        let exponent = digits
            .chars()
            .filter_map(digit)
            .try_fold(0, |n, d| Some(10 * n + d).filter(|&n| n < self.limit));
        exponent.map(Some).ok_or_else(|| {
            format!(
                "the exponent {} is above the degree limit of {}",
                quoted(digits),
                self.limit - 1
            )
        })
    }

    fn atom<N: Element>(&mut self) -> Result<Terms<N>, String> {
        limits::spend_on_reading(STEP)?;
        if self.is_galois && self.take("(") {
            return self.bracketed_element();
        }
        for [open, close] in [["(", ")"], [r"\left(", r"\right)"]] {
            if self.take(open) {
                let sum = self.sum()?;
                return self.require(close).map(|()| sum);
            }
        }
        if let Some(terms) = self.call()? {
            return Ok(terms);
        } else if let Some(terms) = self.generator()? {
            return Ok(terms);
        }
        let text = self.rest.trim_start_matches(is_blank);
        let (number, rest) = text.split_at(literal::length(text));
        if !number.is_empty() {
            let mark = number.chars().find(|c| "eExX".contains(*c)).filter(|c| "eE".contains(*c));
            (self.rest, self.scientific) =
                (rest, mark.map(|mark| (number, mark)).or(self.scientific));
            self.check_hex(number)?;
            let mut terms = Terms::new();
            self.gain(&mut terms, 0, literal::magnitude(number, number, self.field)?)?;
            return self.check_letter().map(|()| terms);
        }
        self.letter("a number, a letter or \"(\"").map(|()| Terms::from([(1, N::one())]))
    }

    /// Reads the variable.
    pub fn letter(&mut self, wanted: &str) -> Result<(), String> {
        let text = self.rest.trim_start_matches(is_blank);
        let Some(letter) = text.chars().next().filter(|c| c.is_alphabetic()) else {
            return Err(self.expected(wanted));
        };
        if text.chars().nth(1).is_some_and(char::is_alphabetic) {
            return Err(self.expected("one variable of one letter"));
        }
        self.rest = &text[letter.len_utf8()..];
        match *self.variable.get_or_insert(letter) {
            first if first == letter => self.check_letter(),
            first => Err(format!(
                "there are two variables, {first:?} and {letter:?}; a polynomial here has one"
            )),
        }
    }

    fn check_letter(&self) -> Result<(), String> {
        match self.scientific {
            Some((number, mark)) if self.variable == Some(mark) => Err(format!(
                "{} may be one number, or hold the variable; write \"*\" before {mark:?}",
                quoted(number)
            )),
            _ => Ok(()),
        }
    }
}
