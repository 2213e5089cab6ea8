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
