//! A small shop with the validator switched on: `cargo run -p actix-example`.

use std::convert::Infallible;
use std::io;

use actix_example::listen;
use actix_web::cookie::Cookie;
use actix_web::web::{self, Bytes, Form, Html, Redirect, ServiceConfig};
use actix_web::{App, Either, HttpRequest, HttpResponse, HttpServer};
use futures_util::stream;
use html_validator::HtmlValidator;
use serde::Deserialize;

#[actix_web::main]
async fn main() -> io::Result<()> {
    HttpServer::new(|| App::new().configure(routes).wrap(HtmlValidator))
        .listen(listen()?)?
        .run()
        .await
}

fn routes(config: &mut ServiceConfig) {
    let file = |media_type: &'static str, body: &'static str| {
        web::get().to(move || async move { HttpResponse::Ok().content_type(media_type).body(body) })
    };
    config
        .route("/", web::get().to(async || page(include_str!("../pages/home.html"))))
        .route("/cart", web::get().to(async || page(include_str!("../pages/cart.html"))))
        .route("/news", web::get().to(news))
        .route("/login", web::get().to(async || page(include_str!("../pages/login.html"))))
        .route("/login", web::post().to(log_in))
        .route("/account", web::get().to(account))
        .route("/order", web::post().to(order))
        .route("/prices.json", file("application/json", r#"{"apples": 4, "coffee": 8}"#))
        .route("/style.css", file("text/css", include_str!("../pages/style.css")))
        .route("/cards.svg", file("image/svg+xml", include_str!("../pages/cards.svg")));
}

fn in_layout(content: &str) -> String {
    include_str!("../pages/layout.html").replace("{content}", content.trim_end())
}

fn page(content: &str) -> Html {
    Html::new(in_layout(content))
}

async fn news() -> HttpResponse {
    let page = in_layout(include_str!("../pages/news.html"));
    let lines: Vec<Result<Bytes, Infallible>> =
        page.split_inclusive('\n').map(|line| Ok(line.to_owned().into())).collect();
    HttpResponse::Ok().content_type("text/html; charset=utf-8").streaming(stream::iter(lines))
}

#[derive(Deserialize)]
struct Login {
    password: String,
}

/// The cookie stands in for a real session, and protects nothing.
async fn log_in(Form(login): Form<Login>) -> HttpResponse {
    let mut response = HttpResponse::SeeOther();
    if login.password == "demo" {
        response.cookie(Cookie::build("logged-in", "yes").http_only(true).finish());
    }
    response.insert_header(("Location", "/account")).finish()
}

async fn account(request: HttpRequest) -> Either<Html, Redirect> {
    match request.cookie("logged-in") {
        Some(_) => Either::Left(page(include_str!("../pages/account.html"))),
        None => Either::Right(Redirect::to("/login").see_other()),
    }
}

#[derive(Deserialize)]
struct Order {
    item: String,
}

async fn order(Form(order): Form<Order>) -> Html {
    page(
        &include_str!("../pages/order.html")
            .replace("{item}", &html_escape::encode_text(&order.item)),
    )
}

#[cfg(test)]
mod tests {
    use actix_web::test::{TestRequest, call_service, init_service};

    use super::*;

    #[actix_web::test]
    async fn each_page_has_the_verdict_that_the_home_page_promises() {
        let app = init_service(App::new().configure(routes).wrap(HtmlValidator)).await;
        let get = |path| TestRequest::get().uri(path);
        let log_in = TestRequest::post().uri("/login").set_form([("password", "demo")]);
        let logged_in = call_service(&app, log_in.to_request()).await;
        let cookie = logged_in.response().cookies().next().unwrap();

        for (request, verdict) in [
            (get("/"), Some("valid")),
            (get("/login"), Some("valid")),
            (get("/cart"), Some("invalid")),
            (get("/news"), Some("invalid")),
            (get("/account"), None),
            (get("/account").cookie(cookie), Some("invalid")),
            (TestRequest::post().uri("/order").set_form([("item", "Tea")]), Some("invalid")),
            (get("/prices.json"), None),
        ] {
            let response = call_service(&app, request.to_request()).await;
            let status = response.headers().get("Html-Validator-Status");
            assert_eq!(
                status.map(|it| it.to_str().unwrap()),
                verdict,
                "{}",
                response.request().path()
            );
        }
    }
}
