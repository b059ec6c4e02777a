//! The flags that say what the job is: its files, stock, rules and reading.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use onecut_job::{ColumnChoice, Field, Role, Rows, Unit};

use super::values::{DecimalMark, InputFormat, unit};

#[derive(Debug, Args)]
#[command(next_help_heading = "Problem")]
pub struct ProblemArgs {
    /// Lists of parts, or a whole problem
    ///
    /// CSV, TSV, xlsx, ods, DSTV, JSON, BPPLIB, VPSolver or PackingSolver. Standard input is read
    /// for -, or if there is neither FILE nor --item.
    #[arg(value_name = "FILE", help_heading = "Arguments", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
    /// Add stock: [MATERIAL=]LENGTH[:COUNT][@COST]
    ///
    /// By default it is unlimited and costs its length.
    #[arg(long, allow_negative_numbers = true)]
    pub stock: Vec<String>,
    /// Add the stock in a table or JSON file
    #[arg(long, value_name = "FILE")]
    pub stock_file: Vec<PathBuf>,
    /// Add a part: [MATERIAL=]LENGTH[:QUANTITY]
    ///
    /// A quantity of 10..12 allows two extra pieces.
    #[arg(long, allow_negative_numbers = true)]
    pub item: Vec<String>,
    /// Plan only this material. May be repeated
    #[arg(long, value_name = "NAME")]
    pub material: Vec<String>,
    /// Leave this material out. May be repeated
    #[arg(long, value_name = "NAME", hide_short_help = true)]
    pub skip_material: Vec<String>,
    /// The unit of the plan and of plain numbers: mm, cm, m, in, ft or yd
    #[arg(long, hide_possible_values = true, ignore_case = true, value_parser = unit())]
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
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true, hide_short_help = true)]
    pub end_trim: Vec<String>,
    /// The most pieces in one bar, as a slitter's knives allow
    #[arg(long, value_name = "COUNT", allow_negative_numbers = true, hide_short_help = true)]
    pub max_pieces: Vec<String>,
    /// The shortest leftover worth keeping as an offcut
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
    pub min_offcut: Vec<String>,
    /// Leave nothing between two lengths (50..500), or above one (50..)
    #[arg(long, value_name = "RANGE", allow_hyphen_values = true, hide_short_help = true)]
    pub forbid_leftover: Vec<String>,
    /// The section's weight, such as 22.4kg/m or 15lb/ft
    #[arg(long, value_name = "WEIGHT", allow_negative_numbers = true, hide_short_help = true)]
    pub weight: Vec<String>,
    /// Make long parts from segments that overlap by this much
    ///
    /// Only a part that fits no stock is spliced. A lap of 0 is a butt joint.
    #[arg(long, value_name = "LAP", allow_negative_numbers = true)]
    pub splice: Vec<String>,
    /// The shortest segment of a spliced part
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true, hide_short_help = true)]
    pub min_segment: Vec<String>,
    /// Let equal mitres share a cut, in a section this deep
    ///
    /// It is only for sections that can be turned over, such as tube, flat bar and timber.
    #[arg(long, value_name = "DEPTH", allow_negative_numbers = true)]
    pub nest_mitres: Vec<String>,
    /// The angle that the list gives a square end: 0 or 90
    #[arg(long, value_name = "ANGLE", allow_negative_numbers = true, hide_short_help = true)]
    pub square: Vec<String>,
    /// Round parts up to a multiple of this step, and stock down
    #[arg(long, value_name = "STEP", allow_negative_numbers = true, hide_short_help = true)]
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
#[command(next_help_heading = "Reading")]
pub struct ReadingArgs {
    /// Refuse a list that raises a doubt
    #[arg(long)]
    pub strict: bool,
    /// The row of FILE that holds the header
    #[arg(long, value_name = "ROW", value_parser = clap::value_parser!(u32).range(1..), hide_short_help = true)]
    pub header_row: Option<u32>,
    /// Leave out these rows of FILE, such as 4-7,12
    #[arg(long, value_name = "ROWS")]
    pub skip_rows: Vec<Rows>,
    /// Read these rows of FILE as parts, even if they look like totals
    #[arg(long, value_name = "ROWS", hide_short_help = true)]
    pub keep_rows: Vec<Rows>,
    /// The unit of FILE's plain lengths, whatever its header says
    #[arg(long, value_name = "UNIT", ignore_case = true, value_parser = unit(), hide_short_help = true)]
    pub parts_unit: Option<Unit>,
    /// The decimal mark in numbers such as 1,250 and 1.250
    #[arg(long, value_name = "MARK", hide_short_help = true)]
    pub decimal: Option<DecimalMark>,
    /// Say what a column holds, as in length=C or material=none
    #[arg(long, long_help = roles(), value_name = "ROLE=COLUMN")]
    pub column: Vec<ColumnChoice>,
    /// The same as --column, for a stock file
    #[arg(long, value_name = "ROLE=COLUMN", hide_short_help = true)]
    pub stock_column: Vec<ColumnChoice>,
    /// The sheet that holds the parts
    #[arg(long, value_name = "NAME", hide_short_help = true)]
    pub sheet: Option<String>,
    /// The sheet of a stock file that holds the stock
    #[arg(long, value_name = "NAME", hide_short_help = true)]
    pub stock_sheet: Option<String>,
    /// The code page of text files that are not Unicode, such as windows-1250
    #[arg(long, value_name = "NAME", hide_short_help = true)]
    pub encoding: Option<String>,
    /// The format of FILE, if it is text [default: by its content]
    #[arg(long, value_name = "FORMAT", hide_short_help = true)]
    pub input_format: Option<InputFormat>,
}

fn roles() -> String {
    let names: Vec<String> = Role::ALL.iter().map(Role::to_string).collect();
    format!(
        "Give a role to a column of FILE, named by its header, letter or number, or to none. The \
         roles are {}. Several columns are split by commas: length=F,H with quantity=G,I gives a \
         part for each pair",
        names.join(", ")
    )
}
