//! Converts coefficients to a chain's keys, and back. No branch or index depends on either.
//!
//! Names in brackets are labels in the paper's LaTeX source.

mod binary;
#[cfg(test)]
mod derive;
mod entry;
mod expand;
mod fallback;
mod gadgets;
mod general;
mod powers;
mod recursion;
mod series;
mod small;
mod squares;
mod tables;

pub use entry::{
    check_scratch, coefficients, decode, decode_in, in_scratch, scratch_len, tree, tree_in,
};
