//! Other projects' routines, as `benches/compare` and `benches/arm` both call them.

pub mod free;
pub mod openssl;
pub mod plonky3;
