//! The decoder of `circuit::fallback`, which never divides.

use super::gadgets::{Powers, known_powers};
use super::series::Scratch;
use crate::field::Field;

pub fn decode<F: Field>(mut values: &mut [F], mut s: Scratch<'_, F>) {
    let mut p = s.monic(values);
    let one = [F::ONE];
    let powers = Powers([&one[..]; 16]);
    while !p.len().is_power_of_two() {
        // p = high·xʰ + x·Q + a₀, where x·Q leads with xʰ.
        let h = 1 << values.len().ilog2();
        let (low_keys, high_keys) = values.split_at_mut(h);
        let top = p.len() - h - 1;
        let constant = p[top] - F::ONE;
        p[top] = F::ONE;
        low_keys[0] = p[top + h];
        known_powers(&mut p[top..top + h], &powers, &mut low_keys[1..]);
        p[top] = constant;
        (p, values) = (&mut p[..=top], high_keys);
    }
    known_powers(p, &powers, values);
}
