//! What must not wait for the validator, and what happens when either side gives up.

use std::convert::Infallible;
use std::io::{self, Write};
use std::sync::mpsc;
use std::thread;

use actix_web::body::{MessageBody, SizedStream};
use actix_web::http::StatusCode;
use actix_web::web::{self, Bytes, Payload};
use actix_web::{App, HttpResponse, test as in_process};
use futures_util::stream::{self, StreamExt};
use html_validator::HtmlValidator;
use html_validator::buffering::Buffering;
use reqwest::Method;

use crate::support::{BROKEN, Server, VALID, chunks, endless, eventually, html, wait_for_log};

#[test]
fn an_event_reaches_the_client_while_its_stream_is_open() {
    let server = Server::start(|| {
        let events = async || {
            HttpResponse::Ok().content_type("text/event-stream").streaming(endless("data: 1\n\n"))
        };
        App::new().default_service(web::to(events)).wrap(HtmlValidator).wrap(Buffering)
    });
    let received = server.open("/", "").read_until("data: 1\n\n");
    assert!(received.contains("chunked") && !received.contains("html-validator"), "{received}");
}

#[test]
fn an_upgraded_connection_carries_bytes_both_ways() {
    let server = Server::start(|| {
        let echo = async |payload: Payload| {
            html().status(StatusCode::SWITCHING_PROTOCOLS).upgrade("websocket").streaming(payload)
        };
        App::new().default_service(web::to(echo)).wrap(HtmlValidator).wrap(Buffering)
    });
    let mut connection = server.open("/", "Connection: upgrade\r\nUpgrade: websocket\r\n");
    let head = connection.read_until("\r\n\r\n");
    assert!(head.starts_with("HTTP/1.1 101") && !head.contains("html-validator"), "{head}");
    for frame in ["first", "second"] {
        connection.0.write_all(frame.as_bytes()).unwrap();
        connection.read_until(frame);
    }
}

#[test]
fn a_download_of_a_gigabyte_streams_through() {
    let server = Server::start(|| {
        let download = async || {
            let megabyte = Ok::<_, Infallible>(Bytes::from(vec![7; 1_000_000]));
            HttpResponse::Ok()
                .content_type("video/mp4")
                .streaming(stream::repeat(megabyte).take(1000))
        };
        App::new().default_service(web::to(download)).wrap(HtmlValidator)
    });
    let mut response = server.request(Method::GET, "/", false).send().unwrap();
    assert_eq!(response.content_length(), None);
    assert_eq!(io::copy(&mut response, &mut io::sink()).unwrap(), 1_000_000_000);
}

#[actix_web::test]
async fn json_and_a_valid_page_are_not_even_copied() {
    static BODY: &str = VALID;
    for media_type in ["application/json", "text/html; charset=utf-8"] {
        let respond = move || async move { HttpResponse::Ok().content_type(media_type).body(BODY) };
        let app = App::new().default_service(web::to(respond)).wrap(HtmlValidator);
        let app = in_process::init_service(app).await;
        let response = in_process::call_service(&app, in_process::TestRequest::get().to_request());
        let body = response.await.into_body().try_into_bytes().unwrap();
        assert_eq!(body.as_ptr(), BODY.as_ptr(), "{media_type}");
    }
}

#[test]
fn a_page_that_stalls_goes_out_when_its_time_is_up() {
    let validator = HtmlValidator::builder().max_buffer_time("20ms").build().unwrap();
    let server = Server::start(move || {
        let page = async || html().streaming(endless("<p>So far"));
        App::new().default_service(web::to(page)).wrap(validator.clone())
    });
    let received = server.open("/stalls", "").read_until("<p>So far");
    assert!(received.contains("html-validator-reason: unfinished after maxBufferTime"));
    wait_for_log("GET /stalls is unchecked: unfinished after maxBufferTime (20 ms)");
}

#[test]
fn a_body_that_ends_short_of_its_length_still_looks_short() {
    let server = Server::start(|| {
        let page = async || html().body(SizedStream::new(1000, chunks(BROKEN, 50)));
        App::new().default_service(web::to(page)).wrap(HtmlValidator)
    });
    let outcome = server.request(Method::GET, "/short", false).send().and_then(|it| it.bytes());
    assert!(outcome.is_err());
    wait_for_log("GET /short is unchecked: the body does not have its declared Content-Length");
}

/// `/held/…` takes the whole budget and never ends. It tells the receiver once it is being held.
fn server_with_room_for_one_page() -> (Server, mpsc::Receiver<()>) {
    let validator = HtmlValidator::builder().max_buffered_total(VALID.len()).max_buffer_time("1h");
    let validator = validator.build().unwrap();
    let (sender, is_held) = mpsc::channel();
    let server = Server::start(move || {
        let sender = sender.clone();
        let held = move || {
            let sender = sender.clone();
            let tell = stream::once(async move { sender.send(()).map(|()| Bytes::new()) });
            let start = chunks(VALID, 1000).map(|chunk| Ok(chunk.unwrap()));
            async { html().streaming(start.chain(tell).chain(stream::pending())) }
        };
        App::new()
            .route("/valid", web::to(async || html().body(VALID)))
            .route("/held/{name}", web::to(held))
            .wrap(validator.clone())
    });
    (server, is_held)
}

#[test]
fn workers_share_one_budget_and_a_hang_up_gives_it_back() {
    let (server, is_held) = server_with_room_for_one_page();
    let connection = server.open_to_reset("/held/hang-up");
    is_held.recv().unwrap();

    for _worker in 0..2 {
        let answer = server.get("/valid");
        assert!(answer.header("html-validator-reason").unwrap().contains("maxBufferedTotal"));
        assert_eq!(answer.text(), VALID);
    }
    drop(connection);
    wait_for_log("GET /held/hang-up is unchecked: the client hung up");
    assert_eq!(server.get("/valid").verdict(), Some("valid"));
}

#[test]
fn a_client_that_leaves_during_a_large_page_frees_its_buffer() {
    const SIZE: usize = 15_000_000;
    let validator = HtmlValidator::builder().max_buffered_total(SIZE).max_buffer_time("1h");
    let validator = validator.build().unwrap();
    let server = Server::start(move || {
        let page = async || {
            html().streaming(chunks(VALID.to_owned() + &" ".repeat(SIZE - VALID.len()), 1 << 20))
        };
        App::new()
            .route("/leaves", web::to(page))
            .default_service(web::to(async || html().body(VALID)))
            .wrap(validator.clone())
    });
    server.open("/leaves", "").read_until("</html>");
    wait_for_log("GET /leaves: the client hung up after");
    eventually("the budget", || (server.get("/").verdict() == Some("valid")).then_some(()));
}

#[test]
fn only_a_large_page_is_checked_off_the_worker() {
    let (sender, workers) = mpsc::channel();
    let server = Server::start(move || {
        let sender = sender.clone();
        let page = move |padding: web::Path<usize>| {
            sender.send(thread::current().id()).unwrap();
            async move { html().body(VALID.to_owned() + &" ".repeat(*padding)) }
        };
        App::new().route("/thread/{padding}", web::to(page)).wrap(HtmlValidator)
    });
    for (path, is_on_worker) in [("/thread/10", true), ("/thread/1000000", false)] {
        server.get(path);
        let checker = wait_for_log(&format!("GET {path} is valid")).thread;
        assert_eq!(checker == workers.recv().unwrap(), is_on_worker, "{path}");
    }
}
