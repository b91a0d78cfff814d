//! Fetching a benchmark. Nothing else in Petals touches the network.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use sha2::{Digest, Sha256};

use super::{Benchmark, hexadecimal};
use crate::formats::{WriteError, source, write_atomically};

const GITHUB: &str = "https://raw.githubusercontent.com";
const CONNECT_TIMEOUT: Duration = Duration::from_secs(15);
const TOTAL_TIMEOUT: Duration = Duration::from_secs(120);

/// Why a download failed. No failure leaves a file behind.
#[derive(Debug, thiserror::Error)]
pub enum DownloadError {
    #[error("cannot reach {address}: {cause}. Check the connection, or name a mirror with --mirror or PETALS_MIRROR")]
    Unreachable { address: String, cause: String },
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

impl Benchmark {
    /// Blocks until an intact copy is in the cache, and returns its path. The source is `mirror` (an address or
    /// a folder), or else `PETALS_MIRROR`, or else GitHub.
    pub fn download(&self, mirror: Option<&str>) -> Result<PathBuf, DownloadError> {
        let path = self.cache_path();
        if self.cached_contents().is_none() {
            let preset = std::env::var("PETALS_MIRROR").ok();
            let mirror = [mirror, preset.as_deref()].into_iter().flatten().map(str::trim).find(|text| !text.is_empty());
            self.download_to(&path, mirror)?;
        }
        Ok(path)
    }

    pub(super) fn is_genuine(&self, bytes: &[u8]) -> bool {
        hexadecimal(&Sha256::digest(bytes)) == self.sha256
    }

    /// Where the file may be. A mirror is laid out like the cache, like GitHub, or flat.
    fn addresses(&self, mirror: Option<&str>) -> Vec<String> {
        let upstream = format!("{}/{}", self.repository, self.location);
        let Some(mirror) = mirror else { return vec![format!("{GITHUB}/{upstream}")] };
        let root = mirror.strip_prefix("file://").unwrap_or(mirror).trim_end_matches('/');
        let layouts = [format!("{}/{}", self.set.name, self.file_name()), upstream, self.file_name()];
        layouts.map(|layout| format!("{root}/{layout}")).into()
    }

    fn download_to(&self, path: &Path, mirror: Option<&str>) -> Result<(), DownloadError> {
        let addresses = self.addresses(mirror);
        let mut attempts = addresses.iter().map(|address| self.fetch(address));
        let found = attempts.find(|attempt| !matches!(attempt, Err(DownloadError::NotFound { .. })));
        let bytes = found.ok_or_else(|| DownloadError::NotFound { address: addresses[0].clone() })??;
        if let Some(folder) = path.parent() {
            std::fs::create_dir_all(folder).map_err(|cause| WriteError { path: folder.to_owned(), cause })?;
        }
        Ok(write_atomically(path, &bytes)?)
    }

    fn fetch(&self, address: &str) -> Result<Vec<u8>, DownloadError> {
        let bytes = if address.contains("://") { request(address, self.bytes) } else { copy(address) }?;
        if !self.is_genuine(&bytes) {
            return Err(DownloadError::WrongChecksum { address: address.to_owned() });
        }
        Ok(bytes)
    }
}

fn copy(path: &str) -> Result<Vec<u8>, DownloadError> {
    source::read(Path::new(path)).map_err(|cause| match cause.kind() {
        io::ErrorKind::NotFound => DownloadError::NotFound { address: path.to_owned() },
        _ => DownloadError::Unreadable { address: path.to_owned(), cause },
    })
}

/// Takes at most one byte more than `size`, which is enough to fail the checksum.
fn request(url: &str, size: u64) -> Result<Vec<u8>, DownloadError> {
    let address = url.to_owned();
    let response = match agent(url).get(url).call() {
        Ok(response) => response,
        Err(ureq::Error::StatusCode(404)) => return Err(DownloadError::NotFound { address }),
        Err(ureq::Error::StatusCode(status)) => return Err(DownloadError::Refused { address, status }),
        Err(ureq::Error::Io(cause)) => return Err(DownloadError::Unreachable { address, cause: cause.to_string() }),
        Err(cause) => return Err(DownloadError::Unreachable { address, cause: cause.to_string() }),
    };
    let mut bytes = Vec::new();
    response
        .into_body()
        .into_reader()
        .take(size + 1)
        .read_to_end(&mut bytes)
        .map_err(|_| DownloadError::Cut { address })?;
    Ok(bytes)
}

fn agent(url: &str) -> ureq::Agent {
    #[allow(deprecated, reason = "public files need no post-quantum secrecy, and ring is the easiest to build")]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    let config = ureq::Agent::config_builder()
        .tls_config(ureq::tls::TlsConfig::builder().unversioned_rustls_crypto_provider(provider).build())
        .timeout_connect(Some(CONNECT_TIMEOUT))
        .timeout_global(Some(TOTAL_TIMEOUT));
    // A proxy can't reach a mirror on this machine.
    let uri = url.parse::<ureq::http::Uri>().unwrap_or_default();
    let local = matches!(uri.host(), Some("localhost" | "127.0.0.1" | "[::1]"));
    if local { config.proxy(None) } else { config }.build().into()
}

#[cfg(test)]
mod tests {
    use std::io::{BufRead, BufReader, Write};
    use std::net::TcpListener;

    use super::*;
    use crate::formats::BENCHMARK_SETS;

    const CONTENTS: &str = "1 10 999999 0\n0 0\n3 4 5\n";

    fn benchmark() -> Benchmark {
        Benchmark {
            name: "tiny".to_owned(),
            set: &BENCHMARK_SETS[0],
            customers: 1,
            repository: "owner/repository".to_owned(),
            location: "commit/data/tiny.txt".to_owned(),
            sha256: hexadecimal(&Sha256::digest(CONTENTS)),
            bytes: CONTENTS.len() as u64,
        }
    }

    fn reply(status: &str, length: usize, body: &str) -> String {
        format!("HTTP/1.1 {status}\r\nContent-Length: {length}\r\nConnection: close\r\n\r\n{body}")
    }

    /// The address of a loopback server that answers each requested path.
    fn serve(answer: fn(&str) -> String) -> String {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let address = format!("http://{}", listener.local_addr().unwrap());
        std::thread::spawn(move || {
            for mut stream in listener.incoming().flatten() {
                let head: Vec<_> =
                    BufReader::new(&stream).lines().map_while(Result::ok).take_while(|l| !l.is_empty()).collect();
                _ = stream.write_all(answer(head[0].split(' ').nth(1).unwrap()).as_bytes());
            }
        });
        address
    }

    /// What was kept, or the message. A failure must leave nothing at all.
    fn outcome(mirror: &str) -> String {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("orlib/tiny.txt");
        match benchmark().download_to(&path, Some(mirror)) {
            Ok(()) => std::fs::read_to_string(path).unwrap(),
            Err(error) => {
                assert_eq!(folder.path().read_dir().unwrap().count(), 0);
                error.to_string()
            }
        }
    }

    #[test]
    fn a_file_arrives_directly_by_a_redirect_or_from_a_folder() {
        assert_eq!(outcome(&serve(|_| reply("200 OK", CONTENTS.len(), CONTENTS))), CONTENTS);
        let redirecting = serve(|path| match path {
            "/owner/repository/commit/data/tiny.txt" => reply("302 Found\r\nLocation: /moved", 0, ""),
            "/moved" => reply("200 OK", CONTENTS.len(), CONTENTS),
            _ => reply("404 Not Found", 0, ""),
        });
        assert_eq!(outcome(&redirecting), CONTENTS);
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("tiny.txt"), CONTENTS).unwrap();
        assert_eq!(outcome(folder.path().to_str().unwrap()), CONTENTS);
    }

    #[test]
    fn each_failure_is_explained() {
        assert!(
            outcome(&serve(|_| reply("404 Not Found", 0, ""))).contains("/orlib/tiny.txt was not found (HTTP 404)")
        );
        assert!(outcome(&serve(|_| reply("503 Busy", 0, ""))).contains("HTTP 503"));
        assert!(outcome(&serve(|_| reply("200 OK", 5, "login"))).contains("wrong checksum"));
        assert!(outcome(&serve(|_| reply("200 OK", CONTENTS.len(), &CONTENTS[..9]))).contains("was cut"));
        let closed = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap();
        assert!(outcome(&format!("http://{closed}")).contains("cannot reach"));
    }

    #[test]
    fn without_a_mirror_the_address_is_pinned_to_a_commit() {
        assert_eq!(benchmark().addresses(None), [format!("{GITHUB}/owner/repository/commit/data/tiny.txt")]);
    }
}
