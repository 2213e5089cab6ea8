//! The three forms of output.

use std::cell::RefCell;

use polychain::{Algebra, Chain};

use crate::numbers::Named;

#[derive(Clone, Copy)]
enum Node {
    X,
    Constant(u128),
    Operation(usize, char, usize),
}

/// Records an evaluation. A value is the position of its node.
struct Trace(RefCell<Vec<Node>>);

impl Trace {
    fn push(&self, node: Node) -> usize {
        let mut nodes = self.0.borrow_mut();
        nodes.push(node);
        nodes.len() - 1
    }
}

impl<F: Named> Algebra<F> for Trace {
    type Value = usize;

    fn constant(&self, c: F) -> usize {
        self.push(Node::Constant(c.raw()))
    }

    fn add(&self, a: usize, b: usize) -> usize {
        self.push(Node::Operation(a, '+', b))
    }

    fn sub(&self, a: usize, b: usize) -> usize {
        self.push(Node::Operation(a, '-', b))
    }

    fn mul(&self, a: usize, b: usize) -> usize {
        self.push(Node::Operation(a, '*', b))
    }
}

/// A name and an expression for each product, for each sum that is used twice, and last for `p`.
fn lines<F: Named>(chain: &impl Chain<F>) -> Vec<(String, String)> {
    let trace = Trace(RefCell::new(vec![Node::X]));
    let output = chain.eval_in(&trace, 0);
    let nodes = trace.0.into_inner();
    let mut uses = vec![0; nodes.len()];
    for node in &nodes {
        if let &Node::Operation(a, _, b) = node {
            uses[a] += 1;
            uses[b] += 1;
        }
    }
    let (mut lines, mut texts) = (Vec::new(), Vec::<String>::new());
    for (i, &node) in nodes[..=output].iter().enumerate() {
        let operand = |at: usize, tight: bool| match &texts[at] {
            sum if tight && sum.contains(' ') => format!("({sum})"),
            text => text.clone(),
        };
        let (text, named) = match node {
            Node::X => ("x".into(), false),
            Node::Constant(c) => (c.to_string(), false),
            Node::Operation(a, sign, b) => {
                let text =
                    format!("{} {sign} {}", operand(a, sign == '*'), operand(b, sign != '+'));
                (text, sign == '*' || uses[i] > 1)
            }
        };
        if named || i == output {
            let name = if i == output { "p".into() } else { format!("t{}", lines.len() + 1) };
            texts.push(name.clone());
            lines.push((name, text));
        } else {
            texts.push(text);
        }
    }
    lines
}

pub fn assignments<F: Named>(chain: &impl Chain<F>) -> String {
    lines(chain).iter().map(|(name, expression)| format!("{name} = {expression}\n")).collect()
}

pub fn dot<F: Named>(chain: &impl Chain<F>) -> String {
    let mut graph =
        "digraph chain {\n  node [shape=box, style=rounded];\n  x [shape=circle];\n".to_owned();
    for (name, expression) in lines(chain) {
        graph += &format!("  {name} [label=\"{name} = {expression}\"];\n");
        let words = expression.split([' ', '(', ')']);
        let inputs: std::collections::BTreeSet<_> =
            words.filter(|w| w.starts_with(['x', 't'])).collect();
        graph.extend(inputs.iter().map(|input| format!("  {input} -> {name};\n")));
    }
    graph + "}\n"
}

pub fn rust<F: Named>(keys: &[F], monic: bool) -> String {
    let (field, kind) =
        (format!("polychain::field::{}", F::NAME), if monic { "Monic" } else { "Poly" });
    let rows: String =
        keys.iter().map(|key| format!("    {field}::new({:#x}),\n", key.raw())).collect();
    let count = keys.len();
    format!(
        "const P: polychain::{kind}<{field}, {count}> = polychain::{kind}::from_keys([\n{rows}]);\n"
    )
}
