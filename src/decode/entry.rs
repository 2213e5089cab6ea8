//! Chooses a decoder, and gives it scratch \[alg:final-decoder\].

use super::series::Scratch;
use super::{binary, expand, fallback, general, small};
use crate::backends::Backend;
use crate::circuit::suitability::{checked, largest_bad};
use crate::circuit::{Circuit, Family, Step};
use crate::error::Error;
use crate::field::{Characteristic, Field, Origin};
use crate::ring::Number;
use crate::wipe::wipe;

/// No decoder but the tables' needs more scratch than this many numbers for each key.
const SCRATCH_ROWS: usize = 10;

/// The numbers of scratch that decoding needs, at any degree up to this one.
pub const fn scratch_len(degree: usize) -> usize {
    let rows = degree.saturating_mul(SCRATCH_ROWS);
    if rows < binary::ROOM { binary::ROOM } else { rows }
}

pub fn check_scratch<N>(degree: usize, scratch: &[N]) -> Result<(), Error> {
    let (needed, given) = (scratch_len(degree), scratch.len());
    if given >= needed { Ok(()) } else { Err(Error::Scratch { needed, given }) }
}

/// Returns the values that need decoding, and their family. In a lift x·Q + a₀ the constant term is its own
/// key, so it is left out.
#[inline(always)]
fn core<N>(characteristic: Characteristic, values: &mut [N]) -> (Family, &mut [N]) {
    let (family, degree) = Family::core(characteristic, values.len());
    match (values.len() > degree, values) {
        (true, [_, odd @ ..]) | (_, odd) => (family, odd),
    }
}

/// Turns the lower coefficients of a monic polynomial, at most `N` of them, into its keys.
///
/// This is [`decode_in`], with only the stack and the code that the field and the degree need.
#[inline(always)]
pub fn decode<F: Field, const N: usize>(backend: Backend, values: &mut [F]) -> Result<(), Error> {
    let characteristic = checked::<F>(values.len())?;
    // Only `ff` hides a field's true family from the compiler.
    match core(characteristic, values) {
        (Family::Table, values) => {
            return select!(
                (backend, characteristic, values)
                if is_binary(F::CHARACTERISTIC) || matches!(F::ORIGIN, Origin::Ff { .. }) => table::<F>,
                else => |_, _, _| Ok(()),
            );
        }
        (Family::General, values) => select!(
            (values)
            if is_binary(F::CHARACTERISTIC) => |_: &mut [F]| (),
            if N <= 8 => small::decode::<F>,
            else => odd::<F, N>,
        ),
        (Family::Fallback, values) => select!(
            (backend, values)
            if never_falls_back(F::CHARACTERISTIC, N) && !matches!(F::ORIGIN, Origin::Ff { .. }) => |_, _| (),
            else => |backend, values: &mut [F]| with_scratch::<F, N, 2>(|s| fallback::decode(backend, values, s)),
        ),
        (Family::Trivial | Family::Lift, _) => {}
    }
    Ok(())
}

const fn is_binary(characteristic: Characteristic) -> bool {
    matches!(characteristic, Characteristic::Two { .. })
}

const fn never_falls_back(characteristic: Characteristic, degree: usize) -> bool {
    match characteristic {
        Characteristic::Two { .. } => degree <= 26,
        Characteristic::Odd(p) | Characteristic::AtLeast(p) => p > largest_bad(degree),
    }
}

#[inline(always)]
fn table<F: Field>(
    backend: Backend,
    characteristic: Characteristic,
    values: &mut [F],
) -> Result<(), Error> {
    let mut zeros = [F::ZERO; binary::ROOM];
    let result = table_in(backend, characteristic, values, &mut zeros);
    wipe(&mut zeros, F::ZERO);
    result
}

#[inline(always)]
fn table_in<N: Number>(
    backend: Backend,
    characteristic: Characteristic,
    values: &mut [N],
    zeros: &mut [N],
) -> Result<(), Error> {
    let too_small = Error::Scratch { needed: binary::ROOM, given: zeros.len() };
    binary::Work::new(backend, zeros).ok_or(too_small)?.decode(characteristic, values)
}

fn odd<F: Field, const N: usize>(values: &mut [F]) {
    if values.len() <= 7 {
        small::decode(values);
    } else {
        with_scratch::<F, N, SCRATCH_ROWS>(|s| general::decode(values, &mut [Step::BLANK; N], s));
    }
}

/// Does the same for any numbers. It needs a step for each value, and [`scratch_len`] numbers of scratch.
pub fn decode_in<N: Number>(
    backend: Backend,
    characteristic: Characteristic,
    values: &mut [N],
    steps: &mut [Step],
    scratch: &mut [N],
) -> Result<(), Error> {
    match core(characteristic, values) {
        (Family::Table, values) => {
            return table_in(
                backend,
                characteristic,
                values,
                Scratch::new(scratch).take(binary::ROOM),
            );
        }
        (Family::General, values) if values.len() <= 7 => small::decode(values),
        (Family::General, values) => general::decode(values, steps, Scratch::new(scratch)),
        (Family::Fallback, values) => fallback::decode(backend, values, Scratch::new(scratch)),
        (Family::Trivial | Family::Lift, _) => {}
    }
    Ok(())
}

/// [`decode_in`] for a field, which wipes the scratch.
pub fn in_scratch<F: Field>(
    backend: Backend,
    values: &mut [F],
    steps: &mut [Step],
    scratch: &mut [F],
) -> Result<(), Error> {
    let result = decode_in(backend, checked::<F>(values.len())?, values, steps, scratch);
    wipe(scratch, F::ZERO);
    result
}

/// Turns the lower coefficients of a monic polynomial, at most `N` of them, into the keys of its tree.
pub fn tree<F: Field, const N: usize>(backend: Backend, values: &mut [F]) {
    with_scratch::<F, N, 2>(|scratch| fallback::decode(backend, odd_part(values), scratch));
}

/// The same, in scratch that it wipes.
pub fn tree_in<F: Field>(backend: Backend, values: &mut [F], scratch: &mut [F]) {
    fallback::decode(backend, odd_part(values), Scratch::new(scratch));
    wipe(scratch, F::ZERO);
}

fn odd_part<F>(values: &mut [F]) -> &mut [F] {
    let lifts = 1 - values.len() % 2;
    &mut values[lifts..]
}

/// Writes the lower coefficients of a circuit's polynomial, of degree at most `N`.
pub fn coefficients<F: Field, const N: usize>(circuit: Circuit<'_>, keys: &[F], lower: &mut [F]) {
    if !lower.is_empty() {
        with_scratch::<F, N, SCRATCH_ROWS>(|mut scratch| {
            let all = scratch.take(keys.len() + 1);
            expand::expand(circuit, keys, all, scratch);
            lower.copy_from_slice(&all[..keys.len()]);
        });
    }
}

/// Lends `ROWS`·`N` elements of stack. It is out of line, so that the caller's other paths do not reserve
/// them.
#[inline(never)]
fn with_scratch<F: Field, const N: usize, const ROWS: usize>(work: impl FnOnce(Scratch<'_, F>)) {
    let mut space = [[F::ZERO; ROWS]; N];
    work(Scratch::new(space.as_flattened_mut()));
    wipe(space.as_flattened_mut(), F::ZERO);
}
