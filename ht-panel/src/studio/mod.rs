//! `ht-panel studio`: a page in the browser, whose source is in this crate's `studio` folder.

mod edit;
mod guard;
mod history;
mod http;
mod inputs;
mod model;
mod protocol;
mod routes;
mod server;
mod show;

use std::net::{Ipv4Addr, TcpListener};
use std::path::PathBuf;
use std::thread;

use ht_diagnostics::Diagnostic;

use self::routes::Studio;
use crate::console::{Failure, print, warn};

/// Serves until the process is ended.
pub(crate) fn run(layout: PathBuf, port: Option<u16>, opens_browser: bool) -> Result<(), Failure> {
    // Mistakes are for the page to show, but a file that is not there is a mistake in the call.
    ht_diagnostics::read_limited(&layout)?;
    let port = port.unwrap_or(0);
    let refuse = |cause: std::io::Error| {
        let error = Diagnostic::error(format!("cannot listen on port {port}: {cause}"));
        Failure::bad_call(error.help("choose another with `--port`, or leave that out"))
    };
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(refuse)?;
    let address = format!("http://{}/", listener.local_addr().map_err(refuse)?);
    print(format!("{address}\n"))?;
    if opens_browser {
        // Some openers return only when the browser closes.
        thread::spawn(move || {
            if open::that(&address).is_err() {
                warn(format!("no browser could be started, so open {address} in one"));
            }
        });
    }
    server::serve(&listener, &Studio::new(layout));
    Ok(())
}
