//! Times polychain beside its baselines and peers. `benches/compare/run` drives it.
//!
//! `measure [FILTER...]` prints a line for each case, `crossover [FILTER...]` does so for each of
//! the library's methods, and `report DIRECTORY MACHINE` turns lines into the manual's tables and plots.
#![allow(dead_code, reason = "each of the two builds uses its part")]

#[macro_use]
mod unroll;

mod baselines;
mod cases;
mod crossover;
#[cfg(feature = "native")]
mod erasure;
mod evaluation;
#[cfg(target_arch = "x86_64")]
mod expert;
mod hashes;
#[cfg(feature = "kernel")]
mod kernel;
mod mac;
mod methods;
mod multipliers;
#[cfg(feature = "native")]
mod packets;
#[cfg(feature = "native")]
mod peers;
mod plot;
mod report;
#[cfg(feature = "native")]
#[path = "../../rivals/mod.rs"]
mod rivals;
#[cfg(feature = "native")]
mod sharing;
#[cfg(feature = "native")]
mod signers;
#[cfg(feature = "native")]
mod streams;
mod tables;
mod timing;
mod universal;
#[cfg(feature = "native")]
mod wide;

use cases::Group;

type Suite = fn() -> Vec<Group>;

#[cfg(feature = "native")]
const SUITES: &[Suite] = &[
    peers::groups,
    hashes::groups,
    mac::groups,
    sharing::groups,
    wide::groups,
    streams::groups,
    packets::groups,
    signers::groups,
    erasure::groups,
];

#[cfg(not(feature = "native"))]
const SUITES: &[Suite] = &[
    evaluation::groups,
    hashes::default_build,
    mac::portable,
    #[cfg(feature = "kernel")]
    kernel::groups,
];

fn measure(suites: &[Suite], filters: &[&str], visits: usize) {
    let wanted = |g: &Group| filters.is_empty() || filters.iter().any(|f| g.name.contains(f));
    let mut groups: Vec<_> = suites.iter().flat_map(|suite| suite()).filter(wanted).collect();
    groups.iter_mut().for_each(multipliers::add_to);
    timing::measure(groups.into_iter(), visits);
    #[cfg(feature = "native")]
    if filters.is_empty() || filters.contains(&"growth/") {
        signers::growth();
    }
}

fn main() -> std::io::Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["measure", ref filters @ ..] => measure(SUITES, filters, 12),
        #[cfg(not(feature = "native"))]
        ["crossover", ref filters @ ..] => measure(&[crossover::groups], filters, 3),
        ["report", docs, machine] => {
            report::write(&std::io::read_to_string(std::io::stdin())?, docs.as_ref(), machine)?;
        }
        _ => return Err(std::io::Error::other("the commands are measure, crossover and report")),
    }
    Ok(())
}
