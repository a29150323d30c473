//! Compares verdicts on valid pages with one slip each.

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use fastrand::Rng;

use crate::slips::{Slip, random_slip};
use crate::{Result, checkers, share};

const COUNT: usize = 5000;
/// To stand in for those on which the checker crashes.
const SPARE: usize = 50;

const PAGES: [&str; 4] = [
    include_str!("../pages/article.html"),
    include_str!("../pages/checkout.html"),
    include_str!("../pages/dashboard.html"),
    include_str!("../pages/shop.html"),
];

pub fn compare(binary: &Path, jar: &Path, seed: u64) -> Result<()> {
    let temporary = tempfile::tempdir()?;
    let folder = temporary.path().canonicalize()?;
    let slips = distinct_slips(seed);
    let mut names = Vec::new();
    for page in PAGES.into_iter().chain(slips.iter().map(|slip| slip.page.as_str())) {
        let name = format!("{}.html", names.len());
        fs::write(folder.join(&name), page)?;
        names.push(name);
    }
    let (ours, nu) = (checkers::ours(binary, &folder)?, checkers::nu(jar, &folder, &names)?);
    let mut errors = names
        .iter()
        .zip(nu)
        .map(|(name, nu)| nu.map(|nu| (ours.of(&folder.join(name)).first_error, nu.first_error)));
    if let Some(errors) = errors.by_ref().take(PAGES.len()).find(|it| *it != Some((None, None))) {
        return Err(format!("a page is invalid before it is changed: {errors:?}").into());
    }
    let judged = slips.iter().zip(errors).filter_map(|(slip, errors)| Some((slip, errors?)));
    let (mut pages, mut agreed, mut invalid) = (0, 0, 0);
    for (Slip { description, .. }, errors) in judged.take(COUNT) {
        pages += 1;
        invalid += usize::from(errors.1.is_some());
        match errors {
            (Some(error), None) => println!("only we:          {description}\n    {error}"),
            (None, Some(error)) => println!("only the checker: {description}\n    {error}"),
            _ => agreed += 1,
        }
    }
    println!("verdicts agree on {}; the checker finds {invalid} invalid", share(agreed, pages));
    Ok(())
}

fn distinct_slips(seed: u64) -> Vec<Slip> {
    let mut random = Rng::with_seed(seed);
    let mut seen: HashSet<String> = PAGES.map(String::from).into();
    let slips =
        std::iter::repeat_with(|| random_slip(PAGES[random.usize(..PAGES.len())], &mut random));
    slips.flatten().filter(|slip| seen.insert(slip.page.clone())).take(COUNT + SPARE).collect()
}
