//! Decoder tables for the characteristic-2 circuits, and the one routine that runs them.
//!
//! Start with all keys zero. Visiting a row expands the circuit, takes the error d in that
//! coefficient, and adds d to the row's keys. To degree 21 these are the paper's triangular
//! coordinates; where one is not linear in the keys, visiting earlier rows again repairs them.

use super::series::add_product;
use crate::circuit::binary::{MAX_DEGREE, MAX_WIRES, TABLES, Table, Terms};
use crate::field::{Characteristic, Field};
use crate::wipe::wipe;

/// What a visit to a row does.
#[derive(Clone, Copy)]
struct Row {
    /// The set of keys that gain d.
    keys: u32,
    /// The set of keys that gain d·(a₂ + a₆).
    twisted: u32,
    /// How many square roots to take of the error first.
    roots: u8,
}

struct Decoder {
    /// From the top row down.
    rows: &'static [Row],
    /// Ranges of rows to visit, each downward.
    visits: &'static [(u8, u8)],
}

macro_rules! decoder {
    (
        $([$($key:literal)+ $(twist $twisted:literal)? $(roots $roots:literal)?])+;
        $($from:literal to $to:literal),+
    ) => {
        Decoder {
            rows: &[$(Row {
                keys: 0 $(| 1 << $key)+,
                twisted: 0 $(| 1 << $twisted)?,
                roots: 0 $(| $roots)?,
            }),+],
            visits: &[$(($from, $to)),+],
        }
    };
}

#[rustfmt::skip]
const DECODERS: [Decoder; MAX_DEGREE / 2] = [
    decoder!([2] [1] [0]; 2 to 0),
    decoder!([2] [1] [0 1] [3] [4]; 4 to 0),
    decoder!([4] [1 roots 1] [3] [2 roots 1] [0 1] [5] [6]; 6 to 2, 3 to 3, 1 to 0),
    decoder!([0] [1] [2] [2 3] [3 4] [6] [7] [5 6] [8]; 8 to 0),
    decoder!(
        [0] [3] [4] [8] [2 roots 1] [1 2 roots 1] [6] [9] [5 8] [7 8 9] [10];
        10 to 6, 7 to 7, 5 to 2, 3 to 3, 1 to 0),
    decoder!(
        [5] [11] [11 12] [10] [1] [9] [8] [7] [3] [4] [2] [6] [0];
        12 to 10, 7 to 6, 9 to 8, 5 to 3, 1 to 1, 2 to 2, 0 to 0),
    decoder!(
        [2] [1] [0 1] [3] [4] [4 5] [8] [4 12] [6] [13] [11] [6 7] [8 10] [8 9 10 11] [14];
        14 to 0),
    decoder!(
        [1] [2] [7] [4 roots 1] [0] [3 4 5] [14] [6 roots 1] [5 roots 2] [15] [8] [9] [13] [12]
        [11] [10] [16];
        16 to 15, 13 to 13, 14 to 14, 12 to 12, 16 to 15, 13 to 13, 14 to 14, 11 to 9, 10 to 10,
        8 to 8, 11 to 9, 10 to 10, 7 to 6, 10 to 10, 7 to 7, 5 to 0),
    decoder!(
        [10] [11] [16] [2] [1] [0 1] [7] [15] [3 7] [6 7] [14 15] [9] [4 9 14 15] [8 15] [4 5 9]
        [17] [12] [13] [18];
        18 to 10, 11 to 11, 9 to 0),
    decoder!(
        [2] [1] [0 1] [3 7] [16] [10] [7] [15] [7 11] [6 7] [14 15] [9] [4 9 14 15] [8 15] [4 5 9]
        [19] [16 18] [17] [12] [13] [20];
        20 to 12, 13 to 13, 11 to 0),
    decoder!(
        [2] [1] [0 1] [3] [4] [3 4 18] [3 4 20] [4 14] [6] [8] [9] [7] [8 10] [8 9 10 11] [19]
        [8 10 12] [5 12 14] [13] [21] [13 16 21 twist 21] [15] [17] [22];
        22 to 10, 7 to 6, 13 to 8, 5 to 3, 13 to 12, 9 to 8, 2 to 2, 13 to 8, 1 to 1, 9 to 8,
        0 to 0),
    decoder!(
        [2] [0] [0 1] [3] [4] [4 12] [6] [4 5] [12 23] [7] [9] [7 13 twist 9] [7 8] [17] [10] [11]
        [10 11 15 twist 11] [15 19] [11 19 21] [22] [18] [16 18 twist 18] [14] [20] [24];
        24 to 4, 20 to 20, 15 to 5, 3 to 3, 20 to 20, 15 to 5, 2 to 2, 15 to 5, 1 to 1, 11 to 5,
        0 to 0),
];

/// Turns coefficients into keys, at an odd degree from 3 to 25. Nothing here can panic.
pub fn decode<F: Field>(values: &mut [F]) {
    let (Characteristic::Two { bits }, index) =
        (F::CHARACTERISTIC, (values.len() / 2).wrapping_sub(1))
    else {
        return;
    };
    let (Some(table), Some(decoder)) = (TABLES.get(index), DECODERS.get(index)) else { return };
    let mut keys = [F::ZERO; MAX_DEGREE];
    let mut wires = [[F::ZERO; MAX_DEGREE]; MAX_WIRES];
    for i in decoder.visits.iter().flat_map(|&(from, to)| (to..=from).rev()).map(usize::from) {
        let expanded = expand(table, &keys, &mut wires);
        let (Some(&want), Some(&have), Some(row)) =
            (values.get(i), expanded.get(i), decoder.rows.iter().nth_back(i))
        else {
            continue;
        };
        let mut error = want - have;
        for _ in 0..u32::from(row.roots) * bits.saturating_sub(1) {
            error = error * error;
        }
        let twisted = error * (keys[2] + keys[6]);
        for (k, key) in keys.iter_mut().enumerate() {
            if row.keys >> k & 1 == 1 {
                *key = *key + error;
            }
            if row.twisted >> k & 1 == 1 {
                *key = *key + twisted;
            }
        }
    }
    values.iter_mut().zip(keys).for_each(|(value, key)| *value = key);
    wipe(&mut keys, F::ZERO);
    wipe(wires.as_flattened_mut(), F::ZERO);
}

/// A polynomial's coefficients of x⁰ to x²⁴.
type Terms25<F> = [F; MAX_DEGREE];

/// A table's polynomial. `expand::expand` would do, but it is larger and it indexes.
fn expand<F: Field>(table: &Table, keys: &[F], wires: &mut [Terms25<F>; MAX_WIRES]) -> Terms25<F> {
    let mut lengths = [2; MAX_WIRES];
    wires[0][1] = F::ONE;
    for (wire, &[left, right]) in (1..MAX_WIRES).zip(table.gates) {
        let (a, a_len) = sum(left, keys, wires, &lengths);
        let (b, b_len) = sum(right, keys, wires, &lengths);
        let mut product = [F::ZERO; MAX_DEGREE];
        add_product(&mut product, a.get(..a_len).unwrap_or(&a), b.get(..b_len).unwrap_or(&b));
        if let (Some(slot), Some(length)) = (wires.get_mut(wire), lengths.get_mut(wire)) {
            (*slot, *length) = (product, a_len + b_len - 1);
        }
    }
    sum(table.output, keys, wires, &lengths).0
}

fn sum<F: Field>(
    terms: Terms,
    keys: &[F],
    wires: &[Terms25<F>; MAX_WIRES],
    lengths: &[usize; MAX_WIRES],
) -> (Terms25<F>, usize) {
    let (mut total, mut longest) = ([F::ZERO; MAX_DEGREE], 1);
    total[0] = keys.get(terms.keys.trailing_zeros() as usize).copied().unwrap_or(F::ZERO);
    for (i, (wire, &length)) in wires.iter().zip(lengths).enumerate() {
        if terms.wires >> i & 1 == 1 {
            total.iter_mut().zip(wire).take(length).for_each(|(t, &w)| *t = *t + w);
            longest = longest.max(length);
        }
    }
    (total, longest)
}
