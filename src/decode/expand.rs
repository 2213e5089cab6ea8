//! Converts keys to coefficients, by running the circuit on polynomials. Their terms lie constant first.

use core::ops::Range;

use super::series::{Scratch, add, add_product, add_square, sub_multiple, sub_square};
use crate::circuit::{Circuit, Kind, MAX_SLOTS, Step, Sum};
use crate::ring::{Number, integer};

/// The polynomials in the slots, stored end to end. Each is dropped after its last use, so that their total
/// length stays linear in the degree.
struct Slots<'a, N> {
    terms: &'a mut [N],
    lengths: [usize; MAX_SLOTS],
}

impl<N: Number> Slots<'_, N> {
    fn range(lengths: &[usize], slot: usize) -> Range<usize> {
        let start = lengths[..slot].iter().sum();
        start..start + lengths[slot]
    }

    fn set(&mut self, slot: usize, value: &[N]) {
        let (old, used) = (Self::range(&self.lengths, slot), self.lengths.iter().sum());
        match value.len().checked_sub(old.len()) {
            Some(growth) => self.terms[old.end..used + growth].rotate_right(growth),
            None => self.terms[old.start..used].rotate_left(old.len() - value.len()),
        }
        self.terms[old.start..][..value.len()].clone_from_slice(value);
        self.lengths[slot] = value.len();
    }

    /// The step's three sums, in the space that the slots leave free.
    fn sums(&mut self, step: &Step, keys: &[N]) -> [&[N]; 3] {
        let (used, free) = self.terms.split_at_mut(self.lengths.iter().sum());
        let mut free = Scratch::new(free);
        [&step.left, &step.right, &step.tail].map(|sum| {
            let total = free.take(slots(sum).fold(1, |len, slot| len.max(self.lengths[slot])));
            total[0] = keys.get(usize::from(sum.key)).cloned().unwrap_or_else(N::zero);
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
pub fn expand<N: Number>(
    circuit: Circuit<'_>,
    keys: &[N],
    output: &mut [N],
    mut s: Scratch<'_, N>,
) {
    let linear = s.take(output.len());
    let mut packed = Slots { terms: s.into_inner(), lengths: [0; MAX_SLOTS] };
    packed.set(0, &[N::zero(), N::one()]);
    // The products of `Hold` steps add up in `output`, and the last step's value ends there too.
    output.fill(N::zero());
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
            Kind::Subtract(times) => sub_multiple(value, &integer(times.into()), left),
            Kind::Squares => {
                add_square(value, left);
                sub_square(value, right);
            }
        }
        reads(step).filter(|&slot| !is_needed(later, slot)).for_each(|slot| packed.set(slot, &[]));
        if let Kind::Hold = step.kind {
            held = length;
        } else if !later.is_empty() {
            if usize::from(step.slot) < MAX_SLOTS {
                packed.set(step.slot.into(), value);
            }
            value.fill(N::zero());
        }
    }
}
