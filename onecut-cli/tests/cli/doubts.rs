//! Lists that could be misread.
