//! Services that are slow, down, throttled or unreadable.

use std::net::TcpListener;
use std::thread;
use std::time::Duration;

use html_validator::{Builder, Mode};

use super::stand_in::{OBJECTION, StandIn, never, nu_reply, reply};
use super::{Mirror, asking, page, panel, reason};
use crate::support::{BROKEN, VALID};

/// The engine stands in and says why, and without it the page is unchecked and untouched.
#[track_caller]
fn assert_fails(validator: Builder, cause: &str) {
    let answer = Mirror::start(validator.clone()).serve(BROKEN);
    answer.assert_is_annotated(BROKEN);
    assert!(reason(&answer).contains(cause), "`{cause}` is not in `{}`", reason(&answer));
    assert!(
        panel(&answer).contains("duplicate-id") && panel(&answer).contains("remote validator: ")
    );

    let answer = Mirror::start(validator.fallback(false).mode(Mode::Strict)).serve(VALID);
    assert_eq!((answer.status, answer.verdict()), (200, Some("unchecked")));
    assert!(reason(&answer).contains(cause), "`{cause}` is not in `{}`", reason(&answer));
    assert_eq!(answer.text(), VALID);
}

#[track_caller]
fn assert_reply_fails(path: &str, reply: impl Into<Vec<u8>>, cause: &str) {
    assert_fails(asking(StandIn::replying(reply).url(path)), cause);
}

#[test]
fn throttling_in_any_disguise_is_a_failure() {
    let web_page = "<html><body>Slow down. Your page may be valid.</body></html>";
    for path in ["/", "/check"] {
        assert_reply_fails(path, reply("429 Too Many", ""), "throttled or refused (HTTP 429)");
        assert_reply_fails(path, reply("403 No\nContent-Type: text/html", web_page), "HTTP 403");
        assert_reply_fails(path, reply("200 OK\nContent-Type: text/html", web_page), "a web page");
    }
}

#[test]
fn a_service_that_did_not_check_says_why_in_a_safe_header() {
    let refusal =
        "<non-document-error type='io'><message>Too big&#13;&#10;é</message></non-document-error>";
    assert_reply_fails("/", nu_reply(refusal), "did not check the page: Too big ?");
    assert_reply_fails("/", reply("413 Large", ""), "too large");
    assert_reply_fails("/check", reply("200 OK\nX-W3C-Validator-Status: Abort", ""), "Abort");
}

#[test]
fn a_reply_that_is_not_a_whole_report_is_a_failure() {
    let whole = nu_reply("");
    assert_reply_fails("/", &whole[..whole.len() - 1], "truncated");
    assert_reply_fails(
        "/",
        "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\nb\r\n<messages/>\r\n",
        "truncated",
    );
    assert_reply_fails("/", reply("200 OK", "<messages>"), "not a whole Nu");
    assert_reply_fails("/", reply("200 OK", "{\"messages\":[]}"), "not a whole Nu");
    assert_reply_fails("/", reply("200 OK", ""), "not a whole Nu");
    assert_reply_fails("/check", whole, "not a whole W3C");
    assert_reply_fails("/", reply("502 Bad Gateway", "<messages/>"), "HTTP 502");
    assert_reply_fails("/", "Hello\r\n\r\n", "not HTTP");
    assert_reply_fails("/", "", "closed without a reply");
}

#[test]
fn a_reply_that_ends_with_its_connection_is_read_or_else_named() {
    let unframed =
        |version| format!("HTTP/{version} 200 OK\r\n\r\n<messages>{OBJECTION}</messages>");
    let answer = Mirror::start(asking(StandIn::replying(unframed("1.0")).url("/"))).serve(VALID);
    assert_eq!((answer.verdict(), reason(&answer)), (Some("invalid"), ""));
    assert_reply_fails("/", unframed("1.1"), "neither a Content-Length nor chunks");
}

#[test]
fn a_report_that_was_cut_off_is_not_valid_even_when_its_findings_are_ignored() {
    let service =
        StandIn::replying(nu_reply("<error type='fatal'><message>Enough.</message></error>"));
    Mirror::start(asking(service.url("/"))).serve(VALID).assert_is_annotated(VALID);
    assert_fails(asking(service.url("/")).ignore("nu-*"), "stopped before the end");
}

#[test]
fn an_endless_reply_is_cut_off_by_its_size() {
    let service = StandIn::start(|_, out| {
        out.write_all(b"HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n")?;
        let chunk = format!("10000\r\n{}\r\n", " ".repeat(0x10000));
        loop {
            out.write_all(chunk.as_bytes())?;
        }
    });
    assert_fails(asking(service.url("/")), "the reply is larger than");
}

#[test]
fn a_silent_or_dripping_service_times_out() {
    let silent = StandIn::start(|_, _| never());
    let dripping = StandIn::start(|_, out| {
        out.write_all(b"HTTP/1.1 200 OK\r\nContent-Length: 1000000\r\n\r\n")?;
        loop {
            out.write_all(b" ")?;
            thread::sleep(Duration::from_millis(10));
        }
    });
    for service in [silent, dripping] {
        assert_fails(
            asking(service.url("/")).validator_timeout("200ms"),
            "validatorTimeout (200 ms)",
        );
    }
}

#[test]
fn a_service_that_is_down_is_a_failure() {
    // The near end of a connection keeps its port ours, and nothing listens on it.
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let connection = std::net::TcpStream::connect(listener.local_addr().unwrap()).unwrap();
    let url = format!("http://{}/", connection.local_addr().unwrap());
    assert_fails(asking(url), "the connection failed");
}

#[test]
fn a_redirect_never_takes_the_page_elsewhere() {
    let elsewhere = StandIn::replying(nu_reply(""));
    for (path, status) in [("/", 302), ("/", 307), ("/", 308), ("/check", 307)] {
        let redirect = reply(&format!("{status} Go\nLocation: {}", elsewhere.url("/")), "");
        assert_reply_fails(path, redirect, &format!("HTTP {status}"));
    }
    assert!(elsewhere.received().is_empty());
}

#[test]
fn repeated_failures_stop_the_asking_but_declined_pages_do_not() {
    let refusal = nu_reply("<non-document-error><message>No.</message></non-document-error>");
    for (answer, requests, cause) in
        [(reply("500 Oops", ""), 5, "repeated failures"), (refusal, 8, "No.")]
    {
        let service = StandIn::replying(answer);
        let mirror = Mirror::start(asking(service.url("/")));
        let answers: Vec<_> = (0..8).map(|number| mirror.serve(&page(number))).collect();
        assert_eq!(service.received().len(), requests);
        assert!(reason(&answers[7]).contains(cause), "{}", reason(&answers[7]));
    }
}
