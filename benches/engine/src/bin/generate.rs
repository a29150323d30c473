//! Writes pages of 20 to 400 KB into a folder.

use std::fs;
use std::path::PathBuf;

use engine_bench::{Result, generated};

fn main() -> Result<()> {
    let folder = PathBuf::from(std::env::args_os().nth(1).ok_or("usage: generate FOLDER")?);
    fs::create_dir_all(&folder)?;
    for style in generated::STYLES {
        for number in 1..=20 {
            let page = generated::page(style, number * 20_000, number as u64);
            fs::write(folder.join(format!("{}-{number}.html", style.0)), page)?;
        }
    }
    Ok(())
}
