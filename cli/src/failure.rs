//! Why a command did not succeed.

use std::{fmt, io};

#[derive(Debug)]
pub enum Failure {
    /// Something was checked, and is wrong. Empty if that has been reported.
    Check(String),
    /// Bad use or input. Empty if that has been reported.
    Input(String),
    /// Standard output took no more.
    Output(io::Error),
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Input(message)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Check(message) | Self::Input(message) => f.write_str(message),
            Self::Output(error) => write!(f, "cannot write: {error}"),
        }
    }
}

/// Writes to standard output, through no buffer.
pub fn print(bytes: &[u8]) -> Result<(), Failure> {
    let output = crate::text::unbuffered(io::stdout());
    output.and_then(|mut output| io::Write::write_all(&mut output, bytes)).map_err(Failure::Output)
}

/// The same for a line with a file's name in it. A terminal gets control characters as escapes.
pub fn print_line(line: &[u8]) -> Result<(), Failure> {
    match line.split_last() {
        Some((&end, text)) if io::IsTerminal::is_terminal(&io::stdout()) => print(
            &[crate::text::harmless(&String::from_utf8_lossy(text)).as_bytes(), &[end]].concat(),
        ),
        _ => print(line),
    }
}
