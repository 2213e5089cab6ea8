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

/// A group, and for each case its calls in a sample and the samples so far, in ns an item.
struct Timed(Group, Vec<(u64, Vec<f64>)>);

impl Timed {
    fn new(mut group: Group) -> Self {
        multipliers::add_to(&mut group);
        let samples = group.cases.iter_mut().map(|case| (calibrate(case), Vec::new())).collect();
        Self(group, samples)
    }

    /// Cases take turns, so that noise falls on all alike.
    fn visit(&mut self) {
        let (start, budget) = (Instant::now(), Duration::from_millis(5) * self.1.len() as u32);
        while start.elapsed() < budget {
            for (case, (calls, samples)) in self.0.cases.iter_mut().zip(&mut self.1) {
                let items = *calls as f64 * case.items as f64;
                samples.push((case.time)(*calls).as_secs_f64() * 1e9 / items);
            }
        }
    }

    /// Noise only adds time, so a case's figure is its first decile.
    fn print(&mut self) {
        for (case, (_, samples)) in self.0.cases.iter().zip(&mut self.1) {
            samples.sort_by(f64::total_cmp);
            println!("{}\t{}\t{:.5}", self.0.name, case.name, samples[samples.len() / 10]);
        }
    }
}

/// Noise comes in spells of seconds, so each group is visited many times across the whole run.
fn measure(groups: impl Iterator<Item = Group>) {
    let mut groups: Vec<_> = groups.map(Timed::new).collect();
    (0..25).for_each(|_| groups.iter_mut().for_each(Timed::visit));
    groups.iter_mut().for_each(Timed::print);
}

fn main() -> std::io::Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["measure", ref filters @ ..] => {
            let wanted =
                |g: &Group| filters.is_empty() || filters.iter().any(|f| g.name.contains(f));
            measure(SUITES.iter().flat_map(|suite| suite()).filter(wanted));
            Ok(())
        }
        ["report", docs, machine] => {
            report::write(&std::io::read_to_string(std::io::stdin())?, docs.as_ref(), machine)
        }
        _ => Err(std::io::Error::other("usage: measure [FILTER...] | report DIRECTORY MACHINE")),
    }
}
