//! Records the revision and the compiler, and embeds the experiments.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

fn output_of(program: &str, arguments: &[&str]) -> Option<String> {
    let output = Command::new(program).args(arguments).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

fn main() -> io::Result<()> {
    let revision = output_of("git", &["rev-parse", "--short=10", "HEAD"]).map(|commit| {
        let changes = output_of("git", &["diff", "--name-only", "HEAD", "--", ".."]);
        if changes.is_some_and(|files| !files.is_empty()) { commit + "-dirty" } else { commit }
    });
    let compiler = output_of(&env::var("RUSTC").unwrap_or_else(|_| "rustc".into()), &["--version"]);
    println!("cargo::rustc-env=SPANLAB_REVISION={}", revision.as_deref().unwrap_or("unknown"));
    println!("cargo::rustc-env=SPANLAB_COMPILER={}", compiler.as_deref().unwrap_or("unknown"));
    let history = output_of("git", &["rev-parse", "--git-path", "logs/HEAD"]);
    for path in ["..", "../../experiments"].into_iter().chain(history.as_deref()) {
        if Path::new(path).exists() {
            println!("cargo::rerun-if-changed={path}");
        }
    }
    embed_experiments()
}

fn embed_experiments() -> io::Result<()> {
    let entries = fs::read_dir(fs::canonicalize("../../experiments")?)?;
    let mut files = entries.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<PathBuf>>>()?;
    files.retain(|path| path.extension().is_some_and(|extension| extension == "toml"));
    files.sort();
    let entry = |path: &PathBuf| {
        format!("({:?}, include_str!({path:?})),", path.file_stem().unwrap_or_default())
    };
    let table = format!("&[{}]", files.iter().map(entry).collect::<String>());
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap_or_default()).join("experiments.rs"), table)
}
