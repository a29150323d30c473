//! Pages that wait for a service, or for their turn.

use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::{Duration, Instant};

use super::stand_in::{OBJECTION, StandIn, nu_reply, reply};
use super::{Mirror, asking, page, reason};
use crate::support::{VALID, eventually};

/// A service that answers once the latch is set.
fn held_service() -> (StandIn, Arc<OnceLock<()>>) {
    let latch = Arc::new(OnceLock::new());
    let waited_for = Arc::clone(&latch);
    let service = StandIn::start(move |_, out| {
        waited_for.wait();
        out.write_all(nu_reply(OBJECTION).as_bytes())
    });
    (service, latch)
}

fn await_requests(service: &StandIn, count: usize) {
    eventually("requests", || (service.received().len() >= count).then_some(()));
}

#[test]
fn workers_go_on_while_pages_wait_and_equal_pages_share_a_request() {
    let (service, latch) = held_service();
    let mirror = &Mirror::start(asking(service.url("/")));
    // Each page is sent three times, and half of them are large enough to leave the worker.
    let pages = (0..18).map(|it| page(it % 6) + &" ".repeat(it % 2 * 200_000));
    thread::scope(|scope| {
        for page in pages {
            scope.spawn(move || mirror.serve(&page).assert_is_annotated(&page));
        }
        await_requests(&service, 6);
        for _ in 0..4 {
            let json = [("answer-content-type", "application/json")];
            assert_eq!(mirror.serve_with("/", b"{}", &json).body, b"{}");
        }
        latch.set(()).unwrap();
    });
    assert_eq!(service.received().len(), 6);
}

#[test]
fn a_waiting_page_counts_against_the_budget_until_it_is_sent() {
    let (service, latch) = held_service();
    let mirror = Mirror::start(asking(service.url("/")).max_buffered_total(VALID.len() * 3 / 2));
    thread::scope(|scope| {
        scope.spawn(|| mirror.serve(VALID).assert_is_annotated(VALID));
        await_requests(&service, 1);
        let crowded_out = mirror.serve(&page(1));
        latch.set(()).unwrap();
        assert!(reason(&crowded_out).contains("maxBufferedTotal"));
    });
    eventually("a free budget", || {
        (mirror.serve(&page(1)).verdict() == Some("invalid")).then_some(())
    });
}

#[test]
fn a_page_waits_for_a_near_turn_and_not_for_a_far_one() {
    let service = StandIn::replying(nu_reply(""));
    let mirror = Mirror::start(asking(service.url("/")).validator_rate("1/300ms"));
    let start = Instant::now();
    (0..3).for_each(|number| assert_eq!(reason(&mirror.serve(&page(number))), ""));
    assert!(start.elapsed() >= Duration::from_millis(600));

    let mirror = Mirror::start(asking(service.url("/")).validator_rate("2/hour"));
    let answers = [0, 1, 2, 0].map(|number| mirror.serve(&page(number)));
    assert_eq!(
        answers.each_ref().map(|it| reason(it).contains("validatorRate")),
        [false, false, true, false]
    );
    assert_eq!(service.received().len(), 3 + 2);
}

#[test]
fn a_long_retry_after_is_honoured_without_holding_pages() {
    for header in ["Retry-After: 3600", "Retry-After: Fri, 31 Dec 9999 23:59:59 GMT"] {
        let service = StandIn::replying(reply(&format!("503 Busy\n{header}"), ""));
        let mirror = Mirror::start(asking(service.url("/")));
        assert!(reason(&mirror.serve(&page(0))).contains("HTTP 503"));
        assert!(reason(&mirror.serve(&page(1))).contains("Retry-After"));
        assert_eq!(service.received().len(), 1);
    }
}

#[test]
fn the_service_is_asked_again_once_its_retry_after_has_passed() {
    let service = StandIn::start(|request, out| {
        let answer =
            if request.number == 0 { reply("429 Wait\nRetry-After: 1", "") } else { nu_reply("") };
        out.write_all(answer.as_bytes())
    });
    let (mirror, start) = (Mirror::start(asking(service.url("/"))), Instant::now());
    assert!(reason(&mirror.serve(VALID)).contains("HTTP 429"));
    assert_eq!(reason(&mirror.serve(VALID)), "");
    assert!(start.elapsed() >= Duration::from_secs(1));
}
