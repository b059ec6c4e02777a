//! The flags that say what the job is, and how to search for its plan. They are made from the table
//! of options in `onecut-job`.

use std::ffi::OsStr;
use std::path::PathBuf;

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, ValueHint, value_parser};
use onecut_job::Role;
use onecut_job::option::{self, FrontEnd, Kind, Measure, Scope, Spec};

const FILES: &str = "files";
const FILES_HELP: &str = "Lists of parts, or a whole problem";
const FILES_DETAILS: &str = "CSV, TSV, xlsx, ods, DSTV, JSON, BPPLIB, VPSolver or PackingSolver. \
     Standard input is read for -, or if there is neither FILE nor --item.";

/// The job, with the options of the search if `SEARCHES`.
#[derive(Debug, Default)]
pub struct JobArgs<const SEARCHES: bool = false> {
    pub job: JobFlags,
}

#[derive(Debug, Default)]
pub struct JobFlags {
    pub files: Vec<PathBuf>,
    pub stock_files: Vec<PathBuf>,
    /// Every other option that was given, with its value.
    pub options: Vec<(&'static Spec, String)>,
}

/// An option's flag: `--skip-rows`.
pub fn flag(option: &Spec) -> String {
    format!("--{}", option.key.replace('_', "-"))
}

impl<const SEARCHES: bool> JobArgs<SEARCHES> {
    fn options() -> impl Iterator<Item = &'static Spec> {
        let all = option::ALL.iter().copied().filter(|option| option.is_in(FrontEnd::Command));
        all.filter(|option| SEARCHES || option.scope != Scope::Search)
    }
}

impl<const SEARCHES: bool> Args for JobArgs<SEARCHES> {
    fn augment_args(command: Command) -> Command {
        let files = Arg::new(FILES)
            .action(ArgAction::Append)
            .value_parser(value_parser!(PathBuf))
            .value_name("FILE")
            .value_hint(ValueHint::FilePath)
            .help_heading("Arguments")
            .help(FILES_HELP)
            .long_help(format!("{FILES_HELP}\n\n{FILES_DETAILS}"));
        command.arg(files).args(Self::options().map(argument))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<const SEARCHES: bool> FromArgMatches for JobArgs<SEARCHES> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let paths = |id: &str| matches.get_many::<PathBuf>(id).into_iter().flatten().cloned();
        let mut job = JobFlags { files: paths(FILES).collect(), ..JobFlags::default() };
        for option in Self::options() {
            match option.kind {
                Kind::StockFile => job.stock_files.extend(paths(option.key)),
                Kind::Switch if matches.get_flag(option.key) => {
                    job.options.push((option, true.to_string()));
                }
                Kind::Switch => {}
                _ => {
                    let values = matches.get_many::<String>(option.key).into_iter().flatten();
                    let general = values.clone().filter(|value| !option.may_name_file(value));
                    if !option.takes_several() && general.count() > 1 {
                        let cause = format!(
                            "the argument '{}' cannot be used multiple times\n",
                            flag(option)
                        );
                        return Err(clap::Error::raw(ErrorKind::ArgumentConflict, cause));
                    }
                    job.options.extend(values.map(|value| (option, value.clone())));
                }
            }
        }
        Ok(Self { job })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}

fn argument(option: &'static Spec) -> Arg {
    let heading = match option.scope {
        Scope::Job => "Problem",
        Scope::Material => "Rules",
        Scope::Reading | Scope::PartsFile | Scope::StockFile => "Reading",
        Scope::Search => "Search",
    };
    let (help, long_help) = help(option);
    let argument = Arg::new(option.key)
        .long(option.key.replace('_', "-"))
        .aliases(option.alias.map(|alias| alias.replace('_', "-")))
        .help_heading(heading)
        .help(help)
        .long_help(long_help)
        .hide_short_help(!option.is_everyday);
    let with_value = |argument: Arg| {
        let repeats = option.takes_several() || option.file_list().is_some();
        let action = if repeats { ArgAction::Append } else { ArgAction::Set };
        argument.action(action).value_name(option.value_name).hide_possible_values(true)
    };
    match option.kind {
        Kind::Switch => argument.action(ArgAction::SetTrue),
        Kind::StockFile => with_value(argument).value_parser(value_parser!(PathBuf)),
        // A negative value is let through, so that its error says more than that a flag is unknown.
        kind => with_value(argument)
            .value_parser(Checked(option))
            .allow_negative_numbers(true)
            .allow_hyphen_values(matches!(kind, Kind::Share | Kind::Rule(_, Measure::Range))),
    }
}

/// The short help of an option, and the long one.
fn help(option: &Spec) -> (String, String) {
    let default = option.default.filter(|_| option.kind != Kind::Switch);
    let default = default.map(|value| format!(" [default: {value}]")).unwrap_or_default();
    let choices = option.kind.choices().join(", ");
    let colon = if choices.is_empty() { "" } else { ": " };
    let short = format!("{}{colon}{choices}{default}", option.help);
    let roles: Vec<String> = Role::ALL.iter().map(Role::to_string).collect();
    let details = match option == option::COLUMN {
        true => format!("{} The roles are {}.", option.details, roles.join(", ")),
        false => option.details.into(),
    };
    let long = format!("{short}\n\n{details}").trim_end().into();
    (short, long)
}

/// Checks a value as the table says, and gives clap the choices for its completions.
#[derive(Clone)]
struct Checked(&'static Spec);

impl TypedValueParser for Checked {
    type Value = String;

    fn parse_ref(
        &self,
        command: &Command,
        arg: Option<&Arg>,
        value: &OsStr,
    ) -> Result<String, clap::Error> {
        let option = self.0;
        StringValueParser::new()
            .try_map(
                move |text| {
                    if option.may_name_file(&text) { Ok(text) } else { option.kind.check(&text) }
                },
            )
            .parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        let choices = Some(self.0.kind.choices()).filter(|choices| !choices.is_empty())?;
        Some(Box::new(choices.into_iter().map(PossibleValue::new)))
    }
}
