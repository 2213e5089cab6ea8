//! Reads measurements, and rewrites the generated parts of the manual.

use std::collections::HashMap;
use std::io::{Error, Result};
use std::path::Path;

use polychain::Backend;

use crate::hashes::LENGTHS;
use crate::plot::Plot;
use crate::tables;

/// Nanoseconds an item, by group and case.
pub struct Times<'a>(HashMap<(&'a str, &'a str), f64>);

impl Times<'_> {
    /// A baseline that was timed with two counts of vectors in flight gets the better time.
    pub fn get(&self, group: &str, case: &str) -> Option<f64> {
        let time = |case: &str| self.0.get(&(group, case)).copied();
        Some(time(case)?.min(time(&format!("{case}, doubled")).unwrap_or(f64::INFINITY)))
    }

    pub fn of(&self, group: &str, case: &str) -> f64 {
        self.get(group, case).unwrap_or_else(|| panic!("{group}: {case} was not measured"))
    }
}

fn parse(line: &str) -> Option<((&str, &str), f64)> {
    let mut fields = line.split('\t');
    Some(((fields.next()?, fields.next()?), fields.next()?.parse().ok()?))
}

/// Replaces what stands between `<!-- name -->` and `<!-- end -->`.
fn splice(page: &mut String, name: &str, text: &str) -> Result<()> {
    let (marker, missing) = (format!("<!-- {name} -->\n"), || Error::other(format!("no {name}")));
    let start = page.find(&marker).ok_or_else(missing)? + marker.len();
    let len = page[start..].find("<!-- end -->").ok_or_else(missing)?;
    page.replace_range(start..start + len, &format!("\n{text}\n"));
    Ok(())
}

fn chains(times: &Times) -> Plot {
    let degrees = || (3..=21).step_by(2);
    let line = |label, case| {
        (label, degrees().map(|n| (n as f64, times.of(&format!("Gf64/{n}"), case))).collect())
    };
    Plot {
        title: format!("A monic polynomial over GF(2⁶⁴), on {}", Backend::active()),
        axes: ["degree", "ns a point (lower is better)"],
        ticks: degrees().map(|n| (n as f64, n.to_string())).collect(),
        lines: vec![
            line("eval", "eval"),
            line("eval_many", "eval_many"),
            line("Horner", "Horner"),
            line("batched Horner", "batched Horner"),
        ],
    }
}

fn hashes(times: &Times) -> Plot {
    let x = |len: usize| (len as f64).log2();
    let line = |label, case| {
        let speed = |len| (x(len), len as f64 / times.of(&format!("hash/{len}"), case));
        (label, LENGTHS.map(speed).into())
    };
    Plot {
        title: format!("String hashes, on {}", Backend::active()),
        axes: ["message length", "GB/s (higher is better)"],
        ticks: (0..=20).step_by(4).map(|bits| (bits as f64, tables::bytes(1 << bits))).collect(),
        lines: vec![
            line("ChainHashV3, 64", "v3"),
            line("ChainHashV3, 128", "v3-128"),
            line("XXH3", "XXH3"),
            line("rapidhash", "rapidhash"),
            line("Polymur", "Polymur"),
            line("SipHash", "SipHash"),
        ],
    }
}

pub fn write(measurements: &str, docs: &Path, machine: &str) -> Result<()> {
    let times: Option<_> = measurements.lines().map(parse).collect();
    let times = Times(times.ok_or(Error::other("a line is not a measurement"))?);
    let path = docs.join("performance.md");
    let mut page = std::fs::read_to_string(&path)?;
    splice(&mut page, "machine", &format!("{machine}, backend `{}`.\n", Backend::active()))?;
    for (name, table) in tables::all(&times) {
        splice(&mut page, name, &table)?;
    }
    std::fs::write(docs.join("chains.svg"), chains(&times).svg())?;
    std::fs::write(docs.join("hashes.svg"), hashes(&times).svg())?;
    std::fs::write(path, page)
}
