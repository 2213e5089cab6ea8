//! `hash` and `keygen`.

use std::fs;

use polychain::field::{Gf64, Gf128};
use polychain::hash::{ChainHash, ChainHashV3};

use crate::support::{Outcome, run, run_in, utf16};

struct Folder(tempfile::TempDir);

impl Folder {
    fn with(files: &[(&str, &[u8])]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        files.iter().for_each(|(name, bytes)| fs::write(folder.path().join(name), bytes).unwrap());
        Self(folder)
    }

    fn run(&self, line: &str, input: impl AsRef<[u8]>) -> Outcome {
        run_in(self.0.path(), &line.split(' ').collect::<Vec<_>>(), input)
    }
}

#[test]
fn files_and_pipes_of_any_size_get_the_librarys_digest() {
    for len in [0, 5, 128 << 10, (9 << 20) + 77] {
        let mut bytes = vec![0; len];
        fastrand::Rng::with_seed(1).fill(&mut bytes);
        let folder = Folder::with(&[("a", &bytes)]);
        for (flags, digest) in [
            ("hash", format!("{:016x}", ChainHashV3::<Gf64>::from_seed(0).hash(&bytes))),
            (
                "hash --hash v3-128 --seed 5",
                format!("{:032x}", ChainHashV3::<Gf128>::from_seed(5).hash(&bytes)),
            ),
            ("hash --hash paper", format!("{:016x}", <ChainHash>::from_seed(0).hash(&bytes))),
        ] {
            assert_eq!(
                folder.run(&format!("{flags} a -"), &bytes).text(),
                format!("{digest}  a\n{digest}  -\n")
            );
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn every_name_takes_one_line_and_survives_a_check() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    let names = [
        &b"a\n0000000000000000  b"[..],
        b"back\\nslash",
        b" spaces ",
        b"\xff\xe9",
        b"return\r",
        b"*star",
        b"#",
    ]
    .map(OsStr::from_bytes);
    let folder = Folder::with(&[]);
    names.iter().for_each(|name| fs::write(folder.0.path().join(name), name.as_bytes()).unwrap());
    let list = run_in(folder.0.path(), &[&[OsStr::new("hash")], &names[..]].concat(), "").bytes();
    let lines: Vec<_> =
        list.split_inclusive(|&b| b == b'\n').map(|line| &line[..line.len() - 1]).collect();
    assert_eq!(lines.len(), names.len());
    for list in [list.clone(), lines.join(&b"\r\n"[..])] {
        let report = folder.run("hash --check --strict", list).bytes();
        assert_eq!(String::from_utf8_lossy(&report).matches(": OK\n").count(), names.len());
    }
}

#[test]
fn a_check_reports_each_file_and_goes_on() {
    let folder = Folder::with(&[("a", b"1"), ("b", b"2"), ("c", b"3")]);
    let listed = folder.run("hash a absent b c", "");
    assert!(listed.status == 2 && listed.err.contains("absent"));
    let list = String::from_utf8(listed.out).unwrap();
    assert_eq!(folder.run("hash -c", utf16(&list)).text(), "a: OK\nb: OK\nc: OK\n");
    assert!(folder.run("hash -c", format!("junk\n{list}")).err.contains("line 1 is improperly"));
    assert_eq!(folder.run("hash -c --strict", format!("junk\n{list}")).status, 1);

    fs::write(folder.0.path().join("a"), "9").unwrap();
    fs::remove_file(folder.0.path().join("b")).unwrap();
    let quiet = folder.run("hash -c --quiet", &list);
    assert_eq!((quiet.status, &quiet.out[..]), (1, &b"a: FAILED\nb: FAILED open or read\n"[..]));
    let silent = folder.run("hash -c --status", &list);
    assert_eq!((silent.status, silent.out.len(), silent.err.len()), (1, 0, 0));
    run("hash --check", "").fails(1, "no valid line");
    folder.run("hash -c --hash v3-128", &list).fails(1, "another --hash");
    run("hash --check", "a".repeat(70_000)).fails(2, "limit");
}

#[test]
fn a_key_is_private_is_never_overwritten_and_has_no_zero_element() {
    let padded = [[7; 32], [0; 32]].concat();
    let folder = Folder::with(&[("raw", &[0xc7; 64]), ("padded", &padded), ("short", &[b'a'; 64])]);
    folder.run("keygen key", "").text();
    let (path, key) =
        (folder.0.path().join("key"), fs::read_to_string(folder.0.path().join("key")).unwrap());
    #[cfg(unix)]
    assert_eq!(std::os::unix::fs::MetadataExt::mode(&path.metadata().unwrap()) & 0o777, 0o600);
    folder.run("keygen key", "").fails(2, "already exists");
    assert_eq!(fs::read_to_string(path).unwrap(), key);

    let bytes: Vec<_> =
        (0..64).map(|i| u8::from_str_radix(&key[2 * i..][..2], 16).unwrap()).collect();
    for (name, key) in [("key", &bytes[..]), ("raw", &[0xc7; 64])] {
        let digest = ChainHashV3::<Gf64>::from_key_bytes(key).unwrap().hash(b"text");
        assert_eq!(
            folder.run(&format!("hash --key-file {name}"), "text").text(),
            format!("{digest:016x}  -\n")
        );
    }
    folder.run("hash --key-file padded", "").fails(2, "element 4 of the key is all zeros");
    folder.run("hash --key-file short", "").fails(2, "must be 64 bytes, not 32");
    folder.run("hash --key-file key --seed 1", "").fails(2, "cannot be used with");
}

#[test]
fn a_line_that_holds_a_digest_is_checked_or_the_check_fails() {
    let folder = Folder::with(&[("a", b"1"), ("b", b"2")]);
    let [a, b, wide] =
        ["hash a", "hash b", "hash --hash v3-128 b"].map(|line| folder.run(line, "").text());
    for line in [&wide, &b[1..], &b[..16], &format!("O{}", &b[1..]), &format!("b: {}", &b[..16])] {
        let outcome = folder.run("hash -c", format!("{a}{line}"));
        assert!(outcome.status == 1 && outcome.err.contains("line 2"), "{line}");
    }
    assert_eq!(
        folder.run("hash -c", format!("{a}{b}").replace('\n', "\r")).text(),
        "a: OK\nb: OK\n"
    );
    assert!(
        folder
            .run("hash -c --ignore-missing", a.replace('\n', " \n"))
            .err
            .contains("trailing spaces")
    );
    assert!(folder.run("hash -c --seed 1", &a).err.contains("another --key-file, --seed"));
}

#[test]
fn the_flags_of_sha256sum_work() {
    let folder = Folder::with(&[("a (1)", b"1"), ("b", b"1")]);
    let list = folder.run("hash b", "").text();
    let digest = &list[..16];
    for (flags, line) in [
        ("-b", format!("{digest} *b\n")),
        ("-b -t", list.clone()),
        ("--tag", format!("CHAINHASH-V3 (b) = {digest}\n")),
        ("-z", format!("{digest}  b\0")),
    ] {
        assert_eq!(folder.run(&format!("hash {flags} b"), "").text(), line);
        assert_eq!(
            folder.run(if flags == "-z" { "hash -cz" } else { "hash -c" }, line).text(),
            "b: OK\n"
        );
    }
    assert_eq!(
        folder.run("hash -c", format!("CHAINHASH-V3 (a (1)) = {digest}")).text(),
        "a (1): OK\n"
    );
    let gone = format!("{digest}  gone\n");
    assert_eq!(folder.run("hash -c --ignore-missing", format!("{gone}{list}")).text(), "b: OK\n");
    folder.run("hash -c --ignore-missing", gone).fails(1, "no file was verified");
    assert_eq!(folder.run("hash -cw", "junk\n".repeat(12) + &list).err.lines().count(), 12);
}

#[test]
fn text_is_no_raw_key() {
    let cut = "5a".repeat(31) + "5\n";
    let message = format!("{:63}\n", "error: the vault is sealed");
    for text in [
        cut.into_bytes(),
        message.into_bytes(),
        "é".repeat(32).into_bytes(),
        utf16(&"no".repeat(16)[1..]),
    ] {
        Folder::with(&[("key", &text)]).run("hash --key-file key", "").fails(2, "this is text");
    }
}

#[test]
fn a_file_that_is_cut_short_meanwhile_has_no_digest() {
    use polychain_cli::digest::{Hash, Key, of_path};

    for (hash, len) in [(Hash::V3, 1 << 20), (Hash::V3, 9 << 20), (Hash::Paper, 1 << 20)] {
        let folder = Folder::with(&[("a", &vec![1; len])]);
        let path = folder.0.path().join("a");
        let cut =
            |_| fs::File::options().write(true).open(&path).unwrap().set_len(1 << 18).unwrap();
        assert!(of_path(&Key::from_seed(hash, 0), &path, &cut).unwrap_err().contains("changed"));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn threads_are_optional_and_a_terminal_gets_no_control_characters() {
    use std::process::Command;

    use crate::support::PROGRAM;

    let folder = Folder::with(&[("large", &vec![1; 9 << 20]), ("\x1b[2J", b"")]);
    // No thread can have so large a stack.
    let alone = Command::new(PROGRAM)
        .current_dir(&folder.0)
        .env("RUST_MIN_STACK", (1u64 << 60).to_string())
        .args(["hash", "large"])
        .output();
    assert_eq!(alone.unwrap().stdout, folder.run("hash large", "").bytes());
    let shown = Command::new("script")
        .current_dir(&folder.0)
        .args(["-qec", &format!("'{PROGRAM}' hash ?[[]2J"), "/dev/null"])
        .output();
    assert!(String::from_utf8(shown.unwrap().stdout).unwrap().ends_with("  \\u{1b}[2J\r\n"));
}

#[test]
fn a_line_that_names_its_hash_is_checked_by_that_hash() {
    let folder = Folder::with(&[("a", b"text")]);
    let list = |flags: &str| folder.run(&format!("hash --tag {flags} a"), "").text();
    let all = ["v3", "v3-128", "paper"].map(|hash| list(&format!("--hash {hash}"))).concat();
    assert_eq!(folder.run("hash -c", &all).text(), "a: OK\n".repeat(3));
    assert_eq!(folder.run("hash -c -c --quiet --quiet", &all).text(), "");
    let foreign = list("--hash v3").replace("CHAINHASH-V3", "SHA256");
    folder.run("hash -c", foreign).fails(1, "line 1 names a hash that polychain does not have");

    folder.run("keygen --hash paper key", "").text();
    assert_eq!(
        folder.run("hash -c --key-file key", list("--hash paper --key-file key")).text(),
        "a: OK\n"
    );
    folder.run("hash -c --key-file key", list("--hash v3")).fails(1, "the key is not for");
    folder.run("hash -c --key-file key", "0123456789abcdef  a").fails(2, "key: ");
}

#[test]
fn the_long_version_names_the_backend() {
    let short = concat!("polychain ", env!("CARGO_PKG_VERSION"), "\n");
    assert_eq!(run("-V", "").text(), short);
    let backend = polychain::Backend::active().name();
    assert_eq!(run("--version", "").text(), format!("{short}backend: {backend}\n"));
}
