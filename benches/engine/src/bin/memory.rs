//! Prints the most heap that a check needs beyond its page. It is a program of its own, because
//! counting allocations slows them down.

use std::path::PathBuf;

use engine_bench::{Result, check, generated, pages, quantile};
use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

/// Below this size, what every check needs is more than what the page adds.
const SMALL: usize = 4000;

/// A page that takes more than this many times its size is named.
const TARGET: f64 = 3.0;

fn main() -> Result<()> {
    let folder = PathBuf::from(std::env::args_os().nth(1).ok_or("usage: memory FOLDER")?);
    let (small, pages): (Vec<_>, Vec<_>) =
        pages::in_folder(&folder)?.into_iter().partition(|page| page.bytes.len() < SMALL);
    let mut most_for_small = 0.0_f64;
    for page in &small {
        most_for_small = most_for_small.max(peak(&page.bytes)?);
    }
    if let count @ 1.. = small.len() {
        println!(
            "Memory beyond the page, {count} pages under 4 KB: {:.1} KB at most",
            most_for_small / 1e3
        );
    }
    let mut shares = Vec::new();
    for page in &pages {
        let share = peak(&page.bytes)? / page.bytes.len() as f64;
        if share > TARGET {
            let (path, size) = (page.path.display(), page.bytes.len());
            println!("Memory beyond {path}, of {size} bytes: {share:.2} times its size");
        }
        shares.push(share);
    }
    if let count @ 1.. = shares.len() {
        let [median, most] = [0.5, 1.0].map(|share| quantile(&mut shares, share));
        println!(
            "Memory beyond the page, {count} pages: {median:.2} times its size at the median, {most:.2} at most"
        );
    }

    for style in generated::STYLES {
        let of_size = |size| peak(generated::page(style, size, 1).as_bytes());
        let ratio = of_size(5_000_000)? / of_size(500_000)?;
        println!("Ten times the page ({}): {ratio:.1} times the memory", style.0);
    }
    Ok(())
}

fn peak(page: &[u8]) -> Result<f64> {
    // The first check also builds the tables that the process keeps.
    check(page)?;
    let before = HEAP.current_usage();
    HEAP.reset_peak_usage();
    check(page)?;
    Ok((HEAP.peak_usage() - before) as f64)
}
