//! Seeded properties of the three parsers, which `fuzz/` explores further.

use std::path::PathBuf;

use fastrand::Rng;
use polychain_cli::command::checksums::{Entry, SPECIAL, entries};
use polychain_cli::command::share::{Share, Split};
use polychain_cli::compile::{Field, Request};
use polychain_cli::digest;
use polychain_cli::failure::Failure;
use polychain_cli::text::Secret;

fn at_three(text: &str) -> Result<String, Failure> {
    let request = Request {
        field: Field::Prime(1_000_003u32.into()),
        form: None,
        points: &["3".into()],
        limit: 40,
    };
    request.compile(text, false).map(|compiled| compiled.output)
}

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

#[test]
fn a_written_polynomial_is_read_rightly_and_a_list_rightly_or_not_at_all() {
    let (rng, mut accepted) = (&mut Rng::with_seed(1), 0);
    for _ in 0..600 {
        let coefficients: Vec<i64> =
            (0..rng.usize(2..9)).map(|_| rng.i64(-2000..2000) >> rng.u8(..10)).collect();
        let value = coefficients.iter().rfold(0, |value, c| 3 * value + c).rem_euclid(1_000_003);
        let mut terms: Vec<_> = (0..)
            .zip(&coefficients)
            .map(|(i, c)| {
                format!("{c:+}{}x{}{i}", pick(rng, &["*", " ", " * "]), pick(rng, &["^", "**"]))
            })
            .collect();
        rng.shuffle(&mut terms);
        assert_eq!(
            at_three(&terms.join(pick(rng, &["", " ", "\n"]))).unwrap(),
            format!("p(3) = {value}\n")
        );

        let (group, decimals) =
            (pick(rng, &["", "", ",", " ", "'", "."]), pick(rng, &["", "", ".0", ",0"]));
        let cell = |c: &i64| match c.abs() {
            1000.. => format!("{}{group}{:03}{decimals}", c / 1000, c.abs() % 1000),
            _ => format!("{c}{decimals}"),
        };
        let list = coefficients
            .iter()
            .map(cell)
            .collect::<Vec<_>>()
            .join(pick(rng, &["\n", "\r\n", ";", "\t"]));
        // No convention marks thousands and decimals alike.
        if let (Ok(output), false) =
            (at_three(&list), !group.is_empty() && decimals.starts_with(group))
        {
            assert_eq!(output, format!("p(3) = {value}\n"), "{list:?}");
            accepted += 1;
        }
    }
    assert!(accepted > 300, "{accepted}");
}

#[test]
fn any_text_gives_a_chain_or_a_message() {
    let pieces = [
        "x", "y", "1", "0", "500", "0x", "e", "^", "*", "/", "-", "−", "+", "(", ")", "[", "]",
        ",", ";", ".", " ", "\n", "#", "\"", "'", "²", "=", "Poly(", "ab", "_",
    ];
    let rng = &mut Rng::with_seed(2);
    for _ in 0..20_000 {
        let text: String = (0..rng.usize(..9)).map(|_| pick(rng, &pieces)).collect();
        match at_three(&text) {
            Ok(output) => assert!(output.starts_with("p(3) = ")),
            Err(failure) => assert!(
                matches!(failure, Failure::Input(message) if !message.is_empty()),
                "{text:?}"
            ),
        }
    }
}

#[test]
fn no_typo_turns_a_share_into_another() {
    let line = Share {
        split: Split { threshold: 12, id: [0xa5; 8] },
        x: 101,
        row: Secret((0..20).collect()),
    }
    .line();
    let (rng, original) = (&mut Rng::with_seed(3), str::from_utf8(&line).unwrap().trim_end());
    for _ in 0..20_000 {
        let (mut typed, at) = (original.to_owned(), rng.usize(..original.len()));
        typed.replace_range(
            at..at + rng.usize(..2),
            pick(rng, &["", "0", "1", "a", "F", "-", " ", "é", "+"]),
        );
        assert!(Share::parse(&typed).ok().is_none_or(|share| *share.line() == *line), "{typed}");
    }
}

#[test]
fn a_listed_name_is_read_back() {
    let rng = &mut Rng::with_seed(4);
    for _ in 0..5000 {
        let path: PathBuf = (0..rng.usize(1..6))
            .map(|_| pick(rng, &["\\", "n", "\n", "\r", " ", "*", "#", "é", "\t"]))
            .collect::<String>()
            .into();
        let line = digest::line("0123456789abcdef  ", &path, "", SPECIAL);
        let found: Vec<_> = entries(&line[..]).map(Result::unwrap).collect();
        assert_eq!(
            found,
            [(1, Some(Entry { tag: String::new(), digest: "0123456789abcdef".into(), path }))]
        );
    }
}
