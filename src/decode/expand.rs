//! Keys to coefficients: runs a circuit on polynomials, constant term first.

use core::ops::Range;

use super::series::{Scratch, add, add_product, integer, sub_product};
use crate::circuit::{Circuit, Kind, MAX_SLOTS, Step, Sum};
use crate::field::Field;

/// The slots' polynomials, end to end. Dropping each after its last use keeps the total linear.
struct Packed<'a, F> {
    terms: &'a mut [F],
    lengths: [usize; MAX_SLOTS],
}

impl<F: Field> Packed<'_, F> {
    fn range(lengths: &[usize], slot: usize) -> Range<usize> {
        let start = lengths[..slot].iter().sum();
        start..start + lengths[slot]
    }

    fn set(&mut self, slot: usize, value: &[F]) {
        let (old, used) = (Self::range(&self.lengths, slot), self.lengths.iter().sum());
        self.terms.copy_within(old.end..used, old.start + value.len());
        self.terms[old.start..][..value.len()].copy_from_slice(value);
        self.lengths[slot] = value.len();
    }

    /// The step's three sums, in the space that the slots leave free.
    fn sums(&mut self, step: &Step, keys: &[F]) -> [&[F]; 3] {
        let (used, free) = self.terms.split_at_mut(self.lengths.iter().sum());
        let mut free = Scratch::new(free);
        [&step.left, &step.right, &step.tail].map(|sum| {
            let total = free.take(slots(sum).fold(1, |len, slot| len.max(self.lengths[slot])));
            total[0] = keys.get(usize::from(sum.key)).copied().unwrap_or(F::ZERO);
            slots(sum).for_each(|slot| add(total, &used[Self::range(&self.lengths, slot)]));
            &*total
        })
    }
}

fn slots(sum: &Sum) -> impl Iterator<Item = usize> {
    sum.wires.into_iter().take(sum.wire_count()).map(usize::from)
}

fn reads(step: &Step) -> impl Iterator<Item = usize> {
    slots(&step.left).chain(slots(&step.right)).chain(slots(&step.tail))
}

/// Whether these steps read a slot before they overwrite it.
fn is_needed(steps: &[Step], slot: usize) -> bool {
    let is_read = |step| reads(step).any(|read| read == slot);
    steps.iter().find(|&step| is_read(step) || usize::from(step.slot) == slot).is_some_and(is_read)
}

/// Writes the circuit's polynomial to `output`, which has its exact length.
pub fn expand<F: Field>(circuit: Circuit<'_>, keys: &[F], output: &mut [F], mut s: Scratch<'_, F>) {
    let linear = s.take(output.len());
    let mut packed = Packed { terms: s.into_inner(), lengths: [0; MAX_SLOTS] };
    packed.set(0, &[F::ZERO, F::ONE]);
    // Held products wait in `output`, and so does the last step's value.
    output.fill(F::ZERO);
    let mut held = 0;
    for (i, step) in circuit.steps.iter().enumerate() {
        let later = &circuit.steps[i + 1..];
        let [left, right, tail] = packed.sums(step, keys);
        let length = tail.len().max(match step.kind {
            Kind::Copy | Kind::Subtract(_) => left.len(),
            Kind::Squares => 2 * left.len().max(right.len()) - 1,
            Kind::Product | Kind::Hold => {
                core::mem::take(&mut held).max(left.len() + right.len() - 1)
            }
        });
        let waits = matches!(step.kind, Kind::Product | Kind::Hold) || later.is_empty();
        let value = if waits { &mut output[..length] } else { &mut linear[..length] };
        add(value, tail);
        match step.kind {
            Kind::Product | Kind::Hold => add_product(value, left, right),
            Kind::Copy => add(value, left),
            Kind::Subtract(times) => sub_product(value, left, &[integer(times.into())]),
            Kind::Squares => {
                add_product(value, left, left);
                sub_product(value, right, right);
            }
        }
        reads(step).filter(|&slot| !is_needed(later, slot)).for_each(|slot| packed.set(slot, &[]));
        if let Kind::Hold = step.kind {
            held = length;
        } else if !later.is_empty() {
            if usize::from(step.slot) < MAX_SLOTS {
                packed.set(step.slot.into(), value);
            }
            value.fill(F::ZERO);
        }
    }
}
