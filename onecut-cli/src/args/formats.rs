//! The formats that the output can have.

use clap::ValueEnum;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum ListFormat {
    #[value(alias = "txt")]
    Text,
    Csv,
    Json,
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
pub enum ExplanationFormat {
    #[value(alias = "txt")]
    Text,
    #[value(alias = "tex")]
    Latex,
}
