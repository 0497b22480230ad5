//! `crate = path`, in a crate where `::lexgen_runtime` leads elsewhere.

pub extern crate lexgen_runtime as renamed;
#[allow(unused_extern_crates)]
extern crate self as lexgen_runtime;

mod facade {
    pub use renamed as lexing;
}

#[derive(renamed::Lexer, Debug, PartialEq)]
#[lexer(crate = ::renamed, engine = lazy, modes(Only))]
enum Renamed {
    #[regex("(?<number>[0-9]+)")]
    Int { number: u8 },
}

#[derive(facade::lexing::Lexer, Debug, PartialEq)]
#[lexer(crate = crate::facade::lexing)]
enum Reexported {
    #[regex("[0-9]+")]
    Int(u8),
}

#[test]
fn the_runtime_is_found_by_the_given_path() {
    assert_eq!(Renamed::lexer("7").next(), Some(Ok(Renamed::Int { number: 7 })));
    let mut stream = Reexported::from_reader(&b"7"[..]);
    assert_eq!(stream.next_token().unwrap(), Some((Ok(Reexported::Int(7)), 0..1)));
}
