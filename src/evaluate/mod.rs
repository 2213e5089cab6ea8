//! The fastest way to evaluate coefficients: Horner's rule, a chain, a tree, blocks or paired blocks.

mod batch;
mod blocks;
mod horner;
pub(crate) mod plan;
mod polyphase;
pub(crate) mod prepared;
pub(crate) mod short_chain;
mod single;
pub(crate) mod tree;
mod unprepared;

pub use prepared::Prepared;
pub use unprepared::{eval, eval_many, eval_many_with, eval_with};
