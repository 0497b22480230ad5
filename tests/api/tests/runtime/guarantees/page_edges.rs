//! Nothing reads outside the input: it lies against unreadable pages, where that would crash.

use lexgen_runtime::Lexer;

use crate::support::transcript;

/// A readable page between two unreadable ones.
struct Fenced {
    mapping: *mut libc::c_void,
    size: usize,
}

impl Fenced {
    fn new() -> Self {
        // SAFETY: this makes a new private mapping, and changes only its middle page.
        unsafe {
            let size = libc::sysconf(libc::_SC_PAGESIZE) as usize;
            let flags = libc::MAP_PRIVATE | libc::MAP_ANON;
            let mapping = libc::mmap(std::ptr::null_mut(), 3 * size, libc::PROT_NONE, flags, -1, 0);
            assert_ne!(mapping, libc::MAP_FAILED);
            let open = libc::PROT_READ | libc::PROT_WRITE;
            assert_eq!(libc::mprotect(mapping.byte_add(size), size, open), 0);
            Self { mapping, size }
        }
    }

    fn place(&mut self, text: &str, at_end: bool) -> &str {
        // SAFETY: the middle page is readable and writable, and borrowed with `self`.
        let page = unsafe {
            std::slice::from_raw_parts_mut(self.mapping.byte_add(self.size).cast(), self.size)
        };
        let copy = &mut page[if at_end { self.size - text.len() } else { 0 }..][..text.len()];
        copy.copy_from_slice(text.as_bytes());
        str::from_utf8(copy).unwrap()
    }
}

impl Drop for Fenced {
    fn drop(&mut self) {
        // SAFETY: the mapping is ours, and nothing borrows it any more.
        unsafe { libc::munmap(self.mapping, 3 * self.size) };
    }
}

/// A start, a piece to repeat and an end, for each kind of loop.
const SHAPES: [[&str; 3]; 12] = [
    ["", "x", ""],
    ["", "x", "é"],
    ["", "я", ""],
    ["", "語", "😀"],
    ["", " ", "while"],
    ["", "?", "a@b"],
    ["", "+", ""],
    ["", "7", "."],
    ["\"", "s", ""],
    ["\"", "s", "\""],
    ["/*", "c", "*"],
    ["/*", "*", "/"],
];

macro_rules! against_both_edges {
    ($($name:ident: $view:path, $($option:meta),*;)*) => {$(
        #[test]
        fn $name() {
            #[derive(Lexer, Debug)]
            #[lexer(allow(carriage_return))]
            #[lexer(skip r"[ \n]+", skip r"/\*(?s:.)*?\*/", $($option),*)]
            enum Token {
                #[token("if")]
                #[token("else")]
                #[token("while")]
                #[token("return")]
                #[token("select", ignore(case))]
                Keyword,
                #[regex("[a-zA-Zéа-я一-龥][a-zA-Z0-9éа-я一-龥]*")]
                Name,
                #[regex(r"[0-9]+(\.[0-9]+)?")]
                #[regex(r#""([^"\\]|\\.)*""#)]
                Literal,
                #[regex(r"[+/*]|\+\+")]
                Operator,
            }
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer($($option),*)]
            enum Needle {
                #[regex(r"\b[a-z]+@[a-z]+\b")]
                Address,
            }
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer($($option),*)]
            enum Literal {
                #[token("while")]
                While,
            }
            let run = |text: &str| {
                let input = $view(text);
                let found = (Needle::find_iter(input).count(), Literal::find_iter(input).count());
                (transcript(Token::lexer(input)), Token::find_iter(input).count(), found)
            };
            let mut page = Fenced::new();
            for [start, piece, end] in SHAPES {
                for count in 0..=150 {
                    let text = format!("{start}{}{end}", piece.repeat(count));
                    let expected = run(&text);
                    assert_eq!(run(page.place(&text, false)), expected, "{text}");
                    assert_eq!(run(page.place(&text, true)), expected, "{text}");
                }
            }
        }
    )*};
}

against_both_edges! {
    vector_code_stays_inside: std::convert::identity, ;
    vector_code_for_bytes_stays_inside: str::as_bytes, utf8 = false;
    a_table_stays_inside: std::convert::identity, engine = table;
}
