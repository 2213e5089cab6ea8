//! Reads measurements, and rewrites the generated parts of the manual.

use std::collections::HashMap;
use std::io::{Error, Result};
use std::path::Path;

use polychain::Backend;

use crate::hashes::LENGTHS;
use crate::plot::Plot;
use crate::{evaluation, tables};

/// Nanoseconds an item, by group and case.
pub struct Times<'a>(HashMap<(&'a str, &'a str), f64>);

impl Times<'_> {
    /// A baseline that was timed in several variants gets the best time.
    pub fn get(&self, group: &str, case: &str) -> Option<f64> {
        self.0.get(&(group, case)).copied()
    }

    pub fn of(&self, group: &str, case: &str) -> f64 {
        self.get(group, case).unwrap_or_else(|| panic!("{group}: {case} was not measured"))
    }
}

fn parse(line: &str) -> Option<((&str, &str), f64)> {
    let mut fields = line.split('\t');
    Some(((fields.next()?, fields.next()?.split('/').next()?), fields.next()?.parse().ok()?))
}

/// Replaces what stands between `<!-- name -->` and `<!-- end -->`.
fn splice(page: &mut String, name: &str, text: &str) -> Result<()> {
    let (marker, missing) = (format!("<!-- {name} -->\n"), || Error::other(format!("no {name}")));
    let start = page.find(&marker).ok_or_else(missing)? + marker.len();
    let len = page[start..].find("<!-- end -->").ok_or_else(missing)?;
    page.replace_range(start..start + len, &format!("\n{text}\n"));
    Ok(())
}

fn evaluation(times: &Times) -> Plot {
    let x = |len: usize| (len as f64).ln();
    let line = |label, case| {
        let time = |&len| Some((x(len), times.get(&format!("Gf64/{len}"), case)? / len as f64));
        (label, evaluation::LENGTHS[1..].iter().filter_map(time).collect())
    };
    Plot {
        title: format!("One point over GF(2⁶⁴), on {}", Backend::active()),
        axes: ["coefficients", "ns a coefficient (lower is better)"],
        ticks: evaluation::LENGTHS[1..].iter().map(|&len| (x(len), len.to_string())).collect(),
        lines: vec![
            line("Prepared", "Prepared"),
            line("eval", "eval"),
            line("Horner", "Horner"),
            line("blocks", "blocks"),
            line("paired blocks", "pairs"),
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
    let mut times = Times(HashMap::new());
    for line in measurements.lines() {
        let (case, time) = parse(line).ok_or(Error::other("a line is not a measurement"))?;
        times.0.entry(case).and_modify(|best| *best = time.min(*best)).or_insert(time);
    }
    let path = docs.join("performance.md");
    let mut page = std::fs::read_to_string(&path)?;
    let caption = format!("*{machine}, backend `{}`.*", Backend::active());
    for (name, table) in tables::all(&times) {
        if let Some(table) = table {
            splice(&mut page, name, &format!("{table}\n{caption}\n"))?;
        }
    }
    if times.get("Gf64/1000", "Prepared").is_some() {
        std::fs::write(docs.join("evaluation.svg"), evaluation(&times).svg())?;
    }
    if times.get("hash/1", "v3").is_some() {
        std::fs::write(docs.join("hashes.svg"), hashes(&times).svg())?;
    }
    std::fs::write(path, page)
}
