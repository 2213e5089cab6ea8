//! The circuit of a degree that is known at compile time.

use core::marker::PhantomData;

use super::suitability::is_binary_in_disguise;
use super::{Circuit, Stored, most_slots};
use crate::field::{Characteristic, Field, Origin};
use crate::ring::tuning::NEVER;

/// The circuit of degree N − LESS over `F`. `Poly` needs degree N − 1, and stable Rust cannot compute a
/// const parameter, so the difference is a parameter too.
pub struct Shape<F, const N: usize, const LESS: usize>(PhantomData<F>);

#[allow(long_running_const_eval, reason = "the work is linear in the degree")]
impl<F: Field, const N: usize, const LESS: usize> Shape<F, N, LESS> {
    pub const DEGREE: usize = N.saturating_sub(LESS);
    /// The value for `Formula::DEGREE`. A field from `ff` may turn out to be binary at run time, and then
    /// needs the loop.
    pub const UNROLLED: usize = if Self::FROM_FF { NEVER } else { Self::DEGREE };
    pub const SLOTS: usize = if Self::FROM_FF {
        most_slots(F::CHARACTERISTIC, Self::DEGREE)
    } else {
        Self::CIRCUIT.slots
    };
    pub const FROM_FF: bool = matches!(F::ORIGIN, Origin::Ff { .. });
    const STORED: &'static Stored<N> = &Stored::new(F::CHARACTERISTIC, Self::DEGREE);
    pub const CIRCUIT: Circuit<'static> = Self::STORED.circuit();
    const BINARY: &'static Stored<N> =
        &Stored::new(Characteristic::Two { bits: 0 }, if Self::FROM_FF { Self::DEGREE } else { 0 });

    #[inline(always)]
    pub fn circuit() -> Circuit<'static> {
        if const { Self::FROM_FF } && is_binary_in_disguise::<F>(Self::DEGREE) {
            Self::BINARY.circuit()
        } else {
            Self::CIRCUIT
        }
    }
}
