//! Lines, whichever of LF, CRLF and CR ends them. `str::lines` knows only the first two.

use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(skip_bom)]
enum Piece<'s> {
    #[regex(r".*(\r\n?|\n)|.+")]
    Line(&'s str),
}

/// The lines of a file, without their ends.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    Piece::lexer(text).map(|piece| {
        let Piece::Line(line) = piece.expect("every character is part of a line");
        line.trim_end_matches(['\r', '\n'])
    })
}

/// A token's text for output, where every line ends in LF.
pub fn with_line_feeds(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}
