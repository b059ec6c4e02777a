//! Runs each `console` block of the manual. The lines under a command are the start of what it prints,
//! and `...` stands for any lines.

use std::path::Path;
use std::{env, fs};

use onecut_cli::args::flag;
use onecut_job::option::{self, FrontEnd};

use crate::support::Shop;

fn begins_with(printed: &[&str], shown: &[&str]) -> bool {
    match shown {
        [] => true,
        ["...", rest @ ..] => (0..=printed.len()).any(|at| begins_with(&printed[at..], rest)),
        [line, rest @ ..] => printed.first() == Some(line) && begins_with(&printed[1..], rest),
    }
}

/// Returns how many commands it ran. They share a folder, which starts with a copy of the examples.
fn follow(root: &Path, page: &Path) -> usize {
    let shop = Shop::new();
    assert!(
        shop.program("cp", "-R").arg(root.join("examples")).arg(".").status().unwrap().success()
    );
    let binary = Path::new(env!("CARGO_BIN_EXE_onecut")).parent().unwrap();
    let path = format!("{}:{}", binary.display(), env::var("PATH").unwrap());
    let text = fs::read_to_string(page).unwrap().replace("\\\n", " ");
    let blocks = text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
    let steps: Vec<&str> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
    for step in &steps {
        let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
        let output = shop.program("sh", "-c").arg(command).env("PATH", &path).output().unwrap();
        let [printed, errors] =
            [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        assert!(output.status.success(), "{}: {command}\n{errors}", page.display());
        let [lines, shown] = [&printed, shown].map(|it| it.lines().collect::<Vec<_>>());
        assert!(begins_with(&lines, &shown), "{}: {command}\n{printed}", page.display());
    }
    steps.len()
}

#[test]
fn the_commands_of_the_manual_print_what_it_shows() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let pages = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = pages.filter(|page| page.extension().is_some_and(|it| it == "md"));
    let commands: usize =
        pages.chain([root.join("README.md")]).map(|page| follow(root, &page)).sum();
    assert!(commands >= 20, "{commands}");
}

#[test]
fn the_manual_names_every_flag() {
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs");
    let pages = fs::read_dir(docs).unwrap().map(|entry| fs::read_to_string(entry.unwrap().path()));
    let manual: String = pages.flatten().collect();
    for option in option::ALL.iter().filter(|option| option.is_in(FrontEnd::Command)) {
        assert!(manual.contains(&format!("`{}", flag(option))), "no page names {}", flag(option));
    }
}
