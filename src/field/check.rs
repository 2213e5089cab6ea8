//! Testing what a field says of itself.

use rand_core::Rng;

use super::definition::{Characteristic, Field, NORMALIZED, characteristic, law};
use super::moduli::is_odd_prime;
use crate::error::Error;
use crate::ring::{integer, small_characteristic};

/// Tries the field laws, inversion, selection and the stated characteristic, on 0, 1, −1 and 64
/// random elements of each kind. Passing is evidence and no proof. It is not constant-time.
///
/// ```
/// let mut rng = polychain::rand_core::UnwrapErr(getrandom::SysRng);
/// polychain::field::check::<polychain::field::BabyBear>(&mut rng)?;
/// # Ok::<(), polychain::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::BrokenField`], which names the law, or [`Error::WrongCharacteristic`].
#[allow(clippy::eq_op, reason = "the operators are what is being tested")]
pub fn check<F: Field>(rng: &mut impl Rng) -> Result<(), Error> {
    law(F::ONE != F::ZERO, "1 ≠ 0")?;
    law(F::ONE - F::ONE == F::ZERO, NORMALIZED)?;
    let special = [F::ZERO, F::ONE, F::ZERO - F::ONE];
    for i in 0..27 {
        check_laws([i % 3, i / 3 % 3, i / 9].map(|i| special[i]))?;
    }
    let (first, mut varies) = (F::random(rng), false);
    for _ in 0..64 {
        let three = [F::random(rng), F::random(rng), F::random(rng)];
        check_laws(three)?;
        varies |= three[0] != first;
    }
    law(varies, "`random` gives different elements")?;
    // A type that postpones its reductions may overflow only after many steps.
    let (sum, difference) =
        (0..1 << 12).fold((F::ZERO, F::ZERO), |(s, d), _| (s + first, d - first));
    let product = integer::<F>(1 << 12) * first;
    law(sum == product && difference + product == F::ZERO, "a long sum of a is a multiple of a")?;
    check_characteristic::<F>(rng)
}

#[allow(clippy::eq_op, reason = "the operators are what is being tested")]
fn check_laws<F: Field>([a, b, c]: [F; 3]) -> Result<(), Error> {
    law(a == a && a.ct_eq(&a).into(), "a equals itself")?;
    law(bool::from(a.ct_eq(&b)) == (a == b), "`ct_eq` agrees with `==`")?;
    law(a + F::ZERO == a, "a + 0 = a")?;
    law(a - a == F::ZERO, NORMALIZED)?;
    law(a + b == b + a, "addition commutes")?;
    law((a + b) + c == a + (b + c), "addition associates")?;
    law((a - b) + b == a && a - (b + c) == (a - b) - c, "subtraction undoes addition")?;
    law(a * F::ONE == a, "a·1 = a")?;
    law(a * b == b * a, "multiplication commutes")?;
    law((a * b) * c == a * (b * c), "multiplication associates")?;
    law(a * (b + c) == a * b + a * c, "multiplication distributes over addition")?;
    law(a.pow(5) == a * a * a * a * a, "`pow` is repeated multiplication")?;
    let selected = [0, 1].map(|choice| F::conditional_select(&a, &b, choice.into()));
    law(selected == [a, b], "`conditional_select` gives a for 0 and b for 1")?;
    match Option::<F>::from(a.invert()) {
        Some(inverse) => law(inverse * a == F::ONE, "`invert` gives the inverse, and none for 0"),
        None => law(a == F::ZERO, "`invert` gives the inverse of every element but 0"),
    }
}

fn check_characteristic<F: Field>(rng: &mut impl Rng) -> Result<(), Error> {
    // No circuit tells larger characteristics apart.
    let actual = small_characteristic::<F>(1 << 14);
    let truthful = match characteristic::<F>() {
        Characteristic::Two { bits } if actual == Some(2) => {
            // Squaring returns to every element after `bits` steps, and to most no sooner.
            let mut longest = 0;
            for _ in 0..64 {
                let (a, mut square) = (F::random(rng), F::ZERO);
                let steps = (1..=bits).find(|&step| {
                    square = if step == 1 { a * a } else { square * square };
                    square == a
                });
                longest = longest.max(steps.unwrap_or(u32::MAX));
            }
            longest == bits
        }
        Characteristic::Two { .. } => false,
        Characteristic::Odd(p) => is_odd_prime(p.into()) && integer::<F>(p.into()) == F::ZERO,
        Characteristic::AtLeast(least) => actual.is_none_or(|p| p > 2 && p >= least),
    };
    if truthful { Ok(()) } else { Err(Error::WrongCharacteristic { actual }) }
}
