//! As much of Markdown as the manual uses.

use std::fs;
use std::path::{Path, PathBuf};

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// A page of the manual, or one section of it.
pub struct Page {
    /// From the repository's root.
    pub path: PathBuf,
    text: String,
}

impl Page {
    pub fn read(path: impl AsRef<Path>) -> Self {
        let path = path.as_ref().to_owned();
        let text = fs::read_to_string(root().join(&path)).unwrap().replace("\r\n", "\n");
        Self { path, text }
    }

    pub fn all() -> Vec<Self> {
        let mut pages = vec![Self::read("README.md"), Self::read("CONTRIBUTING.md")];
        let mut folders = vec![PathBuf::from("docs")];
        while let Some(folder) = folders.pop() {
            for entry in fs::read_dir(root().join(&folder)).unwrap() {
                let path = folder.join(entry.unwrap().file_name());
                if root().join(&path).is_dir() {
                    folders.push(path);
                } else if is_markdown(&path) {
                    pages.push(Self::read(path));
                }
            }
        }
        pages
    }

    /// From the heading that starts with these words to the next heading.
    pub fn section(&self, heading: &str) -> Self {
        let Some((_, rest)) = self.text.split_once(&format!("# {heading}")) else {
            panic!("{} has no heading “{heading}”", self.path.display());
        };
        let end = rest.find("\n##").unwrap_or(rest.len());
        Self { path: self.path.clone(), text: rest[..end].to_owned() }
    }

    /// The phrase may be wrapped over several lines of the page.
    #[track_caller]
    pub fn assert_says(&self, phrase: &str) {
        let words: Vec<&str> = self.text.split_whitespace().collect();
        assert!(words.join(" ").contains(phrase), "{} should say “{phrase}”", self.path.display());
    }

    /// The lines of the code blocks that are marked with this language.
    pub fn code(&self, language: &str) -> Vec<&str> {
        self.lines_in(Some(language))
    }

    /// The lines of the `sh` blocks. One that ends in a backslash is joined to the next.
    pub fn commands(&self) -> Vec<String> {
        let script = self.code("sh").join("\n").replace("\\\n", " ");
        script.lines().map(str::to_owned).collect()
    }

    /// What each link and picture points to.
    pub fn link_targets(&self) -> Vec<String> {
        let prose = self.lines_in(None).join("\n");
        // Every other piece is between backticks.
        let without_code: String = prose.split('`').step_by(2).collect();
        let mut targets = Vec::new();
        for (opening, closing) in [("](", ')'), ("src=\"", '"'), ("href=\"", '"')] {
            for rest in without_code.split(opening).skip(1) {
                let (target, _) = rest.split_once(closing).expect("a link is closed");
                targets.push(target.to_owned());
            }
        }
        targets
    }

    /// What may follow `#` in a link to this page.
    pub fn anchors(&self) -> Vec<String> {
        let headings = self.lines_in(None).into_iter().filter(|line| line.starts_with('#'));
        headings.map(anchor).collect()
    }

    /// The lines in code blocks of this language or, for `None`, those outside any block.
    fn lines_in(&self, language: Option<&str>) -> Vec<&str> {
        let mut open_block = None;
        let mut lines = Vec::new();
        for line in self.text.lines() {
            match line.trim_start().strip_prefix("```") {
                Some(_) if open_block.is_some() => open_block = None,
                Some(marked) => open_block = Some(marked),
                None if open_block == language => lines.push(line),
                None => {}
            }
        }
        lines
    }
}

pub fn is_markdown(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "md")
}

/// As GitHub makes it: in lower case, without punctuation, and with hyphens for spaces.
fn anchor(heading: &str) -> String {
    let title = heading.trim_start_matches('#').trim().to_lowercase();
    let is_kept = |letter: &char| letter.is_alphabetic() || letter.is_ascii_digit() || " -_".contains(*letter);
    let kept: String = title.chars().filter(is_kept).collect();
    kept.replace(' ', "-")
}

#[test]
fn code_is_told_from_prose() {
    let text = "## The cone's `theta`, again\n\
                [![A map](map.png)](a.md#b) and `[not](a-link)`\n\
                ```sh\n\
                # Not a heading, and [not](a-link)\n\
                petals solve \\\ntiny\n\
                ```\n";
    let page = Page { path: PathBuf::new(), text: text.to_owned() };
    assert_eq!(page.anchors(), ["the-cones-theta-again"]);
    assert_eq!(page.link_targets(), ["map.png", "a.md#b"]);
    assert_eq!(page.commands()[1..], ["petals solve  tiny"]);
}
