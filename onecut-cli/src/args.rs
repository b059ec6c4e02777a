//! The command line's arguments and help.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use onecut_job::{ColumnChoice, Field, Rows, Unit};
use onecut_runtime::Number;

const EXAMPLES: &str = "\
Examples:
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
override FILE. A length may be written like 1250.5, '43 1/8', 8ft, 1.2m or 35cm.";

/// Cut lists in, proven-cheapest cutting plans out
#[derive(Debug, Parser)]
#[command(name = "onecut", version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Find the cheapest cutting plan
    #[command(after_help = format!("{COMBINING}\n\n{EXAMPLES}"))]
    Solve(SolveArgs),
    /// Write the one-cut integer program for another solver
    #[command(after_help = format!("{COMBINING}\n\n{EXAMPLES}"))]
    Model(ModelArgs),
    /// Turn what lp_solve, CBC or HiGHS wrote for a model into a verified plan
    #[command(after_help = format!("{COMBINING}\n\n{EXAMPLES}"))]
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
    pub problem: ProblemArgs,
    #[command(flatten)]
    pub search: SearchArgs,
    #[command(flatten)]
    pub report: ReportArgs,
}

#[derive(Debug, Args)]
pub struct ModelArgs {
    #[command(flatten)]
    pub problem: ProblemArgs,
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
pub struct CheckArgs {
    /// A file that `solve --certificate` wrote, or - for standard input
    pub certificate: PathBuf,
}

#[derive(Debug, Args)]
#[command(override_usage = "onecut decode [OPTIONS] [FILE]... <SOLUTION>")]
#[command(mut_arg("files", |files| files.required(true).value_name("SOLUTION").help(DECODED_FILES)))]
pub struct DecodeArgs {
    #[command(flatten)]
    pub problem: ProblemArgs,
    /// The solution is for the reduced model [default: try both forms]
    #[arg(long, help_heading = "Problem")]
    pub reduced: bool,
    #[command(flatten)]
    pub report: ReportArgs,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Problem")]
pub struct ProblemArgs {
    /// Lists of parts, or a whole problem: CSV, TSV, xlsx, ods, DSTV, JSON, BPPLIB, VPSolver or
    /// PackingSolver. Standard input is read for -, or if there is neither FILE nor --item
    #[arg(value_name = "FILE", help_heading = "Arguments", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
    /// Add [MATERIAL=]LENGTH[:COUNT][@COST]. By default it is unlimited and costs its length
    #[arg(long, allow_negative_numbers = true)]
    pub stock: Vec<String>,
    /// Add the stock in a table or JSON file
    #[arg(long, value_name = "FILE")]
    pub stock_file: Vec<PathBuf>,
    /// Add [MATERIAL=]LENGTH[:QUANTITY]. A quantity of 10..12 allows two extra pieces
    #[arg(long, allow_negative_numbers = true)]
    pub item: Vec<String>,
    /// Plan only this material. May be repeated
    #[arg(long, value_name = "NAME")]
    pub material: Vec<String>,
    /// Leave this material out. May be repeated
    #[arg(long, value_name = "NAME")]
    pub skip_material: Vec<String>,
    /// The unit of the plan, and of lengths that state none [default: that of the parts]
    #[arg(long, ignore_case = true, value_parser = unit())]
    pub unit: Option<Unit>,
    #[command(flatten)]
    pub rules: RuleArgs,
    #[command(flatten)]
    pub reading: ReadingArgs,
}

#[derive(Debug, Default, Args)]
#[command(next_help_heading = "Rules")]
pub struct RuleArgs {
    /// The length that each cut destroys [default: 0]
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
    pub kerf: Vec<String>,
    /// The length removed from each bar before it is cut [default: 0]
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
    pub trim: Vec<String>,
    /// The length lost at the far end of each bar, as in a clamp [default: 0]
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
    pub end_trim: Vec<String>,
    /// The most pieces in one bar, as a slitter's knives allow
    #[arg(long, value_name = "COUNT", allow_negative_numbers = true)]
    pub max_pieces: Vec<String>,
    /// The shortest leftover worth keeping as an offcut [default: all are scrap]
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
    pub min_offcut: Vec<String>,
    /// Leave nothing between two lengths (50..500), or above one (50..)
    #[arg(long, value_name = "RANGE", allow_hyphen_values = true)]
    pub forbid_leftover: Vec<String>,
    /// The section's weight, such as 22.4kg/m or 15lb/ft
    #[arg(long, value_name = "WEIGHT", allow_negative_numbers = true)]
    pub weight: Vec<String>,
    /// Make a part that fits no stock from segments. Each joint adds this lap; 0 is a butt joint
    #[arg(long, value_name = "LAP", allow_negative_numbers = true)]
    pub splice: Vec<String>,
    /// The shortest segment of a spliced part
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
    pub min_segment: Vec<String>,
    /// Let equal mitres share a cut. The section is this deep, and can be turned over
    #[arg(long, value_name = "DEPTH", allow_negative_numbers = true)]
    pub nest_mitres: Vec<String>,
    /// The angle that the list gives a square end: 0 or 90
    #[arg(long, value_name = "ANGLE", allow_negative_numbers = true)]
    pub square: Vec<String>,
    /// Round parts up to a multiple of this step, and stock down
    #[arg(long, value_name = "STEP", allow_negative_numbers = true)]
    pub round: Vec<String>,
    /// If the stock is short, cut the most that it allows and list the rest
    #[arg(long)]
    pub partial: bool,
}

impl RuleArgs {
    /// Each rule with its flag and its values.
    pub fn by_flag(&self) -> [(Field, &'static str, &[String]); 12] {
        [
            (Field::Kerf, "--kerf", &self.kerf),
            (Field::Trim, "--trim", &self.trim),
            (Field::EndTrim, "--end-trim", &self.end_trim),
            (Field::MaxPieces, "--max-pieces", &self.max_pieces),
            (Field::MinOffcut, "--min-offcut", &self.min_offcut),
            (Field::ForbiddenLeftover, "--forbid-leftover", &self.forbid_leftover),
            (Field::Weight, "--weight", &self.weight),
            (Field::Splice, "--splice", &self.splice),
            (Field::MinSegment, "--min-segment", &self.min_segment),
            (Field::NestMitres, "--nest-mitres", &self.nest_mitres),
            (Field::Square, "--square", &self.square),
            (Field::Round, "--round", &self.round),
        ]
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Ambiguous files")]
pub struct ReadingArgs {
    /// Refuse a list that raises a doubt
    #[arg(long)]
    pub strict: bool,
    /// The row of FILE that holds the header
    #[arg(long, value_name = "ROW", value_parser = clap::value_parser!(u32).range(1..))]
    pub header_row: Option<u32>,
    /// Leave out these rows of FILE, such as 4-7,12
    #[arg(long, value_name = "ROWS")]
    pub skip_rows: Vec<Rows>,
    /// Read these rows of FILE as parts, even if they look like totals
    #[arg(long, value_name = "ROWS")]
    pub keep_rows: Vec<Rows>,
    /// The decimal mark in numbers such as 1,250 and 1.250
    #[arg(long, value_name = "MARK")]
    pub decimal: Option<DecimalMark>,
    /// Choose FILE's length, quantity, label or material by header, letter or number, or none
    #[arg(long, value_name = "ROLE=COLUMN")]
    pub column: Vec<ColumnChoice>,
    /// The same for a stock file, which also has the role cost
    #[arg(long, value_name = "ROLE=COLUMN")]
    pub stock_column: Vec<ColumnChoice>,
    /// The sheet that holds the parts
    #[arg(long, value_name = "NAME")]
    pub sheet: Option<String>,
    /// The sheet of a stock file that holds the stock
    #[arg(long, value_name = "NAME")]
    pub stock_sheet: Option<String>,
    /// The code page of text files that are not Unicode, such as windows-1250
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
    /// The format of FILE, if it is text [default: by its content]
    #[arg(long, value_name = "FORMAT")]
    pub input_format: Option<InputFormat>,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Search")]
pub struct SearchArgs {
    /// Stop with the best plan so far after this long, as Ctrl-C does; inf for no limit
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    #[arg(allow_negative_numbers = true)]
    pub time_limit: Duration,
    /// Stop each material after this much work, at the same plan on every machine
    #[arg(long, value_name = "UNITS")]
    pub work_limit: Option<u64>,
    /// Stop once the plan is proven this close to the cheapest: 0.1% or 0.001
    #[arg(long, value_name = "SHARE", default_value = "0", value_parser = share)]
    #[arg(allow_hyphen_values = true)]
    pub gap: f64,
    /// The effort on fewer patterns at equal cost
    #[arg(long, value_name = "EFFORT", default_value = "quick")]
    pub tidy: TidyName,
    /// Trade material for fewer patterns, at this cost for each
    #[arg(long, value_name = "COST", allow_negative_numbers = true)]
    pub setup_cost: Option<Number>,
    /// Use at most this many threads; 0 follows the machine
    #[arg(long, value_name = "COUNT", default_value_t = 0)]
    pub threads: usize,
    /// How to solve; one-cut is a cross-check for small problems
    #[arg(long, default_value = "branch-and-price")]
    pub method: MethodName,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Output")]
pub struct ReportArgs {
    /// The form of the plan [default: by the extension of -o, else text]
    #[arg(long)]
    pub format: Option<PlanFormat>,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Write the offcuts worth keeping to this CSV file, for a later --stock-file
    #[arg(long, value_name = "FILE")]
    pub offcuts: Option<PathBuf>,
    /// The same, and also the limited stock that stays uncut: the rack after the job
    #[arg(long, value_name = "FILE")]
    pub stock_after: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum PlanFormat {
    #[value(alias = "txt")]
    Text,
    Json,
    Csv,
    Svg,
    #[value(alias = "htm")]
    Html,
    Xlsx,
    Labels,
}

impl From<PlanFormat> for onecut_job::Format {
    fn from(format: PlanFormat) -> Self {
        match format {
            PlanFormat::Text => Self::Text,
            PlanFormat::Json => Self::Json,
            PlanFormat::Csv => Self::Csv,
            PlanFormat::Svg => Self::Svg,
            PlanFormat::Html => Self::Html,
            PlanFormat::Xlsx => Self::Xlsx,
            PlanFormat::Labels => Self::Labels,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum ModelFormat {
    Lp,
    Cplex,
    Mps,
    #[value(alias = "gv")]
    Dot,
}

impl From<ModelFormat> for onecut_runtime::Format {
    fn from(format: ModelFormat) -> Self {
        match format {
            ModelFormat::Lp => Self::Lp,
            ModelFormat::Cplex => Self::Cplex,
            ModelFormat::Mps => Self::Mps,
            ModelFormat::Dot => Self::Dot,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum InputFormat {
    #[value(alias = "tsv")]
    Csv,
    Json,
    Bpplib,
    Vbp,
    Mvp,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum DecimalMark {
    #[value(alias = ".", alias = "dot")]
    Point,
    #[value(alias = ",")]
    Comma,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum TidyName {
    Quick,
    Thorough,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum MethodName {
    BranchAndPrice,
    OneCut,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(value) if value >= 0.0 => {
            Ok(Duration::try_from_secs_f64(value).unwrap_or(Duration::MAX))
        }
        _ => Err("expected a number of seconds, such as 10 or 0.5, or inf"),
    }
}

fn share(text: &str) -> Result<f64, &'static str> {
    let (number, whole) = text.strip_suffix('%').map_or((text, 1.0), |percent| (percent, 100.0));
    match number.trim().parse::<f64>().map(|value| value / whole) {
        Ok(share) if (0.0..=1.0).contains(&share) => Ok(share),
        _ => Err("expected a percentage such as 0.1%, or a share from 0 to 1 such as 0.001"),
    }
}

fn unit() -> impl TypedValueParser<Value = Unit> {
    let names = [
        PossibleValue::new("mm"),
        PossibleValue::new("cm"),
        PossibleValue::new("in").aliases(["inch", "inches"]),
        PossibleValue::new("ft").alias("feet"),
        PossibleValue::new("yd"),
        PossibleValue::new("m"),
    ];
    PossibleValuesParser::new(names).try_map(|name| name.to_lowercase().parse::<Unit>())
}
