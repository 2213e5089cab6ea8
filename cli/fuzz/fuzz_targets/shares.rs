//! Any text gives a secret or a message, and a share that is accepted can be written again.
#![no_main]

use polychain_cli::command::combine::Combiner;
use polychain_cli::command::share::Share;
use polychain_cli::raw_shares::{Shares, lines};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (mut checked, mut raw) = (Combiner::default(), Shares::allowing_repeats());
    for (n, line) in lines(text) {
        if let Ok(share) = Share::parse(line) {
            let again = Share::parse(str::from_utf8(&share.line()).unwrap()).unwrap();
            assert!(again.split == share.split && again.x == share.x && *again.row == *share.row);
        }
        _ = raw.read(n.to_string(), line);
    }
    checked.read(text, "", |_| ());
    _ = (checked.secret(|_| ()), raw.combine(2));
});
