//! `--certificate` and `onecut check`.
