//! Finding shares in text as people keep it: labelled, quoted, wrapped, or several to a line.

use super::share::{Fault, PREFIX, Share};
use crate::text::{self, Secret, is_blank};

/// A share ends with this many digits, after this many dashes.
const CHECKSUM: usize = 16;
const DASHES: usize = 5;

fn is_dash(c: char) -> bool {
    matches!(c, '-' | '‐'..='–' | '−')
}

/// Where the first share starts.
fn start(text: &str) -> Option<usize> {
    let is_start = |at: &usize| {
        let rest = text[*at..]
            .split_at_checked(PREFIX.len())
            .filter(|(word, _)| word.eq_ignore_ascii_case(PREFIX));
        rest.is_some_and(|(_, rest)| rest.starts_with(|c: char| c.is_ascii_digit()))
    };
    text.match_indices(['p', 'P']).map(|(at, _)| at).find(is_start)
}

/// A line without its comment. In "Share #1: …" there is none.
fn uncommented(line: &str) -> &str {
    let last = std::iter::successors(start(line), |&at| Some(at + 1 + start(&line[at + 1..])?))
        .last()
        .unwrap_or(0);
    let is_comment =
        |&at: &usize| at > last || !line[at + 1..].starts_with(|c: char| c.is_ascii_digit());
    &line[..line.match_indices('#').map(|(at, _)| at).find(is_comment).unwrap_or(line.len())]
}

/// Whether text beside the shares may be one whose start is damaged.
fn resembles_share(text: &str) -> bool {
    text.matches(is_dash).count() >= DASHES - 1
        && text.matches(|c: char| c.is_ascii_hexdigit()).count() > 40
}

/// A share that is being read.
struct Partial {
    line: usize,
    text: Secret,
    dashes: usize,
    /// The characters since the last dash.
    run: usize,
    stray: Option<Fault>,
}

impl Partial {
    fn is_whole(&self) -> bool {
        self.dashes >= DASHES && self.run >= CHECKSUM
    }

    /// Takes what belongs to it of a piece of a line that starts at `column`, and gives the rest.
    fn read<'a>(&mut self, piece: &'a str, line: usize, column: usize) -> &'a str {
        // Growing would leave a copy behind.
        if self.text.0.capacity() < self.text.len() + piece.len() {
            let mut larger = Secret(Vec::with_capacity(2 * self.text.len() + piece.len()));
            larger.0.extend_from_slice(&self.text);
            self.text = larger;
        }
        for (column, (at, c)) in
            (column..).zip(piece.char_indices()).filter(|(_, (_, c))| !is_blank(*c))
        {
            if self.is_whole() {
                return &piece[at..];
            }
            (self.dashes, self.run) =
                if is_dash(c) { (self.dashes + 1, 0) } else { (self.dashes, self.run + 1) };
            let byte = if is_dash(c) {
                b'-'
            } else {
                u8::try_from(c).ok().filter(u8::is_ascii).unwrap_or(b'?')
            };
            if self.run > 0 && self.dashes > 0 && self.stray.is_none() && !is_digit(byte) {
                self.stray = Some(Fault::Stray { character: c, line, column });
            }
            self.text.0.push(byte);
        }
        ""
    }

    fn finish(self) -> (usize, Result<Share, Fault>) {
        let share = Share::parse(str::from_utf8(&self.text).expect("it is ASCII"));
        (
            self.line,
            share.map_err(|fault| {
                if fault == Fault::Damaged { self.stray.unwrap_or(fault) } else { fault }
            }),
        )
    }
}

/// It takes the same time for every digit.
fn is_digit(byte: u8) -> bool {
    base16ct::mixed::decode([byte, b'0'], &mut [0]).is_ok()
}

/// Whether a line's first word can be more of a share. One wrong character does not hide that.
fn continues(piece: &str) -> bool {
    let word = piece
        .split(is_blank)
        .next()
        .unwrap_or("")
        .trim_end_matches(|c: char| "\"'”’,;".contains(c));
    let others =
        word.chars().filter(|&c| !is_dash(c) && !u8::try_from(c).is_ok_and(is_digit)).count();
    !word.is_empty() && 5 * others <= word.len()
}

/// Calls `visit` for each share, and each line that has none, with the line that it starts on.
pub fn each_share(text: &str, mut visit: impl FnMut(usize, Result<Share, Fault>)) {
    let (mut partial, mut report) = (None::<Partial>, |(line, share)| visit(line, share));
    for (n, line) in text::whole_lines(text) {
        let code = uncommented(line);
        let mut rest = code.trim_start_matches(|c| is_blank(c) || c == '>');
        let (mut column, mut has_share) =
            (code[..code.len() - rest.len()].chars().count() + 1, false);
        let mut is_start = false;
        while !rest.is_empty() {
            let skip = usize::from(is_start);
            let (piece, later) =
                rest.split_at(start(&rest[skip..]).map_or(rest.len(), |at| at + skip));
            if let Some(ended) = partial.take_if(|_| is_start || !continues(piece)) {
                report(ended.finish());
            }
            if is_start {
                partial = Some(Partial {
                    line: n,
                    text: Secret(Vec::new()),
                    dashes: 0,
                    run: 0,
                    stray: None,
                });
            }
            has_share |= partial.is_some();
            let beside = partial.as_mut().map_or(piece, |partial| partial.read(piece, n, column));
            if let Some(whole) = partial.take_if(|partial| partial.is_whole()) {
                report(whole.finish());
            }
            if resembles_share(beside) {
                report((n, Err(Fault::Damaged)));
            } else if !has_share && later.is_empty() && beside.contains(char::is_alphanumeric) {
                report((n, Err(Fault::NotAShare)));
            }
            (rest, column, is_start) = (later, column + piece.chars().count(), true);
        }
    }
    partial.map(Partial::finish).into_iter().for_each(report);
}
