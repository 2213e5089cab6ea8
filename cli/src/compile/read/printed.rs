//! The lists that FLINT and NTL print, which hold more than coefficients.

use num_bigint::BigUint;

use super::list::{Gap, List, Word};
use crate::compile::field::Field;
use crate::text::quoted;

/// The bit patterns in NTL's form of a polynomial over GF(2^n), such as `[[0 1] [] [1 1]]`.
///
/// Each inner list is a coefficient's bits, lowest first, with no zero at its top.
pub fn ntl(text: &str, field: &Field, limit: usize) -> Option<Vec<BigUint>> {
    let degree = field.extension_degree()?;
    let inner = text.trim().strip_prefix("[[")?.strip_suffix("]]")?;
    let element = |bits: &str| {
        if bits.len() as u64 >= 2 * degree || !bits.is_empty() && !bits.ends_with('1') {
            return None;
        }
        bits.split_whitespace().rev().try_fold(BigUint::ZERO, |value, bit| {
            matches!(bit, "0" | "1").then(|| value << 1u8 | BigUint::from(bit == "1"))
        })
    };
    inner.split("] [").take(limit.saturating_add(1)).map(element).collect()
}

/// Whether the words of one line stand in columns of equal width, which explains any extra space.
fn are_aligned(words: &[Word]) -> bool {
    let is_even = |width: fn(&[Word]) -> usize| {
        words.windows(2).all(|pair| width(pair) == width(words) && pair[1].before.starts_with(' '))
    };
    is_even(|pair| pair[1].before.len() + pair[1].text.len())
        || is_even(|pair| pair[0].text.len() + pair[1].before.len())
}

/// Removes FLINT's `length  ` or `length modulus  ` from a list, and gives a note of that.
///
/// Any other first number that stands apart from the rest, and is their count or degree, is refused.
pub fn strip_length(list: &mut List, field: &Field) -> Result<Option<String>, String> {
    let words = &list.words[..];
    let [first, second, ..] = words else { return Ok(None) };
    let Some(count) = first.text.parse::<usize>().ok().filter(|_| list.brackets == 0) else {
        return Ok(None);
    };
    let is_flint = |start: usize| {
        words.len().checked_sub(start) == Some(count)
            && count > 0
            && (1..words.len()).all(|i| match &*words[i].before {
                "  " => i == start,
                " " | "" => i != start,
                _ => false,
            })
    };
    let modulus = second.text.parse::<BigUint>().ok().map(Field::Prime);
    let (start, what) = if is_flint(1) && !are_aligned(words) {
        (1, "length")
    } else if is_flint(2) && modulus.as_ref() == Some(field) {
        (2, "length and modulus")
    } else if is_flint(2) && !are_aligned(words) {
        let (modulus, field) = (quoted(&second.text), field.name());
        return Err(format!(
            "this may be FLINT's length and modulus, {modulus}, but --field gives {field}; keep only the coefficients"
        ));
    } else {
        let others = words.len() - 1;
        if is_flint(1) || (count == others || count == others - 1) && stands_apart(words) {
            let (first, what) =
                (quoted(&first.text), if count == others { "length" } else { "degree" });
            return Err(format!(
                "{first} may be the {what}, or a coefficient; drop it, or put the whole list in brackets"
            ));
        }
        return Ok(None);
    };
    let note = format!("skipped: line {}, FLINT's {what}", first.line);
    list.words.drain(..start);
    Ok(Some(note))
}

/// Whether more divides the first word from the second than divides any two others in a row.
fn stands_apart(words: &[Word]) -> bool {
    let [first, second, rest @ ..] = words else { return false };
    if rest.first().is_none_or(|third| third.gap == Gap::Row) {
        return false;
    }
    match second.gap {
        Gap::Row => !first.is_continued,
        Gap::Wide if !second.before.contains(',') && !are_aligned(words) => {
            rest.iter().all(|word| matches!(&*word.before, "" | " " | "," | ", "))
        }
        _ => false,
    }
}
