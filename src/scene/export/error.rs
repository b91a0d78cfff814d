//! Why a picture can't be written.

use std::fmt;

use crate::formats::WriteError;

#[derive(Debug, thiserror::Error)]
pub enum ExportError {
    #[error("cannot tell what to write as {0}: the name must end in .svg or .png")]
    Extension(String),
    #[error("cannot draw the picture: {0}")]
    Render(String),
    #[error(transparent)]
    Write(#[from] WriteError),
}

pub(super) fn failed(cause: impl fmt::Display) -> ExportError {
    ExportError::Render(cause.to_string())
}
