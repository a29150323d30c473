//! The pages and the static file that the servers send.

use std::fmt::Write;
use std::path::Path;
use std::{fs, io};

/// A server puts the request's number here, so that no two pages need be alike.
pub const STAMP: &str = "##########";
const SIZE: usize = 100_000;

/// A shop's page: about a third is script, and the rest is markup and text, not all of it ASCII.
/// In an invalid one, every tenth product has an error.
pub fn page(is_valid: bool) -> String {
    let mut page = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <title>Shop {STAMP}</title>\n<link rel=\"stylesheet\" href=\"/site.css\">\n<script>\n"
    );
    while page.len() < SIZE / 3 {
        let n = page.len();
        _ = writeln!(
            page,
            "stock[{n}] = (shelf) => shelf.count < {n} ? order({n}, 'soon') : null;"
        );
    }
    page += "</script>\n</head>\n<body>\n<main>\n<h1>Everything for the kitchen</h1>\n";
    for n in 0.. {
        if page.len() >= SIZE {
            break;
        }
        let slip = ["<img src=\"/new.png\">", "</b>", "<span id=\"item-0\"></span>"][n / 10 % 3];
        let slip = if !is_valid && n % 10 == 9 { slip } else { "" };
        _ = writeln!(
            page,
            r#"<article class="card card-wide" id="item-{n}" data-sku="K{n:05}">
  <h2 class="card-title"><a href="/items/{n}?from=list">Saucepan no. {n}</a></h2>
  <img src="/images/items/{n}.jpg" alt="A steel saucepan" width="320" height="240">
  <p class="card-text">This pan is pressed from one sheet of steel, so it has no seam in which
  anything could stick. It heats evenly on gas and on induction, and its handle stays cool for
  as long as a crème anglaise takes. We send it within two days, and take it back for a year.</p>
  <p class="price"><strong>{n}.90 €</strong> with tax</p>{slip}
</article>"#
        );
    }
    page + "</main>\n</body>\n</html>\n"
}

pub fn stamped(page: &str, number: u64) -> String {
    page.replacen(STAMP, &format!("{number:010}"), 1)
}

pub fn write_files(folder: &Path) -> io::Result<()> {
    fs::write(folder.join("valid.html"), page(true))?;
    fs::write(folder.join("invalid.html"), page(false))?;
    fs::write(folder.join("site.css"), ".card { margin: 0 auto; }\n".repeat(400))
}
