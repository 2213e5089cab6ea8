//! The circuits of characteristic 2, at odd degrees from 3 to 25.
//!
//! The circuits up to degree 21 are the paper's, with its names and key indices. At 9, 11 and 13 they are
//! its (A.0) forms. Its authors found those of degree 23 and 25 later. The decoders are in
//! `decode::tables`.
//!
//! | degree | lemma |
//! |---|---|
//! | 5 | lem:ph:chain |
//! | 7 | lem:first-char2-circuit-inverse |
//! | 9, 11 | lem:char2-small-staircase-butterfly |
//! | n = 13 to 21 | lem:char2-degree*n*-inverse |

use super::builder::Builder;
use super::step::Sum;

pub const MAX_DEGREE: usize = 25;
/// The largest circuit has this many wires: x, and one for each gate.
pub const MAX_WIRES: usize = MAX_DEGREE / 2 + 2;

/// A sum, as a set of wires and a set of at most one key. Wire 0 is x, and wire i + 1 is gate i.
#[derive(Clone, Copy)]
pub struct Terms {
    pub wires: u16,
    pub keys: u32,
}

/// A circuit as the paper writes it. Each gate is a product of two sums, and a last sum is the polynomial.
pub struct Table {
    pub gates: &'static [[Terms; 2]],
    pub output: Terms,
}

/// Writes a table from its formulas. A name in a sum is a wire, and a number is the index of a key.
macro_rules! table {
    ($x:ident; $($gate:ident = ($($left:tt)+) ($($right:tt)+)),+; $($output:tt)+) => {{
        #[allow(non_camel_case_types)]
        enum Wire { $x, $($gate),+ }
        Table {
            gates: &[$([table!(@sum $($left)+), table!(@sum $($right)+)]),+],
            output: table!(@sum $($output)+),
        }
    }};
    (@sum $($term:tt)+) => {
        Terms { wires: 0 $(| table!(@wire $term))+, keys: 0 $(| table!(@key $term))+ }
    };
    (@wire +) => { 0 };
    (@wire $key:literal) => { 0 };
    (@wire $wire:ident) => { 1 << Wire::$wire as u16 };
    (@key $key:literal) => { 1 << $key };
    (@key $other:tt) => { 0 };
}

#[rustfmt::skip]
pub const TABLES: [Table; MAX_DEGREE / 2] = [
    table!(x; y = (x)(x), z = (x + 2)(y + 1); z + 0),
    table!(x; y = (x)(x), z = (y + 0)(x + y + 1), t = (x + 2)(z + 3); t + 4),
    table!(x;
        y = (x)(x + 0),
        z = (x + 1)(y + 2),
        t = (x + y + z + 3)(x + y + z),
        u = (x + 4)(y + t + 5);
        u + 6),
    table!(x;
        y = (x)(x + 0),
        z = (x)(y + 1),
        t = (y + z + 2)(z + 3),
        u = (x + z + 4)(t + 5),
        v = (y + 6)(z + 7);
        u + v + 8),
    table!(x;
        y = (x)(x + 0),
        z = (y + 1)(x + y + 2),
        t = (x)(y + 3),
        u = (t + 4)(z + 5),
        v = (x + y + t + u + 6)(z + t + 7),
        w = (t + 8)(y + u + 9);
        v + w + 10),
    table!(x;
        y = (x)(x),
        z = (x + y + 12)(y + 11),
        w = (y + z + 10)(z + 9),
        v = (y + z + 8)(w + 7),
        u = (z + v + 6)(x + 5),
        t = (x + y + 4)(x + 3),
        s = (w + t + 2)(y + 1);
        u + v + s + 0),
    table!(x;
        y = (x)(x),
        z = (y + 0)(x + y + 1),
        t = (x + 2)(z + 3),
        u = (y + t + 4)(z + t + 5),
        v = (x + z + 6)(z + 7),
        w = (x + y + z + 8)(y + v + 9),
        s = (z + 10)(v + 11),
        r = (t + 12)(u + 13);
        w + s + r + 14),
    table!(x;
        y = (x)(x + 0),
        z = (x + 1)(x + y + 2),
        t = (y + 3)(x + y + 4),
        u = (y + z + 5)(z + t + 6),
        v = (x + z + 7)(x + z + t + u + 8),
        h = (y + 9)(x),
        j = (y + 10)(x + 11),
        l = (t + 12)(h + 13),
        w = (x + u + 14)(u + v + 15);
        j + l + w + 16),
    table!(x;
        y = (x)(x),
        z = (y + 0)(x + y + 1),
        t = (x + 2)(z + 3),
        u = (y + t + 4)(z + t + 5),
        v = (x + z + 6)(z + 7),
        w = (x + y + z + 8)(y + v + 9),
        s = (x + 10)(y + 11),
        r = (x + 12)(y + 13),
        q = (v + 14)(t + v + s + 15),
        l = (s + 16)(u + w + q + 17);
        r + l + 18),
    table!(x;
        y = (x)(x),
        z = (y + 0)(x + y + 1),
        t = (x + 2)(z + 3),
        u = (y + t + 4)(z + t + 5),
        v = (x + z + 6)(z + 7),
        w = (x + y + z + 8)(y + v + 9),
        s = (x + 10)(y + 11),
        r = (x + 12)(y + 13),
        q = (v + 14)(t + v + s + 15),
        l = (s + 16)(u + w + q + 17),
        m = (t + s + 18)(z + u + w + q + 19);
        m + z + r + l + 20),
    table!(x;
        y = (x)(x),
        z = (y + 0)(x + y + 1),
        t = (x + 2)(z + 3),
        u = (y + z + t + 4)(z + t + 5),
        v = (x + 6)(y + z + 7),
        w = (x + y + z + 8)(y + v + 9),
        s = (z + 10)(v + 11),
        r = (x + t + 12)(u + 13),
        g = (z + t + 14)(x + u + 15),
        l = (x + 16)(z + v + 17),
        m = (x + y + z + 18)(x + y + z + w + s + g + l + 19),
        n = (z + 20)(u + m + 21);
        y + v + w + s + r + g + n + 22),
    table!(x;
        y = (x)(x),
        z = (y + 0)(x + y + 1),
        t = (x + 2)(z + 3),
        u = (y + z + t + 4)(z + t + 5),
        v = (x + 6)(y + z + 7),
        w = (x + y + z + 8)(y + v + 9),
        s = (z + 10)(v + 11),
        r = (x + t + 12)(u + 13),
        g = (z + t + 14)(x + u + 15),
        l = (x + 16)(z + v + 17),
        h = (y + z + t + 18)(x + y + z + u + v + w + r + 19),
        j = (x + y + t + 20)(l + 21),
        n = (x + t + u + s + r + g + l + h + j + 22)(t + 23);
        y + z + u + l + n + 24),
];

impl Table {
    /// Whether two wires are only ever read together, so that one wire can carry their sum.
    const fn are_twins(&self, a: usize, b: usize) -> bool {
        let (mut apart, mut i) = (self.output.wires >> a ^ self.output.wires >> b, 0);
        while i < 2 * self.gates.len() {
            let wires = self.gates[i / 2][i % 2].wires;
            apart |= wires >> a ^ wires >> b;
            i += 1;
        }
        apart & 1 == 0
    }

    const fn has_later_twin(&self, wire: usize) -> bool {
        let mut later = wire + 1;
        while later <= self.gates.len() && !self.are_twins(wire, later) {
            later += 1;
        }
        later <= self.gates.len()
    }
}

/// Builds a table's circuit. Two gates that are only read together share one reduction, and are computed
/// where the later one stands.
pub const fn build(b: &mut Builder, degree: usize, at: usize) -> Sum {
    let table = &TABLES[degree / 2 - 1];
    let mut wires = [Sum::EMPTY; MAX_WIRES];
    wires[0] = Sum::X;
    let mut last = 1;
    while last <= table.gates.len() {
        let mut twin = if table.has_later_twin(last) { last + 1 } else { 1 };
        while twin <= last {
            if table.are_twins(twin, last) {
                let [left, right] = table.gates[twin - 1];
                let (left, right) = (sum(b, left, &wires, at), sum(b, right, &wires, at));
                if twin < last {
                    b.hold(left, right);
                } else {
                    let is_output = last == table.gates.len();
                    let tail =
                        if is_output { sum(b, table.output, &wires, at) } else { Sum::EMPTY };
                    wires[last] = b.product(left, right, tail);
                }
            }
            twin += 1;
        }
        last += 1;
    }
    wires[table.gates.len()]
}

const fn sum(b: &mut Builder, terms: Terms, wires: &[Sum; MAX_WIRES], at: usize) -> Sum {
    let (mut total, mut i) = (Sum::EMPTY, 0);
    while i < MAX_WIRES {
        if terms.wires >> i & 1 == 1 && !wires[i].is_empty() {
            if total.wire_count() == 3 {
                total = b.share(total);
            }
            total = total.plus(wires[i]);
        }
        i += 1;
    }
    if terms.keys == 0 { total } else { total.keyed(at + terms.keys.ilog2() as usize) }
}
