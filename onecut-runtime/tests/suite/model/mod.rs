//! The one-cut model: its rows, its files, its decoding and its two forms.

mod decoding;
mod files;
mod method;
mod outside;
mod properties;
mod rows;
