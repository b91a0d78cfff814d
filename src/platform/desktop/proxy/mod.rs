//! Which proxy a request goes through. `forwarding` speaks to it for plain HTTP.

mod forwarding;

use std::net::IpAddr;

use ureq::Proxy;
use ureq::http::Uri;

pub(super) use self::forwarding::Forwarding;

/// The variables that may name the proxy, the first that is set counting. Each may be in lower case too.
const FOR_HTTPS: &[&str] = &["HTTPS_PROXY", "ALL_PROXY", "HTTP_PROXY"];
const FOR_HTTP: &[&str] = &["HTTP_PROXY", "ALL_PROXY"];

/// From the usual environment variables or, on Windows, the system's settings.
pub(super) fn proxy_for(uri: &Uri) -> Result<Option<Proxy>, String> {
    if FOR_HTTPS.iter().all(|name| variable(name).is_none()) {
        return Ok(Proxy::try_from_env().filter(|proxy| !is_local(uri) && !proxy.is_no_proxy(uri)));
    }
    chosen_by(variable, uri)
}

fn variable(name: &str) -> Option<String> {
    let set = |name: &str| std::env::var(name).ok().filter(|value| !value.trim().is_empty());
    set(name).or_else(|| set(&name.to_lowercase()))
}

fn chosen_by(variable: impl Fn(&str) -> Option<String>, uri: &Uri) -> Result<Option<Proxy>, String> {
    let names = if uri.scheme_str() == Some("http") { FOR_HTTP } else { FOR_HTTPS };
    let Some((name, address)) = names.iter().find_map(|name| Some((name, variable(name)?))) else { return Ok(None) };
    let exceptions = variable("NO_PROXY").unwrap_or_default();
    let exceptions: Vec<&str> = exceptions.split([',', ' ']).filter(|entry| !entry.is_empty()).collect();
    if is_local(uri) || exceptions.iter().any(|entry| is_in_network(uri, entry)) {
        return Ok(None);
    }
    // The address is not quoted, since it may hold a password.
    let proxy = with_exceptions(address.trim(), &exceptions).map_err(|_| format!("{name} is not a proxy's address"))?;
    Ok(Some(proxy).filter(|proxy| !proxy.is_no_proxy(uri)))
}

/// The proxy knows the hosts that it is not for, since a redirection may lead to one.
fn with_exceptions(address: &str, exceptions: &[&str]) -> Result<Proxy, ureq::Error> {
    let plain = Proxy::new(address)?;
    let mut proxy = Proxy::builder(plain.protocol()).host(plain.host()).port(plain.port());
    if let Some(username) = plain.username() {
        proxy = proxy.username(username);
    }
    if let Some(password) = plain.password() {
        proxy = proxy.password(password);
    }
    for entry in exceptions {
        // As in curl, a domain stands for itself and for every host in it.
        let domain = entry.trim_start_matches('.');
        proxy = proxy.no_proxy(domain).no_proxy(&format!(".{domain}"));
    }
    proxy.build()
}

fn ip_address(uri: &Uri) -> Option<IpAddr> {
    uri.host()?.trim_matches(['[', ']']).parse().ok()
}

/// A proxy can't reach a mirror on this machine.
fn is_local(uri: &Uri) -> bool {
    matches!(uri.host().unwrap_or_default().to_ascii_lowercase().as_str(), "localhost" | "127.0.0.1" | "[::1]")
}

/// Whether the host is given by its number, and lies in a network such as `10.0.0.0/8`.
fn is_in_network(uri: &Uri, network: &str) -> bool {
    let (start, prefix) = network.split_once('/').unwrap_or((network, "128"));
    let Ok(prefix) = prefix.parse::<u32>() else { return false };
    match (ip_address(uri), start.parse()) {
        (Some(IpAddr::V4(host)), Ok(IpAddr::V4(start))) => {
            (host.to_bits() ^ start.to_bits()).leading_zeros() >= prefix.min(32)
        }
        (Some(IpAddr::V6(host)), Ok(IpAddr::V6(start))) => (host.to_bits() ^ start.to_bits()).leading_zeros() >= prefix,
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The proxy's host. Nothing is contacted.
    fn chosen(variables: &[(&str, &str)], url: &str) -> Result<Option<String>, String> {
        let variable = |name: &str| Some(variables.iter().find(|(key, _)| *key == name)?.1.to_owned());
        let proxy = chosen_by(variable, &url.parse().unwrap())?;
        Ok(proxy.map(|proxy| proxy.host().to_owned()))
    }

    #[test]
    fn each_scheme_has_its_own_proxy() {
        let both = [("HTTPS_PROXY", "secure.example:1"), ("HTTP_PROXY", "plain.example:1")];
        assert_eq!(chosen(&both, "https://uni.example/"), Ok(Some("secure.example".to_owned())));
        assert_eq!(chosen(&both, "http://uni.example/"), Ok(Some("plain.example".to_owned())));
        assert_eq!(chosen(&both[..1], "http://uni.example/"), Ok(None));
        assert!(chosen(&[("HTTP_PROXY", "not an address")], "http://uni.example/").is_err());
    }

    #[test]
    fn exceptions_may_have_spaces_domains_and_networks() {
        let exceptions = "lab.example, .uni.example ,192.0.2.0/25 2001:db8::/32";
        let variables = [("ALL_PROXY", "proxy.example:1"), ("NO_PROXY", exceptions)];
        let is_direct = |host: &str| chosen(&variables, &format!("https://{host}/")) == Ok(None);
        for host in ["lab.example", "a.lab.example", "uni.example", "A.uni.example", "192.0.2.127", "[2001:db8::1]"] {
            assert!(is_direct(host), "{host}");
        }
        for host in ["otherlab.example", "192.0.2.128", "[2001:db9::1]"] {
            assert!(!is_direct(host), "{host}");
        }
    }
}
