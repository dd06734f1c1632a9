//! One request and its response on a connection. `server` says why no library does this.

use std::io::{self, Read, Write};

use httparse::{Header, Status as Parsed};
use serde::Serialize;

const MOST_HEAD_BYTES: usize = 32 << 10;
const MOST_BODY_BYTES: usize = 1 << 20;

/// The page loads nothing from elsewhere and runs no inline script, and no other page may frame it
/// or embed its files. A drawing's blend modes need the `style` attribute.
const POLICY: &str = "\
Content-Security-Policy: default-src 'none'; script-src 'self'; style-src 'self'; \
style-src-attr 'unsafe-inline'; img-src data:; connect-src 'self'; base-uri 'none'; \
form-action 'none'; frame-ancestors 'none'\r\n\
Cross-Origin-Resource-Policy: same-origin\r\n\
X-Content-Type-Options: nosniff\r\n\
Cache-Control: no-store\r\n\
Connection: close\r\n";

#[derive(Debug)]
pub(super) struct Request {
    pub method: String,
    pub path: String,
    pub query: String,
    headers: Vec<(String, String)>,
    pub body: Vec<u8>,
}

/// A status code and its reason phrase.
#[derive(Clone, Copy, Debug)]
pub(super) struct Status(&'static str);

impl Status {
    pub(super) const OK: Self = Self("200 OK");
    pub(super) const NO_CONTENT: Self = Self("204 No Content");
    pub(super) const BAD_REQUEST: Self = Self("400 Bad Request");
    pub(super) const FORBIDDEN: Self = Self("403 Forbidden");
    pub(super) const NOT_FOUND: Self = Self("404 Not Found");
    pub(super) const CONFLICT: Self = Self("409 Conflict");
    pub(super) const TOO_LARGE: Self = Self("413 Content Too Large");
    pub(super) const UNPROCESSABLE: Self = Self("422 Unprocessable Content");
}

#[derive(Debug)]
pub(super) struct Response {
    pub status: Status,
    pub media_type: &'static str,
    pub body: String,
}

impl Request {
    /// The error is the response to send.
    pub(super) fn read(mut stream: impl Read) -> Result<Self, Response> {
        let bad = || Response::text(Status::BAD_REQUEST, "the request cannot be read");
        let too_large = || Response::text(Status::TOO_LARGE, "the request is too large");
        let mut bytes = Vec::new();
        let (mut request, head_length) = loop {
            let mut chunk = [0; 4096];
            let count = stream.read(&mut chunk).ok().filter(|&count| count > 0).ok_or_else(bad)?;
            bytes.extend(&chunk[..count]);
            match Self::head(&bytes).map_err(|_| bad())? {
                Some(head) => break head,
                None if bytes.len() > MOST_HEAD_BYTES => return Err(too_large()),
                None => {}
            }
        };
        let length = request.header("content-length").next().map_or(Ok(0), str::parse);
        let length: usize = length.map_err(|_| bad())?;
        if length > MOST_BODY_BYTES {
            return Err(too_large());
        }
        request.body.resize(length, 0);
        (&bytes[head_length..]).chain(stream).read_exact(&mut request.body).map_err(|_| bad())?;
        Ok(request)
    }

    /// Returns the head and its length, once it is complete.
    fn head(bytes: &[u8]) -> Result<Option<(Self, usize)>, httparse::Error> {
        let mut headers = [httparse::EMPTY_HEADER; 100];
        let mut head = httparse::Request::new(&mut headers);
        let Parsed::Complete(length) = head.parse(bytes)? else { return Ok(None) };
        let target = head.path.unwrap_or_default();
        let (path, query) = target.split_once('?').unwrap_or((target, ""));
        let own = |it: &Header| (it.name.into(), String::from_utf8_lossy(it.value).into());
        let request = Self {
            method: head.method.unwrap_or_default().to_owned(),
            path: path.to_owned(),
            query: query.to_owned(),
            headers: head.headers.iter().map(own).collect(),
            body: Vec::new(),
        };
        Ok(Some((request, length)))
    }

    /// Each value that a header is given.
    pub(super) fn header(&self, name: &str) -> impl Iterator<Item = &str> {
        let given = self.headers.iter().filter(move |(given, _)| given.eq_ignore_ascii_case(name));
        given.map(|(_, value)| value.trim())
    }
}

impl Response {
    pub(super) fn text(status: Status, text: impl Into<String>) -> Self {
        Self { status, media_type: "text/plain", body: text.into() }
    }

    pub(super) fn json(value: &impl Serialize) -> Self {
        let body = serde_json::to_string(value).expect("the keys of our maps are text");
        Self { status: Status::OK, media_type: "application/json", body }
    }

    pub(super) fn write(&self, mut stream: impl Write) -> io::Result<()> {
        let Self { status: Status(status), media_type, body } = self;
        let content =
            format!("Content-Type: {media_type}; charset=utf-8\r\nContent-Length: {}", body.len());
        stream.write_all(format!("HTTP/1.1 {status}\r\n{POLICY}{content}\r\n\r\n{body}").as_bytes())
    }
}
