//! `validator_url`, against stand-ins and against the real services.

mod failures;
mod real;
mod requests;
mod services;
#[path = "../../services/stand_in.rs"]
mod stand_in;
mod waiting;

use actix_web::web::{self, Bytes};
use actix_web::{App, HttpRequest};
use html_validator::{Builder, HtmlValidator};
use reqwest::Method;

use crate::support::{Answer, Server, html};

/// The timeout is one that only a failing test reaches.
fn asking(url: impl Into<String>) -> Builder {
    HtmlValidator::builder().validator_url(url).validator_timeout("100 s")
}

/// An application that answers with the page that it is sent.
struct Mirror(Server);

impl Mirror {
    fn start(validator: Builder) -> Self {
        let validator = validator.build().unwrap();
        let reflect = async |request: HttpRequest, page: Bytes| {
            let mut response = html();
            for (name, value) in request.headers() {
                if let Some(name) = name.as_str().strip_prefix("answer-") {
                    response.insert_header((name, value));
                }
            }
            response.body(page)
        };
        Self(Server::start(move || {
            let app = App::new().app_data(web::PayloadConfig::new(4 << 20));
            app.wrap(validator.clone()).default_service(web::to(reflect))
        }))
    }

    fn serve(&self, page: &str) -> Answer {
        self.serve_with("/", page.as_bytes(), &[])
    }

    /// A header whose name begins with `answer-` is one for the response.
    fn serve_with(&self, path: &str, page: &[u8], headers: &[(&str, &str)]) -> Answer {
        let request = self.0.request(Method::POST, path, false).body(page.to_vec());
        Answer::to(headers.iter().fold(request, |it, &(name, value)| it.header(name, value)))
    }
}

fn reason(answer: &Answer) -> &str {
    answer.header("html-validator-reason").unwrap_or_default()
}

fn panel(answer: &Answer) -> String {
    String::from_utf8(answer.parts(|ascii| ascii.into()).panel).unwrap()
}

/// The pieces of the page that a panel marks.
fn marked(panel: &str) -> Vec<String> {
    let marks = panel.split("<mark").skip(1);
    let places = marks.filter_map(|mark| mark.split_once('>')?.1.split_once("</mark>"));
    places.map(|(place, _)| place.replace("&lt;", "<").replace("&gt;", ">")).collect()
}

/// A valid page that no other number gives.
fn page(number: usize) -> String {
    format!("{}<!-- {number} -->", crate::support::VALID)
}
