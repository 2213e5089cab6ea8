//! Printed chains, read back by an interpreter of their grammar and compared with Horner's rule.

use std::collections::HashMap;
use std::process::Command;

use num_bigint::BigInt;
use num_rational::BigRational as Q;
use num_traits::Zero;

use crate::support::{PROGRAM, run};

/// A field's arithmetic, as `--field` names it.
pub fn operate(field: &str, a: &Q, sign: char, b: &Q) -> Q {
    if let Some(modulus) = field.strip_prefix("gf2:0x") {
        let (m, a, b) =
            (BigInt::parse_bytes(modulus.as_bytes(), 16).unwrap(), a.numer(), b.numer());
        let mut product =
            (0..b.bits()).filter(|&i| b.bit(i)).fold(BigInt::ZERO, |sum, i| sum ^ (a << i));
        while product.bits() >= m.bits() {
            product ^= &m << (product.bits() - m.bits());
        }
        return if sign == '*' { product } else { a ^ b }.into();
    }
    let value = match sign {
        '+' => a + b,
        '-' => a - b,
        _ => a * b,
    };
    field.parse::<BigInt>().map_or(value.clone(), |p| ((value.numer() % &p + &p) % &p).into())
}

fn value(text: &str, names: &HashMap<&str, Q>, field: &str) -> Q {
    for signs in ["+-", "*"] {
        let mut depth = 0;
        for (i, c) in text.char_indices().rev() {
            depth += i32::from(c == ')') - i32::from(c == '(');
            if depth == 0 && signs.contains(c) && i > 0 {
                let [a, b] = [&text[..i - 1], &text[i + 2..]].map(|text| value(text, names, field));
                return operate(field, &a, c, &b);
            }
        }
    }
    match text.strip_prefix('(') {
        Some(inner) => value(inner.strip_suffix(')').unwrap(), names, field),
        None => text.parse().unwrap_or_else(|_| names[text].clone()),
    }
}

pub fn horner(field: &str, coefficients: &[Q], x: &Q) -> Q {
    coefficients.iter().rfold(Q::zero(), |v, c| operate(field, &operate(field, &v, '*', x), '+', c))
}

pub fn random(field: &str, rng: &mut fastrand::Rng) -> Q {
    let n = BigInt::from_bytes_le(
        num_bigint::Sign::Plus,
        &std::array::from_fn::<_, 80, _>(|_| rng.u8(..)),
    );
    match field {
        "q" => Q::new(rng.i32(-20..20).into(), rng.i32(1..4).into()),
        _ => operate(field, &n.into(), '*', &Q::from_integer(1.into())),
    }
}

/// `len` coefficients, and the text of their list.
pub fn polynomial(field: &str, len: usize, is_monic: bool) -> (Vec<Q>, String) {
    let rng = &mut fastrand::Rng::with_seed(len as u64);
    let mut coefficients: Vec<_> = (0..len).map(|_| random(field, rng)).collect();
    if is_monic {
        coefficients.push(Q::from_integer(1.into()));
    }
    let texts: Vec<_> = coefficients.iter().map(Q::to_string).collect();
    (coefficients, format!("[{}]", texts.join(", ")))
}

pub fn finite_fields() -> Vec<String> {
    let large = ((BigInt::from(1) << 521u32) - 1u8).to_string();
    let others = [
        "2",
        "3",
        "7",
        "3329",
        "2147483647",
        "2147483659",
        "2305843009213693951",
        "4611686018427387847",
        "18446744069414584321",
        "18446744073709551557",
        "618970019642690137449562111",
        "340282366920938463463374607431768211297",
        "gf2:0x3",
        "gf2:0x7",
        "gf2:0x11d",
        "gf2:0x1000000000000001b",
        "gf2:0x20000000000040001",
        "gf2:0x100000000000000000000000000000087",
    ];
    others.map(String::from).into_iter().chain([large]).collect()
}

#[test]
fn a_printed_chain_computes_its_polynomial_in_any_field() {
    for field in finite_fields().iter().map(String::as_str).chain(["q"]) {
        for (degree, is_monic) in
            [0, 1, 2, 4, 7, 11, 17, 24, 31].into_iter().flat_map(|n| [(n, true), (n, false)])
        {
            let (coefficients, list) = polynomial(field, degree, is_monic);
            let chain = run(&format!("compile --field {field} --file -"), list).text();
            let x = random(field, &mut fastrand::Rng::with_seed(99));
            let mut names = HashMap::from([("x", x.clone())]);
            for (name, text) in chain.lines().map(|line| line.split_once(" = ").unwrap()) {
                assert!(names.insert(name, value(text, &names, field)).is_none());
            }
            assert_eq!(names["p"], horner(field, &coefficients, &x), "{field}, degree {degree}");
            if is_monic && (field == "q" || field.len() > 3 && !field.starts_with('g')) {
                assert!(chain.matches('*').count() <= degree / 2 + 1, "{field}, degree {degree}");
            }
        }
    }
}

#[test]
fn the_readme_shows_what_its_first_command_prints() {
    let (readme, chain) = (
        std::fs::read_to_string("../README.md").unwrap(),
        run("compile --field q x^4+3x^3+5x^2+7x+9", ""),
    );
    assert!(chain.err.contains("check:   ok"));
    assert!(readme.contains(&format!("```text\n{}```", chain.text())));
}

#[test]
fn values_are_printed_at_any_points() {
    assert_eq!(
        run("compile --field q --at -1/2 --at=3 -x^2 +1", "").text(),
        "p(-1/2) = 3/4\np(3) = -8\n"
    );
    assert_eq!(run("compile -1 -0x2 1/2 --field 7 --at 1", "").text(), "p(1) = 1\n");
    assert_eq!(
        run("compile --field q --at 2 x^200+x+1", "").text(),
        format!("p(2) = {}\n", (BigInt::from(1) << 200u32) + 3u8)
    );
    // The product that FIPS 197 works out.
    assert_eq!(run("compile --field GF8 0 0x57 --at 0x83", "").text(), "p(131) = 193\n");
}

#[test]
fn a_field_may_be_written_in_several_ways() {
    for (typed, plain) in [
        ("0xFFFFFFFF00000001", "goldilocks"),
        ("2**64-2^32+1", "goldilocks"),
        ("15*2^27+1", "babybear"),
        ("2^127-1", "170141183460469231731687303715884105727"),
        ("gf2:x^8+x^4+x^3+x^2+1", "gf2:0x11d"),
    ] {
        let [a, b] = [typed, plain]
            .map(|field| run(&format!("compile --emit json --field {field} 1 2"), "").text());
        assert_eq!(a, b);
    }
    for (typed, cause) in [
        ("0x11b", "gf2:0x11b"),
        ("2^99999999999", "4096 bits"),
        ("1-2", "unknown"),
        ("gf2:x^2+x+x+1", "unknown"),
    ] {
        run(&format!("compile --field {typed} 1"), "").fails(2, cause);
    }
}

#[test]
fn a_small_field_is_checked_at_every_point() {
    assert!(run("compile --field 3329 9 7 5 3 1", "").err.contains("at all 3329 points"));
}

#[test]
fn a_modulus_that_gives_no_field_is_refused() {
    // Carmichael's least, and the least strong pseudoprimes to the first 4, 11 and 13 prime bases.
    for n in ["561", "3215031751", "3825123056546413051", "3317044064679887385961981", "4", "25"] {
        run(&format!("compile --field {n} 1"), "").fails(2, "composite");
    }
    // The second has no root, and the third is the square of an irreducible of degree 64.
    for m in ["11a", "15", "100000000000000000000000000000145"] {
        run(&format!("compile --field gf2:0x{m} 1"), "").fails(2, "reducible");
    }
    run("compile --field 1 0", "").fails(2, "not prime");
    run(&format!("compile --field {} 1", "9".repeat(1240)), "").fails(2, "4096 bits");
    run(&format!("compile --field gf2:0x2{}3 1", "0".repeat(31)), "").fails(2, "1 to 128");
    run("compile --field gf7 1", "").fails(2, "gf7");
}

#[test]
fn input_past_a_limit_is_refused() {
    let refuses = |text: String, cause| run("compile --field q --file -", text).fails(2, cause);
    refuses("1 ".repeat(4098), "limit of 4097");
    refuses("#".repeat(17 << 20), "larger than the limit");
    refuses("7".repeat(2001), "2000 digits");
    refuses("1e999999999".into(), "2000 digits");
    refuses(format!("{}x{}", "(".repeat(65), ")".repeat(65)), "limit of 64");
    refuses("[".repeat(65), "limit of 64");
    refuses("x^99999999999999999999999".into(), "degree limit");
    refuses("x^129 + 1".into(), "limit of 128 over the rationals");
    refuses("(x^4000)^2".into(), "limit of 4096");
    refuses("((9^4000)^4000)^4000 x".into(), "limit on work");
    let divisions =
        |count| run("compile --field gf128 --file -", format!("x{}", "/3".repeat(count)));
    assert_eq!(divisions(100_000).status, 0);
    divisions(8_000_000).fails(2, "limit on work");
}

#[test]
fn a_closed_pipe_is_no_panic() {
    for (line, status) in
        [("compile 1 2 3", 0), ("hash", 0), ("completions bash", 0), ("split 2 3", 2)]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(PROGRAM);
        command
            .args(line.split(' '))
            .stdin(std::fs::File::open("Cargo.toml").unwrap())
            .stdout(writer.try_clone().unwrap())
            .stderr(writer);
        assert_eq!(command.status().unwrap().code(), Some(status), "{line}");
    }
}
