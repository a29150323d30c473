//! What the service is sent, and what becomes of its report.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use html_validator::{Mode, Protocol};

use super::stand_in::{OBJECTION, StandIn, nu_reply, reply};
use super::{Mirror, asking, marked, page, panel, reason};
use crate::support::{BROKEN, VALID, logged, wait_for_log};

#[test]
fn the_service_judges_in_place_of_the_engine_and_the_panel_names_it() {
    let strict = StandIn::replying(nu_reply(OBJECTION));
    let answer = Mirror::start(asking(strict.url("/"))).serve(VALID);
    answer.assert_is_annotated(VALID);
    assert!(answer.parts(|ascii| ascii.into()).after.starts_with(b"</body>"));
    let panel = panel(&answer);
    assert!(panel.contains("The stand-in objects to") && panel.contains("Nu Html Checker"));
    assert_eq!((marked(&panel), reason(&answer)), (vec!["<body>".to_owned()], ""));

    let lenient = StandIn::replying(nu_reply(""));
    let answer = Mirror::start(asking(lenient.url("/"))).serve(BROKEN);
    assert_eq!((answer.verdict(), answer.text().as_str()), (Some("valid"), BROKEN));
}

#[test]
fn the_page_goes_with_its_type_and_nothing_of_the_users_request() {
    let service = StandIn::replying(nu_reply(""));
    let headers = [
        ("cookie", "session=private"),
        ("authorization", "Bearer private"),
        ("user-agent", "private"),
        ("referer", "http://private.test/"),
        ("answer-set-cookie", "session=private"),
        ("answer-content-type", "application/xhtml+xml;charset=\"ISO-8859-1\""),
    ];
    Mirror::start(asking(service.url("/nu/"))).serve_with("/private?private", b"<\xe9/>", &headers);

    let [request] = &service.received()[..] else { panic!("{:?}", service.received()) };
    assert_eq!(
        (request.target.as_str(), &request.body[..]),
        ("POST /nu/?out=xml", &b"<\xe9/>"[..])
    );
    assert_eq!(request.header("content-type"), Some("application/xhtml+xml; charset=ISO-8859-1"));
    assert!(request.header("user-agent").unwrap().starts_with("html-validator/"));
    assert!(!format!("{:?}", request.headers).contains("private"));
}

#[test]
fn the_markup_service_gets_an_upload_when_the_url_or_an_option_says_so() {
    let service = StandIn::replying(reply("500 Oops", ""));
    Mirror::start(asking(service.url("/check"))).serve(VALID);
    Mirror::start(asking(service.url("/w3c")).validator_protocol(Protocol::W3c)).serve(VALID);
    Mirror::start(asking(service.url("/check")).validator_protocol(Protocol::Nu)).serve(VALID);

    let [by_url, by_option, nu] = &service.received()[..] else { panic!("not three requests") };
    for upload in [by_url, by_option] {
        let form = String::from_utf8_lossy(&upload.body);
        assert!(upload.header("content-type").unwrap().starts_with("multipart/form-data;"));
        assert!(form.contains("name=\"output\"\r\n\r\nsoap12\r\n"), "{form}");
        assert!(form.contains("name=\"uploaded_file\"") && form.contains(VALID), "{form}");
    }
    assert_eq!(nu.body, VALID.as_bytes());
}

#[test]
fn a_password_reaches_the_service_and_nothing_else() {
    let service = StandIn::start(|request, out| {
        let answer = if request.number == 0 { nu_reply(OBJECTION) } else { reply("401 No", "") };
        out.write_all(answer.as_bytes())
    });
    let mirror = Mirror::start(asking(format!("http://ann:hunter2@{}/", service.address)));
    for page in [VALID, BROKEN] {
        let answer = mirror.serve_with("/password", page.as_bytes(), &[]);
        assert!(!format!("{:?}{}", answer.headers, panel(&answer)).contains("hunter2"));
    }
    assert_eq!(service.received()[0].header("authorization"), Some("Basic YW5uOmh1bnRlcjI="));
    wait_for_log("/password");
    assert!(logged("hunter2").is_empty());
    let refusal = asking("http://ann:hunter2@host.test:port/").build().unwrap_err().to_string();
    assert!(refusal.contains("`validator_url`") && !refusal.contains("hunter2"), "{refusal}");
}

#[test]
fn markup_inside_a_message_stays_text() {
    let message = "&lt;script&gt;a()&lt;/script&gt; <a href='javascript:b()'>link</a> \
                   <![CDATA[<!--/html-validator--><img src=x>]]><code>&lt;/template&gt;</code>";
    let service =
        StandIn::replying(nu_reply(&format!("<error><message>{message}</message></error>")));
    let answer = Mirror::start(asking(service.url("/"))).serve(VALID);
    answer.assert_is_annotated(VALID);
    let panel = panel(&answer);
    assert!(panel.contains("&lt;script&gt;a()&lt;/script&gt; link &lt;!--/html-validator--&gt;"));
    assert!(!["<script", "<img", "javascript:"].iter().any(|markup| panel.contains(markup)));
    assert!(html_validator::check(answer.text()).is_valid());
}

#[test]
fn warnings_level_ignore_and_strict_mode_hold_for_remote_findings() {
    let messages =
        "<info type='warning'><message>Hm.</message></info><info><message>Hi.</message></info>";
    let service = StandIn::replying(nu_reply(&format!("{OBJECTION}{messages}")));
    let strict = || asking(service.url("/")).mode(Mode::Strict);
    assert_eq!(Mirror::start(strict()).serve(VALID).status, 500);

    let answer = Mirror::start(strict().ignore("nu-error")).serve(VALID);
    assert_eq!(answer.verdict(), Some("valid"));
    assert_eq!(answer.header("html-validator-warnings"), Some("1"));
    let fussy = strict().ignore("nu-error").level(html_validator::Severity::Warning);
    assert_eq!(Mirror::start(fussy).serve(VALID).status, 500);
}

#[test]
fn a_compressed_page_is_sent_plain_and_arrives_compressed_with_its_panel() {
    let service = StandIn::replying(nu_reply(OBJECTION));
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(VALID.as_bytes()).unwrap();
    let headers = [("answer-content-encoding", "gzip")];
    let answer = Mirror::start(asking(service.url("/"))).serve_with(
        "/",
        &encoder.finish().unwrap(),
        &headers,
    );
    answer.assert_is_annotated(VALID);
    assert_eq!(answer.header("content-encoding"), Some("gzip"));
    assert_eq!(service.received()[0].body, VALID.as_bytes());
}

#[test]
fn a_fragment_is_never_sent_but_a_whole_page_for_a_script_is() {
    let service = StandIn::replying(nu_reply(""));
    let serve = |has_fallback, page: &str| {
        let mirror = Mirror::start(asking(service.url("/")).fallback(has_fallback));
        mirror.serve_with("/", page.as_bytes(), &[("hx-request", "true")])
    };
    for (has_fallback, fragment, verdict) in
        [(true, "<tr><td>A", "valid"), (true, "<p></b>", "invalid"), (false, "<p>", "unchecked")]
    {
        let answer = serve(has_fallback, fragment);
        assert_eq!((answer.verdict(), answer.text().as_str()), (Some(verdict), fragment));
        assert!(reason(&answer).contains("fragments"));
    }
    assert!(service.received().is_empty());
    assert_eq!(serve(false, VALID).verdict(), Some("valid"));
}

#[test]
fn a_report_is_cached_by_the_content_of_its_page_and_a_failure_is_not() {
    let service = StandIn::start(|request, out| {
        let answer = if request.number == 0 { reply("500 Oops", "") } else { nu_reply(OBJECTION) };
        out.write_all(answer.as_bytes())
    });
    let mirror = Mirror::start(asking(service.url("/")));
    assert!(reason(&mirror.serve(VALID)).contains("500"));
    for path in ["/a", "/b", "/a"] {
        mirror.serve_with(path, VALID.as_bytes(), &[]).assert_is_annotated(VALID);
    }
    assert_eq!(service.received().len(), 2);
    mirror.serve(&page(1));
    mirror.serve_with("/", VALID.as_bytes(), &[("answer-content-type", "text/html")]);
    assert_eq!(service.received().len(), 4);
}

#[test]
fn regions_templates_and_allow_hold_for_remote_findings() {
    let page = "<!DOCTYPE html><html lang=en><title>T</title>
<p hx-get=/a>
<!-- html-validator-disable nu-error --><p><!-- html-validator-enable nu-error -->
<!-- BEGIN cart/row.html -->
<p>
<!-- END cart/row.html -->";
    let errors = [
        (2, 13, "Attribute <code>hx-get</code> not allowed on it."),
        (3, 43, "Off."),
        (5, 3, "Kept."),
    ];
    let errors = errors.map(|(line, column, text)| {
        format!(
            "<error last-line='{line}' last-column='{column}'><message>{text}</message></error>"
        )
    });
    let service = StandIn::replying(nu_reply(&errors.concat()));
    let answer = Mirror::start(asking(service.url("/")).allow("htmx")).serve(page);
    assert_eq!(answer.header("html-validator-errors"), Some("1"));
    assert!(panel(&answer).contains("Kept.") && panel(&answer).contains("cart/row.html"));
}

#[test]
fn a_cached_result_of_either_validator_is_judged_anew_for_each_path() {
    let service = StandIn::replying(nu_reply(OBJECTION));
    for validator in [asking(service.url("/")), html_validator::HtmlValidator::builder()] {
        let mirror = Mirror::start(validator.ignore("* in /quiet/**"));
        for _ in 0..3 {
            let quiet = mirror.serve_with("/quiet/a", BROKEN.as_bytes(), &[]);
            assert_eq!(quiet.verdict(), Some("valid"));
            mirror.serve(BROKEN).assert_is_annotated(BROKEN);
        }
    }
    assert_eq!(service.received().len(), 1);
}
