//! The one-cut model: its rows, its files, its decoding and its two forms.

mod decoding;
mod explanation;
mod files;
mod method;
mod outside;
mod properties;
mod relaxation;
mod rows;
