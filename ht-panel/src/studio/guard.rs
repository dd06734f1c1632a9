//! Keeps out the other pages in the user's browser, which can reach a port on this machine too.

use super::http::Request;

const HOSTS: [&str; 2] = ["127.0.0.1", "localhost"];

/// The error says why the request is refused.
pub(super) fn check(request: &Request) -> Result<(), &'static str> {
    // A site can point its own name at 127.0.0.1, and would then count as the page's origin.
    let hosts = Vec::from_iter(request.header("host"));
    let host = match hosts[..] {
        [host] if is_local(host) => host,
        _ => return Err("the studio answers only at 127.0.0.1 and localhost"),
    };
    let is_own =
        request.header("origin").all(|origin| origin.strip_prefix("http://") == Some(host))
            && request.header("sec-fetch-site").all(|site| ["same-origin", "none"].contains(&site));
    if !is_own {
        return Err("the studio answers no other page: paste its address into the address bar");
    }
    // Another page cannot send this type without asking first, even in a browser that names no origin.
    let is_json = |kind: &str| kind.split(';').next() == Some("application/json");
    if request.method != "GET" && !request.header("content-type").any(is_json) {
        return Err("the studio takes only JSON");
    }
    Ok(())
}

/// The port may differ from ours, as it does at the near end of a tunnel.
fn is_local(host: &str) -> bool {
    let (name, port) = host.split_once(':').unwrap_or((host, "80"));
    HOSTS.iter().any(|known| known.eq_ignore_ascii_case(name)) && port.parse::<u16>().is_ok()
}
