//! A chain as a list of operations.

use std::cell::RefCell;

use polychain::generic::{self, Step};
use polychain::{Algebra, Error};

use super::field::Field;
use super::numbers::Element;

/// An operation names its operands by their positions, which come before its own.
#[derive(Clone)]
pub enum Node<N> {
    X,
    Constant(N),
    Operation(usize, char, usize),
}

#[derive(Clone)]
pub struct Program<N> {
    pub field: Field,
    /// Lowest degree first, with no zero at the top.
    pub coefficients: Vec<N>,
    /// Those of a `Monic` if the polynomial is monic, and otherwise those of a `Poly`.
    pub keys: Vec<N>,
    /// The last is the result.
    pub nodes: Vec<Node<N>>,
}

struct Trace<N>(RefCell<Vec<Node<N>>>);

impl<N> Trace<N> {
    fn push(&self, node: Node<N>) -> usize {
        let mut nodes = self.0.borrow_mut();
        nodes.push(node);
        nodes.len() - 1
    }
}

impl<N> Algebra<N> for Trace<N> {
    type Value = usize;

    fn constant(&self, c: N) -> usize {
        self.push(Node::Constant(c))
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

pub fn horner<N: Element>(coefficients: &[N], x: &N) -> N {
    coefficients.iter().rfold(N::zero(), |value, c| value * x.clone() + c.clone())
}

impl<N: Element> Program<N> {
    pub fn new(field: &Field, coefficients: Vec<N>) -> Result<Self, Error> {
        let (trace, characteristic) = (Trace(RefCell::new(vec![Node::X])), field.characteristic());
        let mut keys = coefficients.clone();
        let result = match keys.pop() {
            None => trace.constant(N::zero()),
            Some(leading) => {
                let inverse = leading.clone().reciprocal();
                keys.iter_mut().for_each(|c| *c = c.clone() * inverse.clone());
                let steps = &mut vec![Step::BLANK; keys.len()];
                let scratch = &mut vec![N::zero(); generic::scratch_len(keys.len())];
                generic::decode(characteristic, &mut keys, steps, scratch)?;
                let monic = generic::eval_in(characteristic, &keys, steps, &trace, 0)?;
                if leading == N::one() {
                    monic
                } else {
                    keys.push(leading.clone());
                    let leading = trace.constant(leading);
                    if keys.len() == 1 { leading } else { trace.mul(leading, monic) }
                }
            }
        };
        let mut nodes = trace.0.into_inner();
        nodes.truncate(result + 1);
        Ok(Self { field: field.clone(), coefficients, keys, nodes })
    }

    /// The same program without the nodes that the result does not depend on.
    pub fn pruned(mut self) -> Self {
        let mut is_used = vec![false; self.nodes.len()];
        (is_used[0], is_used[self.nodes.len() - 1]) = (true, true);
        for (i, node) in self.nodes.iter().enumerate().rev() {
            if let (true, &Node::Operation(a, _, b)) = (is_used[i], node) {
                (is_used[a], is_used[b]) = (true, true);
            }
        }
        let mut places = Vec::new();
        for (node, is_used) in std::mem::take(&mut self.nodes).into_iter().zip(is_used) {
            places.push(self.nodes.len());
            self.nodes.extend(is_used.then(|| match node {
                Node::Operation(a, sign, b) => Node::Operation(places[a], sign, places[b]),
                leaf => leaf,
            }));
        }
        self
    }

    pub fn is_monic(&self) -> bool {
        self.keys.len() < self.coefficients.len()
    }

    pub fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    /// Computes a value for each node from those of its operands, and gives the last.
    pub fn fold<T>(
        &self,
        x: T,
        mut constant: impl FnMut(&N) -> T,
        mut operate: impl FnMut(&T, char, &T) -> T,
    ) -> T {
        let mut values = vec![x];
        for node in &self.nodes[1..] {
            match node {
                Node::X => unreachable!("x is the first node alone"),
                Node::Constant(c) => values.push(constant(c)),
                &Node::Operation(a, sign, b) => values.push(operate(&values[a], sign, &values[b])),
            }
        }
        values.swap_remove(self.nodes.len() - 1)
    }

    pub fn eval(&self, x: &N) -> N {
        self.fold(x.clone(), N::clone, |a, sign, b| match sign {
            '+' => a.clone() + b.clone(),
            '-' => a.clone() - b.clone(),
            _ => a.clone() * b.clone(),
        })
    }

    /// Products, additions, and depth in products.
    pub fn cost(&self) -> [usize; 3] {
        let [mut products, mut additions] = [0; 2];
        let depth = self.fold(
            0,
            |_| 0,
            |a, sign, b| {
                *if sign == '*' { &mut products } else { &mut additions } += 1;
                a.max(b) + usize::from(sign == '*')
            },
        );
        [products, additions, depth]
    }
}
