//! One request, through the system's proxy and under its certificates.

use std::io::Read;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use ureq::config::Config;
use ureq::http::{Response, Uri};
use ureq::tls::{RootCerts, TlsConfig};
use ureq::unversioned::resolver::DefaultResolver;
use ureq::{Agent, Body, Proxy};

use super::proxy::{Forwarding, proxy_for};
use crate::platform::DownloadError;

const CONNECT_TIMEOUT: Duration = Duration::from_secs(15);
const TOTAL_TIMEOUT: Duration = Duration::from_secs(120);
/// A busy server is asked again this often, if it wants no longer a wait than `LONGEST_WAIT`.
const RETRIES: usize = 3;
const LONGEST_WAIT: Duration = Duration::from_secs(60);
/// For a 429 that doesn't say how long.
const USUAL_WAIT: Duration = Duration::from_secs(2);

/// Takes at most one byte more than `size`, which is enough to fail the checksum.
pub fn get(url: &str, size: u64) -> Result<Vec<u8>, DownloadError> {
    let address = url.to_owned();
    let unreachable = |cause| DownloadError::Unreachable { address: url.to_owned(), cause };
    let uri = url.parse::<Uri>().map_err(|error| unreachable(error.to_string()))?;
    let proxy = proxy_for(&uri).map_err(unreachable)?;
    let agent = agent(proxy.clone());
    let mut retries = 0;
    let response = loop {
        let response = agent.get(url).call().map_err(|error| failure(url, proxy.as_ref(), &error))?;
        let status = response.status().as_u16();
        match wait_asked_by(&response) {
            Some(wait) if wait <= LONGEST_WAIT && retries < RETRIES => std::thread::sleep(wait),
            Some(wait) => return Err(DownloadError::Busy { address, status, seconds: wait.as_secs().max(1) }),
            None if response.status().is_success() => break response,
            None if status == 404 => return Err(DownloadError::NotFound { address }),
            None => return Err(DownloadError::Refused { address, status }),
        }
        retries += 1;
    };
    let mut bytes = Vec::new();
    let mut body = response.into_body().into_reader().take(size + 1);
    body.read_to_end(&mut bytes).map_err(|_| DownloadError::Cut { address })?;
    Ok(bytes)
}

/// `Retry-After` gives seconds or a date.
fn wait_asked_by(response: &Response<Body>) -> Option<Duration> {
    let header = response.headers().get("retry-after").and_then(|value| value.to_str().ok());
    let until =
        |text| Some(httpdate::parse_http_date(text).ok()?.duration_since(SystemTime::now()).unwrap_or_default());
    let wait = header.and_then(|text| text.parse().ok().map(Duration::from_secs).or_else(|| until(text)));
    match response.status().as_u16() {
        429 => wait.or(Some(USUAL_WAIT)),
        503 => wait,
        _ => None,
    }
}

fn agent(proxy: Option<Proxy>) -> Agent {
    Agent::with_parts(config(proxy), Forwarding::new(config(None)), DefaultResolver::default())
}

fn config(proxy: Option<Proxy>) -> Config {
    #[allow(deprecated, reason = "public files need no post-quantum secrecy, and ring is the easiest to build")]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    let tls = TlsConfig::builder().unversioned_rustls_crypto_provider(provider).root_certs(RootCerts::PlatformVerifier);
    let config = Agent::config_builder()
        .tls_config(tls.build())
        .proxy(proxy)
        .http_status_as_error(false)
        .timeout_connect(Some(CONNECT_TIMEOUT))
        .timeout_global(Some(TOTAL_TIMEOUT));
    config.build()
}

fn failure(url: &str, proxy: Option<&Proxy>, error: &ureq::Error) -> DownloadError {
    let address = url.to_owned();
    let (cause, tls_error) = match error {
        ureq::Error::Io(cause) => (cause.to_string(), cause.get_ref().and_then(|inner| inner.downcast_ref())),
        ureq::Error::Rustls(cause) => (cause.to_string(), Some(cause)),
        other => (other.to_string(), None),
    };
    if let Some(rustls::Error::InvalidCertificate(reason)) = tls_error {
        return DownloadError::Untrusted { address, cause: reason.to_string() };
    }
    let route = proxy.map(|proxy| format!(", through the proxy {}:{}", proxy.host(), proxy.port()));
    DownloadError::Unreachable { address, cause: cause + &route.unwrap_or_default() }
}

#[cfg(test)]
mod tests {
    use std::io::{BufRead, BufReader, Write};
    use std::net::TcpListener;

    use super::*;

    #[test]
    fn plain_http_asks_the_proxy_for_the_whole_address_and_for_no_tunnel() {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let proxy = Proxy::new(&format!("http://ana:secret@{}", listener.local_addr().unwrap())).unwrap();
        let mock_proxy = std::thread::spawn(move || {
            let (mut client, _) = listener.accept().unwrap();
            let lines = BufReader::new(&client).lines().map(Result::unwrap);
            let request: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
            client.write_all(b"HTTP/1.1 200 OK\r\nContent-Length: 4\r\n\r\nC101").unwrap();
            request
        });
        let mut response = agent(Some(proxy)).get("http://mirror.invalid/solomon/C101.txt").call().unwrap();
        assert_eq!(response.body_mut().read_to_string().unwrap(), "C101");

        let request = mock_proxy.join().unwrap();
        assert_eq!(request[0], "GET http://mirror.invalid:80/solomon/C101.txt HTTP/1.1");
        assert_eq!(request[1], "Proxy-Authorization: Basic YW5hOnNlY3JldA==");
    }
}
