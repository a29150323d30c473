//! The pages of a folder, and what each is mostly made of.

use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::Result;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Scripts are over half of it.
    MostlyScript,
    /// It has more than a start tag in each hundred bytes.
    DenseWithTags,
    Other,
}

pub struct Page {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
    pub kind: Kind,
}

pub fn in_folder(folder: &Path) -> Result<Vec<Page>> {
    let mut pages = Vec::new();
    for entry in WalkDir::new(folder).sort_by_file_name() {
        let path = entry?.into_path();
        if path.is_file() && path.extension().is_some_and(|extension| extension == "html") {
            let bytes = std::fs::read(&path)?;
            pages.push(Page { kind: kind_of(&bytes), path, bytes });
        }
    }
    if pages.is_empty() {
        return Err(format!("{} holds no .html file", folder.display()).into());
    }
    Ok(pages)
}

fn kind_of(bytes: &[u8]) -> Kind {
    let text = String::from_utf8_lossy(bytes).to_ascii_lowercase();
    let scripts = text.split("<script").skip(1).filter_map(|rest| rest.find("</script"));
    let tags = bytes.windows(2).filter(|pair| pair[0] == b'<' && pair[1].is_ascii_alphabetic());
    if 2 * scripts.sum::<usize>() > text.len() {
        Kind::MostlyScript
    } else if 100 * tags.count() > bytes.len() {
        Kind::DenseWithTags
    } else {
        Kind::Other
    }
}
