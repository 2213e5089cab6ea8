//! The forms of output that programs read.

use std::collections::HashMap;
use std::io::{Seek, Write};
use std::process::Command;

use num_rational::BigRational as Q;

use crate::compile::{finite_fields, horner, operate, polynomial, random};
use crate::support::run;

fn has_cross_compilers() -> bool {
    std::env::var_os("POLYCHAIN_CROSS").is_some()
}

/// What a compiler prints for a source on its standard input, if it succeeds.
fn compiled(line: &str, source: &str) -> Option<String> {
    let (mut words, mut file) = (line.split(' '), tempfile::tempfile().unwrap());
    file.write_all(source.as_bytes()).and_then(|()| file.rewind()).unwrap();
    let output = Command::new(words.next().unwrap())
        .args(words)
        .args(["-xc", "-"])
        .stdin(file)
        .output()
        .unwrap();
    output.status.success().then(|| String::from_utf8(output.stdout).unwrap())
}

/// Builds a C program in each way that takes other code, and runs it.
fn passes(files: &[(&str, String)], is_binary: bool) -> bool {
    let folder = tempfile::tempdir().unwrap();
    files
        .iter()
        .for_each(|(name, source)| std::fs::write(folder.path().join(name), source).unwrap());
    let run = |line: &str| {
        let mut words = line.split(' ');
        Command::new(words.next().unwrap())
            .current_dir(&folder)
            .args(words)
            .status()
            .unwrap()
            .success()
    };
    let mut builds = vec![("cc -O2 -march=native", "env"), ("cc -U__SIZEOF_INT128__", "env")];
    if !is_binary {
        // These macros choose the products for Cortex-M0, and for a core with no multiplier.
        builds.push(("cc -U__SIZEOF_INT128__ -D__thumb__", "env"));
        builds.push(("cc -U__SIZEOF_INT128__ -D__riscv", "env"));
    } else if has_cross_compilers() {
        builds.push(("aarch64-linux-gnu-gcc -O2 -static -march=armv8-a+aes", "qemu-aarch64"));
    }
    let names = Vec::from_iter(files.iter().map(|file| file.0)).join(" ");
    builds.into_iter().all(|(compiler, runner)| {
        run(&format!(
            "{compiler} -std=c99 -pedantic -Wall -Wextra -Wconversion -Werror {names} -op"
        )) && run(&format!("{runner} ./p"))
    })
}

/// The C for these coefficients, once it has given Horner's values.
fn checked_c(field: &str, coefficients: &[Q]) -> String {
    let list = format!("[{}]", Vec::from_iter(coefficients.iter().map(Q::to_string)).join(", "));
    let source = run(&format!("compile --field {field} --emit c --file -"), list).text();
    let (rng, one) = (&mut fastrand::Rng::with_seed(1), Q::from_integer(1.into()));
    let words = |n: &Q| {
        Vec::from_iter(n.numer().iter_u64_digits().map(|w| format!("{w}u, "))).concat()
            + if *n == Q::default() { "0" } else { "" }
    };
    let call = if source.contains("uint64_t p(uint64_t x)") { "y[0] = p(x[0])" } else { "p(y, x)" };
    let mut main = String::from("#include <string.h>\nint main(void) {\n");
    for x in (0..8)
        .map(|_| random(field, rng))
        .chain([Q::default(), operate(field, &Q::default(), '-', &one)])
    {
        let (x, y) = (words(&x), words(&horner(field, coefficients, &x)));
        main +=
            &format!("{{ uint64_t x[WORDS] = {{{x}}}, right[WORDS] = {{{y}}}, y[WORDS]; {call};\n");
        main += "if (memcmp(y, right, sizeof y)) return 1; }\n";
    }
    assert!(
        passes(&[("p.c", format!("{source}{main}return 0; }}\n"))], field.starts_with("gf2")),
        "{field}"
    );
    source
}

#[test]
fn the_c_compiles_cleanly_and_gives_horners_values() {
    let cases = finite_fields().into_iter().map(|field| (field, 28));
    for (field, len) in
        cases.chain([("7".into(), 0), ("18446744073709551557".into(), 1), ("gf2:0x7".into(), 2)])
    {
        checked_c(&field, &polynomial(&field, len, false).0);
    }
    run("compile --field q --emit c 1", "").fails(2, "no exact rationals");
}

#[test]
fn few_terms_take_few_products() {
    let sparse = |terms: &[(usize, u8)]| {
        let mut coefficients = vec![Q::default(); 255];
        terms.iter().for_each(|&(degree, c)| coefficients[degree] = Q::from_integer(c.into()));
        checked_c("gf2:0x11b", &coefficients)
    };
    assert!(sparse(&[(254, 1)]).contains("in 11 products:\n\n   p(x) = x^254\n"));
    let s_box = [
        (0, 0x63),
        (127, 0x8f),
        (191, 0xb5),
        (223, 1),
        (239, 0xf4),
        (247, 0x25),
        (251, 0xf9),
        (253, 9),
        (254, 5),
    ];
    let s_box = sparse(&s_box);
    assert!(s_box.contains("in 20 products") && s_box.contains("--field gf2:0x11b"));
    // FIPS 197's example.
    assert!(passes(&[("p.c", s_box + "int main(void) { return p(0x53) != 0xed; }")], true));
    let chain = run("compile --field gf8 x^254", "");
    assert!(chain.err.contains("sparse:  11 products") && chain.text().lines().count() > 100);
}

#[test]
fn no_product_is_left_unused() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let random =
        (0..60).map(|_| format!("x^{}+x^{}+x^{}", rng.u8(30..), rng.u8(..30), rng.u8(..9)));
    let sources =
        std::iter::once("x^37+x^9+x^4".to_owned()).chain(random).enumerate().map(|(i, text)| {
            run(&format!("compile --field goldilocks --emit c --name f{i}x {text}"), "").text()
        });
    assert!(
        compiled("cc -Wall -Wextra -Werror -fsyntax-only", &String::from_iter(sources)).is_some()
    );
}

#[test]
fn small_cores_get_no_product_whose_time_varies() {
    if !has_cross_compilers() {
        return;
    }
    let varies = |flags: &str, source: &str| {
        let assembly =
            compiled(&format!("arm-none-eabi-gcc -mthumb {flags} -S -o-"), source).unwrap();
        ["__aeabi_lmul", "umull", "umlal", "smull", "smlal"]
            .iter()
            .any(|name| assembly.contains(name))
    };
    let sources = ["3329", "mersenne61", "1125899906842597", "goldilocks", "2^127-1", "gf64"]
        .map(|field| run(&format!("compile --field {field} --emit c 1 2 3 4 5 6 7"), "").text());
    for flags in ["m0 -O0", "m0 -Os", "m0 -O2", "m3 -Os", "m3 -O2"]
        .map(|core| format!("-mcpu=cortex-{core}"))
    {
        assert!(varies(&flags, "long long f(long long a, long long b) { return a * b; }"));
        assert!(!sources.iter().any(|source| varies(&flags, source)), "{flags}");
    }
}

#[test]
fn a_name_is_refused_or_gives_c_that_compiles() {
    let macros = compiled("cc -std=gnu2x -dM -E", "#include <stdint.h>").unwrap();
    let macros = macros.lines().filter_map(|line| line.split([' ', '(']).nth(1));
    let others = "exp expf128 y1 lgammaf_r index puts_unlocked div random select CLMUL clmul WORDS element v1 exp_r";
    for name in macros.filter(|name| !name.starts_with('_')).chain(others.split(' ')) {
        let outcome = run(&format!("compile --field gf8 --emit c --name {name} x^2+1"), "");
        if outcome.status == 0 {
            let flags = "cc -std=gnu2x -march=native -Wall -Werror -fsyntax-only";
            assert!(compiled(flags, &outcome.text()).is_some(), "{name}");
        } else {
            outcome.fails(2, "--name");
        }
    }
    assert!(run("compile --emit rust --name exp 1 2", "").text().contains("const EXP"));
}

#[test]
fn named_outputs_link_together_and_share_a_file() {
    let emit = |line: &str| run(&format!("compile --emit c --name {line}"), "").text();
    let (a, b, c) =
        (emit("add --field 3329 x^2+1"), emit("mul --field gf8 x+1"), emit("x --field 2^89-1 x"));
    let main = "#include <stdint.h>\nuint64_t add(uint64_t), mul(uint64_t);\nint main(void) { return add(4) != 17 || mul(7) != 6; }\n";
    assert!(passes(&[("a.c", a.clone()), ("b.c", b.clone()), ("main.c", main.into())], false));
    assert!(passes(&[("all.c", a + &b + &c + main)], false));
    for name in ["int", "2x", "a*/", "uint64_t"] {
        run(&format!("compile --emit c --name {name} 1"), "").fails(2, "--name");
    }
    run("compile --emit json --name f 1", "").fails(2, "--name goes with");
}

#[test]
fn the_json_has_steps_that_compute_the_polynomial() {
    for (field, len) in [("q", 9), ("3329", 22), ("gf2:0x11d", 30), ("q", 0)] {
        let (coefficients, list) = polynomial(field, len, true);
        let json = run(&format!("compile --field {field} --emit JSON --file -"), list).text();
        let json: serde_json::Value = serde_json::from_str(&json).unwrap();
        let x = Q::from_integer(5.into());
        let mut names = HashMap::from([("x", x.clone())]);
        let operand = |names: &HashMap<&str, Q>, text: &serde_json::Value| {
            let text = text.as_str().unwrap();
            text.parse().unwrap_or_else(|_| names[text].clone())
        };
        for step in json["steps"].as_array().unwrap() {
            let (a, b) = (operand(&names, &step["left"]), operand(&names, &step["right"]));
            let sign = step["op"].as_str().unwrap().parse().unwrap();
            names.insert(step["name"].as_str().unwrap(), operate(field, &a, sign, &b));
        }
        assert_eq!(operand(&names, &json["result"]), horner(field, &coefficients, &x));
        assert_eq!((&json["degree"], &json["monic"]), (&len.into(), &true.into()));
    }
}

#[test]
fn latex_has_fractions_and_none_of_the_users_text() {
    let latex = run("compile --field q --emit latex --file -", "\\input{x}% # a\n").status;
    assert_eq!(latex, 2);
    let latex =
        run("compile --field q --emit latex --file -", "My \\input{title}\nz^2 - z/2 + 3").text();
    let rows = "  t_{1} &= x \\cdot \\left(x - \\frac{1}{2}\\right) \\\\\n  p &= t_{1} + 3\n";
    assert_eq!(latex, format!("\\begin{{align*}}\n{rows}\\end{{align*}}\n"));
}

#[test]
fn a_rust_const_has_the_keys_of_the_librarys_own_type() {
    use polychain::field::{Binary16, Prime32, Prime64};

    macro_rules! check {
        ($flag:literal, $field:ty, $name:literal) => {
            let chain = polychain::Poly::new(&std::array::from_fn::<_, 12, _>(|i| {
                <$field>::new((i % 4 + 1) as _)
            }));
            let rows = chain
                .keys()
                .map(|key| format!("    polychain::field::{}::new({:#x}),\n", $name, key.value()));
            let source =
                run(concat!("compile --emit rust --field ", $flag, " 1 2 3 4 1 2 3 4 1 2 3 4"), "")
                    .text();
            assert!(source.contains(&rows.concat()), "{source}");
        };
    }
    check!("5", Prime32<5>, "Prime32::<5>");
    check!("4294967291", Prime64<4294967291>, "Prime64::<4294967291>");
    check!("gf2:0x1100b", Binary16<0x1100b>, "Binary16::<0x1100b>");
    run("compile --field q --emit rust 1", "").fails(2, "no type for the rationals");
}

include!("../emitted/wide.rs");

#[test]
fn a_rust_const_over_a_wide_prime_compiles_and_is_its_polynomial() {
    let emit = |flags: &str| run(&format!("compile --emit rust {flags} 1 2 3 4 5 6"), "").text();
    assert_eq!(
        emit("--field 2^127-1") + &emit("--field p256scalar --name nist"),
        include_str!("../emitted/wide.rs")
    );
    assert_eq!((P.eval(10.into()), NIST.eval(10.into())), (654_321.into(), 654_321.into()));
}
