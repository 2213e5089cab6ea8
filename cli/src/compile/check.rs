//! Comparing a program with Horner's rule before it is printed.

use num_bigint::BigUint;

use super::field::Field;
use super::numbers::Element;
use super::program::{Program, horner};
use crate::failure::Failure;

/// The size of a field that is small enough to check whole.
fn small_size(field: &Field, degree: usize) -> Option<u64> {
    let size = u64::try_from(field.size()?).ok()?;
    (size <= 1 << 12 || size <= 1 << 17 && size * degree as u64 <= 1 << 22).then_some(size)
}

/// The points to check at. A wrong chain agrees at no more than its degree, so a large field needs few.
pub fn count(field: &Field, degree: usize) -> u64 {
    small_size(field, degree).unwrap_or(if field.size().is_none_or(|size| size.bits() > 256) {
        2
    } else {
        64
    })
}

/// Says at which points they agree.
pub fn against_horner<N: Element>(program: &Program<N>) -> Result<String, Failure> {
    let size = program.field.size().unwrap_or(BigUint::from(1u8) << 64);
    let (count, is_whole) = (
        count(&program.field, program.degree()),
        small_size(&program.field, program.degree()).is_some(),
    );
    for i in 0..count {
        let mut bytes = i.to_le_bytes().to_vec();
        if !is_whole {
            bytes.resize(size.bits() as usize / 8 + 8, 0);
            getrandom::fill(&mut bytes)
                .map_err(|error| format!("the system gave no randomness: {error}"))?;
        }
        let x = N::from_integer(BigUint::from_bytes_le(&bytes) % &size);
        if program.eval(&x) != horner(&program.coefficients, &x) {
            N::within_limit()?;
            return Err(Failure::Check(format!(
                "the chain differs from Horner at {x}; please report this"
            )));
        }
    }
    Ok(if is_whole { format!("all {count} points") } else { format!("{count} random points") })
}
