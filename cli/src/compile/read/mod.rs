//! Reading a polynomial, as a list or as text, without guessing.

mod ambiguity;
mod calls;
mod expression;
mod generator;
mod list;
mod literal;
mod order;
mod printed;
mod prose;
mod titles;

use expression::Parser;
use list::List;

use super::field::Field;
use super::numbers::Element;
use crate::text::{self, is_blank, quoted};

pub struct Reader<'a> {
    pub field: &'a Field,
    /// The most coefficients.
    pub limit: usize,
    /// Whether the text is arguments, and not a file.
    pub is_typed: bool,
}

/// The text with its comments and titles blanked, so that lines keep their numbers.
#[derive(Default)]
struct Body {
    text: String,
    header: Option<Header>,
    /// The line and the kind of the first title, label or comment that puts the highest degree first.
    reversal: Option<(usize, &'static str)>,
    /// The first line of each run of empty rows after the first number.
    empty_rows: Vec<usize>,
}

impl Body {
    fn note_order(&mut self, line: usize, kind: &'static str, is_reversed: bool) {
        self.reversal = self.reversal.or(is_reversed.then_some((line, kind)));
    }
}

/// The last title, which may name columns.
#[derive(Clone, Copy)]
pub struct Header {
    cells: usize,
    /// Whether an empty cell comes before those, as above an index.
    is_offset: bool,
    /// How many coefficients it names, if it numbers them.
    count: Option<usize>,
}

/// Whether a line is made of one-letter words and of the calls that the parser knows.
fn is_formula(text: &str) -> bool {
    // A title is short, so more than its start need not be searched.
    let text = &text[..text.floor_char_boundary(1 << 16)];
    let is_known = |word: &str| {
        word.chars().count() == 1 || ["cdot", "times", "left", "right"].contains(&word)
    };
    calls::CALLS.iter().any(|call| text.contains(call))
        && prose::words(text).next().is_some_and(|word| {
            is_known(word) || ["Poly", "Mod", "Rational", "frac"].contains(&word)
        })
        || titles::has_arithmetic(text)
            && !text.to_lowercase().contains("n/a")
            && prose::words(text).all(is_known)
}

impl Reader<'_> {
    /// The coefficients, lowest degree first. `notes` gains a line for each thing that is skipped or assumed.
    pub fn polynomial<N: Element>(
        &self,
        text: &str,
        notes: &mut Vec<String>,
    ) -> Result<Vec<N>, String> {
        let body = self.body(text, notes)?;
        let mut words = prose::words(&body.text);
        let is_expression = words.next().is_some_and(|word| {
            word.chars().count() == 1 && !body.text.to_lowercase().contains("n/a")
                || body.text.contains(['^', '*', '\\'])
                || calls::CALLS.iter().any(|call| body.text.contains(call))
        });
        if !is_expression {
            return self.list(&body, notes);
        }
        let mut parser = Parser::new(&body.text, self.field, self.limit);
        let coefficients = parser.polynomial().map_err(|message| {
            let read = &body.text[..body.text.len() - parser.rest.len()];
            self.at(read.matches('\n').count() + 1, &message)
        });
        notes.extend(parser.generator_note());
        coefficients
    }

    /// A plain list.
    pub fn numbers<N: Element>(&self, text: &str) -> Result<Vec<N>, String> {
        self.list(&self.body(text, &mut Vec::new())?, &mut Vec::new())
    }

    fn at(&self, line: usize, message: &str) -> String {
        if self.is_typed { message.into() } else { format!("line {line}: {message}") }
    }

    fn body(&self, text: &str, notes: &mut Vec<String>) -> Result<Body, String> {
        let (mut body, mut lines) = (Body::default(), text::whole_lines(text).peekable());
        let (mut written, mut follows_comment, mut is_bracketed) = (1, false, false);
        let mut last = 0;
        while let Some((n, raw)) = lines.next() {
            let (line, next) = (
                raw.trim_matches(is_blank),
                lines.peek().map(|next| next.1.trim_matches(is_blank)),
            );
            let is_comment = |line: &str| line.starts_with('#') && !prose::is_rule(line);
            if prose::is_rule(line) && !follows_comment && !next.is_some_and(is_comment) {
                return Err(self.at(n, "a row of # may be a number that did not fit its column; a comment starts with \"# \""));
            }
            follows_comment = is_comment(line);
            let mut code = prose::uncommented(line).map_err(|message| self.at(n, &message))?;
            let comment = line.split_once('#').map(|(_, comment)| comment);
            body.note_order(n, "comment", comment.is_some_and(order::comment_reverses));
            if !body.text.is_empty() && last + 1 < n {
                body.empty_rows.push(last + 1);
            } else if !body.text.is_empty()
                && !code.is_empty()
                && prose::cells(code).next().is_none()
            {
                body.empty_rows.push(n);
            }
            last = n;
            // An empty cell just above the numbers may be the first of them.
            let is_gap = !code.contains('"')
                || next.is_some_and(|next| next.starts_with(char::is_alphabetic));
            if prose::cells(code).next().is_none() && body.text.is_empty() && is_gap
                || code.is_empty()
            {
                continue;
            }
            if body.text.is_empty() {
                if body.header.is_some()
                    && code.len() > 2
                    && code.chars().all(|c| "-=_".contains(c))
                {
                    continue;
                }
                let value = titles::unlabelled(code).filter(|value| {
                    value.starts_with(['[', '{', '(']) || is_formula(value) || next.is_none()
                });
                // A letter alone may be a header, or the first term of a sum that wraps.
                let continues = code.chars().count() == 1
                    && next.is_some_and(|next| {
                        next.starts_with('+') || prose::words(next).next().is_some()
                    });
                if let Some(value) = value {
                    body.note_order(
                        n,
                        "label",
                        order::title_reverses(&code[..code.len() - value.len()]),
                    );
                    code = value;
                } else if !is_formula(code)
                    && !continues
                    && prose::is_title(code, next.is_none())
                        .map_err(|message| self.at(n, &message))?
                {
                    if notes.len() == 100 {
                        return Err(self.at(
                            n,
                            "there are no numbers within the limit of 100 lines of titles",
                        ));
                    }
                    notes.push(format!("skipped: line {n}, as a title: {}", quoted(code)));
                    body.note_order(n, "title", order::title_reverses(code));
                    body.header = Some(Header {
                        cells: prose::cells(code).count(),
                        count: titles::indices(code).map(|all| all.len()),
                        is_offset: raw.trim_start_matches('"').starts_with([',', ';', '\t']),
                    });
                    continue;
                }
            }
            let indent = &raw[..raw.len() - raw.trim_start_matches(is_blank).len()];
            is_bracketed |= code.contains(['[', '{', '(']);
            if indent.contains('\t')
                && code.contains('\t')
                && !is_bracketed
                && !code.contains([',', ';'])
                && prose::words(code).next().is_none()
            {
                return Err(self.at(
                    n,
                    "the cell before the first tab is missing; write 0 for none, or drop the tab",
                ));
            }
            body.text.extend(std::iter::repeat_n('\n', n - written));
            body.text += code;
            written = n;
        }
        Ok(body)
    }

    fn list<N: Element>(&self, body: &Body, notes: &mut Vec<String>) -> Result<Vec<N>, String> {
        if let Some((n, kind)) = body.reversal {
            return Err(self.at(n, &format!("the {kind} {}", order::REMEDY)));
        }
        if let Some(elements) = printed::ntl(&body.text, self.field, self.limit) {
            list::check_length(elements.len(), self.limit)?;
            if matches!(&elements[..], [only] if only.bits() > 1) {
                let doubt = "the inner list may be one coefficient's bits, as NTL prints them, or a row of coefficients";
                return Err(format!("{doubt}; give one flat list"));
            }
            notes.push("read: each inner list as a coefficient's bits, as NTL prints them".into());
            return Ok(elements.into_iter().map(N::from_integer).collect());
        }
        let mut list = List::default();
        for (n, line) in text::lines(&body.text) {
            list.push_line(n, line, self.limit).map_err(|message| self.at(n, &message))?;
        }
        if let Some(n) = list.unclosed() {
            return Err(self.at(n, "a bracket is never closed, so the list may be cut short"));
        }
        if list.words.is_empty() && !body.text.contains('[') {
            return Err("no coefficients; try --help, or [] for none".into());
        }
        let lines =
            [list.words.first(), list.words.last()].map(|word| word.map_or(0, |word| word.line));
        let length = printed::strip_length(&mut list, self.field);
        ambiguity::check(&list, self.is_typed, body.header)
            .map_err(|(n, message)| self.at(n, &message))?;
        notes.extend(length.map_err(|message| self.at(lines[0], &message))?);
        list::check_length(list.words.len(), self.limit)?;
        let mut empty_rows =
            body.empty_rows.iter().filter(|&&n| n < lines[1] && list.brackets == 0);
        if let Some(n) = empty_rows.next() {
            let others = if empty_rows.next().is_some() { ", and later ones" } else { "" };
            notes.push(format!(
                "skipped: line {n}, an empty row{others}; a coefficient that is zero must be written as 0"
            ));
        }
        if let Some(count) =
            body.header.and_then(|header| header.count).filter(|&count| count != list.words.len())
        {
            return Err(format!(
                "the header names {count} coefficients, and there are {}; write 0 for none",
                list.words.len()
            ));
        }
        let element = |word: &list::Word| {
            literal::element(&word.text, self.field).map_err(|message| self.at(word.line, &message))
        };
        list.words.iter().map(element).collect()
    }
}
