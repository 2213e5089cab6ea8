//! Times polychain beside its baselines and peers. `benches/compare/run` drives it.
//!
//! `measure [FILTER...]` prints a line for each case, and `report DIRECTORY` turns such lines into
//! the tables and plots of the manual.

#[cfg(feature = "native")]
mod applications;
#[path = "../../chains/baselines.rs"]
#[allow(dead_code, reason = "each build uses its part")]
mod baselines;
#[path = "../../chains/cases.rs"]
#[allow(dead_code, reason = "each build uses its part")]
mod cases;
mod hashes;
mod mac;
mod multipliers;
mod plot;
#[cfg(feature = "native")]
mod primes;
mod report;
#[cfg(feature = "native")]
mod sharing;
mod tables;

use std::time::{Duration, Instant};

use cases::{Case, Group};

#[cfg(feature = "native")]
const SUITES: &[fn() -> Vec<Group>] =
    &[primes::groups, hashes::groups, mac::groups, sharing::groups, applications::groups];

#[cfg(not(feature = "native"))]
const SUITES: &[fn() -> Vec<Group>] = &[cases::binary_fields, hashes::default_build, mac::groups];

/// How many calls take at least 200 µs.
fn calibrate(case: &mut Case) -> u64 {
    let mut calls = 1;
    while (case.time)(calls).min((case.time)(calls)) < Duration::from_micros(200) {
        calls *= 2;
    }
    calls
}

/// Cases take turns, so that noise falls on all alike. Noise only adds time, so each prints its
/// first decile, in ns an item.
fn measure(mut group: Group) {
    multipliers::add_to(&mut group);
    let calls: Vec<u64> = group.cases.iter_mut().map(calibrate).collect();
    let mut samples = vec![Vec::new(); calls.len()];
    let (start, budget) = (Instant::now(), Duration::from_millis(120) * calls.len() as u32);
    while samples[0].len() < 15 || start.elapsed() < budget {
        for ((case, &calls), samples) in group.cases.iter_mut().zip(&calls).zip(&mut samples) {
            let items = calls as f64 * case.items as f64;
            samples.push((case.time)(calls).as_secs_f64() * 1e9 / items);
        }
    }
    for (case, samples) in group.cases.iter().zip(&mut samples) {
        samples.sort_by(f64::total_cmp);
        println!("{}\t{}\t{:.5}", group.name, case.name, samples[samples.len() / 10]);
    }
}

fn main() -> std::io::Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["measure", ref filters @ ..] => {
            let wanted =
                |g: &Group| filters.is_empty() || filters.iter().any(|f| g.name.contains(f));
            SUITES.iter().flat_map(|suite| suite()).filter(wanted).for_each(measure);
            Ok(())
        }
        ["report", docs, machine] => {
            report::write(&std::io::read_to_string(std::io::stdin())?, docs.as_ref(), machine)
        }
        _ => Err(std::io::Error::other("usage: measure [FILTER...] | report DIRECTORY MACHINE")),
    }
}
