//! A program as a C99 file.

use num_bigint::BigUint;

use super::{Name, term, word};
use crate::compile::field::Field;
use crate::compile::numbers::Element;
use crate::compile::program::Program;

/// What the file defines for itself. These take the function's name in front, so that files can be joined.
const PRIVATE: &str = "DEGREE INVERSE MODULUS RECIPROCAL R_SQUARED SHIFT SHIFTED WORDS add bit chain difference \
    clmul divided element enter folded gain high leave long_product low_product mask mul mul_add \
    number product reduce sub word";
/// Stands for the function's name until the others have theirs.
const NAME: &str = "@";
const STRUCT: &str = "typedef struct { uint64_t w[WORDS]; } element;";

fn power(bits: u64) -> BigUint {
    BigUint::from(1u8) << bits
}

/// The low words, with commas between.
fn words(n: &BigUint, count: u64) -> String {
    let digits = n.iter_u64_digits().chain(std::iter::repeat(0)).take(count as usize);
    digits.map(|word| format!("{word:#x}u")).collect::<Vec<_>>().join(", ")
}

fn integer(c: &impl Element) -> BigUint {
    c.to_rational().numer().magnitude().clone()
}

/// The function `chain`, on a field's `add`, `sub` and `mul`.
fn chain<N: Element>(program: &Program<N>, constant: impl Fn(BigUint) -> String) -> String {
    let mut steps = Vec::new();
    let result = program.fold(
        "x".to_owned(),
        |c| constant(integer(c)),
        |a, sign, b| {
            let function = match sign {
                '+' => "add",
                '-' => "sub",
                _ => "mul",
            };
            let name = format!("v{}", steps.len() + 1);
            steps.push(format!("    const element {name} = {function}({a}, {b});\n"));
            name
        },
    );
    format!(
        "static inline element chain(element x) {{\n{}    (void)x;\n    return {result};\n}}\n",
        steps.concat()
    )
}

/// The function itself, with its prototype.
fn entry(count: u64, body: &str) -> String {
    let (note, head) = match count {
        1 => ("", format!("uint64_t {NAME}(uint64_t x)")),
        _ => (
            "/* The least significant word comes first. */\n",
            format!("void {NAME}(uint64_t y[WORDS], const uint64_t x[WORDS])"),
        ),
    };
    format!("{note}{head};\n{head} {{\n{body}}}\n")
}

fn one_word<N: Element>(program: &Program<N>, p: u64) -> String {
    let inverse = BigUint::from(p).modinv(&power(64)).unwrap_or_default();
    format!(
        "/* The prime, and its inverse modulo 2^64. */\n\
         static const uint64_t MODULUS = {p}u, INVERSE = {inverse:#x}u;\n\n{}\n{}",
        include_str!("word.c"),
        entry(1, &word::body(program, p)),
    )
}

fn several_words<N: Element>(program: &Program<N>, p: &BigUint, count: u64) -> String {
    let inverse = power(64) - p.modinv(&power(64)).unwrap_or_default();
    let [modulus, square] = [p, &(power(128 * count) % p)].map(|n| words(n, count));
    let body = "    element value;\n    \
        for (int i = 0; i < WORDS; i++) value.w[i] = x[i];\n    \
        value = leave(chain(enter(value)));\n    \
        for (int i = 0; i < WORDS; i++) y[i] = value.w[i];\n";
    format!(
        "{STRUCT}\nstatic const element MODULUS = {{{{{modulus}}}}};\n\
         /* With R = 2^(64 WORDS): R^2 modulo that, and -1/MODULUS modulo 2^64. */\n\
         static const element R_SQUARED = {{{{{square}}}}};\n\
         static const uint64_t INVERSE = {inverse:#x}u;\n\n{}\n{}\n{}",
        include_str!("prime.c"),
        chain(program, |c| format!(
            "(element){{{{{}}}}}",
            words(&((c << (64 * count)) % p), count)
        )),
        entry(count, body),
    )
}

fn binary<N: Element>(program: &Program<N>, m: &BigUint, count: u64) -> String {
    let (degree, mut rest, mut reciprocal) = (m.bits() - 1, power(128 * count), BigUint::ZERO);
    let shift = 64 * count - degree;
    let shifted = m << shift;
    while let Some(bit) = rest.bits().checked_sub(shifted.bits()) {
        rest ^= &shifted << bit;
        reciprocal.set_bit(bit, true);
    }
    let [modulus, shifted, reciprocal] = [m, &shifted, &reciprocal].map(|n| words(n, count));
    let body = match count {
        1 => "    return word(chain(number(x, 0)), 0);\n",
        _ => {
            "    const element value = chain(number(x[0], x[1]));\n    y[0] = word(value, 0), y[1] = word(value, 1);\n"
        }
    };
    format!(
        "#if defined(__GNUC__) && (defined(__PCLMUL__) || defined(__AARCH64EL__) && defined(__ARM_FEATURE_AES))\n\
         typedef uint64_t element __attribute__((vector_size(16)));\n\
         /* The modulus times X^SHIFT, and X^(128 WORDS) over that, each without its top term. */\n\
         enum {{ SHIFT = {shift} }};\n\
         static const element SHIFTED = {{{shifted}}}, RECIPROCAL = {{{reciprocal}}};\n\n{}\
         #else\n{STRUCT}\nenum {{ DEGREE = {degree} }};\n\
         /* The terms of the modulus that fit in the words. */\n\
         static const element MODULUS = {{{{{modulus}}}}};\n\n{}#endif\n\n{}\n{}",
        include_str!("carryless.c"),
        include_str!("binary.c"),
        chain(program, |c| format!("number({})", words(&c, 2))),
        entry(count, body),
    )
}

/// The polynomial and its field, as `compile` reads them.
fn heading<N: Element>(program: &Program<N>, name: &str) -> String {
    let (mut lines, mut sign) = (vec![format!("   {name}(x) =")], "");
    for (degree, c) in
        program.coefficients.iter().enumerate().rev().filter(|(_, c)| **c != N::zero())
    {
        let term = term(degree, c);
        match lines.last_mut().filter(|line| sign.is_empty() || line.len() + term.len() < 96) {
            Some(line) => *line += &format!(" {sign}{term}"),
            None => lines.push(format!("     + {term}")),
        }
        sign = "+ ";
    }
    let polynomial = lines.join("\n") + if sign.is_empty() { " 0" } else { "" };
    let flag = match &program.field {
        Field::Binary(m) => format!("gf2:{m:#x}"),
        field => field.size().unwrap_or_default().to_string(),
    };
    let (degree, field, [products, ..]) = (program.degree(), program.field.name(), program.cost());
    format!(
        "/* A polynomial of degree {degree} over {field}, in {products} products:\n\n{polynomial}\n\n   \
         It takes and gives canonical values, in constant time if the processor multiplies so.\n   \
         Generated by polychain compile --field {flag} */\n\n"
    )
}

pub fn source<N: Element>(program: &Program<N>, name: &Name) -> Result<String, String> {
    name.check_for_c()?;
    let (count, code) = match &program.field {
        Field::Rationals => {
            return Err("C has no exact rationals; choose a finite --field, or --emit json".into());
        }
        Field::Prime(p) if p.bit(0) => match (u64::try_from(p), p.bits().div_ceil(64)) {
            (Ok(p), _) => (1, one_word(program, p)),
            (_, count) => (count, several_words(program, p, count)),
        },
        // GF(2) is the polynomials modulo X.
        Field::Prime(m) | Field::Binary(m) => {
            let count = (m.bits() - 1).div_ceil(64);
            (count, binary(program, m, count))
        }
    };
    let code = format!(
        "#include <stdint.h>\n\nenum {{ WORDS = {count} }};\n\n{}\n{code}",
        include_str!("wide.c")
    );
    let mut source = heading(program, &name.0);
    if *name == Name::default() {
        return Ok(source + &code.replace(NAME, &name.0));
    }
    let is_gap = |c: char| !c.is_ascii_alphanumeric() && c != '_';
    let mut is_comment = false;
    for piece in code.split_inclusive(is_gap) {
        let identifier = piece.trim_end_matches(is_gap);
        if !is_comment && PRIVATE.split(' ').any(|private| private == identifier) {
            source += &format!("{}_", name.0);
        }
        source += &piece.replace(NAME, &name.0);
        is_comment = source.ends_with("/*") || is_comment && !source.ends_with("*/");
    }
    Ok(source)
}
