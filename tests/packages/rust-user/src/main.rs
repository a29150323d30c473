//! Prints what an Actix application sends for an invalid page.

use actix_web::rt::System;
use actix_web::web::{self, Html};
use actix_web::{App, test};
use html_validator::HtmlValidator;

fn main() {
    let page = || async { Html::new("<!DOCTYPE html><title>Cart</title><p id=a><p id=a>") };
    let body = System::new().block_on(async {
        let app = test::init_service(App::new().wrap(HtmlValidator).route("/", web::to(page))).await;
        test::call_and_read_body(&app, test::TestRequest::get().to_request()).await
    });
    println!("{}", String::from_utf8_lossy(&body));
}
