//! Elements of GF(2^n) that are written as polynomials in its generator, as Sage and galois print them.

use super::calls::conway;
use super::expression::{Parser, Terms};
use super::prose;
use crate::compile::field::Field;
use crate::compile::limits;
use crate::compile::numbers::Element;
use crate::text::{is_blank, quoted};

const LETTERS: [&str; 2] = ["a", "α"];

/// The letter that stands for the generator in a text. Alone, such a letter is the variable.
pub fn letter(text: &str, field: &Field) -> Option<&'static str> {
    field.extension_degree()?;
    let letters = || prose::words(text).filter(|word| word.chars().count() == 1);
    let letter = letters().find_map(|word| LETTERS.into_iter().find(|&known| known == word))?;
    letters().any(|word| word != letter).then_some(letter)
}

/// Whether the arguments of a `Poly(` go on to name a field as galois does, with no keyword.
pub fn is_galois(arguments: &str) -> bool {
    let mut depth = 0usize;
    for (at, c) in arguments.char_indices() {
        match c {
            '(' => depth += 1,
            ')' if depth == 0 => break,
            ')' => depth -= 1,
            ',' if depth == 0 => {
                return arguments[at + 1..].trim_start_matches(is_blank).starts_with("GF(");
            }
            _ => {}
        }
    }
    false
}

impl Parser<'_> {
    /// Reads the generator, if it comes next. Sage calls that of GF(2^n) `zn` unless it is given a name.
    pub fn generator<N: Element>(&mut self) -> Result<Option<Terms<N>>, String> {
        let (text, Some(degree)) =
            (self.rest.trim_start_matches(is_blank), self.field.extension_degree())
        else {
            return Ok(None);
        };
        let (name, rest) =
            text.split_at(text.find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len()));
        match name.strip_prefix('z').and_then(|digits| digits.parse::<u64>().ok()) {
            Some(theirs) if theirs != degree => {
                let field = self.field.name();
                return Err(format!(
                    "Sage's {name} generates GF(2^{theirs}), and --field gives {field}"
                ));
            }
            None if self.generator != Some(name) => return Ok(None),
            _ => {}
        }
        (self.rest, self.generator) = (rest, Some(name));
        Ok(Some(Terms::from([(0, N::from_integer(2u8.into()))])))
    }

    /// Refuses a number that touches the generator's letter, as in `1a`.
    pub fn check_hex(&self, number: &str) -> Result<(), String> {
        if self.generator == Some("a") && self.rest.starts_with('a') {
            let word = quoted(&format!("{number}a"));
            return Err(format!(
                "{word} may be hex, or a product; write 0x before it, or \"*\" in it"
            ));
        }
        Ok(())
    }

    /// Reads a bracket within galois's `Poly(…)`, after its opening. Its letter is the generator, even if
    /// that is the variable's letter too.
    pub fn bracketed_element<N: Element>(&mut self) -> Result<Terms<N>, String> {
        let doubt = "galois means each bracket as one element of the field, and this one may be a factor; \
            take the polynomial out of Poly(…)";
        let (inside, after) = self.rest.split_once(')').ok_or("a bracket is never closed")?;
        if inside.contains('(')
            || after.trim_start_matches(|c| is_blank(c) || c == '*').starts_with(['(', '^'])
        {
            return Err(doubt.into());
        }
        let outside = (self.variable.take(), self.generator.take());
        let bits = self.sum::<N>()?;
        self.require(")")?;
        (self.variable, self.generator) = outside;
        let (two, mut element, mut power, mut degree) =
            (N::from_integer(2u8.into()), N::zero(), N::one(), 0);
        for (&next, c) in &bits {
            if *c != N::one() && (next > 0 || bits.len() > 1) {
                return Err(doubt.into());
            }
            for _ in degree..next {
                limits::spend_on_reading(50)?;
                power = power * two.clone();
            }
            (element, degree) = (element + c.clone() * power.clone(), next);
        }
        Ok(Terms::from_iter(Some((0, element)).filter(|(_, element)| *element != N::zero())))
    }

    /// Says how the generator was read, since the text does not give its modulus.
    pub fn generator_note(&self) -> Option<String> {
        let (name, degree) = (self.generator?, self.field.extension_degree()?);
        let usual = conway(degree as usize).filter(|&m| *self.field != Field::Binary(m.into()));
        let warning = usual.map_or(String::new(), |m| {
            format!("; unless told otherwise, Sage and galois mean that of --field gf2:{m:#x}")
        });
        Some(format!("read: {name} as 0x2, the generator of {}{warning}", self.field.name()))
    }
}
