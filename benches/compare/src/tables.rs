//! The tables of docs/performance.md.

use polychain::Backend;

use crate::hashes::LENGTHS;
use crate::report::Times;

/// A multiplier, and how many of its products an item needs, reductions aside.
type Work = (&'static str, f64);
const NO_MULTIPLIER: Work = ("none", 0.0);

/// The work in a case: its field products, times the instruction's products in each.
fn work(group: &str, case: &str) -> Work {
    let (name, size) = group.split_once('/').unwrap_or((group, ""));
    let (name, backend) = name.split_once(' ').unwrap_or((name, ""));
    let (size, batched) = (size.parse::<usize>().unwrap_or(0), case.contains("many"));
    let chain = (size / 2 + 1) as f64;
    let carryless = |products: f64, wide: bool| match backend {
        _ if backend == "portable" || case.contains("portable") => ("mul64", 20.0 * products),
        "pclmul" | "avx2" => ("clmul", products),
        _ => (if wide { "wide clmul" } else { "clmul" }, products),
    };
    // Karatsuba's three products, for twice the bytes.
    let string = |len: usize| match name == "mac" || name == "default" || case.contains("-128") {
        true => carryless(3.0 * (len.div_ceil(32) + 1) as f64, len > 64),
        false => carryless((len.div_ceil(16) + 3) as f64, len > 64),
    };
    match name {
        "Gf64" => carryless(chain, batched),
        "Gf128" => carryless(3.0 * chain, batched),
        "batch" => carryless(11.0, true),
        "Goldilocks" | "Mersenne61" if batched => ("mul32", 4.0 * chain),
        "Goldilocks" | "Mersenne61" => ("mul64", chain),
        "Mersenne89" if batched => ("mul32", 8.0 * chain),
        "Mersenne89" => ("mul64", 4.0 * chain),
        "BLS12-381" => ("mul64", 36.0 * chain),
        "full-size" | "small" => ("mul32", 8.0 * 11.0),
        "hash" | "mac" | "default" if size > 0 => string(size),
        "stream" => string(1 << 18),
        "map" => string(16),
        "k-wise" | "CountSketch" | "linear" | "XOR" => carryless(3.0, batched),
        _ => NO_MULTIPLIER,
    }
}

/// Three significant digits.
fn figure(value: f64) -> String {
    let digits = 2 - value.log10().floor() as i32;
    let scale = 10f64.powi(digits);
    format!("{:.*}", digits.max(0) as usize, (value * scale).round() / scale)
}

pub fn bytes(len: usize) -> String {
    match len {
        ..1024 => format!("{len} B"),
        1024..0x10_0000 => format!("{} KiB", len >> 10),
        _ => format!("{} MiB", len >> 20),
    }
}

fn limit(times: &Times, group: &str, case: &str) -> String {
    let (multiplier, products) = work(group, case);
    times.get(group, multiplier).map_or("–".into(), |time| figure(time * products))
}

fn table(header: &str, rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let rule = "|---".repeat(header.split('|').count());
    let rows: String = rows.into_iter().map(|row| format!("| {} |\n", row.join(" | "))).collect();
    format!("| {header} |\n{rule}|\n{rows}")
}

/// A row for each (label, group), and a column for each case. `limit` is that of the case before.
fn matrix(times: &Times, header: &str, rows: impl IntoIterator<Item = [String; 2]>) -> String {
    let cases: Vec<_> = header.split(" | ").collect();
    let row = |[label, group]: [String; 2]| {
        let cell = |pair: &[&str]| match pair[1] {
            "limit" => limit(times, &group, pair[0]),
            case => times.get(&group, case).map_or("–".into(), figure),
        };
        [label].into_iter().chain(cases.windows(2).map(cell)).collect()
    };
    table(header, rows.into_iter().map(row))
}

fn named<T: ToString>(prefix: &str, labels: impl IntoIterator<Item = T>) -> Vec<[String; 2]> {
    labels.into_iter().map(|l| [l.to_string(), format!("{prefix}{}", l.to_string())]).collect()
}

fn sized(prefix: &str, lengths: &[usize]) -> Vec<[String; 2]> {
    lengths.iter().map(|&len| [bytes(len), format!("{prefix}{len}")]).collect()
}

fn each_backend(before: &str, after: &str) -> Vec<[String; 2]> {
    Backend::available().map(|b| [b.to_string(), format!("{before}{b}{after}")]).collect()
}

/// The label, the group, our case, the baseline and the ratio aimed at.
#[rustfmt::skip]
const GOALS: &[(&str, &str, &str, &str, f64)] = &[
    ("Gf64, degree 9", "Gf64/9", "eval", "Horner", 1.5),
    ("Gf64, degree 21", "Gf64/21", "eval", "Horner", 2.2),
    ("Gf64, degree 9", "Gf64/9", "eval_many", "Horner", 12.0),
    ("Gf64, degree 21", "Gf64/21", "eval_many", "Horner", 18.0),
    ("Gf64, degree 9", "Gf64/9", "eval_many", "batched Horner", 1.35),
    ("Gf64, degree 21", "Gf64/21", "eval_many", "batched Horner", 1.55),
    ("Gf64, degree 21", "Gf64/21", "DynPoly eval_many", "batched Horner", 1.0),
    ("Goldilocks, degree 21", "Goldilocks/21", "eval", "Plonky3", 1.4),
    ("Goldilocks, degree 21", "Goldilocks/21", "eval_many", "packed Plonky3", 1.15),
    ("Mersenne89, degree 21", "Mersenne89/21", "eval", "late Horner", 1.6),
    ("Mersenne89, degree 21", "Mersenne89/21", "eval_many", "late Horner", 6.0),
    ("BLS12-381, degree 63", "BLS12-381/63", "eval", "Horner", 1.7),
    ("16 B", "hash/16", "v3", "SipHash", 1.0),
    ("16 KiB", "hash/16384", "v3", "XXH3", 0.95),
    ("256 KiB", "hash/262144", "v3", "XXH3", 0.95),
    ("16 KiB", "hash/16384", "v3-128", "XXH3-128", 0.5),
    ("16 KiB", "hash/16384", "ChainHash<128, 2>", "XXH3", 0.75),
    ("16 KiB", "hash/16384", "ChainHash<128, 2>", "rapidhash", 1.7),
    ("16 KiB", "hash/16384", "ChainHash<32, 1>", "XXH3", 0.5),
    ("512 B", "hash/512", "ChainHash<32, 1>", "Polymur", 1.5),
    ("16 B", "hash/16", "ChainHash<32, 1>", "SipHash", 1.0),
    ("16 KiB", "hash/16384", "Injective<Gf64, 16>", "Polymur", 1.8),
    ("`HashMap`, `u64` keys", "map/u64", "v3", "SipHash", 1.0),
    ("`HashMap`, 8 to 13 bytes", "map/short", "v3", "SipHash", 1.0),
    ("`HashMap`, 18 to 23 bytes", "map/medium", "v3", "SipHash", 1.0),
    ("`KWise<5>`", "k-wise", "hash_many", "tabulation", 2.0),
    ("64 B", "mac/64", "Mac", "polyval", 0.7),
    ("16 KiB", "mac/16384", "Mac", "polyval", 4.0),
    ("16 KiB, in software", "default/16384", "portable Mac", "polyval", 1.5),
    ("split 4 KiB, 10 of 20", "split bytes", "polychain", "blahaj", 10.0),
    ("split 4 KiB, 10 of 20", "split bytes", "polychain", "vsss-rs", 1.0),
    ("Mersenne89, threshold 21", "full-size points", "Dealer", "Horner", 1.6),
];

fn goals(times: &Times) -> String {
    let row = |&(label, group, ours, theirs, goal): &(&str, &str, &str, &str, f64)| {
        let ratio = times.of(group, theirs) / times.of(group, ours);
        let verdict = if ratio < goal { ", **missed**" } else { "" };
        vec![
            label.into(),
            format!("`{ours}`"),
            theirs.into(),
            format!("{}×", figure(ratio)),
            format!("{goal}×{verdict}"),
        ]
    };
    table("case | ours | baseline | speed | goal", GOALS.iter().map(row))
}

fn decoding(times: &Times) -> String {
    let row = |group: &str| {
        let decode = times.of(&format!("decode {group}"), "decode");
        let repaid = |ours, horner| match times.get(group, ours).zip(times.get(group, horner)) {
            Some((ours, horner)) if ours < horner => figure(decode / (horner - ours)),
            Some(_) => "never".into(),
            None => "–".into(),
        };
        let points = [repaid("eval", "Horner"), repaid("eval_many", "batched Horner")];
        [group.into(), figure(decode / 1000.0)].into_iter().chain(points).collect()
    };
    let groups = [
        "Gf64/9",
        "Gf64/21",
        "Gf64/1000",
        "Goldilocks/21",
        "Goldilocks/100",
        "Goldilocks/1000",
        "Mersenne89/21",
        "Mersenne89/100",
        "Mersenne89/1000",
        "BLS12-381/63",
    ];
    table("field/degree | µs to decode | points to repay it | in batches", groups.map(row))
}

/// Each of our hashes at 16 KiB, by backend and build, and streamed.
fn hash_builds(times: &Times) -> String {
    let row = |case: &str| {
        let on = |backend| times.of(&format!("hash {backend}/16384"), case);
        let streamed = times.of("stream", case) / times.of("stream", &format!("streamed {case}"));
        let default = times.of("hash/16384", case) / on(Backend::active());
        let shares = [default, streamed].map(|share| format!("{:.0}%", 100.0 * share));
        let cell =
            |b| format!("{} ({})", figure(on(b)), limit(times, &format!("hash {b}/16384"), case));
        [format!("`{case}`")]
            .into_iter()
            .chain(Backend::available().map(cell))
            .chain(shares)
            .collect()
    };
    let backends: Vec<_> = Backend::available().map(Backend::name).collect();
    let header = format!("hash | {} | of native speed | streamed", backends.join(" | "));
    let hashes = ["v3", "v3-128", "ChainHash<32, 1>", "ChainHash<128, 2>", "Injective<Gf64, 16>"];
    table(&header, hashes.map(row))
}

pub fn all(times: &Times) -> Vec<(&'static str, String)> {
    const CHAIN: &str =
        "eval | limit | Horner | eval_many | limit | batched Horner | DynPoly eval_many";
    let matrix = |header: &str, rows| matrix(times, header, rows);
    let degrees = || named("Gf64/", (3..=21).step_by(2));
    let backends = ["Gf8", "Gf64", "Gf128"].into_iter().flat_map(|field| {
        let rows = each_backend(&format!("{field} "), "/21");
        rows.into_iter().map(move |[backend, group]| [format!("{field}, {backend}"), group])
    });
    let primes = ["Goldilocks", "Mersenne89"]
        .into_iter()
        .flat_map(|field| [5, 21, 31, 100, 1000, 1023].map(|degree| format!("{field}/{degree}")));
    let primes = primes.chain(["Mersenne61/21".into(), "BLS12-381/63".into()]);
    let applications = [
        "CountSketch update",
        "linear probing insert",
        "linear probing lookup",
        "XOR filter build",
        "XOR filter query",
    ];
    let mut macs = sized("mac/", &crate::mac::LENGTHS);
    macs.push(["key set-up".into(), "mac/key".into()]);
    vec![
        ("goals", goals(times)),
        ("singly", matrix("degree | eval | limit | Horner | Estrin | Rabin-Winograd", degrees())),
        (
            "batched",
            matrix(
                "degree | eval_many | limit | batched Horner | batched Estrin | batched Rabin-Winograd | DynPoly eval_many",
                degrees(),
            ),
        ),
        (
            "tails",
            matrix(
                "points | eval_many | limit | batched Horner | eval",
                named("batch/", [1, 7, 31, 100]),
            ),
        ),
        ("backends", matrix(&format!("degree 21 | {CHAIN}"), backends.collect())),
        ("primes", matrix(&format!("field/degree | {CHAIN}"), named("", primes))),
        ("decoding", decoding(times)),
        (
            "our hashes",
            matrix(
                "length | v3 | limit | v3-128 | limit | ChainHash<32, 1> | ChainHash<128, 2> | Injective<Gf64, 16>",
                sized("hash/", &LENGTHS),
            ),
        ),
        (
            "other hashes",
            matrix(
                "length | XXH3 | XXH3-128 | rapidhash | gxhash | Polymur | SipHash | Horner",
                sized("hash/", &LENGTHS),
            ),
        ),
        ("hash builds", hash_builds(times)),
        (
            "maps",
            matrix(
                "keys | v3 | limit | ChainHash<32, 1> | SipHash",
                named("map/", ["u64", "short", "medium"]),
            ),
        ),
        ("mac", matrix("length | Mac | limit | polyval | poly1305 | portable Mac | limit", macs)),
        (
            "bytes",
            matrix(
                "4 KiB, 10 of 20 | polychain | blahaj | vsss-rs | generator",
                named("", ["split bytes", "combine bytes"]),
            ),
        ),
        ("across bytes", matrix("backend | chain | Horner", each_backend("across bytes/", ""))),
        (
            "elements",
            matrix(
                "threshold 21 | Dealer | limit | Horner | batched Horner | small Horner | differences",
                named("", ["full-size points", "small points"]),
            ),
        ),
        (
            "applications",
            matrix(
                "operation | hash | limit | Horner | Rabin-Winograd | hash_many",
                named("", applications),
            ),
        ),
    ]
}
