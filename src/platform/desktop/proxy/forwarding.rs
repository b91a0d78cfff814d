//! Plain HTTP through an HTTP proxy.
//!
//! ureq asks a proxy for a tunnel whatever the scheme, and most proxies allow tunnels only to the port of HTTPS. For
//! plain HTTP they expect the request itself, with the whole address in its first line (RFC 9112, section 3.2.2).

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use ureq::config::Config;
use ureq::http::Uri;
use ureq::unversioned::transport::{Buffers, ConnectionDetails, Connector, DefaultConnector, NextTimeout, Transport};
use ureq::{Error, Proxy, ProxyProtocol};

/// Connects as ureq does, except for plain HTTP through an HTTP proxy.
#[derive(Debug)]
pub struct Forwarding {
    usual: DefaultConnector,
    /// For reaching the proxy itself.
    direct: Config,
}

impl Forwarding {
    pub fn new(direct: Config) -> Self {
        Self { usual: DefaultConnector::new(), direct }
    }
}

impl Connector for Forwarding {
    type Out = Box<dyn Transport>;

    fn connect(&self, details: &ConnectionDetails, chained: Option<()>) -> Result<Option<Self::Out>, Error> {
        let forwards = |proxy: &&Proxy| {
            let is_http_proxy = matches!(proxy.protocol(), ProxyProtocol::Http | ProxyProtocol::Https);
            is_http_proxy && !details.needs_tls() && !proxy.is_no_proxy(details.uri)
        };
        let Some(proxy) = details.config.proxy().filter(forwards) else { return self.usual.connect(details, chained) };
        let to_proxy = ConnectionDetails {
            uri: proxy.uri(),
            addrs: details.resolver.resolve(proxy.uri(), &self.direct, details.timeout)?,
            config: &self.direct,
            current_time: details.current_time.clone(),
            run_connector: details.run_connector.clone(),
            register_shutdown: details.register_shutdown.clone(),
            ..*details
        };
        let connection = self.usual.connect(&to_proxy, None)?.ok_or(Error::ConnectionFailed)?;
        Ok(Some(Box::new(Forwarded { connection, origin: origin(details.uri), credentials: credentials(proxy) })))
    }
}

fn origin(uri: &Uri) -> String {
    format!("http://{}:{}", uri.host().unwrap_or_default(), uri.port_u16().unwrap_or(80))
}

/// A line of the header, or nothing.
fn credentials(proxy: &Proxy) -> String {
    let Some(username) = proxy.username() else { return String::new() };
    let both = format!("{username}:{}", proxy.password().unwrap_or_default());
    format!("Proxy-Authorization: Basic {}\r\n", BASE64_STANDARD.encode(both))
}

/// A connection to the proxy, which rewrites each request on its way out.
#[derive(Debug)]
struct Forwarded {
    connection: Box<dyn Transport>,
    origin: String,
    credentials: String,
}

impl Forwarded {
    /// Petals sends only GET, and such a request leaves in one piece.
    fn rewritten(&self, request: &[u8]) -> Option<String> {
        let (path_and_version, headers) = str::from_utf8(request).ok()?.strip_prefix("GET ")?.split_once("\r\n")?;
        Some(format!("GET {}{path_and_version}\r\n{}{headers}", self.origin, self.credentials))
    }
}

impl Transport for Forwarded {
    fn transmit_output(&mut self, amount: usize, timeout: NextTimeout) -> Result<(), Error> {
        let request = self.connection.buffers().output()[..amount].to_vec();
        let request = self.rewritten(&request).map_or(request, String::into_bytes);
        let room = self.connection.buffers().output().get_mut(..request.len());
        room.ok_or_else(|| Error::BadUri("it is too long".to_owned()))?.copy_from_slice(&request);
        self.connection.transmit_output(request.len(), timeout)
    }

    fn buffers(&mut self) -> &mut dyn Buffers {
        self.connection.buffers()
    }

    fn await_input(&mut self, timeout: NextTimeout) -> Result<bool, Error> {
        self.connection.await_input(timeout)
    }

    fn is_open(&mut self) -> bool {
        self.connection.is_open()
    }
}
