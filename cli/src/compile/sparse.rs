//! Horner's rule over the terms that are not zero, with a short addition chain for each gap.

use std::collections::BTreeMap;

use super::numbers::Element;
use super::program::{Node, Program};

/// Each exponent that is made, and the larger of the two that it is the sum of.
type Powers = BTreeMap<usize, usize>;

/// Each exponent's parent in Knuth's power tree, whose paths are shortest or nearly so.
fn power_tree(most: usize) -> Vec<usize> {
    let (mut parents, mut queue) = (vec![0; most + 2], std::collections::VecDeque::from([1]));
    while let Some(n) = queue.pop_front() {
        let path: Vec<_> =
            std::iter::successors(Some(n), |&n| (n > 1).then(|| parents[n])).collect();
        for sum in path.iter().rev().map(|earlier| n + earlier) {
            if sum <= most && parents[sum] == 0 {
                parents[sum] = n;
                queue.push_back(sum);
            }
        }
    }
    parents
}

/// Makes `n` along the tree, or from the largest powers at hand, whichever takes fewer products.
fn add_power(powers: &mut Powers, parents: &[usize], n: usize) {
    let path = std::iter::successors(Some(n), |&n| (n > 1).then(|| parents[n]));
    let by_tree: Vec<_> =
        path.filter(|n| !powers.contains_key(n)).map(|n| (n, parents[n])).collect();
    let (mut greedy, mut rest) = (Vec::new(), n);
    while !powers.contains_key(&rest) && greedy.len() < by_tree.len() {
        let largest = *powers.range(..rest).next_back().expect("x itself is at hand").0;
        greedy.push((rest, largest));
        rest -= largest;
    }
    powers.extend(if powers.contains_key(&rest) { greedy } else { by_tree });
}

/// The same polynomial in fewer products than a chain takes, if that can be done this way.
pub fn cheaper_than<N: Element>(chain: &Program<N>) -> Option<Program<N>> {
    let terms: Vec<_> =
        chain.coefficients.iter().enumerate().filter(|(_, c)| **c != N::zero()).rev().collect();
    let [products, ..] = chain.cost();
    if terms.is_empty() || terms.len() > products + 1 {
        return None;
    }
    let lower = terms[1..].iter().map(|term| term.0).chain([0]);
    let gaps: Vec<_> = terms.iter().zip(lower).map(|(term, next)| term.0 - next).collect();
    let (mut powers, parents, mut wanted) =
        (Powers::from([(1, 0)]), power_tree(chain.degree()), gaps.clone());
    wanted.sort_unstable();
    wanted.into_iter().filter(|&gap| gap > 0).for_each(|gap| add_power(&mut powers, &parents, gap));

    let (mut nodes, mut places) = (vec![Node::X], BTreeMap::from([(1, 0)]));
    let mut push = |node| {
        nodes.push(node);
        nodes.len() - 1
    };
    for (&n, &part) in powers.range(2..) {
        places.insert(n, push(Node::Operation(places[&part], '*', places[&(n - part)])));
    }
    let mut value = None;
    for (&(_, c), gap) in terms.iter().zip(gaps) {
        if value.is_none() && gap > 0 && *c == N::one() {
            value = Some(places[&gap]);
            continue;
        }
        let constant = push(Node::Constant(c.clone()));
        let sum = value.map_or(constant, |value| push(Node::Operation(value, '+', constant)));
        value = Some(if gap > 0 { push(Node::Operation(sum, '*', places[&gap])) } else { sum });
    }
    nodes.truncate(value? + 1);
    // A path in the tree may start with powers that are not needed, since a later one was at hand.
    Some(Program { nodes, ..chain.clone() }.pruned()).filter(|sparse| sparse.cost()[0] < products)
}
