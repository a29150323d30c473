//! Pages like those of an application, a few of whose parts have an error. They are the same on
//! every run.

use fastrand::Rng;

/// A name, and one of the parts that such a page repeats.
pub type Style = (&'static str, fn(&mut Rng, usize) -> String);

pub const STYLES: &[Style] = &[("shop", product), ("article", section), ("app", script)];

pub fn page((name, part): &Style, size: usize, seed: u64) -> String {
    let mut random = Rng::with_seed(seed);
    let mut page = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head><meta charset=\"utf-8\"><title>{name}</title>\n\
         <link rel=\"stylesheet\" href=\"/site.css\"></head>\n<body>\n<main><h1>{name}</h1>\n"
    );
    for number in 0.. {
        if page.len() >= size {
            break;
        }
        page += &part(&mut random, number);
    }
    page + "</main>\n</body>\n</html>\n"
}

fn words(random: &mut Rng, count: usize) -> String {
    const WORDS: &[&str] =
        &["a", "the", "order", "café", "delivery", "of", "blue", "kettle", "&amp;", "in", "stock"];
    let words: Vec<&str> = (0..count).map(|_| WORDS[random.usize(..WORDS.len())]).collect();
    words.join(" ")
}

fn product(random: &mut Rng, number: usize) -> String {
    let (name, price) = (words(random, 3), random.u32(1..500));
    let alt = if number % 20 == 7 { String::new() } else { format!(" alt=\"{name}\"") };
    format!(
        r#"<div class="card card-{price}" id="product-{number}" data-price="{price}">
  <a href="/products/{number}?from=list&amp;page=2"><img src="/images/{number}.webp"{alt} width="120"></a>
  <h2>{name}</h2>
  <table><tr><th>Price</th><td><b>{price}</b>.00</td></tr><tr><th>Stock</th><td>{number}</td></tr></table>
  <form action="/cart" method="post"><label>Amount <input type="number" name="n" min="1"></label>
    <button aria-label="Add {name}"><span class="icon"></span>Add</button></form>
</div>
"#
    )
}

fn section(random: &mut Rng, number: usize) -> String {
    let [title, first, link, second] = [4, 120, 3, 90].map(|count| words(random, count));
    let slip = if number % 10 == 3 { "</p>" } else { "" };
    format!(
        r#"<section id="part-{number}"><h2>{title}</h2>
<p>{first} <a href="https://example.org/notes/{number}#top">{link}</a>.</p>
<p style="margin: 0 0 1.5em; color: #333">{second} <em>{link}</em></p>{slip}</section>
"#
    )
}

fn script(random: &mut Rng, number: usize) -> String {
    let mut entry = |id: usize| {
        format!("{{\"id\":{id},\"html\":\"<li>{}<\\/li>\",\"seen\":false}}", words(random, 8))
    };
    let state = (0..60).map(&mut entry).collect::<Vec<_>>().join(",");
    format!(
        "<div id=\"root-{number}\"></div>\n\
         <script>for (let i = 0; i < 3; i++) mount({number}, [{state}]);</script>\n"
    )
}
