//! Polynomials that are stored as keys.

pub(crate) mod algebra;
mod dynamic;
pub(crate) mod formula;
pub(crate) mod interface;
mod monic;
mod poly;

pub use algebra::{Algebra, Cost};
pub use dynamic::DynPoly;
pub(crate) use dynamic::{bounded, check_capacity};
pub use interface::Chain;
pub use monic::Monic;
pub use poly::Poly;
pub(crate) use poly::monic_part;
