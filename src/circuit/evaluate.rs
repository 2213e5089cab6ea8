//! Runs a circuit on any ring, unrolled or as a loop.

use core::marker::PhantomData;
use core::mem::replace;

use super::shape::Shape;
use super::step::{Circuit, Kind, Merge, NONE, Shortcut, Step, Sum};
use super::suitability::is_binary_in_disguise;
use crate::backends::SMALL_FLASH;
use crate::field::{Field, Gf8};
use crate::ring::Ring;

/// What the compiler knows of step `I` of a [`Shape`]. Each constant says whether the step *may* need a
/// branch of `run`, and a branch that they rule out is never compiled.
struct StepOf<F, const N: usize, const LESS: usize, const I: usize>(PhantomData<F>);

/// A step that is read at run time. Degree 0 has no steps, so nothing is known of this one, in any field.
type AnyStep = StepOf<Gf8, 0, 0, 0>;

impl<F: Field, const N: usize, const LESS: usize, const I: usize> StepOf<F, N, LESS, I> {
    const STEP: Option<&'static Step> = match Shape::<F, N, LESS>::CIRCUIT.steps.split_at_checked(I)
    {
        Some((_, [step, ..])) => Some(step),
        _ => None,
    };
    const IS_KNOWN: bool = Self::STEP.is_some();
    const COPIES: bool = matches!(Self::STEP, None | Some(Step { kind: Kind::Copy, .. }));
    const SUBTRACTS: bool = matches!(Self::STEP, None | Some(Step { kind: Kind::Subtract(_), .. }));
    const SQUARES: bool = matches!(Self::STEP, None | Some(Step { kind: Kind::Squares, .. }));
    const HOLDS: bool = matches!(Self::STEP, None | Some(Step { kind: Kind::Hold, .. }));
    const FOLLOWS_HOLD: bool = matches!(Self::STEP, None | Some(Step { merge: Merge::Held, .. }));
    const LACKS_TAIL: bool = !matches!(Self::STEP, Some(step) if !step.tail.is_empty());
    // Merging products gains only in straight-line code, so a step that is unknown never merges.
    const STARTS_RUN: bool = matches!(Self::STEP, Some(Step { merge: Merge::First, .. }));
    const JOINS_RUN: bool =
        matches!(Self::STEP, Some(Step { merge: Merge::Middle | Merge::Last, .. }));
    const ENDS_RUN: bool = matches!(Self::STEP, Some(Step { merge: Merge::Last, .. }));

    /// Runs the step. An unoptimized build does not inline it, since each copy would get stack of its own.
    #[cfg_attr(not(polychain_debug), inline(always))]
    fn run<E, R: Ring<E>>(
        ring: R,
        step: &Step,
        keys: &[E],
        slots: &mut [R::Value],
        waiting: &mut Waiting<R::Sum, R::Value>,
    ) {
        // `is!` tests at run time only what the compiler does not know. `sum!` adds up one of the three sums. As a
        // function it would be instantiated three more times for every step.
        macro_rules! is {
            ($maybe:expr, $test:expr) => {
                $maybe && (Self::IS_KNOWN || $test)
            };
        }
        macro_rules! sum {
            ($name:ident $n:literal) => {
                if is!(Has::<Self, $n, 0>::MAYBE, step.$name.wires[0] != NONE) {
                    sum!($name $n onto at(slots, step.$name.wires[0], R::ZERO), 1 2)
                } else {
                    key(ring, keys, &step.$name)
                }
            };
            ($name:ident $n:literal onto $first:expr, $($i:literal)*) => {{
                let mut total = $first;
                if is!(Has::<Self, $n, 3>::MAYBE, step.$name.key != NONE) {
                    total = ring.add(total, key(ring, keys, &step.$name));
                }
                $(if is!(Has::<Self, $n, $i>::MAYBE, step.$name.wires[$i] != NONE) {
                    total = ring.add(total, at(slots, step.$name.wires[$i], R::ZERO));
                })*
                total
            }};
        }

        let mut left = sum!(left 0);
        let value = if is!(Self::COPIES, matches!(step.kind, Kind::Copy)) {
            ring.normalize(left)
        } else if is!(Self::SUBTRACTS, matches!(step.kind, Kind::Subtract(_))) {
            let Kind::Subtract(times) = step.kind else { return };
            let multiple = multiple(ring, ring.normalize(left), times);
            ring.normalize(ring.sub(sum!(tail 2), multiple))
        } else {
            let mut right = sum!(right 1);
            if is!(Self::SQUARES, matches!(step.kind, Kind::Squares)) {
                if step.right.is_compound() {
                    right = ring.normalize(right);
                }
                (left, right) = (ring.add(left, right), ring.sub(left, right));
            }
            if R::MERGES && (Self::STARTS_RUN || Self::JOINS_RUN) {
                waiting.products = ring.accumulate(waiting.products, left, ring.factor(right));
                if Self::STARTS_RUN {
                    waiting.tail = sum!(tail 2);
                }
                if !Self::ENDS_RUN {
                    return;
                }
                ring.reduce_add(replace(&mut waiting.products, R::EMPTY), waiting.tail)
            } else if !R::IS_PRIME
                && (is!(Self::HOLDS, matches!(step.kind, Kind::Hold))
                    || is!(Self::FOLLOWS_HOLD, matches!(step.merge, Merge::Held)))
            {
                waiting.products = ring.accumulate(waiting.products, left, ring.factor(right));
                if is!(Self::HOLDS, matches!(step.kind, Kind::Hold)) {
                    return;
                }
                sum!(tail 2 onto ring.reduce(replace(&mut waiting.products, R::EMPTY)), 0 1 2)
            } else if is!(Self::LACKS_TAIL, step.tail.is_empty()) {
                ring.mul(left, right)
            } else {
                ring.mul_add(left, right, sum!(tail 2))
            }
        };
        if let Some(slot) = slots.get_mut(usize::from(step.slot)) {
            *slot = value;
        }
    }
}

/// Says whether a step's left, right or tail sum may have a term. Terms 0 to 2 are its wires, and 3 is its key.
struct Has<S, const SUM: usize, const TERM: usize>(PhantomData<S>);

impl<
    F: Field,
    const N: usize,
    const LESS: usize,
    const I: usize,
    const SUM: usize,
    const TERM: usize,
> Has<StepOf<F, N, LESS, I>, SUM, TERM>
{
    const MAYBE: bool = match StepOf::<F, N, LESS, I>::STEP {
        Some(step) => {
            let Sum { wires: [a, b, c], key } = [step.left, step.right, step.tail][SUM];
            [a, b, c, key][TERM] != NONE
        }
        None => true,
    };
}

/// The products that wait for a shared reduction, and the tail that is added after it.
struct Waiting<S, V> {
    products: S,
    tail: V,
}

impl<F: Field, const N: usize, const LESS: usize> Shape<F, N, LESS> {
    /// The value at `x`, for a degree above zero.
    #[inline(always)]
    pub fn apply<E, R: Ring<E>>(
        ring: R,
        keys: &[E; N],
        x: R::Value,
        slots: &mut [R::Value],
    ) -> R::Value {
        let can_unroll = const { Self::DEGREE <= R::TUNING.unrolled };
        if can_unroll && !(const { Self::FROM_FF } && is_binary_in_disguise::<F>(Self::DEGREE)) {
            select!((ring, &keys[..], x) if Self::DEGREE <= R::TUNING.unrolled => Self::unrolled::<E, R>)
        } else {
            select!(
                (ring, Self::circuit(), &keys[..], x, slots)
                if Self::UNROLLED > R::TUNING.unrolled => looped::<E, R>
            )
        }
    }

    /// The value at `x`, as straight-line code whose wires live in registers.
    #[inline(always)]
    pub fn unrolled<E, R: Ring<E>>(ring: R, keys: &[E], x: R::Value) -> R::Value {
        // LLVM keeps this array in registers only if a constant fills it.
        let mut slots = const { [R::ZERO; 16] };
        slots[0] = x;
        let mut waiting = Waiting { products: R::EMPTY, tail: R::ZERO };
        unroll!(const I => if const { I < Self::CIRCUIT.steps.len() } {
            select!(
                (ring, StepOf::<F, N, LESS, I>::STEP.unwrap_or(&Step::BLANK), keys, &mut slots[..], &mut waiting)
                if I < Self::CIRCUIT.steps.len() => StepOf::<F, N, LESS, I>::run::<E, R>,
                else => StepOf::<F, N, LESS, 0>::run::<E, R>,
            );
        };
        0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27
        28 29 30 31 32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55);
        assert!(const { Self::CIRCUIT.can_unroll() });
        slots[0]
    }
}

impl Circuit<'_> {
    /// Whether [`Shape::unrolled`] has room for it.
    pub const fn can_unroll(self) -> bool {
        self.steps.len() <= 56 && self.slots <= 16
    }
}

/// The circuit's value at `x`, one step an iteration, in as many slots as it takes.
#[inline(always)]
pub fn looped<E, R: Ring<E>>(
    ring: R,
    circuit: Circuit<'_>,
    keys: &[E],
    x: R::Value,
    slots: &mut [R::Value],
) -> R::Value {
    if let Some(first) = slots.first_mut() {
        *first = x;
    }
    let mut waiting = Waiting { products: R::EMPTY, tail: R::ZERO };
    let mut steps = circuit.steps;
    while let [step, rest @ ..] = steps {
        steps = match run_shortcut(ring, step, rest, keys, slots) {
            Some(rest) => rest,
            None => {
                AnyStep::run(ring, step, keys, slots, &mut waiting);
                rest
            }
        };
    }
    slots.first().copied().unwrap_or(R::ZERO)
}

/// Runs a step that has a shortcut, without testing which terms each of its sums has. It returns the steps
/// that are left, or `None` if there is no shortcut.
#[inline(always)]
fn run_shortcut<'a, E, R: Ring<E>>(
    ring: R,
    step: &Step,
    rest: &'a [Step],
    keys: &[E],
    slots: &mut [R::Value],
) -> Option<&'a [Step]> {
    // On a microcontroller a wide product takes hundreds of instructions, so a shortcut would gain nothing,
    // and each copy of the product would take stack for its operands.
    if const { SMALL_FLASH && size_of::<R::Value>() >= 16 } {
        return None;
    }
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
            let factor = ring.add(*quartic, ring.splat(k0));
            let value = if const { R::MERGES } {
                let right = ring.factor(ring.add(*right, ring.splat(k5)));
                let low = ring.accumulate(R::EMPTY, ring.add(*left, ring.splat(k6)), right);
                ring.reduce_add(ring.accumulate(low, factor, ring.factor(high)), ring.splat(k4))
            } else {
                ring.mul_add(factor, high, cubic(ring, left, right, [k6, k5, k4]))
            };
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

#[inline(always)]
fn at<V: Copy>(slots: &[V], slot: u16, absent: V) -> V {
    match slots.get(usize::from(slot)) {
        Some(&value) => value,
        None => absent,
    }
}

#[inline(always)]
fn key<E, R: Ring<E>>(ring: R, keys: &[E], sum: &Sum) -> R::Value {
    match keys.get(usize::from(sum.key)) {
        Some(key) => ring.splat(key),
        None => R::ZERO,
    }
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
        total = ring.normalize(total);
    }
    total
}
