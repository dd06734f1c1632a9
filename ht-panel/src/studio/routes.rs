//! What each address gives. None of them names a file on disk.

use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use serde::de::DeserializeOwned;

use super::edit::EditError;
use super::history::History;
use super::http::{Request, Response, Status};
use super::inputs::Inputs;
use super::model;
use super::show::show;

macro_rules! files {
    ($($media_type:literal [$($name:literal)*])*) => {
        &[$($((concat!("/", $name), $media_type, include_str!(concat!("../../studio/page/", $name))),)*)*]
    };
}

/// The address, the type and the content of each file of the page.
const FILES: &[(&str, &str, &str)] = files! {
    "text/html" ["index.html"]
    "text/css" ["glass.css" "grid.css" "page.css" "theme.css" "tools.css"]
    "text/javascript" [
        "abbreviate.js" "api.js" "arrows.js" "bare.js" "binding.js" "bits.js" "controls.js"
        "cropping.js" "dom.js" "drafts.js" "files.js" "glass.js" "grid.js" "groups.js" "history.js"
        "main.js" "messages.js" "naming.js" "picking.js" "pointer.js" "results.js" "search.js"
        "storage.js" "tabs.js" "trying.js" "zoom.js"
    ]
};

#[derive(Debug)]
pub(super) struct Studio(Mutex<(Inputs, History)>);

impl Studio {
    pub(super) fn new(layout: PathBuf) -> Self {
        Self(Mutex::new((Inputs::open(layout), History::default())))
    }

    /// The error is a response too, whose text the page shows.
    pub(super) fn answer(&self, request: &Request) -> Result<Response, Response> {
        let lock = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        match (request.method.as_str(), request.path.as_str()) {
            ("GET", "/api/model") => {
                let (inputs, history) = &mut *lock();
                inputs.refresh();
                if request.query.strip_prefix("unless=") == Some(&inputs.revision) {
                    return Ok(Response::text(Status::NO_CONTENT, ""));
                }
                Ok(Response::json(&model::of(inputs, history)))
            }
            ("POST", "/api/show") => {
                let no_panel = || Response::text(Status::UNPROCESSABLE, "the layout has mistakes");
                Ok(Response::json(&show(&lock().0, &body(request)?).ok_or_else(no_panel)?))
            }
            ("POST", "/api/edit") => {
                let (inputs, history) = &mut *lock();
                history.edit(inputs, body(request)?).map_err(refusal)?;
                Ok(Response::json(&model::of(inputs, history)))
            }
            ("POST", "/api/history") => {
                let (inputs, history) = &mut *lock();
                history.act(inputs, body(request)?).map_err(refusal)?;
                Ok(Response::json(&model::of(inputs, history)))
            }
            ("GET", "/") => file("/index.html"),
            ("GET", path) => file(path),
            _ => Err(not_found()),
        }
    }
}

fn file(path: &str) -> Result<Response, Response> {
    let &(_, media_type, content) =
        FILES.iter().find(|(address, ..)| *address == path).ok_or_else(not_found)?;
    Ok(Response { status: Status::OK, media_type, body: content.to_owned() })
}

fn refusal(error: EditError) -> Response {
    match error {
        EditError::Conflict(why) => Response::text(Status::CONFLICT, why),
        EditError::Other(why) => Response::text(Status::UNPROCESSABLE, why),
    }
}

fn not_found() -> Response {
    Response::text(Status::NOT_FOUND, "the studio has no such address")
}

fn body<T: DeserializeOwned>(request: &Request) -> Result<T, Response> {
    serde_json::from_slice(&request.body)
        .map_err(|cause| Response::text(Status::BAD_REQUEST, cause.to_string()))
}
