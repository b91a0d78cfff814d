//! Reads one of the engine's enums from a word of the command line.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use strum::{EnumMessage, VariantArray};

/// Takes any spelling of a variant. Each variant's comment is its help.
pub fn one_of<T>() -> impl TypedValueParser<Value = T>
where
    T: Copy + Send + Sync + VariantArray + EnumMessage + Into<&'static str> + std::str::FromStr,
    T::Err: std::error::Error + Send + Sync,
{
    let mut words = Vec::new();
    for &variant in T::VARIANTS {
        let word = PossibleValue::new(variant.into()).aliases(variant.get_serializations());
        words.push(word.help(variant.get_documentation().unwrap_or_default()));
    }
    PossibleValuesParser::new(words).try_map(|word| word.parse::<T>())
}
