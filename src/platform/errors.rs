//! The failures that every platform reports in the same words.

use std::any::Any;
use std::io;
use std::panic::AssertUnwindSafe;
use std::path::PathBuf;

use futures_lite::FutureExt;

#[derive(Debug, thiserror::Error)]
#[error("cannot write {}: {cause}", path.display())]
pub struct WriteError {
    pub path: PathBuf,
    pub cause: io::Error,
}

/// Why a download failed. No failure leaves a file behind.
#[derive(Debug, thiserror::Error)]
pub enum DownloadError {
    #[error("cannot reach {address}: {cause}. Check the connection, or name a mirror with --mirror or PETALS_MIRROR")]
    Unreachable { address: String, cause: String },
    #[error(
        "the certificate of {address} is not trusted ({cause}). If the network inspects traffic, add its authority to \
         the system's certificates"
    )]
    Untrusted { address: String, cause: String },
    #[error("the server of {address} is busy (HTTP {status}); try again in {seconds} s")]
    Busy { address: String, status: u16, seconds: u64 },
    #[error("{address} was not found{}", if address.contains("://") { " (HTTP 404)" } else { "" })]
    NotFound { address: String },
    #[error("the server refused {address} (HTTP {status})")]
    Refused { address: String, status: u16 },
    #[error("the connection was cut before all of {address} had arrived; try again")]
    Cut { address: String },
    #[error("{address} has the wrong checksum, so it is not the catalogued file and was not kept")]
    WrongChecksum { address: String },
    #[error("cannot read {address}: {cause}")]
    Unreadable { address: String, cause: io::Error },
    #[error(transparent)]
    Write(#[from] WriteError),
}

/// Why a file dialog gave no path.
#[derive(Debug)]
pub enum Unpicked {
    Cancelled,
    /// The system showed none.
    NoDialog,
    /// A browser reads a file as it is picked.
    #[cfg_attr(not(target_arch = "wasm32"), expect(dead_code))]
    Unreadable(String),
}

/// The result of `work`, or the message of its panic. In a browser a panic ends the program, and the page says so.
pub async fn catch_panic<T>(work: impl Future<Output = T>) -> Result<T, String> {
    let outcome = AssertUnwindSafe(work).catch_unwind().await;
    outcome.map_err(|panic| panic_message(&*panic).to_owned())
}

pub(super) fn panic_message(panic: &(dyn Any + Send)) -> &str {
    let fixed = panic.downcast_ref::<&str>().copied();
    let formatted = panic.downcast_ref::<String>().map(String::as_str);
    fixed.or(formatted).unwrap_or("no details")
}
