//! Comments and titles, which must never hide a coefficient.

use super::literal::{self, is_number};
use super::titles::{check_order, has_arithmetic, unlabelled};
use crate::text::{is_blank, quoted};

pub const QUOTES: [char; 6] = ['"', '\'', '“', '”', '‘', '’'];

/// What programs write in place of a number.
const PLACEHOLDERS: [&str; 17] = [
    "na",
    "n/a",
    "n.a.",
    "nan",
    "null",
    "none",
    "nil",
    "inf",
    "infinity",
    "true",
    "false",
    "error",
    "missing",
    "undefined",
    "unknown",
    "tbd",
    "zero",
];
/// The errors of spreadsheets, in several languages, that have none of the usual marks.
const BARE_ERRORS: [&str; 8] =
    ["NA", "NV", "GETTING_DATA", "SAKNAS", "YOK", "HIÁNYZIK", "NENÍ_K_DISPOZICI", "ERROR"];

pub fn is_rule(line: &str) -> bool {
    line.len() >= 3 && line.bytes().all(|b| b == b'#')
}

/// A line without its comment.
pub fn uncommented(line: &str) -> Result<&str, String> {
    let Some((code, comment)) = line.split_once('#') else { return Ok(line) };
    let word = comment.split(|c: char| is_blank(c) || ",;\"".contains(c)).next().unwrap_or("");
    let is_marked =
        word.ends_with(['!', '?']) && word.len() > 2 || word.contains('/') && word.len() <= 8;
    let is_error = BARE_ERRORS.contains(&word)
        || is_marked
            && word.contains(char::is_alphabetic)
            && (!word.contains(char::is_lowercase) || word.len() == comment.len());
    // A column that is too narrow shows a row of hashes.
    let is_hidden = word.len() >= 2
        && word.bytes().all(|b| b == b'#')
        && comment[word.len()..].starts_with([',', ';', '\t', '"']);
    if is_error || is_hidden {
        let cell = quoted(&format!("#{word}"));
        return Err(format!(
            "{cell} is a spreadsheet's error where a number belongs; a comment starts with \"# \""
        ));
    }
    Ok(code.trim_end_matches(is_blank))
}

/// The runs of letters that are not part of a number.
pub fn words(mut line: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        loop {
            let first = line.chars().next()?;
            if first.is_alphabetic() {
                let word;
                (word, line) =
                    line.split_at(line.find(|c: char| !c.is_alphabetic()).unwrap_or(line.len()));
                return Some(word);
            }
            let number = if first.is_ascii_digit() { literal::length(line) } else { 0 };
            line = &line[number.max(first.len_utf8())..];
        }
    })
}

pub fn cells(line: &str) -> impl Iterator<Item = &str> + Clone {
    let cells = line
        .split([',', ';', '\t'])
        .map(|cell| cell.trim_matches(|c| is_blank(c) || QUOTES.contains(&c)));
    cells.filter(|cell| !cell.is_empty())
}

/// A number after a hedge, a sign in words, or a currency's code.
fn is_qualified(cell: &str) -> bool {
    const WORDS: &str = "about approx approximately around ca circa est minus nearly negative over plus roughly under";
    cell.split_once(is_blank).is_some_and(|(word, rest)| {
        let is_code = word.len() == 3 && word.bytes().all(|byte| byte.is_ascii_uppercase());
        let is_known =
            WORDS.split(' ').any(|known| known.eq_ignore_ascii_case(word.trim_end_matches('.')));
        (is_code || is_known) && is_number(rest.trim())
    })
}

/// Whether a line above the numbers is a title or a header. `is_last` is whether nothing follows it.
pub fn is_title(line: &str, is_last: bool) -> Result<bool, String> {
    let is_label = |cell: &str| {
        let mut rest = cell.chars();
        rest.next().is_some_and(char::is_alphabetic)
            && rest.all(|c| c.is_ascii_digit() || "_[]".contains(c))
    };
    let is_prose = words(line).any(|word| word.chars().count() > 1);
    let undecorated = line
        .trim_start_matches(|c| is_blank(c) || "=*_%/|~".contains(c))
        .trim_start_matches("--")
        .trim_start_matches("- ");
    let starts_with_letter =
        cells(undecorated).next().is_some_and(|cell| cell.starts_with(char::is_alphabetic));
    if is_last
        || line.len() > 1 << 16
        || !starts_with_letter
        || !is_prose && !cells(line).all(is_label)
    {
        return Ok(false);
    }
    if has_arithmetic(line) {
        return Err(format!(
            "{} has arithmetic in it, so it is no title; start a title with \"# \"",
            quoted(line)
        ));
    }
    check_order(line)?;
    let is_value = |cell: &str| {
        let is_hex =
            cell.len() > 1 && cell.chars().all(|c| c.is_ascii_hexdigit()) && !is_label(cell);
        // A letter that was typed or scanned for a digit.
        let is_typo =
            cell.len() > 1 && cell.chars().all(|c| c.is_ascii_digit() || "lIOo".contains(c));
        is_number(cell)
            || is_hex
            || is_typo
            || PLACEHOLDERS.contains(&&*cell.to_lowercase())
            || cell.starts_with("Err:")
    };
    let ends_in_numbers =
        line.split_whitespace().rev().take_while(|word| is_number(word)).count() > 1;
    if cells(line).any(is_value)
        || ends_in_numbers
        || cells(line).any(is_qualified)
        || unlabelled(line).is_some_and(|rest| cells(rest).any(is_number))
    {
        return Err(format!(
            "{} may be a title or hold a coefficient; start a title with \"# \"",
            quoted(line)
        ));
    }
    Ok(true)
}
