//! Rabin and Winograd's tree: the circuit of `circuit::fallback`, run straight from its keys.
//!
//! It takes about log₂ n more products than the paper's chain, but needs no stored circuit, suits every
//! characteristic, and decodes in n log n products. It recurses, so it is for rings with no vectors.

use heapless::Vec;

use crate::backends::Backend;
use crate::chain::formula::Formula;
use crate::field::Field;
use crate::ring::{Algorithm, Ring};

/// Runs work on a tree of at most `CAP` keys. The work is compiled only if the field's tuning can choose a
/// tree.
#[inline(always)]
pub fn if_chosen<F: Field, const CAP: usize, T>(work: impl FnOnce() -> T) -> T {
    F::run_one(Backend::PORTABLE, IfChosen::<_, CAP>(work))
}

struct IfChosen<W, const CAP: usize>(W);

impl<F: Copy, T, W: FnOnce() -> T, const CAP: usize> Algorithm<F> for IfChosen<W, CAP> {
    type Output = T;

    #[inline(always)]
    fn run<R: Ring<F>>(self, _: R) -> T {
        select!((self.0) if R::TUNING.tree <= CAP + 1 => |work: W| work())
    }
}

/// A tree's keys, and the leading coefficient unless it is 1.
pub struct Tree<'a, E>(pub &'a [E], pub Option<&'a E>);

impl<E> Formula<E> for Tree<'_, E> {
    fn apply<R: Ring<E>>(&self, ring: R, x: R::Value, _: &mut [R::Value]) -> R::Value {
        let mut squares = Vec::<_, { usize::BITS as usize }>::new();
        for _ in 0..=self.0.len().ilog2() {
            _ = squares.push(squares.last().map_or(x, |&last| ring.mul(last, last)));
        }
        let (constant, keys) = self.0.split_at(1 - self.0.len() % 2);
        let mut value = odd(ring, &squares, keys);
        if let [constant] = constant {
            value = ring.mul_add(value, x, ring.splat(constant));
        }
        self.1.map_or(value, |scale| ring.mul(value, ring.splat(scale)))
    }
}

/// Pₙ = Pₙ₋ₕ·xʰ + x·Qₕ₋₁ + a₀, where h is the top binary digit of n, unless Qₙ itself exists.
fn odd<E, R: Ring<E>>(ring: R, squares: &[R::Value], keys: &[E]) -> R::Value {
    if (keys.len() + 1).is_power_of_two() {
        return ring.normalize(full(ring, squares, keys));
    }
    let level = keys.len().ilog2() as usize;
    let (low, high) = keys.split_at(1 << level);
    let low = ring.mul_add(full(ring, squares, &low[1..]), squares[0], ring.splat(&low[0]));
    ring.mul_add(odd(ring, squares, high), squares[level], low)
}

/// Q of degree 2^k − 1: (x^(2^(k−1)) + a₀)·W + B, where W and B are the same one level down.
fn full<E, R: Ring<E>>(ring: R, squares: &[R::Value], keys: &[E]) -> R::Value {
    let keyed = |level: usize, key| ring.add(squares[level], ring.splat(key));
    match keys {
        [a0] => keyed(0, a0),
        [a0, a1, a2] => ring.mul_add(keyed(0, a2), keyed(1, a1), ring.splat(a0)),
        _ => {
            let (high, low) = keys[1..].split_at(keys.len() / 2);
            let factor = keyed(keys.len().ilog2() as usize, &keys[0]);
            ring.mul_add(factor, full(ring, squares, high), full(ring, squares, low))
        }
    }
}
