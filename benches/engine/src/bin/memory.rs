//! Prints the most heap that a check needs beyond its page. It is a program of its own, because
//! counting allocations slows them down.

use std::path::PathBuf;

use engine_bench::{Result, check, generated, pages, quantile};
use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn main() -> Result<()> {
    let folder = PathBuf::from(std::env::args_os().nth(1).ok_or("usage: memory FOLDER")?);
    let pages = pages::in_folder(&folder)?;
    let mut shares = Vec::new();
    for page in &pages {
        // The first check also builds the tables that the process keeps.
        check(&page.bytes)?;
        shares.push(peak(&page.bytes)? / page.bytes.len().max(1) as f64);
    }
    for (page, share) in pages.iter().zip(&shares).filter(|(_, share)| **share > 3.0) {
        println!(
            "{} ({} bytes) needs {share:.1} times its size",
            page.path.display(),
            page.bytes.len()
        );
    }
    let [median, most] = [0.5, 1.0].map(|share| quantile(&mut shares, share));
    println!("Memory beyond the page: {median:.2} times its size at the median, {most:.2} at most");

    for style in generated::STYLES {
        let of_size = |size| peak(generated::page(style, size, 1).as_bytes());
        let ratio = of_size(5_000_000)? / of_size(500_000)?;
        println!("Ten times the page ({}): {ratio:.1} times the memory", style.0);
    }
    Ok(())
}

fn peak(page: &[u8]) -> Result<f64> {
    let before = HEAP.current_usage();
    HEAP.reset_peak_usage();
    check(page)?;
    Ok((HEAP.peak_usage() - before) as f64)
}
