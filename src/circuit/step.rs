//! What a circuit is made of.

/// The largest degree, set by the width of a key's index.
pub const MAX_DEGREE: usize = NONE as usize;
/// No circuit keeps more values at once.
pub const MAX_SLOTS: usize = 56;
/// Marks an absent wire or key. It is out of range of every slice that it could index.
pub const NONE: u16 = u16::MAX;

/// Up to three wires, and perhaps a key.
///
/// While a circuit is being built, wire 0 is x and wire i + 1 is step i's result. In a finished
/// circuit a wire is the slot that holds it, and x is in slot 0.
#[derive(Clone, Copy, Debug)]
pub struct Sum {
    pub wires: [u16; 3],
    pub key: u16,
}

impl Sum {
    pub const EMPTY: Self = Self { wires: [NONE; 3], key: NONE };
    pub const X: Self = Self::wire(0);

    pub const fn wire(wire: usize) -> Self {
        Self { wires: [wire as u16, NONE, NONE], key: NONE }
    }

    pub const fn key(index: usize) -> Self {
        Self::EMPTY.keyed(index)
    }

    /// This sum plus the key at `index`.
    pub const fn keyed(self, index: usize) -> Self {
        assert!(self.key == NONE);
        Self { key: index as u16, ..self }
    }

    pub const fn plus(mut self, other: Self) -> Self {
        let (start, mut i) = (self.wire_count(), 0);
        while i < other.wire_count() {
            self.wires[start + i] = other.wires[i];
            i += 1;
        }
        if other.key == NONE { self } else { self.keyed(other.key as usize) }
    }

    pub const fn wire_count(self) -> usize {
        let [a, b, c] = self.wires;
        (a != NONE) as usize + (b != NONE) as usize + (c != NONE) as usize
    }

    /// The number of wires, and whether there is a key.
    pub const fn outline(self) -> (usize, bool) {
        (self.wire_count(), self.key != NONE)
    }

    /// Whether evaluating the sum takes an addition.
    #[inline(always)]
    pub const fn is_compound(&self) -> bool {
        self.wires[1] != NONE || (self.wires[0] != NONE && self.key != NONE)
    }

    #[inline(always)]
    pub const fn is_empty(&self) -> bool {
        self.wires[0] == NONE && self.key == NONE
    }
}

/// What a step does with its three sums.
#[derive(Clone, Copy, Debug)]
pub enum Kind {
    /// left·right + tail, plus the products held since the last such step.
    Product,
    /// Keeps left·right for the next `Product`, so that they share one reduction.
    Hold,
    /// left² − right² + tail, by one product.
    Squares,
    /// tail − n·left, by additions.
    Subtract(u16),
    /// left, for a sum that is read twice.
    Copy,
}

/// The kinds of product that make up nearly all of a large circuit. The loop has a fast path for each.
#[derive(Clone, Copy, Debug)]
pub enum Shortcut {
    /// (wire + key)(wire + key) + key.
    Cubic,
    /// (wire + key)·wire + wire.
    Join,
    /// This step and the next two are the gadget of degree 7: two cubics on x and the same quadratic, and
    /// their join.
    Septic,
}

/// A step's place in a *run*, which is a sequence of products in which each is the whole tail of the next
/// and has no other reader. A run can share one reduction.
#[derive(Clone, Copy, Debug)]
pub enum Merge {
    Alone,
    First,
    Middle,
    Last,
    /// The step is in no run, but follows `Hold` steps.
    Held,
}

/// Room for one step of a circuit. It holds wiring, and no key.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub(crate) kind: Kind,
    pub(crate) shortcut: Option<Shortcut>,
    pub(crate) merge: Merge,
    pub(crate) left: Sum,
    pub(crate) right: Sum,
    pub(crate) tail: Sum,
    /// The slot for the result, which may be one that the step reads.
    pub(crate) slot: u16,
}

impl Step {
    /// A step to fill arrays with.
    pub const BLANK: Self = Self {
        kind: Kind::Copy,
        shortcut: None,
        merge: Merge::Alone,
        left: Sum::EMPTY,
        right: Sum::EMPTY,
        tail: Sum::EMPTY,
        slot: NONE,
    };
}

/// A finished circuit. Its last step leaves its value in slot 0. Degree 0 has no steps.
#[derive(Clone, Copy, Debug)]
pub struct Circuit<'a> {
    pub steps: &'a [Step],
    pub slots: usize,
}
