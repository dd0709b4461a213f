//! The examples, run as a user runs them.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, Output, Stdio};

fn example(name: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.args(["run", "--quiet", "--offline", "--package", "pointed-regex", "--example", name]);
    command
}

fn run(name: &str, file: Option<&[u8]>) -> Output {
    let mut command = example(name);
    if let Some(bytes) = file {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        std::fs::write(&path, bytes).unwrap();
        command.arg(path);
    }
    command.output().unwrap()
}

fn printed(example: &str, file: Option<&[u8]>) -> String {
    let output = run(example, file);
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn find_reads_its_own_file_and_files_in_other_encodings() {
    assert!(printed("find", None).ends_with("line 12   Date   September 2026\n12 found\n"));
    let expected = "line 2    Date   2026-12-20\n1 found\n";
    assert_eq!(printed("find", Some(b"caf\xE9 \xFF\r\n2026-12-20")), expected);
    assert!(run("find", Some(b"ok\n\xA3412")).stderr.starts_with(b"warning: line 2 is not UTF-8"));
    let utf16: Vec<u8> = "\u{FEFF}café\r2026-12-20".encode_utf16().flat_map(u16::to_be_bytes).collect();
    assert_eq!(printed("find", Some(&utf16)), expected);
}

#[test]
fn access_log_sums_up_and_says_why_a_line_is_not_understood() {
    assert!(
        printed("access_log", None)
            .starts_with("7 requests from 4 clients, 12373 bytes; 0 lines not understood\n       3  status 200\n")
    );
    let output = run("access_log", Some(b"a - - [b] \"GET / HTTP/1.1\" 2x0 1\n"));
    assert!(String::from_utf8(output.stderr).unwrap().ends_with("line 1: expected [0-9] at offset 28, found 'x'\n"));
}

#[test]
fn lexer_prints_tokens_and_errors() {
    let tokens = printed("lexer", Some("if é // x\n§".as_bytes()));
    assert_eq!(tokens.split_whitespace().collect::<Vec<_>>().join(" "), r#"0 If "if" 3 Name "é" 11 (no rule) "§""#);
}

#[test]
fn secrets_walks_a_folder_past_binary_and_unreadable_files() {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("tree");
    std::fs::remove_dir_all(&root).ok();
    std::fs::create_dir_all(root.join("inner")).unwrap();
    let key = format!("AKIA{}", "Q7".repeat(8));
    let utf16: Vec<u8> = format!("\u{FEFF}上\r\n{key}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    std::fs::write(root.join("a.bin"), [b"\0\xFF\n\0", key.as_bytes(), b"\0"].concat()).unwrap();
    std::fs::write(root.join("inner/b.env"), format!("x=1\rDB_PASSWORD = 'correct horse' # {key}\n")).unwrap();
    std::fs::write(root.join("wide.txt"), utf16).unwrap();
    #[cfg(unix)]
    std::os::unix::fs::symlink(&root, root.join("inner/loop")).unwrap();

    let scan = |paths: &[&str]| example("secrets").args(paths.iter().map(|path| root.join(path))).output().unwrap();
    let output = scan(&["missing", ""]);
    let printed = String::from_utf8(output.stdout).unwrap().replace(root.to_str().unwrap(), "").replace('\\', "/");
    assert_eq!(
        printed,
        "/a.bin:2: AwsAccessKey\n/inner/b.env:2: AwsAccessKey\n/inner/b.env:2: AssignedPassword\n/wide.txt:2: AwsAccessKey\n"
    );
    let errors = String::from_utf8(output.stderr).unwrap();
    assert!(errors.contains("missing: ") && errors.ends_with("4 found in 3 files; 1 could not be read\n"), "{errors}");
    assert_eq!((output.status.code(), scan(&["missing"]).status.code()), (Some(1), Some(2)));
}

#[test]
fn redact_masks_secrets_and_passes_every_other_byte() {
    let key = format!("-----BEGIN RSA PRIVATE KEY-----\n{}\nQ7==\n-----END RSA PRIVATE KEY-----", "Q7".repeat(32));
    let lines = [
        (format!("id AKIA{}\r\n", "Q7".repeat(8)), "id [redacted]\r\n"),
        ("ada@example.com from 10.0.0.255, 2001:db8::1\r".into(), "[redacted] from [redacted], [redacted]\r"),
        (
            "db://ada:pw@host Password: 'a b' v1.2.3 12:30:45\n".into(),
            "db://[redacted]@host Password: [redacted] v1.2.3 12:30:45\n",
        ),
        (r#"josé@example.com SECRET_ACCESS_KEY="a\"b" "#.into(), "[redacted] SECRET_ACCESS_KEY=[redacted] "),
        (
            "élise@münchen.de „a@b.org“ fd00::1 2001::1 Face::add\n".into(),
            "[redacted] „[redacted]“ [redacted] [redacted] Face::add\n",
        ),
        (key.replacen('\n', "\nProc-Type: 4,ENCRYPTED\nDEK-Info: AES-128-CBC,0A1B\n\n", 1) + "\n", "[redacted]\n"),
        (format!("{key}\nAuthorization: Bearer x.y"), "[redacted]\nAuthorization: Bearer [redacted]"),
    ];
    let (input, masked): (String, String) = lines.into_iter().unzip();
    let output = run("redact", Some(&[b"\xFF\0caf\xE9 ", input.as_bytes()].concat()));
    assert_eq!(
        output.stdout.escape_ascii().to_string(),
        format!(r"\xff\x00caf\xe9 {}", masked.as_bytes().escape_ascii())
    );
    assert!(output.status.success() && output.stderr.is_empty());

    for text in [&input, "Пользователь вошёл в систему a@b.com\n", "用户今天早上已经成功登录到系统里面了 a@b.com\n"]
    {
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            let utf16: Vec<u8> = text.encode_utf16().flat_map(unit).collect();
            let output = run("redact", Some(&utf16));
            assert!(String::from_utf8(output.stderr).unwrap().contains("this is UTF-16"));
            assert_eq!((output.status.code(), output.stdout), (Some(1), utf16));
        }
    }
}

#[test]
fn redact_follows_a_pipe_and_ends_quietly_on_a_closed_one() {
    let mut child =
        example("redact").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let (mut input, mut output) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for (line, masked) in [("to 10.1.2.3", "to [redacted]"), ("password:", "password:")] {
        writeln!(input, "{line}").unwrap();
        assert_eq!(output.next().unwrap().unwrap(), masked);
    }
    drop(output);
    while writeln!(input, "more").is_ok() {}
    let ended = child.wait_with_output().unwrap();
    assert!(ended.status.success() && ended.stderr.is_empty(), "{ended:?}");
}

#[test]
fn a_missing_file_is_named() {
    for name in ["find", "access_log", "lexer", "redact"] {
        let output = example(name).arg("no-such-file").output().unwrap();
        assert!(!output.status.success() && String::from_utf8(output.stderr).unwrap().contains("no-such-file"));
    }
}
