//! A server of static files, for looking at the page on localhost.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::path::{Component, Path, PathBuf};

use crate::tools::Outcome;

/// No more of a request is read.
const REQUEST_BYTES: u64 = 1 << 16;

/// Serves the folder until the process is ended.
pub fn run(site: &Path, port: u16) -> Outcome<()> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
        .map_err(|error| format!("cannot serve on port {port}: {error}"))?;
    println!("Serving it at http://{}/ until Ctrl-C", listener.local_addr()?);
    for connection in listener.incoming() {
        let (connection, site) = (connection?, site.to_owned());
        // A browser opens connections that it never uses, so each gets a thread.
        std::thread::spawn(move || respond(&site, &connection));
    }
    Ok(())
}

fn respond(site: &Path, mut connection: &TcpStream) -> io::Result<()> {
    let lines = BufReader::new(connection.take(REQUEST_BYTES)).lines().map_while(Result::ok);
    let head: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
    let path: Option<PathBuf> = head.first().and_then(|request| requested_file(request));
    let file =
        path.and_then(|path| Some((media_type(&path), std::fs::read(site.join(path)).ok()?)));
    let (status, (media_type, body)) = match file {
        Some(file) => ("200 OK", file),
        None => ("404 Not Found", ("text/plain", b"Not found\n".to_vec())),
    };
    write!(connection, "HTTP/1.1 {status}\r\nContent-Type: {media_type}\r\n")?;
    write!(connection, "Content-Length: {}\r\nConnection: close\r\n\r\n", body.len())?;
    connection.write_all(&body)
}

/// The file that a line such as `GET /style.css HTTP/1.1` asks for, if it lies inside the site.
fn requested_file(request: &str) -> Option<PathBuf> {
    let name: &str = request.strip_prefix("GET /")?.split([' ', '?']).next()?;
    let path = PathBuf::from(if name.is_empty() { "index.html" } else { name });
    path.components().all(|part| matches!(part, Component::Normal(_))).then_some(path)
}

fn media_type(path: &Path) -> &'static str {
    match path.extension().and_then(|ending| ending.to_str()) {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css",
        Some("js") => "text/javascript",
        Some("svg") => "image/svg+xml",
        Some("wasm") => "application/wasm",
        Some("woff2") => "font/woff2",
        _ => "text/plain; charset=utf-8",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_files_inside_the_site_are_served() {
        let file = |target: &str| requested_file(&format!("GET {target} HTTP/1.1"));
        assert_eq!(file("/"), Some("index.html".into()));
        assert_eq!(file("/katex/katex.min.js?v=1"), Some("katex/katex.min.js".into()));
        for outside in ["/../Cargo.toml", "/katex/../../x", "//tmp/x", "x"] {
            assert_eq!(file(outside), None, "{outside}");
        }
    }
}
