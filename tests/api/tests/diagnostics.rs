//! Each file in `ui/` is a group of mistakes, beside what the compiler says about it.
//!
//! The files also use their lexers, so an error that merely follows from another shows up.
//! After a change of wording, run with `TRYBUILD=overwrite` and read the difference.

#[test]
fn mistakes_are_explained() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
