//! Each file in `cases` is one mistake, next to the error that the compiler must give for it.
//!
//! After changing a message, run this with `TRYBUILD=overwrite` and read the difference.

#[test]
fn each_mistake_is_an_error_on_its_tokens() {
    trybuild::TestCases::new().compile_fail("cases/*.rs");
}
