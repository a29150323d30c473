//! The four uses of the buffering layer: `cargo run -p actix-example --bin buffering`.

use std::convert::Infallible;
use std::io::{self, Read};

use actix_example::listen;
use actix_web::http::header::{HeaderName, HeaderValue};
use actix_web::web::{self, Bytes, Html, ServiceConfig};
use actix_web::{App, HttpResponse, HttpServer};
use base64::prelude::{BASE64_STANDARD, Engine};
use futures_util::stream;
use html_validator::OptionError;
use html_validator::buffering::{BufferedResponse, Buffering, CopiedBody, CopyBody};
use sha2::{Digest, Sha256};

const INDEX: &str = "<!DOCTYPE html><html lang=en><title>Buffering</title><body><ul>
<li><a href=/length>A stream with an exact Content-Length</a>
<li><a href=/snippet>This page with a snippet</a>
<li><a href=/digest>A stream with a Content-Digest</a>
<li><a href=/logged>A stream whose start is logged</a>
</ul></body></html>";

#[actix_web::main]
async fn main() -> io::Result<()> {
    let routes = routes()?;
    HttpServer::new(move || App::new().configure(routes.clone())).listen(listen()?)?.run().await
}

fn routes() -> Result<impl Fn(&mut ServiceConfig) + Clone, OptionError> {
    let snippet =
        Buffering::builder().content_types("text/html").on_complete(add_snippet).build()?;
    let digest = Buffering::builder().on_complete(set_digest).build()?;
    Ok(move |config: &mut ServiceConfig| {
        config
            .service(web::resource("/").to(index))
            .service(web::resource("/length").to(table).wrap(Buffering))
            .service(web::resource("/snippet").to(index).wrap(snippet.clone()))
            .service(web::resource("/digest").to(table).wrap(digest.clone()))
            .service(web::resource("/logged").to(table).wrap(CopyBody::new(40, log_start)));
    })
}

fn add_snippet(response: &mut BufferedResponse) -> io::Result<()> {
    response.insert_before_body_end("<p>This was added after the handler had run.</p>");
    Ok(())
}

fn set_digest(response: &mut BufferedResponse) -> io::Result<()> {
    let (mut hash, mut block) = (Sha256::new(), [0; 8192]);
    let mut body = response.reader();
    while let length @ 1.. = body.read(&mut block)? {
        hash.update(&block[..length]);
    }
    drop(body);
    let digest = format!("sha-256=:{}:", BASE64_STANDARD.encode(hash.finalize()));
    let digest = HeaderValue::try_from(digest).map_err(io::Error::other)?;
    response.headers_mut().insert(HeaderName::from_static("content-digest"), digest);
    Ok(())
}

fn log_start(copy: &CopiedBody) {
    let start = String::from_utf8_lossy(copy.bytes());
    log::info!("{} sent {} bytes, starting with {start:?}", copy.uri().path(), copy.length());
}

async fn index() -> Html {
    Html::new(INDEX)
}

async fn table() -> HttpResponse {
    let rows = (1..=1000).map(|n| Ok::<_, Infallible>(Bytes::from(format!("{n},{}\n", n * n))));
    HttpResponse::Ok().content_type("text/plain").streaming(stream::iter(rows))
}

#[cfg(test)]
mod tests {
    use actix_web::test::{TestRequest, call_service, init_service, read_body};

    use super::*;

    #[actix_web::test]
    async fn each_link_shows_its_use() {
        let app = init_service(App::new().configure(routes().unwrap())).await;
        let get = async |path| call_service(&app, TestRequest::get().uri(path).to_request()).await;
        let table = read_body(get("/logged").await).await;

        let length = table.len().to_string();
        assert_eq!(get("/length").await.headers().get("content-length").unwrap(), &length);
        let digest = format!("sha-256=:{}:", BASE64_STANDARD.encode(Sha256::digest(&table)));
        assert_eq!(get("/digest").await.headers().get("content-digest").unwrap(), &digest);
        assert!(read_body(get("/snippet").await).await.ends_with(b"run.</p></body></html>"));
    }
}
