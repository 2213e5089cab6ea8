//! Runs a circuit on any ring, unrolled or as a loop.

use super::{Circuit, Kind, MAX_SLOTS, Shortcut, Step, Sum};
use crate::field::ring::{Held, Ring};

/// The slots of the loop, which a batch fills once and then reuses.
pub type Slots<V> = heapless::Vec<V, MAX_SLOTS>;

/// A circuit that is known at compile time.
pub trait Constant {
    const CIRCUIT: Circuit<'static>;
}

/// The circuit's value at `x`, as straight-line code whose wires live in registers.
#[inline(always)]
pub fn unrolled<C: Constant, E, R: Ring<E>>(ring: R, keys: &[E], x: R::Value) -> R::Value {
    // Filling this with anything but a constant keeps it in memory.
    let mut slots = const { [R::ZERO; 16] };
    slots[0] = x;
    let mut held = None;
    macro_rules! steps {
        ($($i:literal)*) => {$(
            if const { $i < C::CIRCUIT.steps.len() } {
                let step = const { C::CIRCUIT.step_or_blank($i) };
                run_step(ring, step, keys, &mut slots, &mut held);
            }
        )*};
    }
    steps!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27);
    steps!(28 29 30 31 32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55);
    assert!(const { C::CIRCUIT.can_unroll() });
    slots[0]
}

impl Circuit<'_> {
    /// Whether [`unrolled`] has room for it.
    pub const fn can_unroll(self) -> bool {
        self.steps.len() <= 56 && self.slots <= 16
    }
}

impl Circuit<'static> {
    const fn step_or_blank(self, i: usize) -> &'static Step {
        if i < self.steps.len() { &self.steps[i] } else { &Step::BLANK }
    }
}

/// The circuit's value at `x`, one step an iteration.
#[inline(always)]
pub fn looped<E, R: Ring<E>>(
    ring: R,
    circuit: Circuit<'_>,
    keys: &[E],
    x: R::Value,
    slots: &mut Slots<R::Value>,
) -> R::Value {
    while slots.len() < circuit.slots && slots.push(x).is_ok() {}
    let slots = slots.as_mut_slice();
    if let Some(first) = slots.first_mut() {
        *first = x;
    }
    let (mut held, mut steps) = (None, circuit.steps);
    while let [step, rest @ ..] = steps {
        steps = match run_shortcut(ring, step, rest, keys, slots) {
            Some(rest) => rest,
            None => {
                run_step(ring, step, keys, slots, &mut held);
                rest
            }
        };
    }
    slots.first().copied().unwrap_or(R::ZERO)
}

/// Runs a step without asking what each of its sums holds, if it has a shortcut. Returns the steps
/// that are left.
#[inline(always)]
fn run_shortcut<'a, E, R: Ring<E>>(
    ring: R,
    step: &Step,
    rest: &'a [Step],
    keys: &[E],
    slots: &mut [R::Value],
) -> Option<&'a [Step]> {
    let shortcut = step.shortcut?;
    let wire = |sum: &Sum| slots.get(usize::from(sum.wires[0]));
    let key = |sum: &Sum| keys.get(usize::from(sum.key));
    let (left, right, slot) = (wire(&step.left)?, wire(&step.right)?, usize::from(step.slot));
    match shortcut {
        Shortcut::Cubic => {
            let keys = [key(&step.left)?, key(&step.right)?, key(&step.tail)?];
            *slots.get_mut(slot)? = cubic(ring, left, right, keys);
        }
        Shortcut::Join => {
            let left = ring.add(*left, ring.splat(key(&step.left)?));
            *slots.get_mut(slot)? = ring.mul_add(left, *right, *wire(&step.tail)?);
        }
        Shortcut::Septic => {
            let [_, join, rest @ ..] = rest else { return None };
            let [k0, k1, k2, k3, k4, k5, k6] = keys.get(join.left.key.into()..)?.first_chunk()?;
            let quartic = wire(&join.left)?;
            let high = cubic(ring, left, right, [k3, k2, k1]);
            let low = cubic(ring, left, right, [k6, k5, k4]);
            let value = ring.mul_add(ring.add(*quartic, ring.splat(k0)), high, low);
            *slots.get_mut(usize::from(join.slot))? = value;
            return Some(rest);
        }
    }
    Some(rest)
}

#[inline(always)]
fn cubic<E, R: Ring<E>>(ring: R, left: &R::Value, right: &R::Value, keys: [&E; 3]) -> R::Value {
    let left = ring.add(*left, ring.splat(keys[0]));
    ring.mul_add(left, ring.add(*right, ring.splat(keys[1])), ring.splat(keys[2]))
}

// Inlining every step into an unoptimized build would give each its own copy of the stack frame.
#[cfg_attr(not(debug_assertions), inline(always))]
fn run_step<E, R: Ring<E>>(
    ring: R,
    step: &Step,
    keys: &[E],
    slots: &mut [R::Value],
    held: &mut Held<R::Value>,
) {
    let left = sum(ring, &step.left, keys, slots);
    let value = match step.kind {
        Kind::Copy => ring.tidy(left),
        Kind::Subtract(times) => {
            let multiple = multiple(ring, ring.tidy(left), times);
            ring.tidy(ring.sub(sum(ring, &step.tail, keys, slots), multiple))
        }
        kind => {
            let right = sum(ring, &step.right, keys, slots);
            let (left, right) = if let Kind::Squares = kind {
                let right = if step.right.is_compound() { ring.tidy(right) } else { right };
                (ring.add(left, right), ring.sub(left, right))
            } else {
                (left, right)
            };
            if R::HOLDS && (matches!(kind, Kind::Hold) || held.is_some()) {
                let products = ring.hold(left, right, held.take());
                if let Kind::Hold = kind {
                    *held = Some(products);
                    return;
                }
                ring.tidy(add_terms(ring, ring.release(products), &step.tail, 0, keys, slots))
            } else if step.tail.is_empty() {
                ring.mul(left, right)
            } else {
                ring.mul_add(left, right, sum(ring, &step.tail, keys, slots))
            }
        }
    };
    if let Some(slot) = slots.get_mut(usize::from(step.slot)) {
        *slot = value;
    }
}

#[inline(always)]
fn sum<E, R: Ring<E>>(ring: R, sum: &Sum, keys: &[E], slots: &[R::Value]) -> R::Value {
    match (slots.get(usize::from(sum.wires[0])), keys.get(usize::from(sum.key))) {
        (Some(&first), _) => add_terms(ring, first, sum, 1, keys, slots),
        (None, Some(key)) => ring.splat(key),
        (None, None) => R::ZERO,
    }
}

/// Adds the sum's key, and its wires from `from` on.
#[inline(always)]
fn add_terms<E, R: Ring<E>>(
    ring: R,
    mut total: R::Value,
    sum: &Sum,
    from: usize,
    keys: &[E],
    slots: &[R::Value],
) -> R::Value {
    if let Some(key) = keys.get(usize::from(sum.key)) {
        total = ring.add(total, ring.splat(key));
    }
    if let (0, Some(&wire)) = (from, slots.get(usize::from(sum.wires[0]))) {
        total = ring.add(total, wire);
    }
    if let Some(&wire) = slots.get(usize::from(sum.wires[1])) {
        total = ring.add(total, wire);
        if let Some(&wire) = slots.get(usize::from(sum.wires[2])) {
            total = ring.add(total, wire);
        }
    }
    total
}

/// times·value, by doubling and adding.
#[inline(always)]
fn multiple<E, R: Ring<E>>(ring: R, value: R::Value, times: u16) -> R::Value {
    let mut total = value;
    for bit in (0..times.checked_ilog2().unwrap_or(0)).rev() {
        total = ring.add(total, total);
        if times >> bit & 1 == 1 {
            total = ring.add(total, value);
        }
        total = ring.tidy(total);
    }
    total
}
