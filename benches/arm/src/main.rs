//! Whole calls on AArch64, beside their rivals. `benches/arm/run` drives it.
//!
//! `time [FILTER...]` prints nanoseconds, and `trace [FILTER...]` marks each call for `model.py`.

mod bench;
#[cfg(feature = "crossover")]
mod crossover;
#[cfg(not(feature = "crossover"))]
mod headlines;
#[cfg(feature = "crossover")]
#[path = "../../compare/src/methods.rs"]
mod methods;
#[cfg(not(feature = "crossover"))]
mod nibbles;
#[cfg(not(feature = "crossover"))]
#[path = "../../rivals/mod.rs"]
mod rivals;

#[cfg(feature = "crossover")]
use crossover::all;
#[cfg(not(feature = "crossover"))]
use headlines::all;

fn main() {
    let mut arguments = std::env::args().skip(1);
    let is_traced = arguments.next().is_some_and(|mode| mode == "trace");
    all(&bench::Bench { is_traced, filters: arguments.collect() });
}
