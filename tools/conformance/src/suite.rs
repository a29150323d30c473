//! Judges the tests of validator/validator by their file names.

use std::path::Path;

use walkdir::WalkDir;

use crate::{Result, checkers, share};

/// The other folders test CSS, language detection and the checker's own command line.
const FOLDERS: [&str; 7] =
    ["html", "html-aria", "html-math", "html-rdfa", "html-rdfalite", "html-svg", "xhtml"];

pub fn judge(binary: &Path, checkout: &Path) -> Result<()> {
    let checkout =
        checkout.canonicalize().map_err(|error| format!("{}: {error}", checkout.display()))?;
    let tests = Some(checkout.join("tests")).filter(|tests| tests.is_dir()).unwrap_or(checkout);
    let (mut files, mut right, mut should_warn, mut warned) = (0, 0, 0, 0);
    for folder in FOLDERS.map(|name| tests.join(name)).iter().filter(|folder| folder.is_dir()) {
        let verdicts = checkers::ours(binary, folder)?;
        for entry in WalkDir::new(folder).sort_by_file_name() {
            let path = entry?.into_path();
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            if !name.ends_with(".html") && !name.ends_with(".xhtml") {
                continue;
            }
            let verdict = verdicts.of(&path);
            files += 1;
            if verdict.first_error.is_some() == name.contains("-novalid") {
                right += 1;
            } else {
                let said = verdict.first_error.unwrap_or_else(|| "no error".into());
                println!("{}: {said}", path.strip_prefix(&tests)?.display());
            }
            if name.contains("-haswarn") {
                should_warn += 1;
                warned += usize::from(verdict.has_warning);
            }
        }
    }
    if files == 0 {
        return Err(format!("{} holds no tests of validator/validator", tests.display()).into());
    }
    println!("verdicts {}, warnings {}", share(right, files), share(warned, should_warn));
    Ok(())
}
