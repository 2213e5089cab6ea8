//! Lists of field elements, as people type them.

use polychain::field::{
    Characteristic, Field, Gf8, Gf64, Gf128, Goldilocks, Mersenne61, Mersenne89,
};

/// A field whose elements are written as integers.
pub trait Named: Field {
    const NAME: &str;
    fn raw(self) -> u128;
    /// The element whose canonical integer this is, if there is one.
    fn exactly(raw: u128) -> Option<Self>;
}

macro_rules! named {
    ($($field:ident),*) => {$(
        impl Named for $field {
            const NAME: &str = stringify!($field);

            fn raw(self) -> u128 {
                self.value() as _
            }

            fn exactly(raw: u128) -> Option<Self> {
                Some(Self::new(raw as _)).filter(|element| element.raw() == raw)
            }
        }
    )*};
}
named!(Gf8, Gf64, Gf128, Mersenne61, Mersenne89, Goldilocks);

pub fn list<F: Named>(text: &str) -> Result<Vec<F>, String> {
    let mut elements = Vec::new();
    for (number, line) in (1..).zip(text.lines()) {
        let place = if text.contains('\n') { format!("line {number}: ") } else { String::new() };
        let line = line.split('#').next().unwrap_or("");
        let line = line.replace(['[', ']', '(', ')', '{', '}', '"', '\'', '\u{feff}'], " ");
        push_line(&line, &mut elements).map_err(|message| place + &message)?;
    }
    Ok(elements)
}

fn push_line<F: Named>(line: &str, elements: &mut Vec<F>) -> Result<(), String> {
    let line = line.trim_end_matches(|c: char| c.is_whitespace() || c == ',' || c == ';');
    if line.is_empty() {
        return Ok(());
    }
    for word in line.split(|c: char| c.is_whitespace() || c == ';') {
        let is_group = |part: &str| part.len() == 3 && part.bytes().all(|b| b.is_ascii_digit());
        let mut groups = word.split(',').skip(1);
        if groups.clone().all(is_group) && groups.any(|part| part.starts_with('0')) {
            return Err(format!("{word:?} may be one number or several; drop its commas or zeros"));
        }
    }
    for cell in line.split([',', ';']) {
        // Skipping an empty cell would shift every later coefficient down a degree.
        if cell.trim().is_empty() {
            return Err(format!("coefficient {} is missing; write 0 for none", elements.len() + 1));
        }
        for word in cell.split_whitespace() {
            elements.push(element(word)?);
        }
    }
    Ok(())
}

fn element<F: Named>(word: &str) -> Result<F, String> {
    let negated = word.strip_prefix(['-', '−']);
    let magnitude =
        negated.or(word.strip_prefix('+')).unwrap_or(word).to_lowercase().replace('_', "");
    let (digits, radix) = magnitude.strip_prefix("0x").map_or((&*magnitude, 10), |hex| (hex, 16));
    if digits.is_empty() || !digits.chars().all(|c| c.is_digit(radix)) {
        return Err(format!("{word:?} is not a number in decimal or 0x hex"));
    }
    let value = u128::from_str_radix(digits, radix).ok().and_then(F::exactly);
    let value = value.ok_or(format!("{word:?} is not in {}: it is too large", F::NAME))?;
    match (negated, F::CHARACTERISTIC) {
        (None, _) => Ok(value),
        (Some(_), Characteristic::Two { .. }) => Err(format!(
            "{word:?} is not in {}, whose elements are bit patterns with no sign",
            F::NAME
        )),
        (Some(_), _) => Ok(F::ZERO - value),
    }
}
