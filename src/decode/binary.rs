//! The routine that runs the decoder tables of characteristic 2.
//!
//! The keys start at zero. A *row* is one coefficient of the polynomial. To *visit* a row is to find how
//! far that coefficient is from the wanted one, and to add that error, or a root of it, to the keys that
//! the table lists for the row. Nothing here can panic.
//!
//! The *depth* of a wire's term says how far below the output's leading coefficient its first effect lies.
//! A row needs only the terms down to its own depth, and a change to a key outdates no term above the key's
//! depth.

use core::ops::Range;

use subtle::Choice;

use super::series::ByReference;
use super::tables::{DECODERS, Row};
use crate::backends::Backend;
use crate::circuit::binary::{MAX_DEGREE, MAX_WIRES, TABLES, Table, Terms};
use crate::error::Error;
use crate::field::Characteristic;
use crate::ring::Number;

/// The wires and factors of the largest circuit have this many terms in all.
const ALL_TERMS: usize = {
    let (mut most, mut i) = (0, 0);
    while i < TABLES.len() {
        let end = lay_out(&TABLES[i])[TABLES[i].gates.len()].range().end;
        (most, i) = (if end > most { end } else { most }, i + 1);
    }
    most
};

/// The numbers of scratch that a table's decoder needs.
pub const ROOM: usize = MAX_DEGREE + ALL_TERMS;

/// A wire's degrees, and the place of its terms. They lie constant first, just after those of its two
/// factors.
#[derive(Clone, Copy)]
struct Wire {
    start: u16,
    factor_degrees: [u8; 2],
    degree: u8,
    /// The depth of its leading term.
    depth: u8,
    /// How many of its top terms are up to date.
    known: u8,
}

impl Wire {
    const X: Self = Self { start: 0, factor_degrees: [0; 2], degree: 1, depth: 0, known: 2 };

    const fn range(self) -> Range<usize> {
        self.start as usize..self.start as usize + self.degree as usize + 1
    }
}

/// The largest degree in a sum.
const fn degree(wires: &[Wire; MAX_WIRES], sum: Terms) -> u8 {
    let (mut largest, mut set) = (0, sum.wires);
    while set != 0 {
        let i = set.trailing_zeros() as usize;
        if i < MAX_WIRES && wires[i].degree > largest {
            largest = wires[i].degree;
        }
        set &= set - 1;
    }
    largest
}

/// Computes each wire's degrees and place.
const fn lay_out(table: &Table) -> [Wire; MAX_WIRES] {
    let (mut wires, mut i) = ([Wire::X; MAX_WIRES], 0);
    while i < table.gates.len() && i + 1 < MAX_WIRES {
        let (left, right) = (degree(&wires, table.gates[i][0]), degree(&wires, table.gates[i][1]));
        wires[i + 1] = Wire {
            start: wires[i].range().end as u16 + (left + right + 2) as u16,
            factor_degrees: [left, right],
            degree: left + right,
            depth: u8::MAX,
            known: 0,
        };
        i += 1;
    }
    wires
}

/// The members of a set, in order.
fn members(mut set: u32) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let member = (set != 0).then_some(set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        member
    })
}

/// A circuit's keys and wires. A term is computed when a row needs it, and kept until a key that
/// reaches it changes.
pub struct Work<'a, N> {
    backend: Backend,
    pub keys: &'a mut [N; MAX_DEGREE],
    terms: &'a mut [N; ALL_TERMS],
    wires: [Wire; MAX_WIRES],
}

impl<'a, N: Number> Work<'a, N> {
    /// Starts on scratch that must hold [`ROOM`] zeros.
    #[inline(always)]
    pub fn new(backend: Backend, zeros: &'a mut [N]) -> Option<Self> {
        let (keys, rest) = zeros.split_first_chunk_mut()?;
        Some(Self { backend, keys, terms: rest.first_chunk_mut()?, wires: [Wire::X; MAX_WIRES] })
    }

    /// Turns coefficients into keys, at an odd degree from 3 to 25.
    ///
    /// A square root is bits − 1 squarings. Unless the field is built in, each is checked.
    #[inline(always)]
    pub fn decode(
        &mut self,
        characteristic: Characteristic,
        values: &mut [N],
    ) -> Result<(), Error> {
        let Characteristic::Two { bits } = characteristic else { return Ok(()) };
        let exact = self.run(bits, values);
        if !N::IS_BUILT_IN && !bool::from(exact) {
            return Err(Error::WrongCharacteristic { actual: Some(2) });
        }
        values.iter_mut().zip(&*self.keys).for_each(|(value, key)| *value = key.clone());
        Ok(())
    }

    fn run(&mut self, bits: u32, values: &[N]) -> Choice {
        let (index, mut exact) = ((values.len() / 2).wrapping_sub(1), Choice::from(1));
        let (Some(table), Some(decoder)) = (TABLES.get(index), DECODERS.get(index)) else {
            return exact;
        };
        self.start(table);
        for i in decoder.visits.iter().flat_map(|&(from, to)| (to..=from).rev()).map(usize::from) {
            let (Some(wanted), Some(&row)) = (values.get(i), decoder.rows.iter().nth_back(i))
            else {
                continue;
            };
            exact &= self.visit(table, i, row, wanted, bits);
        }
        exact
    }

    /// Lays out a circuit's wires and finds their depths. No term is computed yet.
    pub fn start(&mut self, table: &Table) {
        (self.terms[1], self.wires) = (N::one(), lay_out(table));
        self.set_depths(table.output, degree(&self.wires, table.output));
        for (i, gate) in (1..MAX_WIRES).zip(table.gates).rev() {
            let Wire { depth, factor_degrees, .. } = self.wires[i.min(MAX_WIRES - 1)];
            gate.iter().zip(factor_degrees).for_each(|(&sum, d)| self.set_depths(sum, depth + d));
        }
    }

    /// Lowers the depth of each wire in a sum to what this use needs, given the depth of the sum's constant
    /// term.
    fn set_depths(&mut self, sum: Terms, constant: u8) {
        for i in members(sum.wires.into()) {
            if let Some(wire) = self.wires.get_mut(i) {
                wire.depth = wire.depth.min(constant - wire.degree);
            }
        }
    }

    /// Corrects coefficient `i`, and says whether the roots were exact.
    pub fn visit(&mut self, table: &Table, i: usize, row: Row, wanted: &N, bits: u32) -> Choice {
        let (mut error, mut exact) = (wanted.minus(&self.coefficient(table, i)), Choice::from(1));
        let square = |a: N| a.clone().mul_with(self.backend, a);
        for _ in 0..row.roots {
            let root = (1..bits).fold(error.clone(), |power, _| square(power));
            exact &= square(root.clone()).equals(&error);
            error = root;
        }
        self.add_to_keys(table, row.keys, &error);
        exact
    }

    pub fn add_to_keys(&mut self, table: &Table, keys: u32, change: &N) {
        members(keys).for_each(|k| self.keys.get_mut(k).map_or((), |key| key.gain(change.clone())));
        // `reached` is the set of wires that change, and `spoilt` the least depth at which any of them
        // does.
        let (mut reached, mut spoilt) = (0, u8::MAX);
        for (i, (wire, [left, right])) in self.wires[1..].iter_mut().zip(table.gates).enumerate() {
            if (left.keys | right.keys) & keys != 0 || (left.wires | right.wires) & reached != 0 {
                for (factor, degree) in [left, right].iter().zip(wire.factor_degrees) {
                    if factor.keys & keys != 0 {
                        spoilt = spoilt.min(wire.depth + degree);
                    }
                }
                wire.known = wire.known.min(spoilt.saturating_sub(wire.depth));
                reached |= 2 << i;
            }
        }
    }

    /// The coefficient of xⁱ.
    pub fn coefficient(&mut self, table: &Table, i: usize) -> N {
        let depth = degree(&self.wires, table.output).saturating_sub(i as u8);
        for (w, &gate) in (1..MAX_WIRES).zip(table.gates) {
            let wire = self.wires[w];
            let needed = (depth + 1).saturating_sub(wire.depth).min(wire.degree + 1);
            (wire.known..needed).for_each(|term| _ = self.compute(wire, gate, term.into()));
            self.wires[w].known = wire.known.max(needed);
        }
        self.term(table.output, i)
    }

    /// A sum's coefficient of xⁱ.
    #[inline(always)]
    fn term(&self, sum: Terms, i: usize) -> N {
        let key = if i == 0 { self.keys.get(sum.keys.trailing_zeros() as usize) } else { None };
        let wires = members(sum.wires.into()).filter_map(|w| self.wires.get(w));
        let terms = wires
            .filter(|wire| i <= wire.degree.into())
            .filter_map(|wire| self.terms.get(usize::from(wire.start) + i));
        terms.fold(key.cloned().unwrap_or_else(N::zero), |sum, term| sum.plus(term))
    }

    /// Computes the term of a wire that lies `below` places under its leading one. It first computes the
    /// same term of each factor.
    #[inline(always)]
    fn compute(&mut self, wire: Wire, gate: [Terms; 2], below: usize) -> Option<()> {
        let [left, right] = wire.factor_degrees.map(usize::from);
        let middle = wire.range().start.checked_sub(right + 1)?;
        let first = middle.checked_sub(left + 1)?;
        let a = self.factor(gate[0], first, [left, right], below)?;
        let b = self.factor(gate[1], middle, [right, left], below)?;
        let term = N::convolve_with(self.backend, self.terms.get(a)?, self.terms.get(b)?);
        *self.terms.get_mut(wire.range().start + left + right - below)? = term;
        Some(())
    }

    /// Computes that term of a factor, if its degree is high enough to have one. It returns the range of
    /// the factor's terms that contribute to the product's.
    #[inline(always)]
    fn factor(
        &mut self,
        sum: Terms,
        start: usize,
        [degree, other]: [usize; 2],
        below: usize,
    ) -> Option<Range<usize>> {
        if let Some(i) = degree.checked_sub(below) {
            *self.terms.get_mut(start + i)? = self.term(sum, i);
        }
        Some(start + degree.saturating_sub(below)..start + degree + 1 - below.saturating_sub(other))
    }
}
