//! Connections, each on a thread of its own, since a browser opens some that it never uses.

use std::io::{self, Read};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::thread;
use std::time::Duration;

use super::guard;
use super::http::{Request, Response, Status};

const PATIENCE: Duration = Duration::from_secs(10);

pub(super) fn serve(listener: &TcpListener, answer: impl Fn(&Request) -> Response + Sync) {
    thread::scope(|scope| {
        for stream in listener.incoming() {
            let answer = &answer;
            let start = |stream: TcpStream| {
                thread::Builder::new().spawn_scoped(scope, move || converse(&stream, answer))
            };
            // Files or threads have run out. Connections that time out will free some.
            if stream.and_then(start).is_err() {
                thread::sleep(Duration::from_millis(100));
            }
        }
    });
}

fn converse(stream: &TcpStream, answer: impl Fn(&Request) -> Response) -> io::Result<()> {
    stream.set_read_timeout(Some(PATIENCE))?;
    stream.set_write_timeout(Some(PATIENCE))?;
    // A connection that was opened ahead of need would take an answer for that of its first request.
    stream.peek(&mut [0])?;
    let response = Request::read(stream).and_then(|request| {
        guard::check(&request).map_err(|why| Response::text(Status::Forbidden, why))?;
        Ok(answer(&request))
    });
    response.unwrap_or_else(|refusal| refusal).write(stream)?;
    // Closing with unread bytes would reset the connection, and could lose the answer.
    stream.shutdown(Shutdown::Write)?;
    io::copy(&mut stream.take(16 << 20), &mut io::sink()).map(drop)
}
