#![doc = include_str!("../docs/library.md")]
#![no_std]
#![deny(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]
// Bit manipulation reads as the formulas do, with Rust's usual precedence.
#![allow(clippy::precedence)]

#[cfg(feature = "std")]
extern crate std;

#[macro_use]
#[path = "../backends/mod.rs"]
#[cfg_attr(any(feature = "x86-pclmul", feature = "aarch64-pmull"), allow(unsafe_code))]
mod backends;
#[macro_use]
mod wipe;
#[cfg(feature = "serde")]
#[macro_use]
mod serde_bytes;

mod chain;
mod circuit;
mod decode;
mod error;
mod evaluate;
pub mod field;
pub mod generic;
pub mod hash;
pub mod mac;
mod ring;
#[cfg(feature = "serde")]
mod serialization;
pub mod sharing;

pub use backends::Backend;
pub use chain::{Algebra, Chain, Cost, DynPoly, Monic, Poly};
pub use error::Error;
pub use evaluate::{Prepared, eval, eval_many};
#[doc(hidden)]
pub use with::{eval_many_with, eval_with};
pub use {rand_core, subtle};

/// Evaluation on a [`Backend`] of your choice, as kernels need. The crate's root has both names too.
pub mod with {
    pub use crate::evaluate::{eval_many_with, eval_with};
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

/// The arithmetic itself, so that this project's baselines and tests can run on it. It is not API, and any
/// release may change it.
#[doc(hidden)]
pub mod __benchmarks {
    pub use crate::chain::formula::{Formula, One, many};
    pub use crate::evaluate::plan::{Method, choose};
    pub use crate::evaluate::prepared::forced;
    pub use crate::ring::side_by_side::SideBySide;
    pub use crate::ring::tuning::{OPERATORS, Tuning};
    pub use crate::ring::{ADDENDS, Algorithm, CARRY_INTERVAL, MERGED, Ring, TERMS};
}
