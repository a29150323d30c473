//! The buffering layer: exact lengths, edits, headers from the body, and copies.

use std::io::{self, Read};
use std::pin::Pin;
use std::sync::mpsc;
use std::task::{Context, Poll};

use actix_web::body::{BodySize, MessageBody};
use actix_web::middleware::Compress;
use actix_web::web::{self, Bytes, ServiceConfig};
use actix_web::{App, HttpResponse};
use futures_util::stream::{self, StreamExt};
use html_validator::buffering::{BufferedResponse, Buffering, BufferingBuilder, CopyBody};
use reqwest::Method;

use crate::support::{Answer, Server, VALID, chunks, endless, eventually, html, wait_for_log};

/// Bytes that show when a piece is lost, repeated or out of order.
fn data(length: usize) -> Vec<u8> {
    (0..length).map(|at| (at % 251) as u8).collect()
}

/// An empty chunk, which starts the clock and which `streaming` would skip, and then no more.
struct Silent(Option<Bytes>);

impl MessageBody for Silent {
    type Error = io::Error;

    fn size(&self) -> BodySize {
        BodySize::Stream
    }

    fn poll_next(mut self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<Option<io::Result<Bytes>>> {
        self.0.take().map_or(Poll::Pending, |chunk| Poll::Ready(Some(Ok(chunk))))
    }
}

fn routes(config: &mut ServiceConfig) {
    let data_of = async |path: web::Path<(String, usize)>| {
        HttpResponse::Ok().insert_header(("ETag", "\"v1\"")).streaming(chunks(data(path.1), 9000))
    };
    let fails = async || {
        let failure = stream::once(async { Err(io::Error::other("the source broke")) });
        HttpResponse::Ok()
            .streaming(chunks(data(50_000), 9000).map(|it| Ok(it.unwrap())).chain(failure))
    };
    config
        .route("/data/{name}/{length}", web::to(data_of))
        .route("/page", web::to(async || html().insert_header(("ETag", "\"v1\"")).body(VALID)))
        .route("/rows", web::to(async || html().body("<tr><td>1</td></tr>")))
        .route("/endless", web::to(async || HttpResponse::Ok().streaming(endless("start"))))
        .route("/silent", web::to(async || HttpResponse::Ok().body(Silent(Some(Bytes::new())))))
        .route("/fails", web::to(fails));
}

fn serve(builder: BufferingBuilder) -> Server {
    let layer = builder.build().unwrap();
    Server::start(move || {
        App::new().configure(routes).wrap(Compress::default()).wrap(layer.clone())
    })
}

fn small_memory() -> BufferingBuilder {
    Buffering::builder().memory_threshold("20KB")
}

#[track_caller]
fn assert_is_chunked_data(answer: &Answer, length: usize) {
    assert_eq!(answer.header("transfer-encoding"), Some("chunked"));
    assert!(answer.is_complete && answer.body == data(length));
}

#[test]
fn a_stream_gets_an_exact_length_from_memory_or_from_a_file_that_leaves_no_trace() {
    let folder = tempfile::tempdir().unwrap();
    let server = serve(small_memory().temp_dir(folder.path()));
    for length in [0, 1, 20_000, 20_001, 3_000_000] {
        for is_http_2 in [false, true] {
            let answer = server.get_with(&format!("/data/exact/{length}"), &[], is_http_2);
            assert!(answer.has_exact_length() && answer.body == data(length), "{length}");
            assert_eq!(answer.header("etag"), Some("\"v1\""));
        }
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[test]
fn past_the_disk_limit_the_body_goes_out_in_chunks() {
    let server = serve(small_memory().max_disk_size("100KB"));
    assert_is_chunked_data(&server.get("/data/limit/100001"), 100_001);
    wait_for_log("GET /data/limit/100001 goes out unbuffered: it would pass maxDiskSize");
    assert!(server.get("/data/limit/100000").has_exact_length());
}

#[test]
fn without_a_usable_temporary_folder_the_body_goes_out_in_chunks() {
    let folder = tempfile::tempdir().unwrap();
    let server = serve(small_memory().temp_dir(folder.path()));
    drop(folder);
    assert_is_chunked_data(&server.get("/data/folder/90000"), 90_000);
    wait_for_log("GET /data/folder/90000 goes out unbuffered: cannot write a temporary file in");
}

#[test]
fn a_client_that_hangs_up_gives_its_disk_space_back() {
    let server = serve(small_memory().max_disk_size("20MB"));
    server.open("/data/gone/20000000", "").read_until("content-length: 20000000");
    wait_for_log("GET /data/gone/20000000: the client hung up after");
    eventually("the disk", || server.get("/data/next/90000").has_exact_length().then_some(()));
}

#[test]
fn a_client_that_hangs_up_between_the_head_and_the_first_byte_is_logged() {
    let server = serve(small_memory().max_buffer_time("20ms"));
    server.open("/silent", "").read_until("HTTP/1.1 200");
    wait_for_log("GET /silent: the client hung up after 0 bytes");
}

#[test]
fn a_client_that_hangs_up_while_its_body_is_held_is_logged() {
    let (sender, is_held) = mpsc::channel();
    let server = Server::start(move || {
        let sender = sender.clone();
        let held = move || {
            let sender = sender.clone();
            let tell = stream::once(async move { sender.send(()).map(|()| Bytes::from("start")) });
            async { HttpResponse::Ok().streaming(tell.chain(stream::pending())) }
        };
        App::new().route("/spooled", web::to(held)).wrap(Buffering)
    });
    let connection = server.open_to_reset("/spooled");
    is_held.recv().unwrap();
    drop(connection);
    wait_for_log("GET /spooled: the client hung up before the body was whole");
}

#[test]
fn a_body_that_fails_still_looks_failed() {
    let answer = serve(small_memory()).get("/fails");
    assert!(!answer.is_complete && answer.body == data(50_000));
}

#[test]
fn a_time_limit_lets_a_stalled_body_go() {
    let received =
        serve(small_memory().max_buffer_time("20ms")).open("/endless", "").read_until("start");
    assert!(received.contains("chunked"), "{received}");
}

#[test]
fn other_paths_types_and_methods_pass_through() {
    for builder in [small_memory().exclude("/data/**"), small_memory().content_types("text/*")] {
        assert_is_chunked_data(&serve(builder).get("/data/other/10"), 10);
    }
    let head = Answer::to(serve(small_memory()).request(Method::HEAD, "/data/head/10", false));
    assert_eq!(head.header("content-length"), None);
}

#[test]
fn a_snippet_goes_into_pages_only_and_in_their_coding() {
    let server = serve(Buffering::builder().on_complete(|response| {
        response.insert_before_body_end("<p>Grüße</p>");
        Ok(())
    }));
    for coding in ["identity", "gzip", "br"] {
        let answer = server.get_with("/page", &[("Accept-Encoding", coding)], false);
        assert_eq!(answer.text(), VALID.replace("</body>", "<p>Grüße</p></body>"));
        assert!(answer.has_exact_length() && answer.header("etag").is_none());
    }
    assert_eq!(
        server.get_with("/rows", &[("HX-Request", "true")], false).text(),
        "<tr><td>1</td></tr>"
    );
    let other = server.get("/data/snippet/10");
    assert!(other.body == data(10) && other.header("etag").is_some());
}

#[test]
fn content_is_replaced_up_to_the_edit_limit() {
    let server = serve(small_memory().max_edit_size("50KB").on_complete(|response| {
        if let Some(content) = response.content() {
            response.set_content(&content[..5]);
        }
        Ok(())
    }));
    for headers in [&[][..], &[("Accept-Encoding", "gzip")]] {
        assert_eq!(server.get_with("/data/edit/50000", headers, false).content(), data(5));
        assert!(server.get_with("/data/edit/50001", headers, false).content() == data(50_001));
    }
    wait_for_log("GET /data/edit/50001 cannot be edited: larger than maxEditSize (50000 bytes)");
}

#[test]
fn a_header_can_depend_on_a_body_that_is_on_disk() {
    let sum = |bytes: &[u8]| bytes.iter().map(|&byte| u64::from(byte)).sum::<u64>();
    let server = serve(small_memory().on_complete(move |response| {
        let mut body = Vec::new();
        response.reader().read_to_end(&mut body)?;
        response.headers_mut().insert("x-sum".parse().unwrap(), sum(&body).into());
        Ok(())
    }));
    let answer = server.get("/data/sum/500000");
    assert!(answer.has_exact_length() && answer.body == data(500_000));
    assert_eq!(answer.header("x-sum"), Some(sum(&answer.body).to_string().as_str()));
}

#[test]
fn a_callback_that_fails_or_panics_gives_a_server_error() {
    let callback = |response: &mut BufferedResponse| match response.length() {
        1 => Err(io::Error::other("no key")),
        _ => panic!("a bug in the callback"),
    };
    let server = serve(small_memory().on_complete(callback));
    for length in [1, 2, 90_000] {
        let answer = server.get(&format!("/data/callback/{length}"));
        assert_eq!((answer.status, answer.body.len()), (500, 0));
    }
    wait_for_log("GET /data/callback/1 failed in the buffering layer: no key");
}

#[test]
fn a_copy_stops_at_its_cap_and_holds_nothing_back() {
    let (sender, copies) = mpsc::channel();
    let layer = CopyBody::new(10_000, move |copy| _ = sender.send(copy.clone()));
    let server = Server::start(move || App::new().configure(routes).wrap(layer.clone()));

    assert_is_chunked_data(&server.get("/data/copy/25000"), 25_000);
    let copy = copies.recv().unwrap();
    assert!(copy.bytes() == data(10_000) && copy.is_truncated() && copy.is_complete());
    assert_eq!((copy.length(), copy.uri().path()), (25_000, "/data/copy/25000"));

    assert!(server.get("/page").has_exact_length());
    let copy = copies.recv().unwrap();
    assert_eq!((Bytes::copy_from_slice(copy.bytes()), copy.is_truncated()), (VALID.into(), false));

    _ = server.request(Method::GET, "/fails", false).send().map(|answer| answer.bytes());
    assert!(!copies.recv().unwrap().is_complete());

    server.open("/endless", "").read_until("start");
}
