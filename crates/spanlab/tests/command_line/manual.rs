//! The manual: its links lead somewhere, and its task pages work as they say.

use std::fs;
use std::path::{Path, PathBuf};

fn checkout() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// A Markdown file, split at its fences.
struct Page {
    prose: String,
    /// Each fenced block, after its language.
    blocks: Vec<(String, String)>,
}

impl Page {
    fn read(path: &Path) -> Self {
        let text = fs::read_to_string(path).unwrap();
        let mut page = Self { prose: String::new(), blocks: Vec::new() };
        let mut lines = text.lines();
        while let Some(line) = lines.next() {
            if let Some(language) = line.strip_prefix("```") {
                let body: Vec<&str> = lines.by_ref().take_while(|&line| line != "```").collect();
                page.blocks.push((language.to_owned(), body.join("\n")));
            } else {
                page.prose.push_str(line);
                page.prose.push('\n');
            }
        }
        page
    }

    /// The targets of `[…](…)` and of `src="…"`.
    fn links(&self) -> Vec<&str> {
        let mut links = Vec::new();
        for (opening, closing) in [("](", ')'), ("src=\"", '"')] {
            let rests = self.prose.split(opening).skip(1);
            links.extend(rests.filter_map(|rest| rest.split(closing).next()));
        }
        links
    }

    /// A heading's anchor is in lower case, with hyphens for spaces and no other punctuation.
    fn has_anchor(&self, anchor: &str) -> bool {
        self.prose.lines().filter(|line| line.starts_with('#')).any(|heading| {
            let mut own = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
            own.retain(|sign| sign.is_alphanumeric() || sign == '-' || sign == '_');
            own == anchor
        })
    }
}

fn is_a_page(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "md")
}

fn pages_under(folder: &Path) -> Vec<PathBuf> {
    let mut pages = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            pages.extend(pages_under(&path));
        } else if is_a_page(&path) {
            pages.push(path);
        }
    }
    pages.sort();
    pages
}

#[test]
fn every_relative_link_and_anchor_resolves() {
    let mut pages = pages_under(&checkout().join("docs"));
    pages.extend(["README.md", "results/README.md"].map(|name| checkout().join(name)));
    let mut broken = Vec::new();
    for path in &pages {
        let page = Page::read(path);
        for link in page.links().into_iter().filter(|link| !link.contains("://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let resolves = target.exists()
                && (anchor.is_empty()
                    || is_a_page(&target) && Page::read(&target).has_anchor(anchor));
            if !resolves {
                broken.push(format!("{}: {link}", path.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

/// Each `sh` block of a page runs in a shell, in one folder with the examples. A `text` block has
/// the beginnings of lines that the block before it prints.
#[cfg(unix)]
mod tasks {
    use std::path::Path;
    use std::process::Command;
    use std::{env, fs};

    use super::{Page, checkout, pages_under};
    use crate::Desk;

    const EXTENSIONS: [&str; 8] =
        [".csv", ".geojson", ".html", ".png", ".py", ".svg", ".toml", ".txt"];

    fn desk_with_the_examples() -> Desk {
        let desk = Desk::with(&[]);
        let examples = desk.0.path().join("examples");
        fs::create_dir(&examples).unwrap();
        for entry in fs::read_dir(checkout().join("examples")).unwrap().map(Result::unwrap) {
            if entry.path().is_file() {
                fs::copy(entry.path(), examples.join(entry.file_name())).unwrap();
            }
        }
        desk
    }

    fn output_of(desk: &Desk, script: &str) -> String {
        let programs = Path::new(env!("CARGO_BIN_EXE_spanlab")).parent().unwrap();
        let path = format!("{}:{}", programs.display(), env::var("PATH").unwrap());
        let mut shell = Command::new("sh");
        shell.args(["-ec", script]).env("PATH", path).current_dir(desk.0.path());
        let output = shell.output().unwrap();
        assert!(output.status.success(), "{script}\n{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    /// The width of a column may depend on a time.
    fn with_single_spaces(line: &str) -> String {
        line.split_whitespace().collect::<Vec<_>>().join(" ")
    }

    fn assert_written(desk: &Desk, word: &str) {
        let name = word.trim_matches('\'').replace("{}", "1");
        if EXTENSIONS.iter().any(|&extension| name.ends_with(extension)) {
            let bytes = fs::read(desk.0.path().join(&name)).unwrap_or_default();
            assert!(!bytes.is_empty(), "{name} was not written");
            let text = String::from_utf8_lossy(&bytes);
            for (ending, mark) in [("-curve.svg", "stretch"), (".geojson", "LineString")] {
                assert!(!name.ends_with(ending) || text.contains(mark), "{name} lacks {mark}");
            }
        }
    }

    fn follow(path: &Path) {
        let (page, desk) = (Page::read(path), desk_with_the_examples());
        assert!(page.blocks.iter().any(|block| block.0 == "sh"), "{}", path.display());
        let mut printed = String::new();
        for (language, body) in &page.blocks {
            if language == "sh" {
                printed = output_of(&desk, body);
                body.split_whitespace().for_each(|word| assert_written(&desk, word));
            } else if language == "text" {
                for shown in body.lines().map(with_single_spaces) {
                    assert!(
                        printed.lines().any(|line| with_single_spaces(line).starts_with(&shown)),
                        "{} shows `{shown}`, but the output is\n{printed}",
                        path.display()
                    );
                }
            }
        }
        page.prose.split('`').skip(1).step_by(2).for_each(|code| assert_written(&desk, code));
    }

    #[test]
    fn each_page_prints_what_it_shows_and_writes_the_files_that_it_names() {
        let pages = pages_under(&checkout().join("docs/tasks"));
        assert!(!pages.is_empty());
        pages.iter().for_each(|page| follow(page));
    }
}
