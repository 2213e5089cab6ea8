//! What SymPy, galois, PARI and LaTeX write around a polynomial or a number. A field that they name must be ours.

use num_bigint::BigUint;

use super::expression::{Parser, Terms};
use super::generator;
use crate::compile::field::Field;
use crate::compile::limits;
use crate::compile::numbers::Element;

/// How each starts.
pub const CALLS: [&str; 4] = ["Poly(", "Mod(", "Rational(", r"\frac"];

/// Conway's polynomials of degrees 2 to 16, which galois takes for GF(2^n) unless it is told another.
const CONWAY: [u32; 15] = [
    0x7, 0xb, 0x13, 0x25, 0x5b, 0x83, 0x11d, 0x211, 0x46f, 0x805, 0x10eb, 0x201b, 0x40a9, 0x8035,
    0x1_002d,
];

pub fn conway(degree: usize) -> Option<u32> {
    CONWAY.get(degree.checked_sub(2)?).copied()
}

impl Parser<'_> {
    pub fn call<N: Element>(&mut self) -> Result<Option<Terms<N>>, String> {
        let Some(start) = CALLS.into_iter().find(|start| self.take(start)) else { return Ok(None) };
        if start == r"\frac" {
            let mut group = || {
                self.require("{")?;
                let sum = self.sum()?;
                self.require("}").map(|()| sum)
            };
            let (above, below) = (group()?, group()?);
            return self.divide(above, below).map(Some);
        }
        // Each search ends with its call, and calls nest to a limit, so the work stays linear.
        let is_galois = start == "Poly("
            && self.field.extension_degree().is_some()
            && generator::is_galois(self.rest);
        let outside = std::mem::replace(&mut self.is_galois, is_galois);
        let mut terms = self.sum()?;
        self.is_galois = outside;
        match start {
            "Poly(" => {
                while self.take(",") {
                    self.option()?;
                }
            }
            "Mod(" => self.require(",").and_then(|()| self.stated_field(false))?,
            _ => {
                let below = self.require(",").and_then(|()| self.sum())?;
                terms = self.divide(terms, below)?;
            }
        }
        self.require(")").map(|()| Some(terms))
    }

    /// One of `Poly`'s later arguments.
    fn option(&mut self) -> Result<(), String> {
        if self.take("modulus") {
            return self.require("=").and_then(|()| self.stated_field(false));
        }
        let is_domain = self.take("domain");
        let quote = if is_domain {
            self.require("=")
                .map(|()| ["'", "\"", ""].into_iter().find(|quote| self.take(quote)))?
        } else {
            None
        };
        if self.take("GF(") {
            self.stated_field(!is_domain)?;
            self.require(")")?;
        } else if !is_domain {
            self.letter("the variable, a domain or a modulus")?;
        } else if !["ZZ", "QQ", "RR"].into_iter().any(|domain| self.take(domain)) {
            return Err(self.expected("the domain ZZ, QQ, RR or GF(…)"));
        }
        quote.filter(|quote| !quote.is_empty()).map_or(Ok(()), |quote| self.require(quote))
    }

    fn integer(&mut self) -> Result<BigUint, String> {
        self.take("");
        let rest = self.rest.trim_start_matches(|c: char| c.is_ascii_digit());
        let digits = &self.rest[..self.rest.len() - rest.len()];
        limits::spend_on_reading(200 + digits.len() as u64 * 50)?;
        let integer = Some(digits)
            .filter(|digits| digits.len() <= limits::DIGITS)
            .and_then(|digits| digits.parse().ok());
        let integer = integer.ok_or_else(|| self.expected("a modulus in decimal"))?;
        self.rest = rest;
        Ok(integer)
    }

    /// Reads a field's size. Only galois's may be a power of a prime.
    fn stated_field(&mut self, is_galois: bool) -> Result<(), String> {
        let mut size = self.integer()?;
        if is_galois && (self.take("^") || self.take("**")) {
            let power = u8::try_from(self.integer()?).ok().filter(|_| size.bits() < 64);
            size = size.pow(power.ok_or("that field is too large")?.into());
        }
        let (ours, degree) = (self.field.name(), size.bits().saturating_sub(1) as usize);
        match self.field {
            Field::Prime(p) if *p == size => Ok(()),
            Field::Binary(m)
                if self.field.size().as_ref() == Some(&size) && (is_galois || degree == 1) =>
            {
                let remedy = "if it is over that field after all, take it out of Poly(…)";
                match conway(degree) {
                    None if degree == 1 => Ok(()),
                    Some(theirs) if *m == theirs.into() => Ok(()),
                    Some(theirs) => Err(format!(
                        "galois's GF(2^{degree}) is --field gf2:{theirs:#x}, and this is {ours}; {remedy}"
                    )),
                    None => Err(format!(
                        "GF(2^{degree}) does not say its modulus, and --field gives {ours}; {remedy}"
                    )),
                }
            }
            _ => {
                let stated = crate::text::quoted(&size.to_string());
                Err(format!("the polynomial is over {stated} elements, and --field gives {ours}"))
            }
        }
    }
}
