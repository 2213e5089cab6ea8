//! Words that say in which order the coefficients come.

const HIGH: [&str; 10] =
    ["high", "higher", "highest", "hi", "leading", "largest", "greatest", "top", "most", "big"];
const LOW: [&str; 10] =
    ["low", "lower", "lowest", "lo", "constant", "smallest", "least", "bottom", "little", "0"];
const FALLING: [&str; 6] = ["descending", "decreasing", "desc", "falling", "reverse", "reversed"];
const RISING: [&str; 4] = ["ascending", "increasing", "asc", "rising"];
/// These programs and functions put the highest degree first.
const FALLING_PROGRAMS: [&str; 5] = ["matlab", "octave", "polyfit", "polyval", "galois"];
const ORDERED: [&str; 8] =
    ["order", "ordering", "degree", "degrees", "power", "powers", "exponent", "exponents"];

pub const REMEDY: &str = "puts the highest degree first; give the lowest first";

/// Whether the nearest word that names an end of the list names the high one.
fn is_high<'a>(words: impl Iterator<Item = &'a &'a str>) -> Option<bool> {
    words.take(4).find(|word| HIGH.contains(word) || LOW.contains(word)).map(|w| HIGH.contains(w))
}

/// For each phrase that names an order, whether it puts the highest degree first.
fn phrases(text: &str, is_title: bool) -> Vec<bool> {
    let text = text[..text.floor_char_boundary(1 << 10)].to_lowercase();
    let text = text.replace("->", " to ").replace('→', " to ");
    let words: Vec<_> =
        text.split(|c: char| !c.is_alphanumeric()).filter(|w| !w.is_empty()).collect();
    let phrase = |(i, word): (usize, &&str)| {
        let (before, after) = (is_high(words[..i].iter().rev()), is_high(words[i + 1..].iter()));
        let is_beside_order =
            words[i.saturating_sub(1)..].iter().take(3).any(|w| ORDERED.contains(w));
        // A comment may say of anything that it decreases, so there the word needs its subject.
        let is_meant = is_title || is_beside_order || words.len() <= 2;
        match *word {
            "first" | "endian" => before,
            "last" => before.map(|is_high| !is_high),
            "starting" | "starts" | "beginning" | "begins" => after,
            "ending" | "ends" => after.map(|is_high| !is_high),
            "to" if after == Some(false) && words[..i].last() == Some(&"down") => Some(true),
            "to" => before.filter(|&is_high| after == Some(!is_high)),
            _ if FALLING.contains(word) && is_meant => Some(true),
            _ if RISING.contains(word) && is_meant => Some(false),
            _ => (FALLING_PROGRAMS.contains(word) && words[i + 1..].first() == Some(&"order"))
                .then_some(true),
        }
    };
    words.iter().enumerate().filter_map(phrase).collect()
}

/// Whether a title or a label puts the highest degree first.
pub fn title_reverses(title: &str) -> bool {
    phrases(title, true).contains(&true)
}

/// Whether a comment does. One that names both orders is taken to explain a conversion.
pub fn comment_reverses(comment: &str) -> bool {
    let phrases = phrases(comment, false);
    phrases.contains(&true) && !phrases.contains(&false)
}
