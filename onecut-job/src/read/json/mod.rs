//! Reads a job in JSON: the runtime's form of a problem, with materials, end angles and options.

mod document;
mod entries;
mod options;

use crate::note::{Note, Place, Result};
use crate::option::{self, File};
use crate::read::draft::Draft;
use crate::read::tools::foreign::IS_A_PLAN;
use crate::value::Unit;
use document::{Document, Object};
use entries::Reader;

pub use options::Stated;

/// A JSON file that has been split into its keys. Its options can be known before its lists are
/// read, as they may bear on those and on other files.
pub struct Json<'a> {
    document: Document<'a>,
    /// `None` if the file is a bare list.
    job: Option<Object<'a>>,
    /// The unit of its plain lengths.
    unit: Option<Unit>,
    /// All but its rules and its unit.
    pub options: Vec<Stated>,
}

impl<'a> Json<'a> {
    pub fn open(file: &File, text: &'a str) -> Result<Self> {
        let document = Document::new(file, text);
        if text.trim_start().starts_with('[') {
            return Ok(Self { document, job: None, unit: None, options: Vec::new() });
        }
        let job: Object<'a> = document.parse(text, "")?;
        if let Some(cause) = other_kind(&job) {
            return Err(document.refusal(cause));
        }
        let (units, options): (Vec<Stated>, Vec<Stated>) = options::of_job(&document, &job)?
            .into_iter()
            .partition(|it| it.value.0 == option::UNIT);
        let unit = units.first().and_then(|stated| stated.value.1.parse().ok());
        Ok(Self { document, job: Some(job), unit, options })
    }

    /// Whether it has a list of parts, even an empty one.
    pub fn has_parts(&self) -> bool {
        self.job.as_ref().is_none_or(|job| job.get("items").is_some())
    }

    /// Reads a whole job, or a bare list of parts. `parts_unit` overrides the file's unit for those.
    pub fn read_job(&self, parts_unit: Option<Unit>, draft: &mut Draft) -> Result<()> {
        let reader = Reader { document: &self.document, unit: self.unit };
        if let Some(job) = &self.job {
            if let Some(raw) = job.get("containers") {
                draft.containers = reader.containers(raw.get(), "containers")?;
            }
            draft.rules = options::rules(reader, job)?;
        }
        draft.header_unit = self.unit;
        if let Some((part, list)) = self.list("items") {
            draft.items = Reader { unit: parts_unit.or(self.unit), ..reader }.items(part, list)?;
            draft.header_unit = self.unit.or(parts_unit);
        }
        Ok(())
    }

    /// Reads a list of containers, bare or under the key `containers`.
    pub fn read_stock(&self, draft: &mut Draft) -> Result<()> {
        let missing = || self.document.refusal("the key \"containers\" is missing");
        let (part, list) = self.list("containers").ok_or_else(missing)?;
        let reader = Reader { document: &self.document, unit: self.unit };
        draft.containers.extend(reader.containers(part, list)?);
        let is_unused = |key: &str, value: &str| {
            let is_empty = value.chars().all(|c| "[]".contains(c) || c.is_whitespace());
            !["containers", "unit"].contains(&key) && value != "null" && !is_empty
        };
        let keys = self.job.iter().flat_map(|job| &job.0);
        let mut unused = keys.filter(|(key, raw)| is_unused(key, raw.get())).peekable();
        if unused.peek().is_some() {
            let cause = "only the containers of a stock file are used";
            draft.notes.push(Note::new(Place::File(self.document.name.clone()), cause));
        }
        for (key, _) in unused.filter(|(_, raw)| raw.get() != "0") {
            let rule = option::rules().find(|rule| rule.0.key == *key);
            draft.unused_rules.extend(rule.map(|rule| (rule.1, self.document.name.clone())));
        }
        Ok(())
    }

    /// The text of the list under `key` or of the bare list, and what paths call it.
    fn list(&self, key: &'static str) -> Option<(&'a str, &str)> {
        match &self.job {
            Some(job) => job.get(key).map(|raw| (raw.get(), key)),
            None if self.document.is_generated() => Some((self.document.text, &self.document.name)),
            None => Some((self.document.text, key)),
        }
    }
}

/// Why the file is refused, if it is one of those that onecut writes for other uses.
fn other_kind(job: &Object<'_>) -> Option<&'static str> {
    let has = |key: &str| job.get(key).is_some();
    if has("onecut_certificate") {
        Some("it is a certificate, not a job; `onecut check` checks it")
    } else if has("status") && (has("patterns") || has("reasons")) {
        Some(IS_A_PLAN)
    } else {
        None
    }
}
