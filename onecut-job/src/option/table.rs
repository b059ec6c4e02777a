//! Every option of a job. A new one is added here and in the code that uses it, and nowhere else.

use super::choices::List;
use super::field::Field;
use super::kind::{Kind, Measure};
use super::spec::FrontEnd::{Command, Json, Macro, Page, Python};
use super::spec::{Scope, Spec};

/// Declares a constant for each option, and the list of all. A field that is left out is as in
/// `BLANK`, but every option must start with the same five.
macro_rules! options {
    ($($name:ident {
        key: $key:literal, kind: $kind:expr, scope: $scope:ident,
        label: $label:literal, help: $help:literal,
        $($field:ident: $value:expr,)*
    })*) => {
        $(
            #[doc = concat!("The option `", $key, "`.")]
            pub const $name: &Spec = &Spec {
                key: $key,
                kind: $kind,
                scope: Scope::$scope,
                label: $label,
                help: $help,
                $($field: $value,)*
                ..BLANK
            };
        )*

        /// Every option, in the order of the help.
        pub const ALL: &[&Spec] = &[$($name),*];
    };
}

const BLANK: Spec = Spec {
    key: "",
    alias: None,
    kind: Kind::Text,
    scope: Scope::Job,
    repeats: false,
    label: "",
    help: "",
    details: "",
    value_name: "VALUE",
    example: "",
    default: None,
    is_everyday: false,
    lacking: &[],
};

const SAME_BUILD: &str = "a build must give the same plan on every machine";
const IN_SAVED_JOBS: &str = "only a saved job has it";

options! {
    STOCK {
        key: "stock", kind: Kind::Entry(List::Stock), scope: Job,
        label: "Stock", help: "Add stock: [MATERIAL=]LENGTH[:COUNT][@COST]",
        details: "By default it is unlimited and costs its length.",
        value_name: "STOCK", example: "6000", repeats: true, is_everyday: true,
        lacking: &[(Json, "use \"containers\""), (Macro, "use `containers`")],
    }
    STOCK_FILE {
        key: "stock_file", kind: Kind::StockFile, scope: Job,
        label: "Stock file", help: "Add the stock in a table or JSON file",
        value_name: "FILE", example: "rack.csv", repeats: true, is_everyday: true,
        lacking: &[(Json, "a job holds its own stock, under \"containers\"")],
    }
    ITEM {
        key: "item", kind: Kind::Entry(List::Parts), scope: Job,
        label: "Part", help: "Add a part: [MATERIAL=]LENGTH[:QUANTITY]",
        details: "A quantity of 10..12 allows two extra pieces.",
        value_name: "ITEM", example: "1250:4", repeats: true, is_everyday: true,
        lacking: &[(Json, "use \"items\""), (Macro, "use `items`")],
    }
    MATERIAL {
        key: "material", kind: Kind::Text, scope: Job,
        label: "Only material", help: "Plan only this material. May be repeated",
        value_name: "NAME", example: "Oak", repeats: true, is_everyday: true,
        lacking: &[(Page, "the other materials are unticked")],
    }
    SKIP_MATERIAL {
        key: "skip_material", kind: Kind::Text, scope: Job,
        label: "Materials left out", help: "Leave this material out. May be repeated",
        value_name: "NAME", example: "Pine", repeats: true,
    }
    UNIT {
        key: "unit", kind: Kind::Unit, scope: Job,
        label: "Unit", help: "The unit of the plan and of plain numbers",
        value_name: "UNIT", example: "mm", is_everyday: true,
    }
    PARTIAL {
        key: "partial", kind: Kind::Switch, scope: Job,
        label: "Partial plan", help: "If the stock is short, cut the most that it allows and list the rest",
        example: "true", default: Some("false"), is_everyday: true,
    }

    KERF {
        key: "kerf", kind: Kind::Rule(Field::Kerf, Measure::Length), scope: Material,
        label: "Kerf", help: "The length that each cut destroys",
        value_name: "LENGTH", example: "3.2", default: Some("0"), is_everyday: true,
    }
    TRIM {
        key: "trim", kind: Kind::Rule(Field::Trim, Measure::Length), scope: Material,
        label: "Trim", help: "The length removed from each bar before it is cut",
        value_name: "LENGTH", example: "10", default: Some("0"), is_everyday: true,
    }
    END_TRIM {
        key: "end_trim", kind: Kind::Rule(Field::EndTrim, Measure::Length), scope: Material,
        label: "End trim", help: "The length lost at the far end of each bar, as in a clamp",
        value_name: "LENGTH", example: "80", default: Some("0"),
    }
    MAX_PIECES {
        key: "max_pieces", kind: Kind::Rule(Field::MaxPieces, Measure::Count), scope: Material,
        label: "Most pieces", help: "The most pieces in one bar, as a slitter's knives allow",
        value_name: "COUNT", example: "6",
    }
    MIN_OFFCUT {
        key: "min_offcut", kind: Kind::Rule(Field::MinOffcut, Measure::Length), scope: Material,
        label: "Shortest offcut", help: "The shortest leftover worth keeping as an offcut",
        value_name: "LENGTH", example: "500", is_everyday: true,
    }
    FORBIDDEN_LEFTOVER {
        key: "forbidden_leftover", kind: Kind::Rule(Field::ForbiddenLeftover, Measure::Range), scope: Material,
        label: "Forbidden leftover", help: "Leave nothing between two lengths (50..500), or above one (50..)",
        value_name: "RANGE", example: "50..500", alias: Some("forbid_leftover"),
    }
    WEIGHT {
        key: "weight", kind: Kind::Rule(Field::Weight, Measure::Weight), scope: Material,
        label: "Weight", help: "The section's weight, such as 22.4kg/m or 15lb/ft",
        value_name: "WEIGHT", example: "22.4kg/m",
    }
    SPLICE {
        key: "splice", kind: Kind::Rule(Field::Splice, Measure::Length), scope: Material,
        label: "Splice lap", help: "Make long parts from segments that overlap by this much",
        details: "Only a part that the stock has no bar for is spliced. A lap of 0 is a butt joint.",
        value_name: "LAP", example: "600", is_everyday: true,
    }
    MIN_SEGMENT {
        key: "min_segment", kind: Kind::Rule(Field::MinSegment, Measure::Length), scope: Material,
        label: "Shortest segment", help: "The shortest segment of a spliced part",
        value_name: "LENGTH", example: "1000",
    }
    NEST_MITRES {
        key: "nest_mitres", kind: Kind::Rule(Field::NestMitres, Measure::Depth), scope: Material,
        label: "Nest mitres", help: "Let equal mitres share a cut, in a section this deep",
        details: "It is only for sections that can be turned over, such as tube, flat bar and timber. With auto, DSTV files give the depth.",
        value_name: "DEPTH", example: "60", is_everyday: true,
    }
    SQUARE {
        key: "square", kind: Kind::Rule(Field::Square, Measure::Count), scope: Material,
        label: "Square end", help: "The angle that the list gives a square end: 0 or 90",
        value_name: "ANGLE", example: "90",
    }
    ROUND {
        key: "round", kind: Kind::Rule(Field::Round, Measure::Length), scope: Material,
        label: "Round to", help: "Round parts up to a multiple of this step, and stock down",
        value_name: "STEP", example: "0.5",
    }

    STRICT {
        key: "strict", kind: Kind::Switch, scope: Reading,
        label: "Strict", help: "Refuse a list that raises a doubt",
        example: "true", default: Some("false"), is_everyday: true,
        lacking: &[(Macro, "use `notes: strict`"), (Page, "a person reads each doubt beside the plan")],
    }
    DECIMAL {
        key: "decimal", kind: Kind::Choice(&[&["point", ".", "dot"], &["comma", ","]]), scope: Reading,
        label: "Decimal mark", help: "The decimal mark in numbers such as 1,250 and 1.250",
        value_name: "MARK", example: "comma",
    }
    ENCODING {
        key: "encoding", kind: Kind::Text, scope: Reading,
        label: "Encoding", help: "The code page of text files that are not Unicode, such as windows-1250",
        value_name: "NAME", example: "windows-1250",
    }
    DOUBTS {
        key: "doubts", kind: Kind::Text, scope: Reading,
        label: "Saved doubts", help: "The doubts that were not settled when the job was saved",
        repeats: true,
        lacking: &[(Command, IN_SAVED_JOBS), (Macro, IN_SAVED_JOBS), (Python, IN_SAVED_JOBS)],
    }
    COLUMN {
        key: "column", kind: Kind::Column, scope: PartsFile,
        label: "Columns", help: "Say what a column holds, as in length=C or material=none",
        details: "A column is named by its header, letter or number. Several are split by commas: \
                  length=F,H with quantity=G,I gives a part for each pair.",
        value_name: "ROLE=COLUMN", example: "length=B", repeats: true, is_everyday: true,
    }
    HEADER_ROW {
        key: "header_row", kind: Kind::Row, scope: PartsFile,
        label: "Header row", help: "The row of the parts file that holds the header",
        value_name: "ROW", example: "5",
    }
    SKIP_ROWS {
        key: "skip_rows", kind: Kind::Rows, scope: PartsFile,
        label: "Rows left out", help: "Leave out these rows of the parts file, such as 4-7,12",
        value_name: "ROWS", example: "4-7,12", repeats: true, is_everyday: true,
    }
    KEEP_ROWS {
        key: "keep_rows", kind: Kind::Rows, scope: PartsFile,
        label: "Rows kept", help: "Read these rows as parts, even if they look like totals",
        value_name: "ROWS", example: "4-7,12", repeats: true,
    }
    PARTS_UNIT {
        key: "parts_unit", kind: Kind::Unit, scope: PartsFile,
        label: "List is in", help: "The unit of the parts file's plain lengths, whatever its header says",
        value_name: "UNIT", example: "m",
    }
    SHEET {
        key: "sheet", kind: Kind::Text, scope: PartsFile,
        label: "Sheet", help: "The sheet that holds the parts",
        value_name: "NAME", example: "Parts",
    }
    INPUT_FORMAT {
        key: "input_format",
        kind: Kind::Choice(&[&["csv", "tsv"], &["json"], &["bpplib"], &["vbp"], &["mvp"], &["dstv", "nc1", "nc"]]),
        scope: PartsFile,
        label: "Text format", help: "The format of a text file of parts, where its content does not show it",
        value_name: "FORMAT", example: "csv",
        lacking: &[(Json, "it must be known before a file is read")],
    }
    STOCK_COLUMN {
        key: "stock_column", kind: Kind::Column, scope: StockFile,
        label: "Stock columns", help: "Say what a column of a stock file holds, as in cost=C",
        value_name: "ROLE=COLUMN", example: "cost=C", repeats: true,
    }
    STOCK_SKIP_ROWS {
        key: "stock_skip_rows", kind: Kind::Rows, scope: StockFile,
        label: "Stock rows left out", help: "Leave out these rows of a stock file, such as 4-7,12",
        value_name: "ROWS", example: "4-7,12", repeats: true,
    }
    STOCK_SHEET {
        key: "stock_sheet", kind: Kind::Text, scope: StockFile,
        label: "Stock sheet", help: "The sheet of a stock file that holds the stock",
        value_name: "NAME", example: "Rack",
    }

    TIME_LIMIT {
        key: "time_limit", kind: Kind::Seconds, scope: Search,
        label: "Time limit", help: "Keep the best plan after this many seconds, or inf",
        value_name: "SECONDS", example: "10", default: Some("60"), is_everyday: true,
        lacking: &[(Macro, SAME_BUILD)],
    }
    WORK_LIMIT {
        key: "work_limit", kind: Kind::Count, scope: Search,
        label: "Work limit", help: "Stop each material after this much work, at the same plan on every machine",
        value_name: "UNITS", example: "5000000",
    }
    GAP {
        key: "gap", kind: Kind::Share, scope: Search,
        label: "Gap", help: "Stop once the plan is proven this close to the cheapest: 0.1% or 0.001",
        value_name: "SHARE", example: "0.1%", default: Some("0"),
    }
    TIDY {
        key: "tidy", kind: Kind::Choice(&[&["quick"], &["thorough"]]), scope: Search,
        label: "Tidying", help: "The effort on fewer patterns at equal cost",
        value_name: "EFFORT", example: "thorough", default: Some("quick"),
    }
    SETUP_COST {
        key: "setup_cost", kind: Kind::Cost, scope: Search,
        label: "Set-up cost", help: "Trade material for fewer patterns, at this cost for each",
        value_name: "COST", example: "5",
    }
    THREADS {
        key: "threads", kind: Kind::Count, scope: Search,
        label: "Threads", help: "Use at most this many threads; 0 follows the machine",
        value_name: "COUNT", example: "1", default: Some("0"),
        lacking: &[
            (Json, "it belongs to a machine, and not to a job"),
            (Macro, "the plan does not depend on it"),
            (Page, "the page solves on one thread"),
        ],
    }
    METHOD {
        key: "method", kind: Kind::Choice(&[&["branch-and-price"], &["one-cut"]]), scope: Search,
        label: "Method", help: "How to solve",
        details: "The method one-cut is a cross-check for small problems.",
        value_name: "METHOD", example: "one-cut", default: Some("branch-and-price"),
        lacking: &[
            (Macro, "the cross-check would add a solver to every build"),
            (Page, "the cross-check would add a solver to the download"),
        ],
    }
}

/// The option that has this key, or this released spelling.
pub fn find(key: &str) -> Option<&'static Spec> {
    ALL.iter().copied().find(|option| option.key == key || option.alias == Some(key))
}

/// The options that are rules, each with its field and what it measures.
pub fn rules() -> impl Iterator<Item = (&'static Spec, Field, Measure)> {
    ALL.iter().filter_map(|&option| match option.kind {
        Kind::Rule(field, measure) => Some((option, field, measure)),
        _ => None,
    })
}

/// The option that sets `field`, if that is a rule.
pub fn of_rule(field: Field) -> Option<&'static Spec> {
    rules().find(|rule| rule.1 == field).map(|rule| rule.0)
}
