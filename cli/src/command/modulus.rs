//! Reading `--field`, and proving that it is one.

use num_bigint::{BigInt, BigUint};
use num_prime::PrimalityTestConfig;
use num_prime::nt_funcs::is_prime;

use crate::compile::Field;
use crate::compile::numbers::{self, Bits};
use crate::text::quoted;

/// Any longer number is past the limits, and slow to work out.
const MOST_BITS: u64 = 1 << 14;

fn number(text: &str) -> Option<BigUint> {
    let (digits, radix) = text.strip_prefix("0x").map_or((text, 10), |digits| (digits, 16));
    let is_plain = digits.chars().all(|c| c.is_digit(radix));
    BigUint::parse_bytes(digits.get(..1300).unwrap_or(digits).as_bytes(), radix)
        .filter(|_| is_plain)
}

/// A sum of products of powers, such as 15*2^27+1. One that is too large comes out as 2^`MOST_BITS`.
fn integer(text: &str) -> Option<BigUint> {
    let (mut sum, too_large) = (BigInt::ZERO, Some(BigUint::from(1u8) << MOST_BITS));
    for term in text.replace('-', "+-").split('+') {
        let (sign, term) = term.strip_prefix('-').map_or((1, term), |rest| (-1, rest));
        let mut product = BigUint::from(1u8);
        for factor in term.split('*') {
            let (base, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
            let (base, exponent) =
                (number(base)?, u32::try_from(number(exponent)?).unwrap_or(u32::MAX));
            if product.bits() + base.bits().saturating_sub(1) * u64::from(exponent) > MOST_BITS {
                return too_large;
            }
            product *= base.pow(exponent);
        }
        sum += sign * BigInt::from(product);
    }
    sum.to_biguint()
}

/// Bits in hex, or distinct powers of x.
fn binary(text: &str) -> Option<BigUint> {
    if text.starts_with("0x") {
        return number(text);
    }
    text.split('+').try_fold(BigUint::ZERO, |mut bits, term| {
        let degree = match term {
            "1" => 0,
            "x" => 1,
            _ => term.strip_prefix("x^")?.parse::<u64>().ok()?.min(MOST_BITS),
        };
        let is_new = !bits.bit(degree);
        bits.set_bit(degree, true);
        is_new.then_some(bits)
    })
}

pub fn parse(name: &str) -> Result<Field, String> {
    // A space within a number would be no separator.
    let words: Vec<_> = name.split_whitespace().collect();
    let is_joined = words.windows(2).any(|pair| {
        pair[0].ends_with(char::is_alphanumeric) && pair[1].starts_with(char::is_alphanumeric)
    });
    let text = words
        .join(if is_joined { " " } else { "" })
        .to_lowercase()
        .replace("**", "^")
        .replace('−', "-");
    let quoted = quoted(name);
    match &*text {
        "q" => Ok(Field::Rationals),
        "babybear" => Ok(Field::Prime(0x7800_0001u32.into())),
        "koalabear" => Ok(Field::Prime(0x7f00_0001u32.into())),
        "mersenne31" => Ok(Field::Prime(0x7fff_ffffu32.into())),
        _ if let Some(field) = Field::built_in(&text).or(Field::scalars(&text)) => Ok(field),
        _ if let Some(m) = text.strip_prefix("gf2:").and_then(binary) => match m.bits() {
            2..=129 if is_irreducible(&m) => Ok(Field::Binary(m)),
            2..=129 => Err(format!(
                "the modulus {m:#x} is reducible, so it gives no field; it must include its top bit, as 0x11d does"
            )),
            _ => Err(format!("the degree of {quoted} is outside the limit of 1 to 128")),
        },
        _ if let Some(p) = integer(&text) => match p.bits() {
            4097.. => Err(format!("the modulus {quoted} is past the limit of 4096 bits")),
            // 0x11b is AES's modulus, and also the prime 283.
            5 | 9 | 17 | 33 | 65 | 129 if text.starts_with("0x") && is_irreducible(&p) => {
                Err(format!(
                    "{quoted} may be a binary modulus; write gf2:{p:#x} for that, or a prime in decimal"
                ))
            }
            // Baillie–PSW, which no known composite passes, and a random base.
            2.. if is_prime(&p, Some(PrimalityTestConfig::strict())).probably() => {
                Ok(Field::Prime(p))
            }
            2.. => {
                Err(format!("the modulus {quoted} is composite, not prime, so it gives no field"))
            }
            _ => Err(format!("the modulus {p} is not prime")),
        },
        _ => Err(format!("unknown field {quoted}; --help lists them")),
    }
}

/// Ben-Or's test: X^(2^k) − X is the product of the irreducibles whose degrees divide k.
fn is_irreducible(m: &BigUint) -> bool {
    numbers::select(&Field::Binary(m.clone()));
    let mut power = Bits(2);
    (0..(m.bits() - 1) / 2).all(|_| {
        power = power * power;
        let (mut a, mut b) = (m.clone(), BigUint::from(power.0 ^ 2));
        while b.bits() > 0 {
            while a.bits() >= b.bits() {
                a ^= &b << (a.bits() - b.bits());
            }
            (a, b) = (b, a);
        }
        a.bits() == 1
    })
}
