//! The user's answers to what a file leaves open.

use encoding_rs::Encoding;

use super::table::{DecimalMark, Role};

/// How to read a file. All but the encoding are for tables.
#[derive(Clone, Debug, Default, PartialEq, clap::Args)]
#[command(next_help_heading = "Reading options", about = None, long_about = None)]
pub struct ReadOptions {
    /// The text's encoding, such as windows-1250 [default: detected]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
    /// What a table's column holds, by its header or number; repeatable
    #[arg(long = "column", value_name = "ROLE=HEADER", value_parser = assignment)]
    pub columns: Vec<(Role, String)>,
    /// Leave a table's column out; repeatable
    #[arg(long = "ignore", value_name = "HEADER")]
    pub ignored: Vec<String>,
    /// A table's depot, by its name or its row counted from 1 below the headers
    #[arg(long, value_name = "NAME|ROW")]
    pub depot: Option<String>,
    /// What the mark is in a number such as 1,234 or 1.234
    #[arg(long, value_enum)]
    pub decimal: Option<DecimalMark>,
    /// The sheet of a spreadsheet [default: the first with coordinates]
    #[arg(long, value_name = "NAME")]
    pub sheet: Option<String>,
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("expected a name such as utf-8, windows-1250 or macintosh")
}

fn assignment(text: &str) -> Result<(Role, String), String> {
    let parsed = text.split_once('=').and_then(|(name, header)| {
        let role = Role::ALL.into_iter().find(|role| role.name().eq_ignore_ascii_case(name.trim()))?;
        Some((role, header.to_owned()))
    });
    parsed
        .ok_or_else(|| format!("expected ROLE=HEADER, with one of the roles {}", Role::ALL.map(Role::name).join(", ")))
}
