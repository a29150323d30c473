//! An SGML Open catalog, which says what file an identifier stands for.

use std::path::{Path, PathBuf};

use crate::tokens::{Tokens, unquoted};

#[derive(Default)]
pub struct Catalog {
    public: Vec<(String, PathBuf)>,
    system: Vec<(String, PathBuf)>,
}

pub fn read_file(path: &Path) -> Result<String, String> {
    let bytes = std::fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

impl Catalog {
    pub fn read(folder: &Path, name: &str) -> Result<Self, String> {
        let text = read_file(&folder.join(name))?;
        let mut catalog = Self::default();
        let mut tokens = Tokens::new(&text);
        while let Some(keyword) = tokens.next() {
            let entries = match keyword {
                "PUBLIC" => &mut catalog.public,
                "SYSTEM" => &mut catalog.system,
                _ => continue,
            };
            if let (Some(id), Some(file)) =
                (unquoted(tokens.take_one()?), unquoted(tokens.take_one()?))
            {
                entries.push((id.to_owned(), folder.join(file)));
            }
        }
        Ok(catalog)
    }

    pub fn file(&self, public_id: &str) -> Result<&Path, String> {
        let entry = self.public.iter().find(|(id, _)| id == public_id);
        entry.map(|(_, file)| file.as_path()).ok_or(format!("the catalog lacks {public_id}"))
    }

    pub fn system_ids(&self, file: &Path) -> Vec<String> {
        self.system.iter().filter(|(_, other)| other == file).map(|(id, _)| id.clone()).collect()
    }
}
