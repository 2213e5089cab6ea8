//! Shares of bytes as an erasure code: making them, interpolating, and testing that they agree.
//!
//! Each job has a form for vectors, which is a matrix product, and one for general registers, which works
//! a row at a time in little code and stack. The arguments have been checked.

mod encode;
mod interpolate;
mod matrix;
mod rows;
#[cfg(test)]
mod tests;
mod units;

pub use encode::split;
pub use interpolate::{RowAt, agree, write_value};
