//! The options that have been set, apart from entries, files and rules.

use std::str::FromStr;

use super::spec::Spec;

/// Checked values of options, in the order in which they were set.
#[derive(Clone, Debug, Default)]
pub struct Options(Vec<Assignment>);

#[derive(Clone, Debug)]
struct Assignment {
    option: &'static Spec,
    /// In its standard spelling.
    value: String,
    /// The one file that it is for, by its position among the files of its list.
    file: Option<usize>,
}

impl Options {
    /// Checks a value and adds it.
    pub(crate) fn set(
        &mut self,
        option: &'static Spec,
        text: &str,
        file: Option<usize>,
    ) -> Result<(), String> {
        self.0.push(Assignment { option, value: option.kind.check(text)?, file });
        Ok(())
    }

    /// Adds `later`, whose values override these or add to them.
    pub(crate) fn extend(&mut self, later: &Self) {
        self.0.extend_from_slice(&later.0);
    }

    /// The options as they hold for the file at this position in its list.
    pub(crate) fn for_file(&self, file: usize) -> Self {
        self.narrowed(|own| own.is_none_or(|own| own == file))
    }

    /// The options that are for that file alone.
    pub(crate) fn only_for_file(&self, file: usize) -> Self {
        self.narrowed(|own| own == Some(file))
    }

    fn narrowed(&self, keeps: impl Fn(Option<usize>) -> bool) -> Self {
        let kept = self.0.iter().filter(|set| keeps(set.file));
        Self(kept.map(|set| Assignment { file: None, ..set.clone() }).collect())
    }

    /// Each value of `option`, in its standard spelling.
    pub fn texts(&self, option: &Spec) -> impl Iterator<Item = &str> {
        let found = self.0.iter().filter(move |set| set.option == option && set.file.is_none());
        found.map(|set| set.value.as_str())
    }

    /// Each value of `option`.
    ///
    /// # Panics
    ///
    /// If `T` is not the type of the option's kind of value.
    pub fn all<T: FromStr>(&self, option: &Spec) -> impl Iterator<Item = T> {
        self.texts(option).map(|text| text.parse().ok().expect("the value has been checked"))
    }

    /// The value of `option` that holds, if it has been set. It panics as [`all`](Self::all) does.
    pub fn get<T: FromStr>(&self, option: &Spec) -> Option<T> {
        self.all(option).last()
    }
}
