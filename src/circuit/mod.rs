//! Circuits as data, built by `const fn`s.
//!
//! The circuit for each field and degree, and the order of its keys, are a stored format.

pub mod binary;
mod builder;
pub mod evaluate;
mod fallback;
pub mod gadgets;
pub mod general;

use crate::field::Characteristic;
use builder::Builder;

/// The largest degree, set by the width of a key's index.
pub const MAX_DEGREE: usize = NONE as usize;
/// No circuit keeps more values at once.
pub const MAX_SLOTS: usize = 56;
/// An absent wire or key: out of range of every slice that it could index.
const NONE: u16 = u16::MAX;

/// Up to three wires, and perhaps a key.
///
/// While a circuit is being built, wire 0 is x and wire i + 1 is step i's result. In a finished
/// circuit a wire is the slot that holds it, and x is in slot 0.
#[derive(Clone, Copy)]
pub struct Sum {
    pub wires: [u16; 3],
    pub key: u16,
}

/// What a step does with its three sums.
#[derive(Clone, Copy)]
pub enum Kind {
    /// left·right + tail, plus the products held since the last such step.
    Product,
    /// Keeps left·right for the next `Product`, so that they share one reduction.
    Hold,
    /// left² − right² + tail, by one product.
    Squares,
    /// tail − n·left, by additions.
    Subtract(u16),
    /// left, for a sum that is read twice.
    Copy,
}

/// The products that make up nearly all of a large circuit, which the loop runs directly.
#[derive(Clone, Copy)]
pub enum Shortcut {
    /// (wire + key)(wire + key) + key.
    Cubic,
    /// (wire + key)·wire + wire.
    Join,
    /// This step and the next two: cubics on x and one quadratic, and their join.
    Septic,
}

/// One step of a circuit.
#[derive(Clone, Copy)]
pub struct Step {
    pub kind: Kind,
    pub shortcut: Option<Shortcut>,
    pub left: Sum,
    pub right: Sum,
    pub tail: Sum,
    /// The slot for the result, which may be one that the step reads.
    pub slot: u16,
}

impl Step {
    pub const BLANK: Self = Self {
        kind: Kind::Copy,
        shortcut: None,
        left: Sum::EMPTY,
        right: Sum::EMPTY,
        tail: Sum::EMPTY,
        slot: NONE,
    };
}

/// A finished circuit. Its last step leaves its value in slot 0. Degree 0 has no steps.
#[derive(Clone, Copy)]
pub struct Circuit<'a> {
    pub steps: &'a [Step],
    pub slots: usize,
}

/// Room for any circuit of degree up to `N`, since none has more steps than keys.
#[derive(Clone)]
pub struct Stored<const N: usize> {
    steps: [Step; N],
    len: usize,
    slots: usize,
}

impl<const N: usize> Stored<N> {
    /// The circuit for monic polynomials of this degree.
    pub const fn new(characteristic: Characteristic, degree: usize) -> Self {
        const { assert!(N <= MAX_DEGREE, "polychain supports at most 65,535 keys") };
        let mut steps = [Step::BLANK; N];
        let mut b = Builder::new(&mut steps);
        let output = monic(&mut b, characteristic, degree, 0);
        let circuit = b.finish(output);
        Self { len: circuit.steps.len(), slots: circuit.slots, steps }
    }

    #[inline(always)]
    pub const fn circuit(&self) -> Circuit<'_> {
        let steps = match self.steps.split_at_checked(self.len) {
            Some((steps, _)) => steps,
            None => &[],
        };
        Circuit { steps, slots: self.slots }
    }
}

/// How the circuit of a degree is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// Degree 0 or 1.
    Trivial,
    /// x·Q + a₀, where Q has the other keys.
    Lift,
    /// A row of the characteristic-2 table.
    Table,
    /// The paper's construction for odd characteristic.
    General,
    /// Valid in every characteristic, at a few more products.
    Fallback,
}

impl Family {
    #[inline(always)]
    pub const fn of(characteristic: Characteristic, degree: usize) -> Self {
        let two = matches!(characteristic, Characteristic::Two { .. });
        match degree {
            0 | 1 => Self::Trivial,
            4 if !two => Self::General,
            _ if degree.is_multiple_of(2) => Self::Lift,
            ..=binary::MAX_DEGREE if two => Self::Table,
            _ if !two && general::is_decodable(characteristic, degree) => Self::General,
            _ => Self::Fallback,
        }
    }
}

/// The circuit of a degree, with its keys from index `at` on.
const fn monic(b: &mut Builder, characteristic: Characteristic, degree: usize, at: usize) -> Sum {
    match Family::of(characteristic, degree) {
        Family::Trivial if degree == 0 => Sum::EMPTY,
        Family::Trivial => Sum::X.keyed(at),
        Family::Lift => {
            let odd = monic(b, characteristic, degree - 1, at + 1);
            b.product(Sum::X, odd, Sum::key(at))
        }
        Family::Table => binary::build(b, degree, at),
        Family::General => general::build(b, degree, at),
        Family::Fallback => fallback::build(b, degree, at),
    }
}

#[cfg(test)]
mod tests {
    extern crate std;

    use super::*;

    #[test]
    fn the_deepest_circuits_fit_their_steps_and_slots() {
        let mut steps = std::vec![Step::BLANK; MAX_DEGREE];
        // Binary digits that are all ones make every level of the T recursion odd.
        let deepest = (2..=16).flat_map(|bits| (1..=4).map(move |less| (1 << bits) - less));
        for n in (0..=1100).chain(deepest) {
            for characteristic in
                [Characteristic::Two { bits: 8 }, Characteristic::AtLeast(u32::MAX)]
            {
                let mut b = Builder::new(&mut steps[..n]);
                let output = monic(&mut b, characteristic, n, 0);
                let circuit @ Circuit { slots, .. } = b.finish(output);
                assert!(n > 64 || circuit.can_unroll(), "{n}");
                assert!(slots <= 4 * (n + 1).ilog2() as usize + 1, "{n}: {slots}");
            }
        }
    }
}
