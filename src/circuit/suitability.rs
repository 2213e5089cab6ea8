//! Whether the circuit that a field asks for suits the characteristic that it really has.
//!
//! An unsuitable circuit misses some polynomials, so it cannot be decoded, and its random keys are
//! not a uniform polynomial.

use super::family::Family;
use super::general::is_decodable;
use crate::error::Error;
use crate::field::{Characteristic, Field, Origin, characteristic, check_operators};
use crate::ring::small_characteristic;

/// The largest characteristic that a circuit of this degree can fail in. Its decoder divides by 2,
/// and by indices of at most a quarter of the degree.
pub const fn largest_bad(degree: usize) -> u32 {
    (degree / 4 + 2) as u32
}

/// Whether the stated characteristic's circuit suits a field whose own is `actual`, or is above
/// [`largest_bad`] if that is `None`.
pub const fn suits(stated: Characteristic, degree: usize, actual: Option<u32>) -> bool {
    match (Family::core(stated, degree), actual) {
        // These decoders never divide.
        ((Family::Table, 3) | (Family::General, 3 | 5), _) => true,
        ((Family::Table, _), _) => matches!(actual, Some(2)),
        ((Family::General, _), Some(2)) => false,
        ((Family::General, degree), Some(p)) => {
            degree == 4 || is_decodable(Characteristic::Odd(p), degree)
        }
        _ => true,
    }
}

/// Whether `F` is a binary field from `ff`, at a degree where that changes its circuit.
#[inline(always)]
pub fn is_binary_in_disguise<F: Field>(degree: usize) -> bool {
    matches!(F::ORIGIN, Origin::Ff { .. })
        && matches!(characteristic::<F>(), Characteristic::Two { .. })
        && !suits(F::CHARACTERISTIC, degree, Some(2))
}

/// The characteristic that chooses the circuit of this degree over `F`.
#[inline(always)]
pub fn chosen<F: Field>(degree: usize) -> Characteristic {
    if is_binary_in_disguise::<F>(degree) { characteristic::<F>() } else { F::CHARACTERISTIC }
}

/// Returns [`chosen`], or an error if its circuit does not suit the field. For a user's field the test
/// takes degree/4 additions.
#[inline(always)]
pub fn checked<F: Field>(degree: usize) -> Result<Characteristic, Error> {
    if const { matches!(F::ORIGIN, Origin::BuiltIn) } {
        return Ok(F::CHARACTERISTIC);
    }
    check_operators::<F>()?;
    let (stated, actual) = (chosen::<F>(degree), small_characteristic::<F>(largest_bad(degree)));
    if suits(stated, degree, actual) {
        Ok(stated)
    } else {
        Err(Error::WrongCharacteristic { actual })
    }
}
