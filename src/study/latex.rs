//! Any text as LaTeX that compiles with no package.
//!
//! Plain pdfLaTeX stops at most letters outside western Europe's, and other engines skip those that their font lacks.
//! So such letters are given by their code points, unless the document says how to set them by defining `\nonlatin`.

/// Goes above a table that has such letters.
pub(super) const ADVICE: &str = r"% With a font that has the letters given as U+…, add \newcommand{\nonlatin}[1]{#1}.";

/// The small letters from α to ω, and the capitals from Α to Ω. Some look like Latin ones, and have no command.
const GREEK: &str = r"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o \pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega";
const GREEK_CAPITALS: &str =
    r"A B \Gamma \Delta E Z H \Theta I K \Lambda M N \Xi O \Pi P \Sigma \Sigma T \Upsilon \Phi X \Psi \Omega";
/// The letters from ¡ to ž that LaTeX's default font can't make.
const MISSING_LATIN: &str = "«»ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų";

/// `text` must be on one line.
pub(super) fn escape(text: &str) -> String {
    let letters: Vec<char> = text.chars().collect();
    let mut latex = String::new();
    for stretch in letters.chunk_by(|&a, &b| spelling(a).is_none() && spelling(b).is_none()) {
        latex += &spelling(stretch[0]).unwrap_or_else(|| non_latin(stretch));
    }
    // Two hyphens would be set as one dash.
    latex.replace("--", "-{}-")
}

pub(super) fn needs_advice(text: &str) -> bool {
    text.chars().any(|letter| spelling(letter).is_none())
}

fn non_latin(letters: &[char]) -> String {
    let word: String = letters.iter().collect();
    let codes: Vec<String> = letters.iter().map(|&letter| format!("U+{:04X}", u32::from(letter))).collect();
    format!(r"\ifdefined\nonlatin\nonlatin{{{word}}}\else({})\fi{{}}", codes.join(" "))
}

/// `None` for a letter that LaTeX can't set by itself.
fn spelling(letter: char) -> Option<String> {
    let steps_from = |first: char| letter as usize - first as usize;
    let latex = match letter {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!(r"\{letter}"),
        // At the start of a row, these would be read as part of the line break before it.
        '[' | '*' => format!("{{{letter}}}"),
        '\\' => r"\textbackslash{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '<' => r"\textless{}".to_owned(),
        '>' => r"\textgreater{}".to_owned(),
        '|' => r"\textbar{}".to_owned(),
        'α'..='ω' => format!("${}$", GREEK.split(' ').nth(steps_from('α'))?),
        'Α'..='Ω' => format!(r"$\mathrm{{{}}}$", GREEK_CAPITALS.split(' ').nth(steps_from('Α'))?),
        '₀'..='₉' => format!("$_{}$", steps_from('₀')),
        '−' => "$-$".to_owned(),
        '≤' => r"$\le$".to_owned(),
        '≥' => r"$\ge$".to_owned(),
        '≈' => r"$\approx$".to_owned(),
        '∞' => r"$\infty$".to_owned(),
        ' '..='ž' if !MISSING_LATIN.contains(letter) => letter.into(),
        'Ș'..='ț' | '–' | '—' | '‘' | '’' | '“' | '”' | '…' | '†' | '•' | '€' | '→' => {
            letter.into()
        }
        _ => return None,
    };
    Some(latex)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn western_letters_stay_and_greek_ones_become_mathematics() {
        assert_eq!(escape("São Łódź, 20°"), "São Łódź, 20°");
        assert_eq!(escape("θ q₀ ω Ω"), r"$\theta$ q$_0$ $\omega$ $\mathrm{\Omega}$");
        assert_eq!(escape("--set"), "-{}-set");
        assert!(!needs_advice("São θ"));
    }

    #[test]
    fn other_letters_are_kept_for_a_font_that_has_them() {
        assert_eq!(escape("北京_2"), r"\ifdefined\nonlatin\nonlatin{北京}\else(U+5317 U+4EAC)\fi{}\_2");
        assert!(needs_advice("Москва") && needs_advice("Dąbrowa"));
    }
}
