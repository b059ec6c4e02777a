//! Finds what a macro call should blame for an item that fits no container.
//!
//! Calls with and without a Rust value share this, so that both give the same advice.

use crate::Problem;
use crate::buffer::Buffer;

/// Room for a shortage, its cause and its remedy.
const MAX_TEXT: usize = 640;

/// The part of a call that keeps an item from fitting.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Culprit {
    Item,
    Trim,
    EndTrim,
    Containers,
}

/// Why an item fits no container, and what to do about it.
pub struct Misfit {
    pub culprit: Culprit,
    text: Buffer<MAX_TEXT>,
}

impl Misfit {
    /// The misfit of an ordered item, unless a container in stock holds it.
    #[must_use]
    pub const fn of(problem: Problem<'_>, item: usize) -> Option<Self> {
        let longest = problem.longest_in_stock(false);
        let Some(shortage) = problem.too_long(item, longest) else { return None };
        let mut text = Buffer::EMPTY;
        text.append(&shortage.text());
        let culprit = if longest > 0 {
            advise_on_item(problem, item, &mut text);
            Culprit::Item
        } else if has_stock(problem) {
            text.text(", as nothing is left");
            after_trims(problem, &mut text);
            text.text("; trim less, or add a longer container");
            let is_end_longer = problem.end_trim().compare(problem.trim()).is_gt();
            if is_end_longer { Culprit::EndTrim } else { Culprit::Trim }
        } else {
            text.text(", as every count is 0; raise a count, or make it `inf`");
            Culprit::Containers
        };
        Some(Self { culprit, text })
    }

    #[must_use]
    pub const fn text(&self) -> &str {
        self.text.as_str()
    }
}

const fn has_stock(problem: Problem<'_>) -> bool {
    let mut containers = problem.data.containers;
    while let [container, rest @ ..] = containers {
        if !matches!(container.available, Some(0)) {
            return true;
        }
        containers = rest;
    }
    false
}

const fn advise_on_item(problem: Problem<'_>, item: usize, text: &mut Buffer<MAX_TEXT>) {
    after_trims(problem, text);
    let containers = problem.data.containers;
    let mut index = 0;
    while index < containers.len() && problem.capacity(index) < problem.size(item) {
        index += 1;
    }
    if index < containers.len() {
        text.text("; the container of ").append(&containers[index].length.text());
        text.text(" would hold it, so raise its count from 0");
    } else if problem.trims() > 0 {
        text.text("; shorten it, trim less, or add a longer container");
    } else {
        text.text("; shorten it, or add a longer container");
    }
}

/// Names each trim that is not zero.
const fn after_trims(problem: Problem<'_>, text: &mut Buffer<MAX_TEXT>) {
    if !problem.trim().is_zero() {
        text.text(" after the trim of ").append(&problem.trim().text());
    }
    if !problem.end_trim().is_zero() {
        text.text(if problem.trim().is_zero() { " after" } else { " and" });
        text.text(" the end trim of ").append(&problem.end_trim().text());
    }
}
