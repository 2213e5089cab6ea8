//! `split` and `combine`.

use polychain_cli::command::share::Share;

use crate::support::{PROGRAM, run, run_in, utf16};

fn split(arguments: &str, secret: &[u8]) -> Vec<String> {
    run(&format!("split {arguments}"), secret).text().lines().map(String::from).collect()
}

/// A share that is altered, under a checksum that is mended.
fn forged(line: &str) -> String {
    let mut share = Share::parse(line).unwrap();
    share.row[usize::from(share.x) % 16] ^= 1;
    String::from_utf8(share.line().trim_ascii().to_vec()).unwrap()
}

#[test]
fn any_threshold_of_lines_gives_exactly_the_secret() {
    for secret in [&b"k"[..], b"\r\n\0 \xff\n", &[7; 70_000]] {
        let lines = split("3 5", secret);
        assert_eq!(lines.len(), 5);
        let untidy = format!(
            "# mine\r\n\r\n  {} \r\n{} # Ada's\r\n{0}\r\n{}",
            lines[4].to_uppercase(),
            lines[0],
            lines[2]
        );
        for text in [
            lines[..3].join("\n").into_bytes(),
            lines.join("\n").into_bytes(),
            utf16(&untidy),
            untidy.into_bytes(),
        ] {
            assert_eq!(run("combine", text).bytes(), secret);
        }
    }
    let (folder, lines) = (tempfile::tempdir().unwrap(), split("2 255", b"key"));
    std::fs::write(folder.path().join("a"), &lines[254]).unwrap();
    assert_eq!(run_in(folder.path(), &["combine", "a", "-"], &lines[0]).bytes(), b"key");
}

#[test]
fn stored_shares_keep_their_meaning() {
    let vectors = include_str!("../shares.txt");
    for split in vectors.split("\n\n").skip(1) {
        let (secret, lines) = split.strip_prefix("secret ").unwrap().split_once('\n').unwrap();
        assert_eq!(run("combine", lines).text(), secret.trim_matches('"'));
        for line in lines.lines() {
            assert_eq!(*Share::parse(line).unwrap().line(), *format!("{line}\n").as_bytes());
        }
    }
    assert_eq!(vectors.matches("\nsecret ").count(), 3);
}

#[test]
fn what_is_wrong_with_shares_is_named() {
    let (lines, others) = (split("3 5", b"secret"), split("3 5", b"secret"));
    let combine = |lines: &[&str]| run("combine", lines.join("\n"));
    combine(&[&lines[0], &lines[0]]).fails(2, "2 shares are missing");
    combine(&[&lines[0], "", &lines[1], &others[2]])
        .fails(2, "line 4 is from another split than line 1");
    combine(&[&lines[0], &lines[1].replace("-3-2-", "-2-2-")]).fails(1, "line 2 is damaged");
    combine(&[&lines[0].replace("chain1", "chain2")]).fails(2, "later format version");
    combine(&["1:7d"]).fails(2, "--raw");
    combine(&[]).fails(2, "no shares");

    combine(&[&lines[0], &forged(&lines[1]), &lines[2]]).fails(1, "does not match its digest");
    combine(&[&lines[..3].join("\n"), &split("3 3", b"other").join("\n")])
        .fails(2, "both have enough");
    combine(&[&lines[0], &lines[1], &split("1 1", b"other")[0]]).fails(2, "1 share is missing");
    run("split 2 3", "").fails(2, "empty");
    run("split 4 3", "a").fails(2, "threshold 4 is above");
    run("split 2 255", [0; 124_000]).fails(2, "limit");
}

#[test]
fn raw_lines_are_the_released_form() {
    // 0x2a + 0x57·x, with the product that FIPS 197 works out.
    assert_eq!(run("combine --raw", "1:7d\n131:EB\n1:7d").bytes(), [0x2a]);
    assert_eq!(run("split --raw 1 2", [0x2a]).text(), "1:2a\n2:2a\n");
    assert_eq!(run("combine --raw", split("--raw 3 5", b"key")[1..].join("\n")).bytes(), b"key");
    run("combine --raw --threshold 3", "1:7d\n131:eb").fails(2, "too few");
    run("combine --raw --threshold 2", "1:7d\n131:eb\n2:00").fails(1, "disagree");
    run("combine --raw", "1:7d\n131:eO").fails(2, "line 2");
    // 0x57·2 is 0xae and 0x57·4 is 0x47, or modulo 0x11d, 0x41.
    let mended = run("combine --raw --threshold 2", "9:7777\n1:7d\n131:00\n2:84\n4:6d");
    assert!(
        mended.err.contains("line 3 is wrong") && mended.err.contains("line 1: the share differs")
    );
    assert_eq!(mended.bytes(), [0x2a]);
    assert_eq!(
        run("combine --raw --modulus 0x11d --threshold 2", "1:7d\n2:84\n4:6b").bytes(),
        [0x2a]
    );
    let conway = split("--raw --modulus 0x11D 3 200", &[1; 40])[190..].join("\n");
    assert_eq!(run("combine --raw --modulus 0x11d --threshold 3", &conway).bytes(), [1; 40]);
    run("combine --raw --threshold 3", conway).fails(1, "disagree");
}

#[test]
fn enough_good_shares_give_the_secret_and_each_bad_line_is_named() {
    let (lines, other) = (split("3 5", b"secret"), split("3 5", b"secret"));
    let [a, b, c, d, e] = [0, 1, 2, 3, 4].map(|i| lines[i].clone());
    let typo = |at: usize, with: &str| format!("{}{with}{}", &d[..at], &d[at + 1..]);
    for (bad, causes) in [
        (vec![typo(40, "O")], &["line 1 is damaged: 'O' in column 41"][..]),
        (vec![typo(40, "\0")], &["line 1 is damaged"]),
        (vec![typo(3, "?")], &["line 1 is damaged"]),
        (vec![d[..50].into(), "Dear Ada,".into()], &["line 1 is damaged", "line 2 is not a share"]),
        (vec![other[0].clone()], &["line 1 is from another split than line 2"]),
        (vec![forged(&d)], &["line 1 was altered"]),
        (vec![forged(&a)], &["line 1 was altered"]),
        (vec![forged(&d), forged(&e)], &["line 1 was altered", "line 2 was altered"]),
    ] {
        let outcome = run("combine", format!("{}\n{a}\n{b}\n{c}", bad.join("\n")));
        assert!(causes.iter().all(|cause| outcome.err.contains(cause)), "{}", outcome.err);
        assert_eq!(outcome.err.lines().count(), causes.len(), "{}", outcome.err);
        assert_eq!(outcome.bytes(), b"secret");
    }
    let mut many = split("128 255", b"secret");
    many.iter_mut().step_by(4).take(63).for_each(|line| *line = forged(line));
    let outcome = run("combine", many.join("\n"));
    assert_eq!(
        (outcome.err.matches("was altered").count(), outcome.bytes()),
        (63, b"secret".to_vec())
    );
}

#[test]
fn shares_are_read_as_people_keep_them() {
    let lines = split("3 3", b"secret");
    let each = |form: &dyn Fn(usize, &str) -> String| {
        (1..).zip(&lines).map(|(i, line)| form(i, line)).collect::<String>()
    };
    let wrapped = |line: &str, width, indent: &str| -> String {
        line.as_bytes()
            .chunks(width)
            .map(|part| format!("{indent}{}\r\n", str::from_utf8(part).unwrap()))
            .collect()
    };
    let mut texts = vec![
        each(&|i, line| format!("Share {i}: {line}\n")),
        each(&|i, line| format!("Share #{i}: {line} # not polychain1-2\n")),
        each(&|i, line| format!("{i}. {line}\n")),
        each(&|_, line| format!("“{}”\n", line.replace('-', "‑"))),
        lines.join(" "),
        lines.concat(),
        format!("{lines:?}"),
    ];
    texts.extend(
        (10..95)
            .step_by(7)
            .map(|width| each(&|_, line| wrapped(line, width, ["", "> > "][width % 2]))),
    );
    for text in texts {
        let outcome = run("combine", &text);
        assert_eq!(
            (outcome.err.clone(), outcome.bytes()),
            (String::new(), b"secret".to_vec()),
            "{text}"
        );
    }
}

#[test]
fn files_of_shares_are_private_and_are_written_all_or_none() {
    let folder = tempfile::tempdir().unwrap();
    let (run, path) = (
        |line: &str| run_in(folder.path(), &Vec::from_iter(line.split(' ')), ""),
        |name| folder.path().join(name),
    );
    std::fs::write(path("secret"), "key").unwrap();
    std::fs::write(path("old.3"), "mine").unwrap();
    run("split -o old 2 3 secret").fails(2, "old.3 already exists");
    assert!(!path("old.1").exists() && std::fs::read(path("old.3")).unwrap() == b"mine");
    assert_eq!(run("split --output new 2 3 secret").text(), "");
    assert_eq!(run("combine new.3 new.1").text(), "key");
    #[cfg(unix)]
    assert_eq!(
        std::os::unix::fs::MetadataExt::mode(&path("new.2").metadata().unwrap()) & 0o777,
        0o600
    );
}

#[test]
#[cfg(target_os = "linux")]
fn an_interrupted_write_leaves_no_file() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("secret"), [7; 10_000]).unwrap();
    // A write past the limit on a file's size ends the process by a signal.
    for line in ["ulimit -f 4; exec $0 split -o new 2 3 secret", "ulimit -f 0; exec $0 keygen key"]
    {
        let mut shell = std::process::Command::new("sh");
        let script = format!("ulimit -c 0; {line}");
        let status = shell.current_dir(&folder).args(["-c", &script, PROGRAM]).status().unwrap();
        assert_eq!(status.code(), None, "{line}");
        let names = std::fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().file_name());
        let left =
            Vec::from_iter(names.filter(|name| !name.to_string_lossy().ends_with(".partial")));
        assert_eq!(left, ["secret"], "{line}");
    }
    let printed = run_in(folder.path(), &["split", "-o", "-", "2", "3"], "key").text();
    assert_eq!(run("combine", printed).text(), "key");
    assert!(!folder.path().join("-.1").exists());
}

#[test]
fn a_missing_file_or_a_stray_character_costs_no_other_share() {
    let lines = split("2 3", b"secret");
    let outcome = run("combine absent - .", lines.join("\n"));
    assert_eq!(outcome.err.matches("cannot read").count(), 2);
    assert_eq!(outcome.bytes(), b"secret");
    run("combine absent -", &lines[0]).fails(2, "1 share is missing");
    assert_eq!(run("combine --raw --threshold 2 absent -", "1:7d\n2:#84\n131:eb").bytes(), [0x2a]);
    run("combine --raw absent -", "1:7d\n131:eb").fails(2, "too few");

    for at in 0..lines[0].len() {
        let (before, after) = lines[0].split_at(at);
        for text in [
            format!("{before}#{} {} {}", &after[1..], lines[1], lines[2]),
            format!("{before}#{after}\n{}", lines[1]),
            format!("{before}\r\n> {after}\n{}", lines[1]),
        ] {
            assert_eq!(run("combine", &text).out, b"secret", "{text}");
        }
    }
    for dash in ["—", "―", "--", " – "] {
        assert_eq!(run("combine", lines[..2].join("\n").replace('-', dash)).bytes(), b"secret");
    }
    let noisy = run("combine", "no share\n".repeat(1000) + &lines.join("\n"));
    assert!(noisy.err.lines().count() == 21 && noisy.err.contains("980 more"), "{}", noisy.err);
    assert_eq!(noisy.bytes(), b"secret");
}

#[test]
#[cfg(target_os = "linux")]
fn a_short_input_takes_little_memory() {
    let mut shell = std::process::Command::new("sh");
    let script = "ulimit -d 16384; echo key | $0 split 2 3 | $0 combine";
    assert_eq!(shell.args(["-c", script, PROGRAM]).output().unwrap().stdout, b"key\n");
}
