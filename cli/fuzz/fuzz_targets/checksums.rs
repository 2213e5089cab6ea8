//! Each entry of any list is written as a line that reads the same.
#![no_main]

use polychain_cli::command::checksums::{Entry, SPECIAL, entries};

libfuzzer_sys::fuzz_target!(|list: &[u8]| {
    for entry in entries(list)
        .map_while(Result::ok)
        .filter_map(|line| line.1)
        .filter(|entry| entry.path != *"")
    {
        let line =
            polychain_cli::digest::line(&format!("{}  ", entry.digest), &entry.path, "", SPECIAL);
        let entry = Entry { tag: String::new(), ..entry };
        assert_eq!(entries(&line[..]).map(Result::unwrap).collect::<Vec<_>>(), [(1, Some(entry))]);
    }
});
