//! Chains over any [`Number`], in memory that the caller gives.
//!
//! This serves the rationals, and fields that are chosen at run time. It also keeps the decoding of
//! a [`Field`](crate::field::Field) off a small stack. The keys are those of a
//! [`Monic`](crate::Monic). Characteristic 0 is `Characteristic::AtLeast(u32::MAX)`.
//!
//! ```
//! use polychain::field::{Field, Goldilocks as F};
//! use polychain::{Monic, generic};
//!
//! let mut values = [1, 2, 3, 4, 5, 6, 7, 8, 9].map(F::new);
//! let (mut steps, mut scratch) = ([generic::Step::BLANK; 9], [F::ZERO; generic::scratch_len(9)]);
//! generic::decode(F::CHARACTERISTIC, &mut values, &mut steps, &mut scratch)?;
//! assert_eq!(Monic::from_keys(values).eval(F::new(10)), F::new(1_987_654_321));
//! # Ok::<(), polychain::Error>(())
//! ```

use crate::backends::Backend;
use crate::chain::{Algebra, algebra};
pub use crate::circuit::Step;
use crate::circuit::suitability::{largest_bad, suits};
use crate::circuit::{MAX_DEGREE, build};
pub use crate::decode::scratch_len;
use crate::decode::{check_scratch, decode_in};
use crate::error::Error;
use crate::field::Characteristic;
pub use crate::ring::Number;
use crate::ring::small_characteristic;

/// Turns the lower coefficients of a monic polynomial into its keys.
///
/// It needs a step for each value, and [`scratch_len`] numbers. The scratch is left holding numbers
/// that depend on the coefficients.
///
/// # Errors
///
/// [`Error::Capacity`] if there are too few steps, or the degree is above 65,535, and
/// [`Error::Scratch`] if there is too little scratch.
/// [`Error::WrongCharacteristic`] if the stated one gives a chain that does not suit the numbers.
pub fn decode<N: Number>(
    characteristic: Characteristic,
    values: &mut [N],
    steps: &mut [Step],
    scratch: &mut [N],
) -> Result<(), Error> {
    decode_with(Backend::active(), characteristic, values, steps, scratch)
}

/// [`decode`] on a given backend, with the same errors.
pub fn decode_with<N: Number>(
    backend: Backend,
    characteristic: Characteristic,
    values: &mut [N],
    steps: &mut [Step],
    scratch: &mut [N],
) -> Result<(), Error> {
    check_room(values.len(), steps.len())?;
    check_scratch(values.len(), scratch)?;
    let actual = small_characteristic::<N>(largest_bad(values.len()));
    if !suits(characteristic, values.len(), actual) {
        return Err(Error::WrongCharacteristic { actual });
    }
    decode_in(backend, characteristic, values, steps, scratch)
}

/// The value of the monic polynomial with these keys, as [`Chain::eval_in`](crate::Chain::eval_in)
/// gives it. It needs a step for each key.
///
/// # Errors
///
/// [`Error::Capacity`] if there are too few steps, or the degree is above 65,535.
pub fn eval_in<N: Number, A: Algebra<N>>(
    characteristic: Characteristic,
    keys: &[N],
    steps: &mut [Step],
    algebra: &A,
    x: A::Value,
) -> Result<A::Value, Error> {
    check_room(keys.len(), steps.len())?;
    Ok(match keys.len() {
        0 => algebra.constant(N::one()),
        degree => algebra::eval_in(&(build(steps, characteristic, degree), keys), algebra, x),
    })
}

fn check_room(given: usize, room: usize) -> Result<(), Error> {
    let capacity = room.min(MAX_DEGREE);
    if given <= capacity { Ok(()) } else { Err(Error::Capacity { capacity, given }) }
}
