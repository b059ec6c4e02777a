//! The command line's arguments and help.

mod formats;
mod job;

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

pub use formats::{ExplanationFormat, ListFormat, ModelFormat, PlanFormat};
pub use job::{JobArgs, JobFlags, flag};

const EXAMPLE: &str = "Example: onecut solve parts.csv --stock 6000 --kerf 3 -o plan.html";

const EXPLAIN_EXAMPLE: &str = "Example: onecut explain job.json -o job.tex && pdflatex job.tex";

const EXAMPLES: &str = "\
Examples:
  onecut read parts.csv
  onecut solve parts.csv --stock 6000 --kerf 3
  onecut solve parts.xlsx --stock 'Oak=8ft@4.50' --stock 'Pine=12ft@7' --kerf 1/8 -o plan.html
  onecut solve --stock 6000:5@31.50 --item 1250.5:4 --item 800:12 --format json
  onecut solve parts.csv --stock 6000 --stock-file rack.csv --min-offcut 500 --stock-after new.csv
  onecut model job.json --reduced -o job.lp && lp_solve job.lp > job.sol
  onecut decode job.json job.sol

Exit status: 0 with a plan or a model, 1 when no plan exists or none was found in time,
2 for bad input or usage.";

const DECODED_FILES: &str =
    "The problem's files, if any, and last the solver's output; - is standard input";

const COMBINING: &str = "\
--stock-file, --stock and --item add entries after those of FILE, in that order; the rules
override FILE. A length may be written like 1250.5, '43 1/8', 8ft, 1.2m or 35cm, and a cost like
31.50, 8.50/m or 1.10/kg. A rule may be given again for one material, as in --kerf 'Alu=1'.
A * at the end of a material's name stands for any ending.";

/// Finds the cheapest way to cut a list of parts from stock, and proves it
#[derive(Debug, Parser)]
#[command(name = "onecut", version, after_help = EXAMPLES, term_width = 100)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Find the cheapest cutting plan
    #[command(after_help = EXAMPLE, after_long_help = format!("{COMBINING}\n\n{EXAMPLES}"))]
    Solve(SolveArgs),
    /// Show the parts as they were read, or write them as a clean list
    #[command(after_help = "Example: onecut read parts.xlsx -o clean.csv")]
    Read(ReadArgs),
    /// Write the one-cut integer program for another solver
    #[command(after_help = EXAMPLE, after_long_help = format!("{COMBINING}\n\n{EXAMPLES}"))]
    Model(ModelArgs),
    /// Explain the one-cut model: its rows, its relaxation, and how its cuts become bars
    #[command(after_help = EXPLAIN_EXAMPLE, after_long_help = format!("{COMBINING}\n\n{EXPLAIN_EXAMPLE}"))]
    Explain(ExplainArgs),
    /// Turn what lp_solve, CBC or HiGHS wrote for a model into a verified plan
    #[command(after_help = EXAMPLE, after_long_help = format!("{COMBINING}\n\n{EXAMPLES}"))]
    Decode(DecodeArgs),
    /// Check a certificate: is the plan valid, and is none cheaper?
    Check(CheckArgs),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(onecut completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Debug, Args)]
pub struct SolveArgs {
    #[command(flatten)]
    pub input: JobArgs<true>,
    #[command(flatten)]
    pub report: ReportArgs,
    /// Write a proof that `onecut check` can check
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    pub certificate: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub struct ReadArgs {
    #[command(flatten)]
    pub input: JobArgs,
    /// The form of the list [default: by the extension of -o, else text]
    #[arg(long, help_heading = "Output")]
    pub format: Option<ListFormat>,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub struct ModelArgs {
    #[command(flatten)]
    pub input: JobArgs,
    /// Write the smaller form of the model, which has the same optimum
    #[arg(long, help_heading = "Output")]
    pub reduced: bool,
    /// lp_solve's LP, CPLEX LP, free MPS or Graphviz [default: by the extension of -o, else lp]
    #[arg(long, help_heading = "Output")]
    pub format: Option<ModelFormat>,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub struct ExplainArgs {
    #[command(flatten)]
    pub input: JobArgs,
    /// Explain the smaller form of the model, which has the same optimum
    #[arg(long, help_heading = "Output")]
    pub reduced: bool,
    /// Plain text or a LaTeX document [default: by the extension of -o, else text]
    #[arg(long, help_heading = "Output")]
    pub format: Option<ExplanationFormat>,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub struct CheckArgs {
    /// A file that `solve --certificate` wrote, or - for standard input
    pub certificate: PathBuf,
}

#[derive(Debug, Args)]
#[command(override_usage = "onecut decode [OPTIONS] [FILE]... <SOLUTION>")]
#[command(mut_arg("files", |files| files.required(true).value_name("SOLUTION").help(DECODED_FILES)))]
pub struct DecodeArgs {
    #[command(flatten)]
    pub input: JobArgs,
    /// The solution is for the reduced model [default: try both forms]
    #[arg(long, help_heading = "Problem")]
    pub reduced: bool,
    #[command(flatten)]
    pub report: ReportArgs,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Output")]
pub struct ReportArgs {
    /// text, json, csv, svg, html, xlsx or labels [default: as -o ends]
    #[arg(long, hide_possible_values = true)]
    pub format: Option<PlanFormat>,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Write the offcuts worth keeping to this CSV file, for a later --stock-file
    #[arg(long, value_name = "FILE", hide_short_help = true)]
    pub offcuts: Option<PathBuf>,
    /// Write the rack after the job: uncut stock and new offcuts
    #[arg(long, value_name = "FILE")]
    pub stock_after: Option<PathBuf>,
}
