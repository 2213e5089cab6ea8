//! Lists that could be read in two ways. Each is refused, unless the list itself settles it.

use super::Header;
use super::list::{Gap, List, Word, are_groups};
use super::literal::{is_digits, unsigned};
use crate::compile::limits;
use crate::text::quoted;

/// A line's number and a message.
type Outcome = Result<(), (usize, String)>;

fn texts(words: &[Word]) -> Vec<&str> {
    words.iter().map(|word| &*word.text).collect()
}

/// The runs of words that are joined by gaps up to `widest`.
fn runs(words: &[Word], widest: Gap) -> impl Iterator<Item = &[Word]> + Clone {
    words.chunk_by(move |_, next| next.gap <= widest)
}

fn one_or_several(run: &[Word], joint: &str) -> Outcome {
    let text = quoted(&texts(run).join(joint));
    let fix = "write each number in plain digits, with \", \" between numbers";
    Err((run[0].line, format!("{text} may be one number or several; {fix}")))
}

/// Nobody writes a coefficient as 050.
fn has_padded_group(run: &[Word]) -> bool {
    are_groups(&texts(run)) && run[1..].iter().any(|word| word.text.starts_with('0'))
}

/// Commas that may mark decimals or thousands.
fn commas(list: &List, is_typed: bool) -> Outcome {
    let all = runs(&list.words, Gap::BareComma);
    let is_number = |run: &[Word]| match run {
        // In a list that wraps, a row ends with its separator.
        [whole, decimals]
            if decimals.is_continued && !list.has_semicolons && ends_row(list, decimals) =>
        {
            are_groups(&[&whole.text, &decimals.text])
        }
        [whole, decimals] if !decimals.text.contains('.') => {
            is_digits(&unsigned(&whole.text).replace('.', ""))
                && !decimals.text.contains(['x', 'X'])
                && decimals.text.starts_with(|c: char| c.is_ascii_digit())
        }
        _ => are_groups(&texts(run)),
    };
    let mut joined = all.clone().filter(|run| run.len() > 1);
    let is_settled =
        all.count() == 1 || !list.has_semicolons && (is_typed || !joined.clone().all(is_number));
    joined
        .find(|run| has_padded_group(run) || !is_settled && is_number(run))
        .map_or(Ok(()), |run| one_or_several(run, ","))
}

fn ends_row(list: &List, word: &Word) -> bool {
    list.words
        .iter()
        .rfind(|last| last.line == word.line)
        .is_some_and(|last| std::ptr::eq(last, word))
}

/// Spaces that may mark thousands.
fn spaces(list: &List, is_typed: bool) -> Outcome {
    let is_grouped = |run: &&[Word]| are_groups(&texts(run));
    let mut fixed = list.words.chunk_by(|_, next| next.gap == Gap::FixedSpace);
    if let Some(run) = fixed.find(is_grouped) {
        return one_or_several(run, " ");
    }
    let all = list.words.chunk_by(|_, next| next.gap == Gap::Space);
    let mut joined = all.clone().filter(|run| run.len() > 1);
    let is_array = list.brackets == 1 && !list.words.iter().any(|word| word.is_continued);
    let is_settled =
        is_typed || is_array || all.count() == 1 || !joined.clone().all(|run| is_grouped(&run));
    let is_padded = |run: &[Word]| {
        !is_typed
            && run.windows(2).any(has_padded_group)
            && !run.iter().all(|word| word.text.len() == 3)
    };
    joined.find(|run| is_padded(run) || !is_settled).map_or(Ok(()), |run| one_or_several(run, " "))
}

/// Points that may mark thousands, as in 12.500.
fn points(list: &List) -> Outcome {
    let is_grouped = |word: &&Word| are_groups(&word.text.split('.').collect::<Vec<_>>());
    let mut pointed = list.words.iter().filter(|word| word.text.contains('.'));
    match pointed.clone().next() {
        Some(word) if pointed.all(|word| is_grouped(&word)) => Err((
            word.line,
            format!(
                "the point in {} may mark decimals or thousands; write it without, or with another 0",
                quoted(&word.text)
            ),
        )),
        _ => Ok(()),
    }
}

/// Rows that may be those of a table, and not of a list that wraps.
fn table(list: &List, header: Option<Header>) -> Outcome {
    let rows: Vec<_> = runs(&list.words, Gap::Wide).collect();
    let width = rows.iter().map(|row| row.len()).max().unwrap_or(0);
    let [front @ .., last] = &rows[..] else { return Ok(()) };
    if front.is_empty() || width < 2 || list.brackets == 1 {
        return Ok(());
    }
    let is_rectangle = rows.iter().all(|row| row.len() == width);
    let is_continued = |row: &[Word]| row[row.len() - 1].is_continued;
    let wraps = list.brackets == 0
        && front.iter().copied().flatten().all(|word| word.is_continued)
        && !is_continued(last);
    let column = |i: usize| -> Option<Vec<usize>> {
        let index = |word: &Word| {
            word.text
                .trim_end_matches(".0")
                .trim_end_matches('.')
                .parse()
                .ok()
                .filter(|&n| n <= limits::COEFFICIENTS)
        };
        rows.iter().map(|row| index(row.get(i)?)).collect()
    };
    let counts = |mut column: Vec<usize>| {
        column.sort_unstable();
        column[0] <= 1 && column.windows(2).all(|pair| pair[0] + 1 == pair[1])
    };
    let has_index = [0, width - 1].into_iter().filter_map(column).any(counts)
        && (rows.len() > 2 || is_rectangle && width == 2)
        || column(0).is_some_and(|first| {
            let is_numbering = first.windows(2).all(|pair| pair[0] + 1 == pair[1])
                && (first[0] <= 1 || rows.len() > 2);
            is_numbering
                || list.brackets > 1
                    && (first.is_sorted_by(|a, b| a < b) || first.is_sorted_by(|a, b| a > b))
                    && rows.len() > 2
        });
    // Two columns may pair each coefficient with its degree, in any order and with gaps.
    let may_be_pairs = width == 2
        && (list.brackets > 1
            || !front.iter().copied().flatten().all(|word| word.is_continued)
                && (is_rectangle && (0..2).any(|i| column(i).is_some())
                    || front.iter().any(|row| row.len() == 1)));
    if !wraps && (has_index || may_be_pairs || header.is_some_and(|header| header.cells == width)) {
        let line = rows.iter().find(|row| row.len() == width).map_or(0, |row| row[0].line);
        let fix = "keep only the column of coefficients, or put a list that wraps in one pair of brackets";
        return Err((
            line,
            format!("these rows may be a table with an index or other column; {fix}"),
        ));
    }
    Ok(())
}

/// A row whose first number may count the rows, as R, `cat -n` and pandas print it.
fn numbering(list: &List, header: Option<Header>) -> Outcome {
    let is_mixed =
        list.words.iter().any(|word| word.is_bracketed() != list.words[0].is_bracketed());
    let is_numbered = |row: &&[Word]| match row {
        [first, ..] if is_mixed => {
            first.is_bracketed() || row.iter().any(|word| word.is_bracketed())
        }
        [first, rest @ ..] if !rest.is_empty() && !first.is_bracketed() => {
            let has_stop = first.text.strip_suffix('.').is_some_and(is_digits)
                && !first.is_continued
                && !rest[0].text.contains('.');
            let is_apart = rest.len() > 1
                && rest[0].follows_tab()
                && !rest[1..].iter().any(|word| word.follows_tab());
            has_stop
                || is_apart && first.text == "1"
                || header.is_some_and(|header| header.is_offset && header.cells == rest.len())
        }
        _ => false,
    };
    runs(&list.words, Gap::Wide).find(is_numbered).map_or(Ok(()), |row| {
        let fix = "keep only the coefficients, with all or none of them in brackets";
        Err((
            row[0].line,
            format!("{} may be an index, and no coefficient; {fix}", quoted(&row[0].text)),
        ))
    })
}

/// Brackets that hold neither the whole list nor, all alike, one number each.
fn nesting(list: &List) -> Outcome {
    let part = list.groups.iter().find(|&(&len, _)| len != 1 && len != list.words.len());
    let uneven = list.words.iter().find(|word| word.depth != list.words[0].depth);
    part.map(|(_, &line)| line).or(uneven.map(|word| word.line)).map_or(Ok(()), |line| {
        let fix = "give one flat list of coefficients";
        Err((
            line,
            format!("each inner list may be one coefficient, or a polynomial of its own; {fix}"),
        ))
    })
}

/// A space between a whole number and a fraction, in a list whose other separators are not spaces.
fn mixed_numbers(list: &List) -> Outcome {
    let is_mixed = |run: &&[Word]| match run {
        [whole, part] => {
            is_digits(unsigned(&whole.text))
                && part.text.split_once('/').is_some_and(|(a, b)| is_digits(a) && is_digits(b))
        }
        _ => false,
    };
    let all = list.words.chunk_by(|_, next| matches!(next.gap, Gap::Space | Gap::FixedSpace));
    let mut joined = all.clone().filter(|run| run.len() > 1);
    let has_commas = list.words.iter().any(|word| word.is_continued);
    let is_settled = all.count() == 1 || !has_commas && !joined.clone().all(|run| is_mixed(&run));
    joined.find(|run| !is_settled && is_mixed(run)).map_or(Ok(()), |run| {
        let (text, fix) = (quoted(&texts(run).join(" ")), "write one fraction, or add a comma");
        Err((run[0].line, format!("{text} may be a mixed number, or two numbers; {fix}")))
    })
}

/// `is_typed` is for arguments, whose words the shell has cut.
pub fn check(list: &List, is_typed: bool, header: Option<Header>) -> Outcome {
    numbering(list, header)?;
    spaces(list, is_typed)?;
    mixed_numbers(list)?;
    table(list, header)?;
    nesting(list)?;
    commas(list, is_typed)?;
    points(list)
}
