//! The tables of docs/performance.md.

use crate::evaluation;
use crate::report::Times;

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

/// There is none if no cell was measured.
fn table(header: &str, rows: impl IntoIterator<Item = Vec<String>>) -> Option<String> {
    let (rule, rows) = ("|---".repeat(header.split('|').count()), Vec::from_iter(rows));
    let lines: String = rows.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect();
    rows.iter()
        .flat_map(|row| &row[1..])
        .any(|cell| cell != "–")
        .then(|| format!("| {header} |\n{rule}|\n{lines}"))
}

/// A row for each (label, group), and a column for each case.
fn matrix(
    times: &Times,
    header: &str,
    rows: impl IntoIterator<Item = [String; 2]>,
) -> Option<String> {
    let row = |[label, group]: [String; 2]| {
        let cell = |case| times.get(&group, case).map_or("–".into(), figure);
        [label].into_iter().chain(header.split(" | ").skip(1).map(cell)).collect()
    };
    table(header, rows.into_iter().map(row))
}

fn named<T: ToString>(prefix: &str, labels: impl IntoIterator<Item = T>) -> Vec<[String; 2]> {
    labels.into_iter().map(|l| [l.to_string(), format!("{prefix}{}", l.to_string())]).collect()
}

fn sized(prefix: &str, lengths: &[usize]) -> Vec<[String; 2]> {
    lengths.iter().map(|&len| [bytes(len), format!("{prefix}{len}")]).collect()
}

/// Each field's time at some lengths, and in parentheses its speed against the best baseline.
fn fields(times: &Times) -> Option<String> {
    let row = |field: &str| {
        let cell = |prefix, len| {
            let time = |case| times.get(&format!("{field}/{len}"), &format!("{prefix}{case}"));
            let best =
                ["Horner", "blocks", "pairs"].into_iter().filter_map(time).fold(f64::MAX, f64::min);
            time("Prepared")
                .map_or("–".into(), |ours| format!("{} ({:.2})", figure(ours), best / ours))
        };
        let cells = ["", "batched "]
            .into_iter()
            .flat_map(|prefix| [4, 22, 1000].map(|len| cell(prefix, len)));
        [field.into()].into_iter().chain(cells).collect()
    };
    table("field | 4 | 22 | 1,000 | batch: 4 | 22 | 1,000", evaluation::FIELDS.map(row))
}

pub fn all(times: &Times) -> Vec<(&'static str, Option<String>)> {
    let matrix = |header: &str, rows| matrix(times, header, rows);
    let plonky3 =
        ["Goldilocks/22", "Goldilocks/1000", "BabyBear/22", "BabyBear/1000", "Mersenne31/1000"];
    let threshold = [
        "deal 667 of 1,000",
        "deal at 1…n",
        "67 weights",
        "one weight of 67",
        "checked combine of 100",
        "recover 16 wrong of 100",
    ];
    let streams = ["Mac", "MacV3", "Mac127"]
        .into_iter()
        .flat_map(|mac| [52, 600, 1400].map(|len| format!("{mac}, {len} B")));
    let erasure = ["split", "checked combine"]
        .into_iter()
        .flat_map(|job| ["4 of 6", "9 of 16"].map(|size| format!("{job}, {size}")));
    let signers = [2, 7, 60, 500]
        .into_iter()
        .flat_map(|count| [format!("{count} weights"), format!("one of {count}")]);
    let signers = signers.chain(["checked combine of 400", "invert"].map(String::from));
    vec![
        ("fields", fields(times)),
        (
            "plonky3",
            matrix(
                "field/coefficients | batched Prepared | mixed_dot_product | packed Plonky3",
                named("peers ", plonky3),
            ),
        ),
        (
            "libraries",
            matrix(
                "coefficients | Prepared | batched Prepared | ark-poly | FLINT | NTL",
                named("peers Prime64/", [22, 1000]),
            ),
        ),
        (
            "multipoint",
            matrix(
                "coefficients and points | eval_many | FLINT's tree",
                named("multipoint/", [4096, 32768]),
            ),
        ),
        (
            "wide",
            matrix(
                "coefficients | Prepared | with IFMA | eval | arkworks",
                named("wide/", [16, 64, 256, 1024]),
            ),
        ),
        (
            "hashes",
            matrix(
                "length | v3 | v3-128 | Mersenne61 | UMASH | Polymur | XXH3 | gxhash",
                sized("hash/", &[8, 64, 512, 1 << 14]),
            ),
        ),
        (
            "mac",
            matrix(
                "length | MacV3 | Mac | GHASH | polyval | Mac127 | OpenSSL | poly1305",
                sized("mac/", &[64, 1024, 1 << 14]),
            ),
        ),
        (
            "kernels",
            matrix(
                "16 KiB | pclmul | kernel-bulk | kernel | portable",
                named("kernel/", ["v3", "MacV3"]),
            ),
        ),
        (
            "bytes",
            matrix(
                "4 KiB, 10 of 20 | polychain | blahaj | vsss-rs | generator",
                named("", ["split bytes", "combine bytes"]),
            ),
        ),
        ("maps", matrix("keys | RandomState | SipHash", named("map/", ["u64", "short", "medium"]))),
        (
            "streams",
            matrix("packet | finish | finish_reset | copy, then tag", named("stream/", streams)),
        ),
        (
            "packets",
            matrix(
                "ns a packet | Mac | MacV3 | Mac127 | Authenticator | GMAC | Poly1305 | BLAKE3",
                named("packets/", ["mix"]),
            ),
        ),
        ("erasure", matrix("µs for 32 KiB | polychain | ISA-L", named("erasure/", erasure))),
        ("signers", matrix("µs | Prime256 | Ff | rival", named("signers/", signers))),
        (
            "growth",
            matrix(
                "ms, by shares | split | weights | interpolate | combine | recover",
                named("growth/", [100, 1000, 10_000]),
            ),
        ),
        ("threshold", matrix("µs | polychain | rival", named("threshold/", threshold))),
    ]
}
