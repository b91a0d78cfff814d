//! One request, through the system's proxy and under its certificates.

use std::io::Read;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use ureq::http::{Response, Uri};
use ureq::tls::{RootCerts, TlsConfig};
use ureq::{Agent, Body, Proxy};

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
    let proxy = proxy_for(url);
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

/// From the usual environment variables or, on Windows, the system's settings.
fn proxy_for(url: &str) -> Option<Proxy> {
    let uri = url.parse::<Uri>().ok()?;
    // A proxy can't reach a mirror on this machine.
    let is_local = matches!(uri.host()?.to_ascii_lowercase().as_str(), "localhost" | "127.0.0.1" | "[::1]");
    Proxy::try_from_env().filter(|proxy| !is_local && !proxy.is_no_proxy(&uri))
}

fn agent(proxy: Option<Proxy>) -> Agent {
    #[allow(deprecated, reason = "public files need no post-quantum secrecy, and ring is the easiest to build")]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    let tls = TlsConfig::builder().unversioned_rustls_crypto_provider(provider).root_certs(RootCerts::PlatformVerifier);
    let config = Agent::config_builder()
        .tls_config(tls.build())
        .proxy(proxy)
        .http_status_as_error(false)
        .timeout_connect(Some(CONNECT_TIMEOUT))
        .timeout_global(Some(TOTAL_TIMEOUT));
    config.build().into()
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
