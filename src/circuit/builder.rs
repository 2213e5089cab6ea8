//! Appends steps to a circuit, and then gives its wires their slots.

use super::step::{Circuit, Kind, MAX_SLOTS, Merge, NONE, Shortcut, Step, Sum};

pub struct Builder<'a> {
    steps: &'a mut [Step],
    len: usize,
    /// Whether the last products were `Hold` steps, which the next product must add in.
    holding: bool,
}

impl<'a> Builder<'a> {
    pub const fn new(steps: &'a mut [Step]) -> Self {
        Self { steps, len: 0, holding: false }
    }

    const fn push(&mut self, kind: Kind, left: Sum, right: Sum, tail: Sum) -> Sum {
        let shortcut = match (kind, self.holding, [left.outline(), right.outline(), tail.outline()])
        {
            (Kind::Product, false, [(1, true), (1, true), (0, true)]) => Some(Shortcut::Cubic),
            (Kind::Product, false, [(1, true), (1, false), (1, false)]) => Some(Shortcut::Join),
            _ => None,
        };
        let merge = if self.holding { Merge::Held } else { Merge::Alone };
        self.holding = matches!((kind, self.holding), (Kind::Hold, _) | (Kind::Copy, true));
        self.steps[self.len] = Step { kind, shortcut, left, right, tail, merge, slot: NONE };
        self.len += 1;
        Sum::wire(self.len)
    }

    /// left·right + tail.
    pub const fn product(&mut self, left: Sum, right: Sum, tail: Sum) -> Sum {
        self.push(Kind::Product, left, right, tail)
    }

    /// Marks the last three steps as the known-powers gadget of degree 7, so that the loop can run them as
    /// one. That needs each of its powers to be a single wire.
    pub const fn mark_septic(&mut self) {
        let (first, last) = (self.len - 3, self.len - 1);
        if self.steps[first].shortcut.is_some() && self.steps[last].shortcut.is_some() {
            self.steps[first].shortcut = Some(Shortcut::Septic);
        }
    }

    /// Adds left·right to the next product.
    pub const fn hold(&mut self, left: Sum, right: Sum) {
        self.push(Kind::Hold, left, right, Sum::EMPTY);
    }

    /// left² − right² + tail.
    pub const fn squares(&mut self, left: Sum, right: Sum, tail: Sum) -> Sum {
        self.push(Kind::Squares, left, right, tail)
    }

    /// from − times·term.
    pub const fn subtract(&mut self, from: Sum, times: usize, term: Sum) -> Sum {
        self.push(Kind::Subtract(times as u16), term, Sum::EMPTY, from)
    }

    /// Gives a sum a wire of its own, so that reading it again costs no additions.
    pub const fn share(&mut self, sum: Sum) -> Sum {
        if sum.is_compound() { self.push(Kind::Copy, sum, Sum::EMPTY, Sum::EMPTY) } else { sum }
    }

    /// Ends the circuit with `output` as its last step, which overwrites x.
    ///
    /// This allocates slots as a compiler does registers. It walks backwards, gives a wire the lowest free
    /// slot at its last reader, and frees that slot at the step that computes it.
    pub const fn finish(mut self, output: Sum) -> Circuit<'a> {
        if !output.is_empty() && (output.is_compound() || output.wires[0] as usize != self.len) {
            self.push(Kind::Copy, output, Sum::EMPTY, Sum::EMPTY);
        }
        if self.len > 0 {
            self.steps[self.len - 1].slot = 0;
        }
        let (mut busy, mut ever_busy, mut i) = (1u64, 1u64, self.len);
        while i > 0 {
            i -= 1;
            let mut step = self.steps[i];
            if step.slot != NONE && step.slot != 0 {
                busy &= !(1 << step.slot);
            }
            self.assign_slots(&mut step.left, &mut busy);
            self.assign_slots(&mut step.right, &mut busy);
            if self.merges_with_last(i) {
                step.merge =
                    if let Merge::First = step.merge { Merge::Middle } else { Merge::Last };
                self.steps[i - 1].merge = Merge::First;
            }
            self.assign_slots(&mut step.tail, &mut busy);
            self.steps[i] = step;
            ever_busy |= busy;
        }
        let slots = ever_busy.count_ones() as usize;
        assert!(slots <= MAX_SLOTS);
        Circuit { steps: self.steps.split_at_mut(self.len).0, slots }
    }

    /// Whether the tail of step `i` is exactly the product before it, and no later step reads that product.
    const fn merges_with_last(&self, i: usize) -> bool {
        let (before, [step, ..]) = self.steps.split_at(i) else { return false };
        let [.., last] = before else { return false };
        matches!(
            (last.kind, step.kind),
            (Kind::Product | Kind::Squares, Kind::Product | Kind::Squares)
        ) && !matches!(last.merge, Merge::Held)
            && last.slot == NONE
            && step.tail.wires[0] as usize == i
            && !step.tail.is_compound()
    }

    const fn assign_slots(&mut self, sum: &mut Sum, busy: &mut u64) {
        let mut i = 0;
        while i < 3 && sum.wires[i] != NONE {
            if sum.wires[i] != 0 {
                let source = &mut self.steps[sum.wires[i] as usize - 1];
                if source.slot == NONE {
                    source.slot = busy.trailing_ones() as u16;
                    *busy |= 1 << source.slot;
                }
                sum.wires[i] = source.slot;
            }
            i += 1;
        }
    }
}
