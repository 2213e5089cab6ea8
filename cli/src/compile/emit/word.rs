//! C for a prime of one word. Each value has a bound, and is reduced only where the next would overflow.

use crate::compile::numbers::Element;
use crate::compile::program::{Node, Program};

const WORD: u128 = u64::MAX as u128;

#[derive(Clone, Copy, PartialEq)]
enum Product {
    /// In one word, below 2^31.
    Plain,
    /// Folded at bit 61, for that Mersenne prime.
    Folded,
    /// Montgomery's, with two bits to spare.
    Loose,
    /// Montgomery's, where every value has to be canonical.
    Strict,
}

/// An expression, and the most that it can be.
type Value = (String, u128);

struct Writer {
    p: u128,
    product: Product,
    lines: Vec<String>,
}

impl Writer {
    fn named(&mut self, (expression, bound): Value) -> Value {
        let name = format!("v{}", self.lines.len() + 1);
        self.lines.push(format!("    const uint64_t {name} = {expression};\n"));
        (name, bound)
    }

    fn reduced(&mut self, (a, bound): &Value) -> Value {
        let bound =
            if self.product == Product::Folded { self.p + (bound >> 61) } else { 2 * self.p - 1 };
        self.named((format!("reduce({a})"), bound))
    }

    /// The result, whose bound may be past a word.
    fn operate(&self, (a, most_a): &Value, sign: char, (b, most_b): &Value) -> Value {
        let (p, both) = (self.p, most_a * most_b);
        match (self.product, sign) {
            (Product::Strict, '+') => (format!("sub({a}, MODULUS - {b})"), p - 1),
            (Product::Strict, '-') => (format!("sub({a}, {b})"), p - 1),
            (Product::Strict, _) => (format!("divided({a}, {b}, 0)"), p - 1),
            (_, '+') => (format!("{a} + {b}"), most_a + most_b),
            (_, '-') => {
                let multiple = most_b.next_multiple_of(p);
                (format!("{a} + (UINT64_C({multiple}) - {b})"), most_a + multiple)
            }
            (Product::Plain, _) => (format!("low_product({a}, {b})"), both),
            (Product::Folded, _) => (format!("folded({a}, {b})"), p + (both >> 61)),
            (Product::Loose, _) => (format!("divided({a}, {b}, 1)"), p + (both >> 64)),
        }
    }
}

/// The body of a function from any word `x` to the canonical value.
pub fn body<N: Element>(program: &Program<N>, p: u64) -> String {
    let product = match p {
        ..0x8000_0000 => Product::Plain,
        0x1fff_ffff_ffff_ffff => Product::Folded,
        _ if p >> 62 == 0 => Product::Loose,
        _ => Product::Strict,
    };
    let (p, is_scaled) = (u128::from(p), matches!(product, Product::Loose | Product::Strict));
    let scale = if is_scaled { (1 << 64) % p } else { 1 };
    let constant = |c: u128| (format!("UINT64_C({c})"), c);
    let (mut writer, x) = (Writer { p, product, lines: Vec::new() }, ("x".to_owned(), WORD));
    let mut values = vec![match is_scaled {
        true => writer.named(writer.operate(&x, '*', &constant(scale * scale % p))),
        false => writer.reduced(&x),
    }];
    for node in &program.nodes[1..] {
        let value = match *node {
            Node::X => unreachable!("x is the first node alone"),
            Node::Constant(ref c) => constant(
                u128::try_from(c.to_rational().numer()).expect("it is below p") * scale % p,
            ),
            Node::Operation(a, sign, b) => loop {
                let value = writer.operate(&values[a], sign, &values[b]);
                if value.1 <= WORD {
                    break writer.named(value);
                }
                // Any two reduced values fit, and later steps get the reduced one too.
                let larger = if values[a].1 > values[b].1 { a } else { b };
                values[larger] = writer.reduced(&values[larger]);
            },
        };
        values.push(value);
    }
    let mut result = values.swap_remove(program.nodes.len() - 1);
    if is_scaled {
        result.0 = format!("divided({}, 1, 0)", result.0);
    } else {
        result = if result.1 < 2 * p { result } else { writer.reduced(&result) };
        result.0 = format!("sub({}, MODULUS)", result.0);
    }
    format!("{}    (void)v1;\n    return {};\n", writer.lines.concat(), result.0)
}
