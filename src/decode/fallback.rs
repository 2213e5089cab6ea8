//! The decoder of `circuit::fallback`, which never divides.

use super::powers::{Powers, known_powers};
use super::series::{ByReference, Scratch};
use crate::backends::Backend;
use crate::ring::Number;

pub fn decode<N: Number>(backend: Backend, mut values: &mut [N], mut s: Scratch<'_, N>) {
    let mut p = s.monic(values);
    let one = [N::one()];
    let powers = Powers([&one[..]; 16], backend);
    while !p.len().is_power_of_two() {
        // p = high·xʰ + x·Q + a₀, where x·Q leads with xʰ.
        let h = 1 << values.len().ilog2();
        let (low_keys, high_keys) = values.split_at_mut(h);
        let top = p.len() - h - 1;
        let constant = p[top].minus(&N::one());
        p[top] = N::one();
        low_keys[0] = p[top + h].clone();
        known_powers(&mut p[top..top + h], &powers, &mut low_keys[1..]);
        p[top] = constant;
        (p, values) = (&mut p[..=top], high_keys);
    }
    known_powers(p, &powers, values);
}
