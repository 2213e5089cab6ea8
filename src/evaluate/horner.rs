//! Horner's rule.

use crate::backends::Backend;
use crate::chain::formula::{Formula, Many};
use crate::field::Field;
use crate::ring::Ring;

/// Coefficients, lowest degree first.
pub struct Horner<'a, E>(pub &'a [E]);

impl<E> Formula<E> for Horner<'_, E> {
    #[inline(always)]
    fn apply<R: Ring<E>>(&self, ring: R, x: R::Value, _: &mut [R::Value]) -> R::Value {
        let [lower @ .., top] = self.0 else { return R::ZERO };
        let mut value = ring.splat(top);
        for c in lower.iter().rev() {
            value = ring.mul_add(value, x, ring.splat(c));
        }
        value
    }
}

/// Runs it at many points. A microcontroller has no backend to jump to, so this is out of line there, and its
/// callers share one copy.
#[cfg_attr(polychain_small_flash, inline(never))]
pub fn by_horner<F: Field>(backend: Backend, coefficients: &[F], points: &[F], values: &mut [F]) {
    F::run_many(backend, Many::new(&Horner(coefficients), points, values));
}
