//! The program that makes the decoder tables from the circuits.
//!
//! It works down the rows, on random keys over GF(2^64). A row's *pivot* is a key that no higher
//! row has taken. Adding d to it and then repairing the higher rows must change this row by exactly
//! d, d² or d⁴. To repair, visit the highest row that is wrong until none is. Any other key that
//! the repair changes by exactly d joins the row's keys, which spares visits.
//!
//! These relations are polynomial identities over GF(2), so they hold in every binary field. They
//! are found at random points, where a false one of degree n holds with probability n/2^64. To degree
//! 21 they are the triangular coordinates of the paper's lemmas, which `circuit::binary` lists.

extern crate std;

use std::string::String;
use std::vec::Vec;
use std::{format, vec};

use super::binary::{ROOM, Work};
use super::tables::{DECODERS, Row};
use crate::backends::Backend;
use crate::circuit::binary::{TABLES, Table};
use crate::field::{Field, Gf64};

/// A search that needs more visits than this has taken a bad pivot.
const MOST_VISITS: usize = 200;

/// Consecutive powers would satisfy relations of their own, so the integers are mixed.
fn arbitrary(i: usize) -> Gf64 {
    Gf64::new((i as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15)).pow(12_345)
}

struct Search {
    table: &'static Table,
    keys: Vec<Gf64>,
    coefficients: Vec<Gf64>,
}

impl Search {
    fn new(table: &'static Table, degree: usize) -> Self {
        let mut search =
            Self { table, keys: (0..degree).map(arbitrary).collect(), coefficients: vec![] };
        let mut work = search.work(&search.keys);
        search.coefficients = (0..degree).map(|i| work.coefficient(table, i)).collect();
        search
    }

    fn work(&self, keys: &[Gf64]) -> Work<'static, Gf64> {
        let mut work = Work::new(Backend::active(), vec![Gf64::ZERO; ROOM].leak()).unwrap();
        work.start(self.table);
        work.keys[..keys.len()].copy_from_slice(keys);
        work
    }

    /// Makes the top rows right, and lists its visits.
    fn repair(&self, work: &mut Work<'_, Gf64>, rows: &[Row]) -> Option<Vec<usize>> {
        let mut visits = vec![];
        while visits.len() < MOST_VISITS {
            let mut rows = (0..self.keys.len()).rev().zip(rows);
            let Some((i, &row)) =
                rows.find(|&(i, _)| work.coefficient(self.table, i) != self.coefficients[i])
            else {
                return Some(visits);
            };
            work.visit(self.table, i, row, &self.coefficients[i], 64);
            visits.push(i);
        }
        None
    }

    /// The next row, if `key` can be its pivot, and how many repairs follow each visit to it.
    fn try_pivot(&self, rows: &[Row], key: usize) -> Option<(usize, Row)> {
        let (d, i) = (arbitrary(99), self.keys.len() - 1 - rows.len());
        let disturb = |keys| {
            let mut work = self.work(&self.keys);
            work.add_to_keys(self.table, keys, &d);
            self.repair(&mut work, rows).map(|visits| (work, visits.len()))
        };
        let (mut work, _) = disturb(1 << key)?;
        let change = work.coefficient(self.table, i) - self.coefficients[i];
        let roots = (0..3).find(|&roots| d.pow(1 << roots) == change)?;
        let keys = (0..self.keys.len())
            .filter(|&k| work.keys[k] - self.keys[k] == d)
            .map(|k| 1 << k)
            .sum();
        Some((disturb(keys)?.1, Row { keys, roots }))
    }

    /// All rows, after these, whose pivots are `taken`. The pivot with the fewest repairs is tried first.
    fn rows(&self, rows: &[Row], taken: u32) -> Option<Vec<Row>> {
        if rows.len() == self.keys.len() {
            return Some(rows.into());
        }
        let free = (0..self.keys.len()).filter(|key| taken >> key & 1 == 0);
        let mut pivots: Vec<_> =
            free.filter_map(|key| Some((self.try_pivot(rows, key)?, key))).collect();
        pivots.sort_by_key(|&((repairs, _), _)| repairs);
        pivots
            .into_iter()
            .find_map(|((_, row), key)| self.rows(&[rows, &[row]].concat(), taken | 1 << key))
    }
}

/// A circuit's rows and its ranges of visits.
fn derive(table: &'static Table, degree: usize) -> (Vec<Row>, Vec<(u8, u8)>) {
    let search = Search::new(table, degree);
    let rows = search.rows(&[], 0).expect("the circuit has no triangular decoder");
    let visits = search.repair(&mut search.work(&[]), &rows).expect("the decoder is too long");
    let ranges =
        visits.chunk_by(|a, b| *a == b + 1).map(|run| (run[0] as u8, run[run.len() - 1] as u8));
    (rows, ranges.collect())
}

/// A decoder as `tables.rs` spells it.
fn source(rows: &[Row], visits: &[(u8, u8)]) -> String {
    let rows = rows.iter().map(|row| {
        let mut words: Vec<_> =
            (0..32).filter(|k| row.keys >> k & 1 == 1).map(|k| format!("{k}")).collect();
        words.extend((row.roots > 0).then(|| format!("roots {}", row.roots)));
        format!("[{}]", words.join(" "))
    });
    let visits: Vec<_> = visits.iter().map(|(from, to)| format!("{from} to {to}")).collect();
    format!("    decoder!({}; {}),\n", rows.collect::<Vec<_>>().join(" "), visits.join(", "))
}

#[test]
fn the_decoder_tables_are_those_that_the_circuits_give() {
    let derived = TABLES.iter().zip((3..).step_by(2)).map(|(table, degree)| derive(table, degree));
    let derived: String = derived.map(|(rows, visits)| source(&rows, &visits)).collect();
    let stored: String =
        DECODERS.iter().map(|decoder| source(decoder.rows, decoder.visits)).collect();
    assert!(stored == derived, "the tables should be:\n{derived}");
}
