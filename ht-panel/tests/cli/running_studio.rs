//! A running studio, and the requests that its page would make.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

use serde_json::{Value, json};

use crate::TestDir;

pub(crate) struct RunningStudio {
    pub(crate) dir: TestDir,
    process: Child,
    /// `127.0.0.1:PORT`.
    pub(crate) host: String,
}

impl RunningStudio {
    /// Opens `panel.toml` in `dir`.
    pub(crate) fn start(dir: TestDir) -> Self {
        let mut process =
            dir.command("studio panel.toml --no-open").stdout(Stdio::piped()).spawn().unwrap();
        let mut address = String::new();
        BufReader::new(process.stdout.take().unwrap()).read_line(&mut address).unwrap();
        let host = address.strip_prefix("http://").unwrap().strip_suffix("/\n").unwrap().to_owned();
        Self { dir, process, host }
    }

    /// The status and the body. `head` is the request's lines, separated by line feeds.
    pub(crate) fn send(&self, head: &str, body: &str) -> (u16, String) {
        let head = head.replace("HOST", &self.host).replace('\n', "\r\n");
        let mut stream = TcpStream::connect(&self.host).unwrap();
        write!(stream, "{head}\r\nContent-Length: {}\r\n\r\n{body}", body.len()).unwrap();
        let mut response = String::new();
        stream.read_to_string(&mut response).unwrap();
        (response[9..12].parse().unwrap(), response.split_once("\r\n\r\n").unwrap().1.to_owned())
    }

    pub(crate) fn post(&self, path: &str, body: Value) -> (u16, String) {
        let head = format!("POST {path} HTTP/1.1\nHost: HOST\nContent-Type: application/json");
        self.send(&head, &body.to_string())
    }

    pub(crate) fn model(&self) -> Value {
        self.send("GET /api/model HTTP/1.1\nHost: HOST", "").1.parse().unwrap()
    }

    pub(crate) fn edit(&self, edit: Value) -> (u16, String) {
        self.post("/api/edit", json!({ "revision": self.model()["revision"], "edit": edit }))
    }

    pub(crate) fn history(&self, action: &str) -> (u16, String) {
        self.post("/api/history", json!({ "revision": self.model()["revision"], "action": action }))
    }

    pub(crate) fn show(&self, settings: Value) -> Value {
        let request = json!({ "settings": settings, "before": [], "schematic": true });
        self.post("/api/show", request).1.parse().unwrap()
    }

    pub(crate) fn save(&self, layout: impl AsRef<[u8]>) {
        std::fs::write(self.dir.path("panel.toml"), layout).unwrap();
    }

    pub(crate) fn layout(&self) -> Vec<u8> {
        std::fs::read(self.dir.path("panel.toml")).unwrap()
    }
}

impl Drop for RunningStudio {
    fn drop(&mut self) {
        self.process.kill().and_then(|()| self.process.wait()).unwrap();
    }
}
