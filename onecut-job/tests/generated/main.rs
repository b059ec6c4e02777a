//! The files that are made from the table of options. Each test fails if its file is stale, and
//! with `ONECUT_UPDATE=1` writes it anew.

mod page;
mod python;

use std::path::Path;
use std::{env, fs};

/// `path` starts at the top of the repository.
#[track_caller]
fn assert_current(path: &str, text: &str) {
    let file = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path);
    if env::var_os("ONECUT_UPDATE").is_some() {
        fs::write(&file, text).unwrap();
    }
    let stored = fs::read_to_string(&file).unwrap().replace("\r\n", "\n");
    assert!(stored == text, "{path} is stale; run `ONECUT_UPDATE=1 cargo test -p onecut-job`");
}
