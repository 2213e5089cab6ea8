//! A chain for programs to load.

use super::Name;
use crate::compile::field::Field;
use crate::compile::numbers::Element;
use crate::compile::program::Program;

pub fn rust<N: Element>(program: &Program<N>, name: &Name) -> Result<String, String> {
    let (name, mut source) = (name.0.to_uppercase(), String::new());
    let field = match (program.field.rust_type(), &program.field) {
        (Some(field), _) => format!("polychain::field::{field}"),
        (None, Field::Prime(p)) if (65..=256).contains(&p.bits()) => {
            let modulus = format!("Modulus{}", name.replace('_', ""));
            source = format!(
                "struct {modulus};\n\nimpl polychain::field::Modulus256 for {modulus} {{\n    \
                 const VALUE: &'static str = \"{p:#x}\";\n}}\n\n"
            );
            format!("polychain::field::Prime256::<{modulus}>")
        }
        _ => {
            return Err(format!(
                "the library has no type for {}; try --emit json",
                program.field.name()
            ));
        }
    };
    let (kind, count) = (if program.is_monic() { "Monic" } else { "Poly" }, program.keys.len());
    source += &format!(
        "const {name}: polychain::{kind}<{field}, {count}> = polychain::{kind}::from_keys([\n"
    );
    for key in program.keys.iter().map(N::to_rational) {
        source += &if field.contains("Prime256") || field.ends_with("Scalar") {
            let digits = format!("{:064x}", key.numer());
            let bytes: String = (0..32).map(|i| format!("\\x{}", &digits[2 * i..][..2])).collect();
            format!("    {field}::from_be_bytes(*b\"{bytes}\"),\n")
        } else {
            format!("    {field}::new({:#x}),\n", key.numer())
        };
    }
    Ok(source + "]);\n")
}

/// The schema is in the tool's README. No string here needs escaping.
pub fn json<N: Element>(program: &Program<N>) -> String {
    let field = match &program.field {
        Field::Rationals => r#""kind": "rationals""#.into(),
        Field::Prime(p) => format!(r#""kind": "prime", "modulus": "{p}""#),
        Field::Binary(m) => format!(r#""kind": "binary", "modulus": "{m}""#),
    };
    let list =
        |numbers: &[N]| numbers.iter().map(|n| format!("\"{n}\"")).collect::<Vec<_>>().join(", ");
    let mut steps = Vec::new();
    let result = program.fold("x".to_owned(), N::to_string, |left, sign, right| {
        let name = format!("v{}", steps.len() + 1);
        steps.push(format!(
            r#"{{"name": "{name}", "left": "{left}", "op": "{sign}", "right": "{right}"}}"#
        ));
        name
    });
    let steps: Vec<_> = steps.iter().map(|step| format!("\n    {step}")).collect();
    let ([products, additions, depth], steps) = (program.cost(), steps.join(","));
    let (coefficients, keys) = (list(&program.coefficients), list(&program.keys));
    let (degree, monic) = (program.degree(), program.is_monic());
    format!(
        r#"{{
  "version": 1,
  "field": {{{field}}},
  "degree": {degree},
  "coefficients": [{coefficients}],
  "monic": {monic},
  "keys": [{keys}],
  "cost": {{"products": {products}, "additions": {additions}, "depth": {depth}}},
  "steps": [{steps}
  ],
  "result": "{result}"
}}
"#
    )
}
