//! Links, pictures and anchors.

use super::page::{Page, is_markdown, root};

/// Whether a link on `page` leads to a file, and to a heading if it names one.
fn resolves(page: &Page, target: &str) -> bool {
    let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
    let folder = page.path.parent().unwrap();
    let path = if file.is_empty() { page.path.clone() } else { folder.join(file) };
    if !root().join(&path).exists() {
        return false;
    }
    if anchor.is_empty() || !is_markdown(&path) {
        return true;
    }
    Page::read(path).anchors().iter().any(|known| known == anchor)
}

#[test]
fn every_relative_link_resolves() {
    let mut followed = 0;
    let mut broken = Vec::new();
    for page in Page::all() {
        for target in page.link_targets() {
            if target.contains("://") {
                continue;
            }
            followed += 1;
            if !resolves(&page, &target) {
                broken.push(format!("{}: {target}", page.path.display()));
            }
        }
    }
    assert!(broken.is_empty(), "these links lead nowhere: {broken:#?}");
    assert!(followed > 100, "only {followed} links were found");
}

#[test]
fn a_missing_file_or_heading_is_noticed() {
    let page = Page::read("docs/window.md");
    assert!(resolves(&page, "#explore"));
    assert!(resolves(&page, "studies.md#presets"));
    assert!(!resolves(&page, "#presets"));
    assert!(!resolves(&page, "studies.md#explore"));
    assert!(!resolves(&page, "../screenshots/missing.png"));
}
