//! The circuit of a degree that is known at compile time.

use core::marker::PhantomData;

use crate::circuit::evaluate::{self, Constant, Slots};
use crate::circuit::suitability::is_binary_in_disguise;
use crate::circuit::{Circuit, Stored, most_slots};
use crate::field::ring::{BATCH_DEGREE, Ring};
use crate::field::{Characteristic, Field, Origin};

/// The circuit of degree N − LESS over `F`. A const parameter cannot be computed, hence `LESS`.
pub struct Shape<F, const N: usize, const LESS: usize>(PhantomData<F>);

#[allow(long_running_const_eval, reason = "the work is linear in the degree")]
impl<F: Field, const N: usize, const LESS: usize> Shape<F, N, LESS> {
    pub const DEGREE: usize = N.saturating_sub(LESS);
    pub const UNROLLED: bool = Self::DEGREE <= BATCH_DEGREE;
    pub const SLOTS: usize = most_slots(F::CHARACTERISTIC, Self::DEGREE);
    const FROM_FF: bool = matches!(F::ORIGIN, Origin::Ff { .. });
    const STORED: &'static Stored<N> = &Stored::new(F::CHARACTERISTIC, Self::DEGREE);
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

    /// The value at `x`, for a degree above zero.
    #[inline(always)]
    pub fn apply<E, R: Ring<E>>(
        ring: R,
        keys: &[E; N],
        x: R::Value,
        slots: &mut impl Slots<R::Value>,
    ) -> R::Value {
        select!(
            (ring, &keys[..], x, slots)
            if Self::DEGREE > R::UNROLLED_DEGREE || !Self::CIRCUIT.can_unroll() => Self::looped::<E, R>,
            if Self::FROM_FF => Self::either::<E, R>,
            else => Self::unrolled::<E, R>,
        )
    }

    #[inline(always)]
    fn looped<E, R: Ring<E>>(
        ring: R,
        keys: &[E],
        x: R::Value,
        slots: &mut impl Slots<R::Value>,
    ) -> R::Value {
        evaluate::looped(ring, Self::circuit(), keys, x, slots)
    }

    #[inline(always)]
    fn unrolled<E, R: Ring<E>>(
        ring: R,
        keys: &[E],
        x: R::Value,
        _: &mut impl Slots<R::Value>,
    ) -> R::Value {
        evaluate::unrolled::<Self, E, R>(ring, keys, x)
    }

    #[inline(always)]
    fn either<E, R: Ring<E>>(
        ring: R,
        keys: &[E],
        x: R::Value,
        slots: &mut impl Slots<R::Value>,
    ) -> R::Value {
        if is_binary_in_disguise::<F>(Self::DEGREE) {
            Self::looped(ring, keys, x, slots)
        } else {
            Self::unrolled(ring, keys, x, slots)
        }
    }
}

impl<F: Field, const N: usize, const LESS: usize> Constant for Shape<F, N, LESS> {
    const CIRCUIT: Circuit<'static> = Self::STORED.circuit();
}
