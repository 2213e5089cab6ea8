//! What stands above or before the numbers. It is skipped only if it has no arithmetic in it.

use super::expression::SUPERSCRIPTS;
use super::literal::{self, MINUS};
use super::order;
use crate::text::is_blank;

#[derive(Clone, Copy, PartialEq)]
enum Token {
    Number,
    Letter(char),
    Word,
    Symbol(char),
}

/// Each token, and whether it touches the one before it.
fn tokens(mut text: &str) -> Vec<(Token, bool)> {
    let mut tokens = Vec::new();
    loop {
        let rest = text.trim_start_matches(is_blank);
        let Some(first) = rest.chars().next() else { return tokens };
        let letters = rest.find(|c: char| !c.is_alphabetic()).unwrap_or(rest.len());
        let (token, len) = match first {
            '0'..='9' => (Token::Number, literal::length(rest)),
            _ if letters == first.len_utf8() => (Token::Letter(first), letters),
            _ if letters > 0 => (Token::Word, letters),
            _ => (Token::Symbol(first), first.len_utf8()),
        };
        tokens.push((token, rest.len() == text.len()));
        text = &rest[len..];
    }
}

fn is_date(word: &str) -> bool {
    let parts: Vec<_> = word
        .split(['-', '/'])
        .map(|part| part.bytes().take_while(u8::is_ascii_digit).count())
        .collect();
    matches!(parts[..], [4, 1..=2, 1..=2] | [1..=2, 1..=2, 4])
}

/// Whether an operator has an operand, a number has a variable, or a function has a number.
pub fn has_arithmetic(line: &str) -> bool {
    // Decoration is the same at both ends.
    let line = match line.chars().next() {
        Some(mark @ ('*' | '-' | '=')) if line.ends_with(mark) => line.trim_matches(mark),
        _ => line,
    };
    let line = line.split(is_blank).filter(|word| !is_date(word)).collect::<Vec<_>>().join(" ");
    let edge = [(Token::Symbol('\n'), false)];
    let tokens = [&edge[..], &tokens(&line), &edge].concat();
    tokens.windows(3).any(|three| {
        let [(before, _), (token, touches), (after, _)] = *three else { return false };
        let ends_operand =
            matches!(before, Token::Number | Token::Letter(_) | Token::Symbol(')' | ']' | '}'));
        let starts_operand =
            matches!(after, Token::Number | Token::Letter(_) | Token::Symbol('(' | '{'));
        match token {
            Token::Symbol('+' | '*' | '^' | '·' | '×' | '⋅') => ends_operand || starts_operand,
            Token::Symbol(c) if c == '/' || MINUS.contains(&c) => {
                ends_operand && (starts_operand || after == edge[0].0)
            }
            Token::Symbol('(' | '{') => touches && before == Token::Word && after == Token::Number,
            Token::Symbol(c) => SUPERSCRIPTS.contains(&c),
            Token::Letter(c) => touches && before == Token::Number && c.is_lowercase(),
            _ => false,
        }
    })
}

/// What follows a label such as `p =`, `p(x) =`, `Table 1:`, or a prompt such as `Out[3]:` or `%3 =`.
pub fn unlabelled(line: &str) -> Option<&str> {
    use Token::{Letter, Number, Symbol, Word};

    let (label, rest) = line.split_once(['=', ':']).filter(|(label, _)| label.len() < 200)?;
    let tokens = tokens(label);
    let kinds: Vec<_> = tokens.iter().map(|token| token.0).collect();
    let name = match kinds[..] {
        [Symbol('%'), Number] => &[Word][..],
        [ref name @ .., Symbol('('), Letter(_), Symbol(')')]
        | [ref name @ .., Symbol('['), Number | Letter(_), Symbol(']')] => name,
        [ref name @ .., Symbol('['), Symbol(']')] => name,
        ref name => name,
    };
    let is_name = matches!(name.first(), Some(Word | Letter(_)))
        && name.iter().all(|token| !matches!(token, Symbol(c) if *c != '_'))
        && tokens.iter().filter(|&&token| token == (Number, false)).count() <= 1;
    is_name.then_some(rest.trim_start_matches('=').trim_start())
}

fn names(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c| is_blank(c) || ",;\"'".contains(c)).filter(|name| !name.is_empty())
}

/// The numbers of a header such as `c0,c1,c2`.
pub fn indices(line: &str) -> Option<Vec<usize>> {
    let index = |name: &str| {
        let name = name.trim_end_matches([']', '}', ')']);
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        name[stem.len()..].parse::<usize>().ok().filter(|_| !stem.is_empty())
    };
    names(line).map(index).collect::<Option<Vec<_>>>().filter(|all| all.len() > 1)
}

/// Refuses a header whose names do not put the lowest degree first, with none left out.
pub fn check_order(line: &str) -> Result<(), String> {
    let lower = line.to_lowercase();
    let names: Vec<_> = names(&lower).collect();
    let is_reversed =
        // As in ax² + bx + c.
        names.len() > 1 && names.iter().zip('a'..).all(|(name, letter)| name.chars().eq([letter]))
        || lower.contains([',', ';', '\t']) && matches!(names[..], [_, .., "const" | "constant" | "intercept"]);
    if is_reversed {
        Err(format!("the header {}", order::REMEDY))
    } else if indices(line)
        .is_some_and(|all| all[0] > 1 || all.windows(2).any(|pair| pair[0] + 1 != pair[1]))
    {
        Err("the header's numbers do not count up; give every coefficient, the lowest first".into())
    } else {
        Ok(())
    }
}
