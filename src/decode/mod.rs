//! Between coefficients and keys. No branch or index depends on either.

mod binary;
mod expand;
mod fallback;
mod gadgets;
mod general;
mod recursion;
mod series;
mod small;
mod squares;

use crate::circuit::{Circuit, Family, Step};
use crate::field::{Characteristic, Field};
use crate::wipe::wipe;
use series::Scratch;

/// Turns the lower coefficients of a monic polynomial, at most `N` of them, into its keys.
#[inline(always)]
pub fn decode<F: Field, const N: usize>(values: &mut [F]) {
    let values = match (Family::of(F::CHARACTERISTIC, values.len()), values) {
        // The constant term is its own key.
        (Family::Lift, [_, odd @ ..]) => odd,
        (_, values) => values,
    };
    match Family::of(F::CHARACTERISTIC, values.len()) {
        Family::Trivial | Family::Lift => {}
        Family::Fallback => with_scratch::<F, N, 2>(|scratch| fallback::decode(values, scratch)),
        // The second test is redundant, but spares compiling the other characteristic's decoder.
        _ if const { matches!(F::CHARACTERISTIC, Characteristic::Two { .. }) } => {
            binary::decode(values);
        }
        _ if values.len() <= 7 => small::decode(values),
        _ => with_scratch::<F, N, 10>(|scratch| {
            general::decode(values, &mut [Step::BLANK; N], scratch);
        }),
    }
}

/// Writes the lower coefficients of a circuit's polynomial, of degree at most `N`.
pub fn coefficients<F: Field, const N: usize>(circuit: Circuit<'_>, keys: &[F], lower: &mut [F]) {
    if !lower.is_empty() {
        with_scratch::<F, N, 10>(|mut scratch| {
            let all = scratch.take(keys.len() + 1);
            expand::expand(circuit, keys, all, scratch);
            lower.copy_from_slice(&all[..keys.len()]);
        });
    }
}

/// Lends `ROWS`·`N` elements of stack. Out of line, so that other paths do not reserve them.
#[inline(never)]
fn with_scratch<F: Field, const N: usize, const ROWS: usize>(work: impl FnOnce(Scratch<'_, F>)) {
    let mut space = [[F::ZERO; ROWS]; N];
    work(Scratch::new(space.as_flattened_mut()));
    wipe(space.as_flattened_mut(), F::ZERO);
}
