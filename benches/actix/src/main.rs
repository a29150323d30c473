//! The server that `benches/actix/run` drives. It prints its URL.

use std::convert::Infallible;
use std::io;
use std::net::TcpListener;
use std::time::Duration;

use actix_web::rt::System;
use actix_web::web::{self, Bytes, Data};
use actix_web::{App, HttpResponse, HttpServer};
use futures_util::stream::{self, StreamExt};
use html_validator::HtmlValidator;
use html_validator::buffering::Buffering;

const PAGE_SIZES: [usize; 4] = [10_000, 100_000, 1_000_000, 8_000_000];
const CHUNK: usize = 50_000;

/// A busy wrk can take longer than the default of 5 s to empty a socket and ask again.
const KEEP_ALIVE: Duration = Duration::from_secs(60);

fn main() -> io::Result<()> {
    let pages: Data<Vec<Bytes>> = Data::new(PAGE_SIZES.map(page).to_vec());
    let listener = TcpListener::bind("127.0.0.1:0")?;
    println!("http://{}", listener.local_addr()?);
    let app = move || {
        App::new()
            .app_data(pages.clone())
            .service(web::resource("/page/{index}").to(stream_page).wrap(HtmlValidator))
            .service(web::resource("/download").to(gigabyte).wrap(HtmlValidator))
            .service(web::resource("/buffered").to(gigabyte).wrap(Buffering))
    };
    System::new().block_on(async {
        HttpServer::new(app).keep_alive(KEEP_ALIVE).listen(listener)?.run().await
    })
}

/// A page with one error, so that it gets a panel.
fn page(size: usize) -> Bytes {
    let row = "<p class=\"row\">Some text about the item, with <a href=\"/items/1\">a link</a> and \
               <em>a remark</em> that goes on for a while.</p>\n";
    let rows = row.repeat(size / row.len());
    format!("<!DOCTYPE html><html lang=en><title>Load</title><p id=a><p id=a>{rows}</body></html>")
        .into()
}

/// In chunks and without a length, so that the validator has to copy all of it.
async fn stream_page(pages: Data<Vec<Bytes>>, index: web::Path<usize>) -> HttpResponse {
    let page = &pages[*index % pages.len()];
    let chunks: Vec<Result<Bytes, Infallible>> =
        page.chunks(CHUNK).map(|chunk| Ok(page.slice_ref(chunk))).collect();
    HttpResponse::Ok().content_type("text/html; charset=utf-8").streaming(stream::iter(chunks))
}

async fn gigabyte() -> HttpResponse {
    let chunk = Ok::<_, Infallible>(Bytes::from(vec![7; CHUNK]));
    let body = stream::repeat(chunk).take(1_000_000_000 / CHUNK);
    HttpResponse::Ok().content_type("application/octet-stream").streaming(body)
}
