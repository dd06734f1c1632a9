//! Connections, each on a thread of its own, since a browser opens some that it never uses.
//!
//! httparse reads a request's head, and the rest of the server is our own. It must bound a request's
//! size, time out on silent connections, report the port that the system chose, and add little to the
//! build. No library does all four:
//!
//! | Library | Why not |
//! |---|---|
//! | tiny_http 0.12, and rouille on top of it | No time-outs, and no limit on the head |
//! | oxhttp 0.3 | Binds its own socket and does not report the port. Answers an idle connection with an error |
//! | touche 0.0.15 | No limit on the head, and no time-out for writing |
//! | hyper, also through astra 0.4 | Brings tokio and a dozen more crates |

use std::io::{self, Read};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::thread;
use std::time::Duration;

use super::guard;
use super::http::{Request, Response, Status};
use super::routes::Studio;

const TIMEOUT: Duration = Duration::from_secs(10);

pub(super) fn serve(listener: &TcpListener, studio: &Studio) {
    thread::scope(|scope| {
        for stream in listener.incoming() {
            let start = |stream: TcpStream| {
                thread::Builder::new().spawn_scoped(scope, move || respond(&stream, studio))
            };
            // Files or threads have run out. Connections that time out will free some.
            if stream.and_then(start).is_err() {
                thread::sleep(Duration::from_millis(100));
            }
        }
    });
}

fn respond(stream: &TcpStream, studio: &Studio) -> io::Result<()> {
    stream.set_read_timeout(Some(TIMEOUT))?;
    stream.set_write_timeout(Some(TIMEOUT))?;
    // A connection that was opened ahead of need would take an error for the answer to its first request.
    stream.peek(&mut [0])?;
    let response = Request::read(stream).and_then(|request| {
        guard::check(&request).map_err(|why| Response::text(Status::FORBIDDEN, why))?;
        studio.answer(&request)
    });
    response.unwrap_or_else(|error| error).write(stream)?;
    // Closing with unread bytes would reset the connection, and could lose the answer.
    stream.shutdown(Shutdown::Write)?;
    io::copy(&mut stream.take(16 << 20), &mut io::sink()).map(drop)
}
