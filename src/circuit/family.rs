//! Which circuit each degree and characteristic gets.

use super::builder::Builder;
use super::step::{Circuit, MAX_DEGREE, MAX_SLOTS, Step, Sum};
use super::{binary, fallback, general};
use crate::field::Characteristic;

/// Builds the circuit for monic polynomials of a degree. `steps` must have room for as many steps as the
/// degree.
pub const fn build(
    steps: &mut [Step],
    characteristic: Characteristic,
    degree: usize,
) -> Circuit<'_> {
    let mut b = Builder::new(steps);
    let output = monic(&mut b, characteristic, degree, 0);
    b.finish(output)
}

/// Bounds the slots of every circuit up to this degree. The bound takes only four values, since the
/// evaluator is compiled for each.
pub const fn most_slots(characteristic: Characteristic, degree: usize) -> usize {
    match (characteristic, degree) {
        (_, ..=120) => 16,
        (Characteristic::Two { .. }, ..=2100) | (_, ..=500) => 24,
        (Characteristic::Two { .. }, _) | (_, ..=2040) => 32,
        _ => MAX_SLOTS,
    }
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
        let circuit = build(&mut steps, characteristic, degree);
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
    /// x·Q + a₀, where Q has the other keys \[alg:final-construction\].
    Lift,
    /// A row of the characteristic-2 table.
    Table,
    /// The paper's construction for odd characteristic.
    General,
    /// Rabin and Winograd's tree, which suits every characteristic and takes a few more products.
    Fallback,
}

impl Family {
    #[inline(always)]
    pub const fn of(characteristic: Characteristic, degree: usize) -> Self {
        let two = matches!(characteristic, Characteristic::Two { .. });
        match degree {
            0 | 1 => Self::Trivial,
            4 if !two => Self::General,
            _ if degree % 2 == 0 => Self::Lift,
            ..=binary::MAX_DEGREE if two => Self::Table,
            _ if !two && general::is_decodable(characteristic, degree) => Self::General,
            _ => Self::Fallback,
        }
    }

    /// Returns the family and the degree of Q if the circuit is a lift x·Q + a₀, and otherwise its own.
    #[inline(always)]
    pub const fn core(characteristic: Characteristic, degree: usize) -> (Self, usize) {
        match Self::of(characteristic, degree) {
            Self::Lift => (Self::of(characteristic, degree - 1), degree - 1),
            family => (family, degree),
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
        for n in (0..=2100).chain(deepest) {
            for characteristic in [
                Characteristic::Two { bits: 8 },
                Characteristic::Odd(3),
                Characteristic::AtLeast(u32::MAX),
            ] {
                let circuit @ Circuit { slots, .. } = build(&mut steps[..n], characteristic, n);
                assert!(n > 64 || circuit.can_unroll(), "{n}");
                assert!(slots <= most_slots(characteristic, n), "{n}: {slots}");
                assert!(slots <= 4 * (n + 1).ilog2() as usize + 1, "{n}: {slots}");
            }
        }
    }
}
