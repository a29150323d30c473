//! Compares verdicts with OpenSP's on pages of HTML 4.01 and XHTML 1.x, and on changed copies.

mod opensp;
mod page;
mod slips;

use std::fs;
use std::path::Path;

use fastrand::Rng;
use walkdir::WalkDir;

use crate::{Result, checkers, share};
use page::Page;

/// Some packages have a thousand pages from one template.
const MOST_FROM_A_FOLDER: usize = 100;
const MUTATIONS: usize = 3000;
const LONGEST_TO_CHANGE: usize = 20_000;

pub fn compare(binary: &Path, folder: &Path, seed: u64) -> Result<()> {
    let mut random = Rng::with_seed(seed);
    let real = real_pages(folder, &mut random)?;
    let valid = judge("real pages", binary, &real)?;

    // Debian has few pages in the Strict DTDs, and none with frames.
    let short = valid.into_iter().filter(|page| page.text.len() <= LONGEST_TO_CHANGE);
    let originals: Vec<_> = short.cloned().chain(Page::framesets()).collect();
    let variants: Vec<_> = originals.iter().flat_map(Page::in_each_dtd).collect();
    let valid = judge("the valid ones, in each DTD of their language", binary, &variants)?;

    let by_dtd = page::DTDS.map(|dtd| valid.iter().filter(|it| it.dtd == dtd).collect::<Vec<_>>());
    let changed = by_dtd.iter().cycle().take(MUTATIONS).filter_map(|pages| {
        let page = random.choice(pages)?;
        Some(slips::with_slip(page, &mut random))
    });
    judge("valid ones with one change", binary, &changed.collect::<Vec<_>>()).map(drop)
}

fn real_pages(folder: &Path, random: &mut Rng) -> Result<Vec<Page>> {
    let mut pages = Vec::new();
    for package in WalkDir::new(folder).min_depth(1).max_depth(1).sort_by_file_name() {
        let mut found = Vec::new();
        for entry in WalkDir::new(package?.path()).sort_by_file_name() {
            let entry = entry?;
            if entry.file_type().is_file() {
                let name = entry.path().strip_prefix(folder)?.display().to_string();
                found.extend(Page::read(name, fs::read(entry.path())?));
            }
        }
        random.shuffle(&mut found);
        pages.extend(found.into_iter().take(MOST_FROM_A_FOLDER));
    }
    Ok(pages)
}

/// Prints where the verdicts differ, and gives the pages that both sides find valid.
fn judge<'p>(what: &str, binary: &Path, pages: &'p [Page]) -> Result<Vec<&'p Page>> {
    let temporary = tempfile::tempdir()?;
    let folder = temporary.path().canonicalize()?;
    let file = |index: usize| folder.join(format!("{index}.html"));
    for (index, page) in pages.iter().enumerate() {
        fs::write(file(index), format!("\u{FEFF}{}", page.text))?;
    }
    let ours = checkers::ours_with_doctype(binary, &folder, "auto")?;
    let (mut agreed, mut agreed_alone, mut invalid, mut valid) = (0, 0, 0, Vec::new());
    for (index, page) in pages.iter().enumerate() {
        let our_error = ours.of(&file(index)).first_error;
        fs::write(file(index), &page.text)?;
        let mut error = opensp::first_error(&file(index), page.dtd.is_xml())?;
        agreed_alone += usize::from(our_error.is_some() == error.is_some());
        if error.is_none() && page.dtd.is_xml() {
            error = opensp::first_xml_error(&file(index))?;
        }
        agreed += usize::from(our_error.is_some() == error.is_some());
        invalid += usize::from(error.is_some());
        match (our_error, error) {
            (Some(error), None) => println!("only we:     {}\n    {error}", page.description),
            (None, Some(error)) => println!("only OpenSP: {}\n    {error}", page.description),
            (None, None) => valid.push(page),
            _ => {}
        }
    }
    let (agreed, alone) = (share(agreed, pages.len()), share(agreed_alone, pages.len()));
    println!("{what}: verdicts agree on {agreed}, {invalid} invalid; without xmllint, {alone}");
    Ok(valid)
}
