//! Shows that time and memory grow in step with the page, on pages made to break that.
//!
//! Each page is checked at two sizes, each in a process of its own so that its peak is its own.

use std::process::Command;
use std::time::Instant;

/// A name, the larger size, and the body of a page of some size.
type Shape = (&'static str, usize, fn(usize) -> String);

fn numbered(count: usize, piece: fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

const SHAPES: &[Shape] = &[
    ("nested elements", 200_000, |n| "<div>".repeat(n) + &"</div>".repeat(n)),
    ("nested in a paragraph's button", 200_000, |n| "<p><button>".to_owned() + &"<div>".repeat(n)),
    ("stray end tags, deep down", 200_000, |n| {
        "<span>".repeat(n) + &"</x></li></h1></b>".repeat(n)
    }),
    ("attributes on one tag", 100_000, |n| format!("<p{}>", numbered(n, |i| format!(" a{i}=b")))),
    ("unclosed formatting, all different", 200_000, |n| {
        numbered(n, |i| format!("<p><b id=b{i}>x"))
    }),
    ("misnested formatting", 200_000, |n| {
        "<b>".to_owned() + &"<div>".repeat(n) + &"</b>".repeat(n)
    }),
    ("links in links", 200_000, |n| "<a href=a><div>".repeat(n)),
    ("nested tables", 100_000, |n| "<table><tr><td>".repeat(n)),
    ("huge spans", 100_000, |n| {
        "<table><tr>".to_owned()
            + &"<td colspan=1000 rowspan=65534>".repeat(n)
            + &"<tr><td>".repeat(n)
    }),
    ("nested SVG", 200_000, |n| "<svg>".to_owned() + &"<g>".repeat(n) + &"</x>".repeat(n)),
    ("nested roles", 200_000, |n| {
        numbered(n, |i| format!("<div role=row id=r{i} aria-owns=r{}>", i + 1))
    }),
    ("chained items", 200_000, |n| {
        "<p itemscope itemref=i0>".to_owned()
            + &numbered(n, |i| format!("<p id=i{i} itemprop=a itemscope itemref=i{}>", i + 1))
    }),
    ("one line of errors", 2_500_000, |n| "</x>".repeat(n)),
];

fn main() {
    if let [shape, size] =
        std::env::args().filter_map(|it| it.parse().ok()).collect::<Vec<usize>>()[..]
    {
        return measure(&SHAPES[shape], size);
    }
    println!("{:36}{:>9}{:>9}{:>9}   for ten times the page", "", "size", "ms", "MB");
    for (index, (name, size, _)) in SHAPES.iter().enumerate() {
        let [(small_time, small_memory), (time, memory)] =
            [size / 10, *size].map(|size| in_a_process(index, size));
        let (slower, larger) = (time / small_time, memory / small_memory);
        println!(
            "{name:36}{size:9}{time:9.0}{memory:9.0}   time x{slower:.1}, memory x{larger:.1}"
        );
    }
}

/// The best of three, in milliseconds and megabytes.
fn in_a_process(shape: usize, size: usize) -> (f64, f64) {
    let runs = (0..3).map(|_| {
        let mut command = Command::new(std::env::current_exe().unwrap());
        let output = command.args([shape.to_string(), size.to_string()]).output().unwrap();
        let text = String::from_utf8(output.stdout).unwrap();
        let (time, memory) = text.trim().split_once(' ').expect("the run failed");
        (time.parse::<f64>().unwrap(), memory.parse().unwrap())
    });
    runs.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap()
}

fn measure((_, _, body): &Shape, size: usize) {
    let page = format!("<!DOCTYPE html><html lang=en><title>Growth</title>{}", body(size));
    let (before, start) = (status("VmRSS:"), Instant::now());
    let report = html_validator::check(&page);
    for finding in report.findings() {
        std::hint::black_box(report.position(finding.range().start));
    }
    println!("{} {}", start.elapsed().as_secs_f64() * 1e3, status("VmHWM:") - before);
}

/// In megabytes. Only Linux tells; elsewhere it is not a number.
fn status(field: &str) -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kilobytes = status
        .lines()
        .find_map(|line| line.strip_prefix(field)?.trim().strip_suffix(" kB")?.parse::<f64>().ok());
    kilobytes.map_or(f64::NAN, |kilobytes| kilobytes * 1024.0 / 1e6)
}
