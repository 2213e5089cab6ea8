//! Circuits as data, built by `const fn`s.
//!
//! The circuit for each field and degree, and the order of its keys, are a stored format. Names in
//! brackets, such as \[alg:constr-fill\], are labels in the paper's LaTeX source.

pub mod binary;
mod builder;
pub mod evaluate;
mod fallback;
mod family;
pub mod gadgets;
pub mod general;
mod shape;
mod step;
pub mod suitability;

pub use family::{Family, Stored, build, most_slots};
pub use shape::Shape;
pub use step::{Circuit, Kind, MAX_DEGREE, MAX_SLOTS, Step, Sum};
