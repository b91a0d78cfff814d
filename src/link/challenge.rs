//! A challenge as an address: the name of a built-in one, or a teacher's whole file.

use super::read::Fields;
use super::write::{self, field};
use super::{LinkError, MOST_CHARACTERS, VERSION, damaged, packed};
use crate::challenge::{BUILT_IN, Challenge};

/// `page` is the address of a web page of Petals, or empty.
pub fn address(challenge: &Challenge, page: &str) -> Result<String, LinkError> {
    let text = challenge.text.as_ref().ok_or(LinkError::NeedsFiles)?;
    let word = match BUILT_IN.iter().find(|(_, built_in)| built_in == text) {
        Some((name, _)) => Some((*name).to_owned()),
        None => packed::pack_text(text).filter(|word| word.len() < MOST_CHARACTERS - 40),
    };
    write::joined(page, vec![field("challenge", word.ok_or(LinkError::NeedsFiles)?)], VERSION)
}

/// `None` for a link to something else.
pub fn parse(address: &str) -> Result<Option<Challenge>, LinkError> {
    let mut fields = Fields::of(address)?;
    let Some(word) = fields.take("challenge") else { return Ok(None) };
    fields.finish()?;
    let text = match BUILT_IN.iter().find(|(name, _)| *name == word) {
        Some((_, text)) => (*text).to_owned(),
        None => packed::unpack_text(&word, "challenge")?,
    };
    Challenge::parse(&text, None).map(Some).map_err(damaged)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_built_in_challenge_goes_by_its_name_and_a_teachers_goes_whole() {
        let link_to = |text: &str| address(&Challenge::parse(text, None).unwrap(), "").unwrap();
        assert_eq!(link_to(BUILT_IN[0].1), "petals:#challenge=four-sliders&petals=3");
        let own = link_to(&BUILT_IN[0].1.replace("walks = 2000", "walks = 900"));
        assert_eq!(parse(&own).unwrap().unwrap().walks, 900);
    }
}
