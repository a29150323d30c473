//! Checks the response that a test of an Actix service was given.

use std::io;

use actix_web::body::{self, MessageBody};
use actix_web::dev::ServiceResponse;
use percent_encoding::percent_decode_str;

use super::http;
use crate::capture::format::Format;
use crate::capture::http::STATUS_HEADER;
use crate::check::Syntax;
use crate::plain::PlainPage;
use crate::silence::Whereabouts;
use crate::site::{Reason, Subject};
use crate::{Checker, Report};

impl Checker {
    /// Checks the page in a response from `actix_web::test`, as the middleware would: by its media
    /// type, charset and compression, as a fragment if a script asked for it, and under its route.
    ///
    /// ```
    /// use actix_web::{App, test, web};
    /// use html_validator::Checker;
    ///
    /// # actix_web::rt::System::new().block_on(async {
    /// let home = || async { web::Html::new("<!DOCTYPE html><html lang=en><title>Home</title>") };
    /// let app = test::init_service(App::new().route("/", web::get().to(home))).await;
    /// let response = test::call_service(&app, test::TestRequest::get().to_request()).await;
    ///
    /// Checker::new().check_response(response).await?.assert_valid();
    /// # std::io::Result::Ok(()) }).unwrap();
    /// ```
    ///
    /// # Errors
    ///
    /// When the response holds no page that can be checked, and as for [`check`](Self::check).
    pub async fn check_response<B: MessageBody>(
        &self,
        response: ServiceResponse<B>,
    ) -> io::Result<Report> {
        let (request, response) = response.into_parts();
        let (response, body) = response.into_parts();
        let head = http::head(&request, response.head(), body.size());
        let mut subject = Subject::new(request.method().as_str(), request.path());
        subject.set_routing(http::routing(&request));
        subject.status = head.status;
        let refuse = |why: &dyn std::fmt::Display| {
            io::Error::other(format!("{subject} (status {}) cannot be checked: {why}", head.status))
        };

        // That page is valid, and would pass for the one that it stands for.
        if head.status == 500 && head.headers.get(STATUS_HEADER).is_some_and(|it| it == "invalid") {
            return Err(refuse(&"the middleware has found it invalid"));
        }
        let format = Format::of(&head).ok_or_else(|| refuse(&"it is not HTML"))?;
        let format = format.map_err(|reason| refuse(&reason))?;
        let body = body::to_bytes(body).await.map_err(|_| refuse(&Reason::BodyFailed))?;
        let append = |all: &mut Vec<u8>, chunk: &[u8]| {
            all.extend_from_slice(chunk);
            Ok(())
        };
        let decoded = format.codings.decode(&body, Vec::new, append).map_err(|it| refuse(&it))?;
        let page = PlainPage {
            bytes: decoded.as_deref().unwrap_or(&body),
            name: &subject.path,
            is_fragment: http::request(&request).is_from_script(),
            is_xml: format.syntax == Syntax::Xml,
            charset: format.charset(),
        };
        let path = percent_decode_str(&subject.path).decode_utf8_lossy();
        Ok(self.check_page(page, Whereabouts { path: &path, route: subject.route() })?)
    }
}
