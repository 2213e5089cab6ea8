#![doc = include_str!("../../docs/sharing.md")]

mod bytes;
mod codec;
mod dealer;
mod differences;
mod integers;
mod lagrange;
mod points;
mod recovery;

pub use bytes::{
    combine_bytes, combine_bytes_modulo, interpolate_bytes, recover_bytes, split_bytes,
    split_bytes_modulo,
};
pub use dealer::{Dealer, split};
pub use lagrange::{Weights, combine, interpolate, weight, weights};
pub use recovery::{recover, scratch_len};
