//! One number, as people write it.

use num_bigint::BigUint;
use num_traits::Zero;

use crate::compile::field::Field;
use crate::compile::limits;
use crate::compile::numbers::Element;
use crate::text::quoted;

pub const MINUS: [char; 5] = ['-', '−', '–', '‐', '－'];

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit())
}

pub fn unsigned(word: &str) -> &str {
    word.strip_prefix(MINUS).or(word.strip_prefix('+')).unwrap_or(word)
}

/// Whether a word is a whole number with a zero in front, as hex dumps and C's octal have.
pub fn is_padded(word: &str) -> bool {
    unsigned(word).strip_prefix('0').is_some_and(is_digits)
}

/// The length of the unsigned number at the start of a text, or zero.
pub fn length(text: &str) -> usize {
    let run = |from: usize, radix| {
        let rest = text.get(from..).unwrap_or("");
        let len = rest.find(|c: char| !c.is_digit(radix) && c != '_').unwrap_or(rest.len());
        if rest[..len].bytes().all(|b| b == b'_') { 0 } else { len }
    };
    if (text.starts_with("0x") || text.starts_with("0X")) && run(2, 16) > 0 {
        return 2 + run(2, 16);
    }
    let mut end = run(0, 10);
    if text[end..].starts_with('.') && end + run(end + 1, 10) > 0 {
        end += 1 + run(end + 1, 10);
    }
    if let Some(exponent) = text[end..].strip_prefix(['e', 'E']).filter(|_| end > 0) {
        let digits = text.len() - unsigned(exponent).len();
        if run(digits, 10) > 0 {
            end = digits + run(digits, 10);
        }
    }
    end
}

/// Whether a word has the form of a number or a fraction.
pub fn is_number(word: &str) -> bool {
    unsigned(word).splitn(2, '/').all(|part| !part.is_empty() && length(part) == part.len())
}

/// The numerator and denominator of all that [`length`] took.
fn fraction(word: &str) -> Result<[BigUint; 2], String> {
    let too_long = || format!("{} is past the limit of {} digits", quoted(word), limits::DIGITS);
    if word.len() > 2 * limits::DIGITS
        || word.matches(|c: char| c.is_ascii_hexdigit()).count() > limits::DIGITS
    {
        return Err(too_long());
    }
    let text = word.to_lowercase().replace('_', "").replace(MINUS, "-");
    let integer =
        |digits: &str, radix| BigUint::parse_bytes(digits.as_bytes(), radix).unwrap_or_default();
    if let Some(digits) = text.strip_prefix("0x") {
        return Ok([integer(digits, 16), 1u8.into()]);
    }
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let exponent =
        exponent.parse::<i16>().ok().filter(|e| usize::from(e.unsigned_abs()) <= limits::DIGITS);
    let (digits, exponent) =
        (format!("{whole}{decimals}"), i32::from(exponent.ok_or_else(too_long)?));
    let shift = exponent - decimals.len() as i32;
    // Spreadsheets cut whole numbers from 10¹¹ up to a few digits, and other programs later.
    let significant = digits.trim_matches('0').len();
    if shift > 0 && (significant >= 6 || significant >= 3 && exponent >= 11 && text.contains("e+"))
    {
        return Err(format!("{} may have been rounded; write all its digits", quoted(word)));
    }
    let ten_to = |power: i32| BigUint::from(10u8).pow(power.max(0) as u32);
    Ok([integer(&digits, 10) * ten_to(shift), ten_to(-shift)])
}

/// The element for all that [`length`] took. `word` is what a message shows.
pub fn magnitude<N: Element>(number: &str, word: &str, field: &Field) -> Result<N, String> {
    if matches!(field, Field::Binary(_)) && is_padded(number) {
        return Err(format!(
            "{} has a leading zero, so the numbers may be hex, octal or bits; write hex with 0x, and decimal with no leading zero",
            quoted(word)
        ));
    }
    let [above, below] = fraction(number)?;
    limits::spend_on_reading(400 + ((above.bits() + below.bits()) / 32).pow(2))?;
    let Some(size) = field.size() else {
        return Ok(N::from_integer(above) * N::from_integer(below).reciprocal());
    };
    let refuse = |why| Err(format!("{} is not in {}: {why}", quoted(word), field.name()));
    match &above / &below {
        _ if !(above % below).is_zero() => refuse("it is not a whole number"),
        value if value >= size => refuse("it is too large"),
        value => Ok(N::from_integer(value)),
    }
}

/// The element for a number or a fraction, with any sign.
pub fn element<N: Element>(word: &str, field: &Field) -> Result<N, String> {
    if !is_number(word) {
        return Err(format!("{} is not a number in decimal or 0x hex", quoted(word)));
    }
    let is_negative = word.starts_with(MINUS);
    if matches!(field, Field::Binary(_)) && (is_negative || word.contains('/')) {
        let (word, field, what) =
            (quoted(word), field.name(), if is_negative { "sign" } else { "fractions" });
        return Err(format!(
            "{word} is not in {field}, whose elements are bit patterns with no {what}"
        ));
    }
    let (above, below) = unsigned(word).split_once('/').unwrap_or((unsigned(word), "1"));
    let (above, below) = (magnitude::<N>(above, word, field)?, magnitude::<N>(below, word, field)?);
    if below == N::zero() {
        return Err(format!("{} divides by zero", quoted(word)));
    }
    let value = above * below.reciprocal();
    Ok(if is_negative { N::zero() - value } else { value })
}
