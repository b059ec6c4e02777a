//! The values that flags take.

use std::time::Duration;

use clap::ValueEnum;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use onecut_job::Unit;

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
pub enum InputFormat {
    #[value(alias = "tsv")]
    Csv,
    Json,
    Bpplib,
    Vbp,
    Mvp,
    #[value(alias = "nc1")]
    Dstv,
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

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(value) if value >= 0.0 => {
            Ok(Duration::try_from_secs_f64(value).unwrap_or(Duration::MAX))
        }
        _ => Err("expected a number of seconds, such as 10 or 0.5, or inf"),
    }
}

pub fn share(text: &str) -> Result<f64, &'static str> {
    let (number, whole) = text.strip_suffix('%').map_or((text, 1.0), |percent| (percent, 100.0));
    match number.trim().parse::<f64>().map(|value| value / whole) {
        Ok(share) if (0.0..=1.0).contains(&share) => Ok(share),
        _ => Err("expected a percentage such as 0.1%, or a share from 0 to 1 such as 0.001"),
    }
}

pub fn unit() -> impl TypedValueParser<Value = Unit> {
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
