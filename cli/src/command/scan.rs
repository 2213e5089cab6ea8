//! Finding shares in text as people keep it: labelled, quoted, wrapped, or several to a line.

use super::share::{Fault, PREFIX, Share};
use crate::text::{self, Secret, is_blank};

/// A share ends with this many digits, after this many dashes.
const CHECKSUM: usize = 16;
const DASHES: usize = 5;

/// Editors turn a hyphen into any of these.
fn is_dash(c: char) -> bool {
    matches!(c, '-' | '‐'..='―' | '−' | '﹘' | '﹣' | '－')
}

/// Where the first share in `text` starts. Its first word may run on into the `later` lines.
fn start(text: &str, later: &str) -> Option<usize> {
    let starts_with_name = |chars: &mut dyn Iterator<Item = char>| {
        PREFIX.chars().eq(chars.take(PREFIX.len()).map(|c| c.to_ascii_lowercase()))
            && chars.next().is_some_and(|c| c.is_ascii_digit())
    };
    let is_start = |&at: &usize| {
        // A word in pieces needs the dash after it too, or "Polychain 2" in a title would count.
        let pieces = text[at..].chars().chain(later.chars());
        let mut joined = pieces.filter(|&c| !is_blank(c) && !">#".contains(c));
        starts_with_name(&mut text[at..].chars())
            || starts_with_name(&mut joined) && joined.next().is_some_and(is_dash)
    };
    text.match_indices(['p', 'P']).map(|(at, _)| at).find(is_start)
}

/// A line's shares and labels, and its comment. Neither "Share #1: …" nor a `#` amid a share starts one.
fn split_comment(line: &str) -> (&str, &str) {
    let starts =
        std::iter::successors(start(line, ""), |&at| Some(at + 1 + start(&line[at + 1..], "")?));
    let (has_share, last) = starts.last().map_or((false, 0), |last| (true, last));
    let is_comment = |&at: &usize| {
        let (before, after) = (&line[..at], &line[at + 1..]);
        let is_label = at < last && after.starts_with(|c: char| c.is_ascii_digit());
        let is_part = |c: char| c.is_ascii_hexdigit() || is_dash(c);
        let touches = before.ends_with(|c: char| c.is_ascii_alphanumeric() || is_dash(c));
        let is_amid = touches
            && (at < last + PREFIX.len() + 1 && has_share || after.chars().take(8).all(is_part));
        !is_label && !is_amid
    };
    line.split_at(line.match_indices('#').map(|(at, _)| at).find(is_comment).unwrap_or(line.len()))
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
        self.text.reserve(piece.len());
        for (column, (at, c)) in
            (column..).zip(piece.char_indices()).filter(|(_, (_, c))| !is_blank(*c))
        {
            if self.is_whole() {
                return &piece[at..];
            }
            // A long dash may have been typed as two. The checksum tells if a `#` took a digit's place.
            if c == '#' {
                self.stray.get_or_insert(Fault::Stray { character: c, line, column });
                continue;
            } else if is_dash(c) && self.run == 0 {
                continue;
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
    let others = word
        .chars()
        .filter(|&c| !is_dash(c) && c != '#' && !u8::try_from(c).is_ok_and(is_digit))
        .count();
    !word.is_empty() && 5 * others <= word.len()
}

/// Calls `visit` for each share, and each line that has none, with the line that it starts on.
pub fn each_share(text: &str, mut visit: impl FnMut(usize, Result<Share, Fault>)) {
    let (mut partial, mut report) = (None::<Partial>, |(line, share)| visit(line, share));
    for (n, line) in text::whole_lines(text) {
        let (code, _) = split_comment(line);
        let later_lines = &text[line.as_ptr().addr() - text.as_ptr().addr() + line.len()..];
        let mut rest = code.trim_start_matches(|c| is_blank(c) || c == '>');
        let (mut column, mut has_share) =
            (code[..code.len() - rest.len()].chars().count() + 1, false);
        let mut is_start = false;
        while !rest.is_empty() {
            let skip = usize::from(is_start);
            let (piece, later) =
                rest.split_at(start(&rest[skip..], later_lines).map_or(rest.len(), |at| at + skip));
            // `start` has already seen the lines that the first word runs on into.
            let ends = |partial: &mut Partial| {
                is_start || partial.text.len() > PREFIX.len() && !continues(piece)
            };
            if let Some(ended) = partial.take_if(ends) {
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

/// Calls `visit` for each intact share that stands in a comment.
pub fn each_commented_share(text: &str, mut visit: impl FnMut(usize, Share)) {
    for (n, line) in text::whole_lines(text) {
        for part in split_comment(line).1.split('#') {
            each_share(part, |_, share| share.into_iter().for_each(|share| visit(n, share)));
        }
    }
}
