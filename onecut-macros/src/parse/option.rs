//! The sections about reading files. They are the options of the table in `onecut-job`, so a build
//! without the feature `files` has none.

/// An option that a call can set.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct FileOption {
    pub(super) key: &'static str,
    pub(super) example: &'static str,
    pub(super) repeats: bool,
    pub(super) syntax: Syntax,
    /// Why the macros lack it, if they do.
    pub(super) lack: Option<&'static str>,
}

/// How an option's value is written.
#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(not(feature = "files"), expect(dead_code))]
pub(super) enum Syntax {
    /// A bare word, or a string.
    Word,
    String,
    NumberOrString,
}

#[cfg(feature = "files")]
pub(super) fn all() -> impl Iterator<Item = FileOption> {
    use onecut_job::option::{self, FrontEnd, Kind};

    option::ALL.iter().map(|option| FileOption {
        key: option.key,
        example: option.example,
        repeats: option.repeats,
        syntax: match option.kind {
            Kind::Switch | Kind::Choice(_) | Kind::Unit => Syntax::Word,
            Kind::Text | Kind::Column => Syntax::String,
            _ => Syntax::NumberOrString,
        },
        lack: option.lack(FrontEnd::Macro),
    })
}

#[cfg(not(feature = "files"))]
pub(super) fn all() -> impl Iterator<Item = FileOption> {
    std::iter::empty()
}
