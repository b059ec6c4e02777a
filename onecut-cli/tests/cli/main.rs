//! The `onecut` binary from end to end.

mod certificates;
mod decode;
mod doubts;
mod explain;
mod files;
mod flags;
mod json;
mod lists;
#[cfg(unix)]
mod manual;
mod mitres;
mod other_tools;
mod plans;
mod rack;
mod released;
mod reports;
mod shop;
mod splices;
mod support;
mod tables;
mod workbooks;
