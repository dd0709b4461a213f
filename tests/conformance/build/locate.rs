//! Finds the `testdata` folder of the `regex` release that the tests link against.
//!
//! `cargo metadata` wants the sources of every package in a workspace, and a test run downloads
//! only those that it builds. So it is asked about a scratch package that needs `regex` alone.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
};

use toml::de::DeTable;

pub fn testdata(out: &Path) -> PathBuf {
    // A packaged copy has a lock file of its own.
    let lock_path = Path::new(if Path::new("Cargo.lock").exists() { "Cargo.lock" } else { "../../Cargo.lock" });
    println!("cargo::rerun-if-changed={}", lock_path.display());
    let lock = fs::read_to_string(lock_path).expect("the workspace has a lock file");
    let version = locked_version(&lock).expect("the lock file holds regex 1");

    let manifest = scratch_package(&out.join("locate"), &version, &lock);
    let output = Command::new(env::var_os("CARGO").expect("Cargo sets CARGO"))
        .args(["metadata", "--format-version=1", "--offline"])
        .arg("--filter-platform")
        .arg(env::var_os("HOST").expect("Cargo sets HOST"))
        .arg("--manifest-path")
        .arg(manifest)
        .output()
        .expect("cargo runs");
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "cargo metadata failed:\n{errors}");

    manifest_path(&String::from_utf8_lossy(&output.stdout), &version)
        .expect("cargo metadata lists regex")
        .with_file_name("testdata")
}

fn locked_version(lock: &str) -> Option<String> {
    let lock = DeTable::parse(lock).ok()?.into_inner();
    let packages = lock.get("package")?.get_ref().as_array()?;
    packages.iter().find_map(|package| {
        let field = |key| package.get_ref().get(key)?.get_ref().as_str();
        let version = field("version")?;
        (field("name")? == "regex" && version.starts_with("1.")).then(|| version.to_owned())
    })
}

/// The copy of the lock file holds `regex`'s own dependencies to the downloaded versions. Cargo
/// prunes that copy, which is why `--locked` is not passed.
fn scratch_package(folder: &Path, version: &str, lock: &str) -> PathBuf {
    let manifest = format!(
        "[workspace]\n\
         [package]\nname = 'locate'\nedition = '2024'\n\
         [lib]\npath = 'lib.rs'\n\
         [dependencies]\nregex = {{ version = '={version}', default-features = false }}\n"
    );
    fs::create_dir_all(folder).expect("OUT_DIR is writable");
    for (name, text) in [("Cargo.toml", &*manifest), ("Cargo.lock", lock), ("lib.rs", "")] {
        fs::write(folder.join(name), text).expect("OUT_DIR is writable");
    }
    folder.join("Cargo.toml")
}

/// One string is wanted from the JSON, which does not pay for a parser's build time.
fn manifest_path(metadata: &str, version: &str) -> Option<PathBuf> {
    let (_, package) = metadata.split_once(&format!(r#""name":"regex","version":"{version}""#))?;
    let (_, value) = package.split_once(r#""manifest_path":""#)?;
    let mut path = String::new();
    let mut characters = value.chars();
    loop {
        match characters.next()? {
            '"' => return Some(path.into()),
            '\\' => path.push(characters.next()?),
            character => path.push(character),
        }
    }
}
