//! Files as people save them.

use crate::support::{run, utf16};

/// The coefficients that a file gives over the rationals.
#[track_caller]
pub fn read(file: impl AsRef<[u8]>) -> String {
    let json = run("compile --field q --emit json --file -", file).text();
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();
    let texts = json["coefficients"].as_array().unwrap().iter().map(|c| c.as_str().unwrap());
    texts.collect::<Vec<_>>().join(" ")
}

#[test]
fn ordinary_lists_are_read() {
    for file in [
        "12 -3 7 5",
        "12,-3,7,5",
        "12\r-3\r7\r5\r",
        "\u{feff}12\r\n\r\n-3\r\n7\r\n5",
        "(12, -3, 7, 5)",
        "{12;-3;7;5;} # top",
        "\"12\",\"-3\",\"7\",\"5\"",
        "\"12, -3, 7, 5\"",
        "12\t−3\t+7\t0x5",
        "[[12], [-3], [7], [5]]",
        "12,,\n-3,,\n7,,\n5,,\n,,",
        "Coefficients of p (degree 3)\n\nvalue\n12\n-3\n7\n5",
        "c0,c1,c2,c3\n12,-3,7,5",
        "c\n12\n-3\n7\n5",
        "Table 1\n\"\"\nvalue\n12\n-3\n7\n5",
        "sep=;\n12;-3;7;5",
        "=== Table 1: results ===\nvalue\n-----\n12\n-3\n7\n5",
        "12, -3,\n7, 5",
        "12,-3,\n7,5",
        "12 -3 7\n5",
        "[12 -3\n 7 5]",
        "p = [12, -3,\n7, 5]",
        "12.0\n-3.00\n7.\n5",
        "1.2e1 -3E+0 70e-1 5.000000e+00",
        "#TODO\n12 #first!? no\n-3\n7\n5",
        "#####\n# p\n#####\n12 -3 7 5",
        "** AES-like 2D fit, exported 2024-01-05 **\n12 -3 7 5",
        "c[] = {\n\t12,\t-3,\n\t7,\t5\n};",
        "\t12\n\t-3\n\t7\n\t5",
        "Out[3]: [12, -3, 7, 5]",
    ] {
        assert_eq!(read(file), "12 -3 7 5", "{file:?}");
    }
    assert_eq!(read(utf16("Größe\r\n12\r\n−3")), "12 -3");
    assert_eq!(read(b"# Gr\xf6\xdfe\n12\n3"), "12 3");
    assert_eq!(read("12'500\n3\n7"), "12500 3 7");
    assert_eq!(read("12 500 700"), "12 500 700");
    assert_eq!(read("1 2 3 4\n5 6 7 8\n9 10 11 12"), "1 2 3 4 5 6 7 8 9 10 11 12");
    assert_eq!(read("1/2 0.25 -1.5e-2"), "1/2 1/4 -3/200");
}

#[test]
fn a_list_with_two_readings_is_refused_at_its_line() {
    for (file, cause) in [
        ("12\n#REF!\n7", "line 2: \"#REF!\""),
        ("12,#N/A,7", "line 1: \"#N/A\""),
        ("12\n#NV\n7", "line 2"),
        ("value\nabout 12\n3\n7", "line 2: \"about 12\" may be a title"),
        ("USD 12\n3\n7", "line 1"),
        ("12\n####\n7", "line 2"),
        ("12 500\n3\n7", "line 1: \"12 500\" may be one"),
        ("12\u{a0}500\n3\n7", "line 1: \"12 500\""),
        ("3;1 234 567;7", "\"1 234 567\""),
        ("3\n12,500\n7", "line 2"),
        ("\"12,500\",3,7", "quoted cell"),
        ("1,000", "\"1,000\""),
        ("12.500\n3", "decimals or thousands"),
        ("2,0;3,0;7,0", "line 1: \"2,0\""),
        ("2,0\n3,0\n7,0", "line 1"),
        ("2,5\n3", "line 1: \"2,5\""),
        ("2,0 3,0", "\"2,0\""),
        ("0,12\n1,3\n2,7", "line 1: these rows may be a table"),
        ("n\tc\n5\t12\n2\t3", "line 2: these rows"),
        ("0,12,\n1,3,\n2,7,", "table"),
        ("0 12 5\n1 3 5\n2 7 5", "table"),
        ("[(0, 12), (1, 3)]", "table"),
        ("p,q,r\n9,8,7\n6,5,4", "table"),
        ("12\n(3)\n7", "line 2: \"(3)\" may be an accountant's minus"),
        ("12\n3-\n7", "line 2: \"3-\""),
        ("12,,7", "coefficient 2 is missing"),
        ("12\n\"\"\n7", "line 2: coefficient 2"),
        ("12\t\t7", "missing"),
        ("[12, 3,", "cut short"),
        ("NaN\n3\n7", "line 1"),
        ("l2\n3\n7", "line 1"),
        ("ff\n3", "line 1"),
        ("values: 12, 3\n7", "line 1"),
        ("12\n3\nTotal", "line 3"),
        ("12\nx\n7", "line 2"),
        ("Highest degree first\n1\n2", "lowest first"),
        ("1.23457E+11\n3", "rounded"),
        ("", "no coefficients"),
        ("[(0, 5), (1, 7), (3, 9)]", "line 1: these pairs"),
        ("[[0, 5], [1, 7], [3, 9]]", "table"),
        ("(0, 5),\n(2, 7),\n(3, 9)", "table"),
        ("[1] 5 7 9", "line 1: \"1\" may be an index"),
        ("[1] 5 7\n[3] 9", "may be an index"),
        ("1. 5\n2. 7\n3. 9", "may be an index"),
        ("1 5,\n2 7,\n3 9", "table"),
        ("1 5 7\n2 9 4", "table"),
        ("11 5 7\n12 9 4\n13 8 8", "table"),
        ("     1\t5 7 9", "may be an index"),
        (",c0,c1\n0,5,7", "line 2: \"0\" may be an index"),
        ("\t7\t9", "line 1: the cell before the first tab"),
        ("a2,a1,a0\n5,7,9", "line 1: the header's numbers"),
        ("coef0 coef2 coef3\n5 7 9", "the header's numbers"),
        ("c0,c1,c2\n5,7,", "names 3 coefficients"),
        ("5\nn/a", "line 2: \"n/a\" is not a number"),
        ("a,b,c\n5,7,9", "lowest first"),
        ("slope,intercept\n5;7", "lowest first"),
        ("Times 2*x\n5 7", "line 1: \"Times 2*x\" has arithmetic"),
    ] {
        run("compile --field q --file -", file).fails(2, cause);
    }
    run("compile --file -", "1\n2.5").fails(2, "line 2: \"2.5\" is not in Gf64");
    run("compile --file -", b"1\x002\x00").fails(2, "not text");
    assert!(!run("compile --file -", "1\n\x1b[2J").err.contains('\x1b'));
}

#[test]
fn polynomials_are_read_as_people_and_programs_write_them() {
    for text in [
        "3x^4 - 2*x + 7",
        "3*x**4 - 2*x + 7",
        "7 − 2t + 3t⁴",
        "x^4 + 7 - x + 2x^4 - x + 0x^9",
        "p(z) = 3 z^{4} + -2z + 7;",
        "3x^4\n - 2x\n + 7",
        "Poly(3*x**4 - 2*x + 7, x, domain='ZZ')",
        "A quartic\n6*x^4/2 - (4/2)*x + 7 # monic? no",
        "3(x^2 - 1)(x^2 + 1) - 2(x - 5)",
        "-2λ + 3·λ^(4) + 7.0",
        "Out[3]: 3*x**4 -\n 2*x + 7",
        "%1 = 3*x^4 - 2*x + 7",
        "Rational(6, 2)*x**4\n - 2*x + 7",
        "Poly(3*x, x, domain='ZZ') * Poly(x**3, x, domain='ZZ') + Poly(7 - 2*x, x)",
        r"$\frac{6}{2} \cdot x^{4} - 2 \left(x - \frac{7}{2}\right)$",
        "3e^4 - 2*e+7",
    ] {
        assert_eq!(read(text), "7 -2 0 0 3", "{text:?}");
    }
    assert_eq!(read("1/2*x^2 + x/3 - 3/4"), "-3/4 1/3 1/2");
    assert_eq!(
        run("compile --field gf2:0x11d --at 128 --file -", "Poly(2x, GF(2^8))").text(),
        "p(128) = 29\n"
    );
    run("compile --field gf8 --file -", "Poly(2x, GF(2^8))").fails(2, "--field gf2:0x11d");
    let pari = "Mod(1, 7)*x^3 +\nMod(5, 7)";
    assert_eq!(run("compile --field 7 --at 2 --file -", pari).text(), "p(2) = 6\n");
    run("compile --field 11 --file -", pari).fails(2, "line 1: the polynomial is over \"7\"");
    for (text, cause) in [
        ("x^2 +\ny", "line 2: there are two variables"),
        ("x^-1", "exponent"),
        ("x^1.5", "exponent"),
        ("1/x", "divide by its variable"),
        ("x/0", "by zero"),
        ("3x2", "expected an operator"),
        ("x^2^3", "expected an operator"),
        ("x^2 + sin(x)", "one variable"),
        ("(x + 1", "ends"),
        ("x^2\n3x", "line 2"),
        ("Poly(x + 1, x, modulus=7)", "--field"),
        ("Poly(x + 1, y)", "two variables"),
        ("Poly(x + 1, x, 5)", "a domain or a modulus"),
        ("   2\n-3 x + 2 x + 1", "line 1: a number above the terms"),
        ("x^2 + 3x + 5     (2)", "an equation's number"),
        ("x^2 + 3x + 5 (2.1)", "an equation's number"),
        ("(2) x^2 + 1", "no numbering"),
        ("2. x^2 + 1", "no numbering"),
        ("x^2\tx", "so wide a gap"),
        ("e^2+3e+1", "\"3e+1\" may be one number"),
        ("3e+1+e^2", "\"3e+1\" may be one number"),
        ("p(x+1) = x^2", "two variables"),
        ("sqrt(2)*x^2 +\n2*x + 1", "line 1"),
        ("Answer x^3 +\n2*x + 1", "has arithmetic"),
    ] {
        run("compile --field q --file -", text).fails(2, cause);
    }
}

#[test]
fn structure_is_read_rightly_or_refused() {
    let at = |field: &str, x: u8, text: &str| {
        run(&format!("compile --field {field} --at {x} --file -"), text)
    };
    for (field, x, text, value) in [
        ("q", 2, "5  17 5 0 1200 9", 17 + 5 * 2 + 1200 * 8 + 9 * 16),
        ("17", 2, "3 17  1 2 3", 0),
        ("q", 2, "7  17 5 0 1200 9", 7 + 17 * 2 + 5 * 4 + 1200 * 16 + 9 * 32),
        ("q", 2, "3\n1\n2\n3\n4", 3 + 2 + 2 * 4 + 3 * 8 + 4 * 16),
        ("q", 2, "[3\n1 2 3 4]", 101),
        ("q", 2, "1 1/2 3", 14),
        ("q", 2, r"2 \cdot \frac{1}{2}x^2 + 2\frac{x}{2}", 6),
        ("q", 2, "Coefficients (low to high)\n1\n3", 7),
        ("q", 2, "Lowest first, highest last\n1\n3", 7),
        ("q", 2, "Terms (high to low)\n3x + 1", 7),
        (
            "q",
            2,
            "# the error is decreasing\n# NumPy has the highest first, and these the lowest first\n1 3",
            7,
        ),
        ("q", 2, "[[1, 3]]", 7),
        ("q", 2, "010 1", 12),
        // The coefficients are 0xe, 9, 0xd and 0xb, and at 2 their terms are 0xe, 0x12, 0x34 and 0x58.
        ("gf8", 2, "[[0 1 1 1] [1 0 0 1] [1 0 1 1] [1 1 0 1]]", 0xe ^ 0x12 ^ 0x34 ^ 0x58),
        ("gf8", 2, "[[1 1] [] [1]]", 3 ^ 4),
        // 0x23·3² is 0x8c ^ 0x23, which needs no reduction.
        ("gf2:0x11d", 3, "Poly((x^5 + x + 1)x^2 + (x^3 + 1), GF(2^8))", 166),
        ("gf2:0x11d", 3, "Poly((α^5 + α + 1)x^2 + (α^3 + 1), GF(2^8))", 166),
        ("gf8", 3, "(a^5+a+1)*x^2 + a^3 + 1", 166),
        ("gf8", 1, "(a^7+a+1)*x^2 + a", 0x83 ^ 2),
        ("gf2:0x13", 2, "(z4 + 1)*x^2 + z4", 0xc ^ 2),
        ("gf8", 4, "a^2 + a", 0x14),
    ] {
        assert_eq!(at(field, x, text).text(), format!("p({x}) = {value}\n"), "{text}");
    }
    for (field, text, cause) in [
        ("q", "3\n1 2 3 4", "line 1: \"3\" may be the degree"),
        ("q", "4\n1, 2, 3, 4", "may be the length"),
        ("q", "4\t1 2 3 4", "may be the length"),
        ("q", "2  3 10", "may be the length"),
        ("q", "3 17  1 2 3", "length and modulus"),
        ("q", r"2\frac{1}{2}x^2 + 3", "a mixed number"),
        ("q", r"x - 2 \frac{1}{2}", "a mixed number"),
        ("q", "1 1/2, 3", "a mixed number"),
        ("q", "7\n-1 1/2\n3", "line 2: \"-1 1/2\" may be a mixed number"),
        ("q", "Coefficients (high to low)\n1\n2", "line 1: the title puts the highest"),
        ("q", "Constant term last\n1\n2", "the title puts"),
        ("q", "From degree n down to 0\n1\n2", "the title puts"),
        ("q", "Starting with the leading one\n1\n2", "the title puts"),
        ("q", "In MATLAB order\n1\n2", "the title puts"),
        ("q", "# in descending powers\n1\n2", "line 1: the comment puts"),
        ("q", "high_to_low = [1, 2]", "the label puts"),
        ("q", "[[9, 2, 3], [4, 5, 6]]", "inner list"),
        ("q", "[9, 2, 3]\n[4, 5, 7]", "inner list"),
        ("q", "[9, [2], 3]", "may be a table"),
        ("q", "[[9], [], [3]]", "coefficient 2 is missing"),
        ("gf8", "[[0, 1, 1], [0, 0, 1]]", "inner list"),
        ("gf8", "[[1, 1, 0], [1, 0, 1]]", "inner list"),
        ("gf8", "[[0 1 1]]", "inner list"),
        ("gf8", "41x^2 + 20x^1 + 09", "\"09\" has a leading zero"),
        ("gf8", "41 20 09", "leading zero"),
        ("gf8", "{ 010, 020, 7 }", "octal"),
        ("q", "{ 7, -010 }", "octal"),
        ("gf8", "1a*x + 20", "may be hex"),
        ("gf8", "z4*x + 1", "generates GF(2^4)"),
        ("q", "a*x + 1", "two variables"),
        ("gf2:0x11d", "Poly((x + 1)(x + 1), GF(2^8))", "may be a factor"),
        ("gf2:0x11d", "Poly((x + 2)x, GF(2^8))", "may be a factor"),
    ] {
        at(field, 2, text).fails(2, cause);
    }
}

#[test]
fn the_report_shows_what_was_read() {
    let report = |text: &str| run("compile --field q --file -", text).err;
    for column in ["-7\n\n5\n3\n\n", "-7,\n,\n5,\n3,"] {
        assert!(report(column).starts_with("skipped: line 2, an empty row;"), "{column:?}");
        assert!(report(column).contains("degree 2 over the rationals: 3*x^2 + … - 7\n"));
    }
    assert!(report("\n0\n# no gap\n1\n\n").starts_with("degree 1 over the rationals: x\n"));
    let sage = run("compile --field gf8 --file -", "a*x + 1").err;
    assert!(sage.contains("a as 0x2") && sage.contains("gf2:0x11d"), "{sage}");
}
