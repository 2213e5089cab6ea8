//! Cutting a list into its words, and noting what stood between them.

use std::collections::BTreeMap;

use super::literal::{self, is_digits};
use super::prose::QUOTES;
use crate::compile::limits;
use crate::text::{is_blank, quoted};

/// What stands before a word, weakest first.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Gap {
    /// A comma with nothing around it, as within 12,500 and 2,5.
    BareComma,
    /// A no-break or thin space alone, as within 12 500.
    FixedSpace,
    /// One space alone.
    Space,
    /// Anything else within a row.
    Wide,
    /// A line end, or the brackets between inner lists.
    Row,
}

#[derive(Debug)]
pub struct Word {
    pub text: String,
    pub line: usize,
    pub gap: Gap,
    /// Whether a comma or a semicolon follows.
    pub is_continued: bool,
    /// The text between it and the word before it, or the start of its line.
    pub before: String,
    /// How many brackets are open around it.
    pub depth: usize,
}

impl Word {
    pub fn is_bracketed(&self) -> bool {
        self.depth > 0
    }

    pub fn follows_tab(&self) -> bool {
        self.before.contains('\t')
    }
}

#[derive(Default)]
pub struct List {
    pub words: Vec<Word>,
    /// How many brackets were opened.
    pub brackets: usize,
    pub has_semicolons: bool,
    /// For each count of words in a pair of brackets, the line of the first such pair.
    pub groups: BTreeMap<usize, usize>,
    /// Each open bracket, its line, and the words before it.
    open: Vec<(char, usize, usize)>,
}

fn is_delimiter(c: char) -> bool {
    is_blank(c) || ",;[](){}\"“”".contains(c)
}

pub fn check_length(len: usize, limit: usize) -> Result<(), String> {
    if len > limit {
        return Err(format!("there are more coefficients than the limit of {limit}"));
    }
    Ok(())
}

/// Whether parts are a number's groups of thousands, in the western or the Indian way.
pub fn are_groups(parts: &[&str]) -> bool {
    let [first, middle @ .., last] = parts else { return false };
    let (first, last) = (literal::unsigned(first), last.split('.').next().unwrap_or(""));
    let has = |len, part: &str| part.len() == len && is_digits(part);
    (1..=3).any(|len| has(len, first))
        && !first.starts_with('0')
        && has(3, last)
        && (middle.iter().all(|part| has(3, part))
            || first.len() < 3 && middle.iter().all(|part| has(2, part)))
}

impl List {
    pub fn push_line(&mut self, line: usize, text: &str, limit: usize) -> Result<(), String> {
        let missing = |list: &Self| {
            format!("coefficient {} is missing; write 0 for none", list.words.len() + 1)
        };
        if text.len() > 1 && text.chars().all(|c| QUOTES.contains(&c)) {
            return Err(missing(self));
        }
        let (mut rest, mut is_first, mut quote) = (text, true, None);
        loop {
            let gap;
            (gap, rest) = rest.split_at(rest.find(|c| !is_delimiter(c)).unwrap_or(rest.len()));
            let mut kind = self.read_gap(line, gap)?;
            let separators = gap.matches([',', ';']).count();
            if !is_first && let Some(last) = self.words.last_mut() {
                last.is_continued = separators > 0;
            }
            if gap.contains('"') {
                // A quoted cell is one number, unless it is all that there is.
                let start = std::mem::replace(
                    &mut quote,
                    (!rest.is_empty())
                        .then_some(self.words.len())
                        .filter(|_| gap.trim_end().ends_with('"')),
                );
                if let Some(start) = start.filter(|&start| {
                    self.words.len() > start + 1 && (start > 0 || !rest.is_empty())
                }) {
                    return Err(format!(
                        "the quoted cell that starts with {} is not one plain number",
                        quoted(&self.words[start].text)
                    ));
                }
            }
            if rest.is_empty() {
                return Ok(());
            }
            // Skipping an empty cell would shift every later coefficient down a degree.
            if separators > usize::from(!is_first)
                || !is_first && separators == 0 && gap.contains("\t\t")
            {
                return Err(missing(self));
            }
            let word;
            (word, rest) = rest.split_at(rest.find(is_delimiter).unwrap_or(rest.len()));
            // The first two words may prove to be a length and a modulus.
            check_length(self.words.len().saturating_sub(1), limit)?;
            if literal::is_padded(word) && self.open.iter().any(|open| open.0 == '{') {
                let word = quoted(word);
                return Err(format!(
                    "{word} may be octal, as in C; write it without the leading zero"
                ));
            }
            if std::mem::take(&mut is_first) {
                kind = Gap::Row;
            }
            self.words.push(Word {
                text: ungrouped(word)?,
                line,
                gap: kind,
                is_continued: false,
                before: gap.into(),
                depth: self.open.len(),
            });
        }
    }

    fn read_gap(&mut self, line: usize, gap: &str) -> Result<Gap, String> {
        self.has_semicolons |= gap.contains(';');
        for (at, c) in gap.char_indices() {
            if "[({".contains(c) {
                self.open.push((c, line, self.words.len()));
                self.brackets += 1;
                if self.open.len() > limits::NESTING {
                    return Err(format!(
                        "brackets nest deeper than the limit of {}",
                        limits::NESTING
                    ));
                }
            } else if let Some(kind) = "])}".find(c) {
                let open = self.open.pop().filter(|open| "[({".find(open.0) == Some(kind));
                let (_, opened, start) = open.ok_or_else(|| format!("{c:?} closes no bracket"))?;
                self.groups.entry(self.words.len() - start).or_insert(opened);
                if c == ')' && self.words.len() == start + 2 && !self.open.is_empty() {
                    return Err("these pairs may be a table of degrees or points; keep only the coefficients".into());
                }
                if let (')', [word], false) = (c, &self.words[start..], gap[..at].ends_with(',')) {
                    let word = quoted(&format!("({})", word.text));
                    return Err(format!(
                        "{word} may be an accountant's minus; write a sign, or drop the parentheses"
                    ));
                }
            }
        }
        Ok(match gap {
            "," => Gap::BareComma,
            "\u{a0}" | "\u{202f}" | "\u{2009}" | "\u{2007}" => Gap::FixedSpace,
            " " => Gap::Space,
            _ if gap.contains(['[', '(', '{']) => Gap::Row,
            _ => Gap::Wide,
        })
    }

    /// The line of a bracket that is still open, as in a file that was cut short.
    pub fn unclosed(&self) -> Option<usize> {
        self.open.last().map(|open| open.1)
    }
}

/// A word without its single quotes, or the apostrophes between its thousands.
fn ungrouped(word: &str) -> Result<String, String> {
    if word.len() > 4 * limits::DIGITS {
        return Err(format!("{} is past the limit of {} digits", quoted(word), limits::DIGITS));
    }
    let word = word.trim_matches(QUOTES);
    let parts: Vec<_> = word.split(['\'', '’']).collect();
    Ok(if are_groups(&parts) { parts.concat() } else { word.into() })
}
