//! The `onecut` command: arguments and files in, a verified plan or a model out.
//!
//! This library exists so that the Python package can hold the command too. It is no stable
//! interface: programs use `onecut` or `onecut-job`.

// `onecut-job` reads, plans and reports. Here `input` fetches its files and flags, `commands` runs
// it, `output` puts the reports in their places, and `message` words its remedies as flags.

#[doc(hidden)]
#[allow(rustdoc::broken_intra_doc_links, reason = "these comments are the text of --help")]
pub mod args;
#[doc(hidden)]
pub mod commands;
#[doc(hidden)]
pub mod input;
#[doc(hidden)]
pub mod message;
#[doc(hidden)]
pub mod output;

use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::time::Instant;

use clap::error::{ContextKind, ContextValue};
use clap::{CommandFactory, Parser};

use args::{Cli, Command};
use output::Destination;

/// The exit status for bad input or usage. clap uses it too.
const BAD_INPUT: u8 = 2;

/// Runs the command, and returns its exit status. The first argument is the program's name.
#[doc(hidden)]
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let start = Instant::now();
    let command = match Cli::try_parse_from(arguments) {
        Ok(cli) => cli.command,
        Err(error) => {
            if let Some(file) = file_in_place_of_command(&error) {
                let advice =
                    format!("`{file}` is no command; try: onecut solve {}", message::word(file));
                message::tell("error", &[advice]);
                return BAD_INPUT;
            }
            // With its stream closed there is nobody left to tell.
            let _ = error.print();
            return if error.use_stderr() { BAD_INPUT } else { 0 };
        }
    };
    let outcome = match command {
        Command::Solve(args) => commands::solve::solve(&args, start),
        Command::Read(args) => commands::read::read(&args),
        Command::Model(args) => commands::model::model(&args),
        Command::Explain(args) => commands::explain::explain(&args),
        Command::Decode(args) => commands::decode(args),
        Command::Check(args) => commands::check::check(&args),
        Command::Completions { shell } => completions(shell),
    };
    outcome.unwrap_or_else(|error| {
        message::tell("error", &error.0);
        BAD_INPUT
    })
}

fn file_in_place_of_command(error: &clap::Error) -> Option<&str> {
    let ContextValue::String(word) = error.get(ContextKind::InvalidSubcommand)? else {
        return None;
    };
    (word.contains('.') || Path::new(word).is_file()).then_some(word)
}

fn completions(shell: clap_complete::Shell) -> message::Result<u8> {
    // The generator panics if it cannot write, so it writes to memory.
    let mut script: Vec<u8> = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "onecut", &mut script);
    Destination::Stdout.write(|out: &mut dyn io::Write| out.write_all(&script))?;
    Ok(0)
}
