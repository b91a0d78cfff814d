//! Fetching a benchmark. Nothing else in Petals touches the network.

use std::io;
use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};

use super::mirror::{Location, Mirror};
use super::{Benchmark, hexadecimal};
use crate::formats::{WriteError, bytes, write_atomically};
use crate::platform::{DownloadError, files, network};

const GITHUB: &str = "https://raw.githubusercontent.com";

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
    fn locations(&self, mirror: Option<&str>) -> Vec<Location> {
        let upstream = format!("{}/{}", self.repository, self.location);
        let Some(mirror) = mirror.map(Mirror::new) else { return vec![Mirror::new(GITHUB).locate(&upstream)] };
        let layouts = [format!("{}/{}", self.set.name, self.file_name()), upstream, self.file_name()];
        layouts.iter().map(|layout| mirror.locate(layout)).collect()
    }

    fn download_to(&self, path: &Path, mirror: Option<&str>) -> Result<(), DownloadError> {
        let bytes = self.search(mirror)?;
        if let Some(folder) = path.parent() {
            files::create_folder(folder).map_err(|cause| WriteError { path: folder.to_owned(), cause })?;
        }
        Ok(write_atomically(path, &bytes)?)
    }

    /// Tries each layout. For a file that they lack, some servers answer 403, or with a page of their own.
    fn search(&self, mirror: Option<&str>) -> Result<Vec<u8>, DownloadError> {
        use DownloadError::{NotFound, Refused, WrongChecksum};
        let mut misses = Vec::new();
        for location in self.locations(mirror) {
            match self.fetch(&location) {
                Err(miss @ (NotFound { .. } | Refused { status: 403, .. } | WrongChecksum { .. })) => misses.push(miss),
                outcome => return outcome,
            }
        }
        let most_telling = misses.iter().position(|miss| !matches!(miss, NotFound { .. })).unwrap_or(0);
        Err(misses.swap_remove(most_telling))
    }

    fn fetch(&self, location: &Location) -> Result<Vec<u8>, DownloadError> {
        let (address, bytes) = match location {
            Location::Web(address) => (address, network::get(address, self.bytes)?),
            Location::File(path) => (path, copy(path)?),
        };
        if !self.is_genuine(&bytes) {
            return Err(DownloadError::WrongChecksum { address: address.clone() });
        }
        Ok(bytes)
    }
}

fn copy(path: &str) -> Result<Vec<u8>, DownloadError> {
    bytes::read(Path::new(path)).map_err(|cause| match cause.kind() {
        io::ErrorKind::NotFound => DownloadError::NotFound { address: path.to_owned() },
        _ => DownloadError::Unreadable { address: path.to_owned(), cause },
    })
}

#[cfg(test)]
mod tests {
    use std::io::{BufRead, BufReader, Write};
    use std::net::TcpListener;
    use std::sync::atomic::{AtomicBool, Ordering};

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
    fn a_mirror_may_have_capitals_spaces_and_a_query_and_may_forbid_what_it_lacks() {
        let server = serve(|path| match path {
            "/Class%20Files/tiny.txt?key=A%20b" => reply("200 OK", CONTENTS.len(), CONTENTS),
            _ => reply("403 Forbidden", 0, ""),
        });
        assert_eq!(outcome(&format!("{}/Class Files/?key=A b", server.to_uppercase())), CONTENTS);
    }

    #[test]
    fn a_busy_server_is_asked_again_when_it_says_so() {
        static ASKED: AtomicBool = AtomicBool::new(false);
        let busy_once = serve(|_| match ASKED.swap(true, Ordering::Relaxed) {
            false => reply("429 Too Many Requests\r\nRetry-After: 0", 0, ""),
            true => reply("200 OK", CONTENTS.len(), CONTENTS),
        });
        assert_eq!(outcome(&busy_once), CONTENTS);
        let busy_for_long = serve(|_| reply("429 Too Many Requests\r\nRetry-After: 3600", 0, ""));
        assert!(outcome(&busy_for_long).contains("(HTTP 429); try again in 3600 s"));
        let always_busy = serve(|_| reply("503 Busy\r\nRetry-After: Thu, 01 Jan 1970 00:00:00 GMT", 0, ""));
        assert!(outcome(&always_busy).contains("busy (HTTP 503)"));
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
        let pinned = format!("{GITHUB}/owner/repository/commit/data/tiny.txt");
        assert_eq!(benchmark().locations(None), [Location::Web(pinned)]);
    }
}
