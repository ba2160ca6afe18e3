//! Links in the manual lead somewhere, and the files that it names exist.

use std::fs;
use std::path::{Path, PathBuf};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const SOURCE_FOLDERS: [&str; 8] =
    ["src/", "tests/", "c-tests/", "launcher/", "library/", "benches/", "examples/", "docs/"];

fn pages() -> Vec<PathBuf> {
    let entries = [ROOT.into(), Path::new(ROOT).join("docs")].map(|at| fs::read_dir(at).unwrap());
    let paths = entries.into_iter().flatten().map(|entry| entry.unwrap().path());
    let pages: Vec<_> = paths.filter(|path| path.extension().is_some_and(|e| e == "md")).collect();
    assert!(pages.len() > 10);
    pages
}

/// The page without its blocks of code.
fn prose(page: &Path) -> String {
    fs::read_to_string(page).unwrap().split("\n```").step_by(2).collect()
}

/// As GitHub makes them.
fn anchors(page: &Path) -> Vec<String> {
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.replace(|c: char| !c.is_alphanumeric() && !"-_".contains(c), "")
    };
    prose(page).lines().filter(|line| line.starts_with('#')).map(anchor).collect()
}

fn leads_somewhere(page: &Path, link: &str) -> bool {
    let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
    let target = if file.is_empty() { page.into() } else { page.with_file_name(file) };
    target.exists() && (anchor.is_empty() || anchors(&target).iter().any(|name| name == anchor))
}

#[test]
fn every_link_leads_somewhere() {
    let mut broken = Vec::new();
    for page in pages() {
        let text: String = prose(&page).split('`').step_by(2).collect();
        let links = text.split("](").skip(1).filter_map(|rest| rest.split(')').next());
        let local = links.filter(|link| !link.contains("://") && !link.contains(' '));
        broken.extend(
            local.filter(|link| !leads_somewhere(&page, link)).map(|l| format!("{page:?}: {l}")),
        );
    }
    assert_eq!(broken, [""; 0]);
}

#[test]
fn every_file_that_is_named_exists() {
    let mut missing = Vec::new();
    for page in pages() {
        let text = prose(&page);
        let paths = text.split('`').filter(|span| {
            SOURCE_FOLDERS.iter().any(|folder| span.starts_with(folder))
                && !span.contains([' ', '*', '{'])
        });
        missing.extend(
            paths.filter(|p| !Path::new(ROOT).join(p).exists()).map(|p| format!("{page:?}: {p}")),
        );
    }
    assert_eq!(missing, [""; 0]);
}
