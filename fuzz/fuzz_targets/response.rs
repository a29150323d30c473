//! Sends any bytes through as a response, which reaches every parser and grammar that we have.
#![no_main]

use std::sync::{Arc, LazyLock};

use html_validator::internal::{Capture, Head, Request, Settings, Site, Step};

const CONTENT_TYPES: [&str; 4] = [
    "text/html; charset=utf-8",
    "application/xhtml+xml",
    "text/html",
    "text/html; charset=shift_jis",
];

static SITE: LazyLock<Arc<Site>> =
    LazyLock::new(|| Site::new(Settings::init_params([])).expect("the defaults are valid"));

libfuzzer_sys::fuzz_target!(|body: &[u8]| {
    // The length chooses the kind of response, so that any page is a seed as it is.
    let headers = vec![("content-type", CONTENT_TYPES[body.len() % CONTENT_TYPES.len()])];
    let asked_with =
        if body.len().is_multiple_of(7) { vec![("hx-request", "true")] } else { vec![] };
    let request = Request { method: "GET", path: "/", headers: &asked_with };
    let head = Head { status: 200, length: None, headers: &headers };

    let mut capture = Capture::begin(&SITE, &request).expect("no path is excluded");
    assert!(matches!((capture.head(&head), capture.write(body)), (Step::Hold, Step::Hold)));
    let sent = capture.finish(&head).body.concat();

    let same_start = sent.iter().zip(body).take_while(|(a, b)| a == b).count();
    assert!(
        sent.len() >= body.len() && sent.ends_with(&body[same_start..]),
        "more than one insertion"
    );
});
