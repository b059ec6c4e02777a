//! What the table says of one option.

use super::choices::List;
use super::kind::Kind;

/// One option of a job.
#[derive(Clone, Copy, Debug)]
pub struct Spec {
    /// Its name in JSON, the macros and Python. A flag has `-` in place of `_`.
    pub key: &'static str,
    /// A released spelling, which the command and Python still take.
    pub alias: Option<&'static str>,
    /// The kind of value that it takes.
    pub kind: Kind,
    /// What it applies to.
    pub scope: Scope,
    /// Whether its values add up. Otherwise the last one holds.
    pub repeats: bool,
    /// What the page calls it.
    pub label: &'static str,
    /// One line that names no flag and no control.
    pub help: &'static str,
    /// More sentences for the long help, or nothing.
    pub details: &'static str,
    /// A word in capitals that stands for its value.
    pub value_name: &'static str,
    /// A value that it takes.
    pub example: &'static str,
    /// The value that holds where it is not set, if one can be written.
    pub default: Option<&'static str>,
    /// Whether the short help shows it.
    pub is_everyday: bool,
    /// The front ends that lack it on purpose, each with the reason.
    pub lacking: &'static [(FrontEnd, &'static str)],
}

impl Spec {
    /// Why `front_end` lacks this option, if it does.
    pub fn lack(&self, front_end: FrontEnd) -> Option<&'static str> {
        self.lacking.iter().find(|lack| lack.0 == front_end).map(|lack| lack.1)
    }

    /// Whether it may be given more than once, which a rule may for different materials.
    pub fn takes_several(&self) -> bool {
        self.repeats || self.scope == Scope::Material
    }

    /// The list whose files it says how to read. Its value may then end in `@` and the name of one.
    pub fn file_list(&self) -> Option<List> {
        match self.scope {
            Scope::PartsFile => Some(List::Parts),
            Scope::StockFile => Some(List::Stock),
            _ => None,
        }
    }

    /// Whether `text` may be a value for one file alone, which only the job's files can tell.
    pub fn may_name_file(&self, text: &str) -> bool {
        let value = text.split_once('@').filter(|_| self.file_list().is_some());
        value.is_some_and(|(value, _)| self.kind.check(value).is_ok())
    }

    /// Whether `front_end` has this option.
    pub fn is_in(&self, front_end: FrontEnd) -> bool {
        self.lack(front_end).is_none()
    }
}

impl PartialEq for Spec {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

/// What an option applies to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// What is cut, and from what.
    Job,
    /// Every material, or with `MATERIAL=` before the value, that one.
    Material,
    /// How all the input is read.
    Reading,
    /// How a file of parts is read.
    PartsFile,
    /// How a file of stock is read.
    StockFile,
    /// How the plan is searched for.
    Search,
}

/// A way to state a job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FrontEnd {
    /// The command's flags.
    Command,
    /// The keys of problem JSON.
    Json,
    /// The sections of the macros.
    Macro,
    /// Python's keywords.
    Python,
    /// The page's controls.
    Page,
}
