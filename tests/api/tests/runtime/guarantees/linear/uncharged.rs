//! Work that is no overrun: counting lines, jumping to candidates, and catching up after a bump.

use lexgen_runtime::Lexer;
use lexgen_runtime::dynamic::Grammar;
use lexgen_runtime::stream::{Next, PushLexer};

use super::assert_linear_steps;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"\s")]
enum Token {
    #[regex("[aé]", |lex| lex.location().column)]
    Short(usize),
    #[regex("[aé]*b")]
    Long,
    #[token("<", |lex| lex.bump(3))]
    Bump,
    #[regex("<[<a]*>")]
    Tag,
}

const PIECES: [&str; 5] = ["é ", "a\r", "a\r\n", "aé", "<aaa"];

#[test]
fn locations_of_every_token() {
    for piece in PIECES {
        assert_linear_steps(|repeats| {
            let text = piece.repeat(repeats);
            let mut lex = Token::lexer(&text);
            while lex.next().is_some() {
                lex.location();
                lex = lex.clone().morph();
            }
        });
    }
}

#[test]
fn locations_after_short_steps_back_on_one_long_line() {
    assert_linear_steps(|repeats| {
        let text = "é ".repeat(repeats);
        let mut lex = Token::lexer(&text);
        while lex.next().is_some() {
            let span = lex.span();
            lex.seek(span.start.saturating_sub(3));
            lex.location();
            lex.seek(span.end);
        }
    });
}

#[test]
fn locations_between_checkpoints_and_rewinds() {
    for piece in PIECES {
        assert_linear_steps(|repeats| {
            let text = piece.repeat(repeats);
            let mut cursor = Token::lexer(&text).cursor();
            while cursor.next().is_some() {
                let checkpoint = cursor.checkpoint();
                cursor.nth(1);
                cursor.location();
                cursor.rewind(checkpoint);
            }
        });
    }
}

#[test]
fn locations_in_a_stream_that_is_fed_byte_by_byte() {
    for piece in PIECES {
        assert_linear_steps(|repeats| {
            let mut stream = PushLexer::<Token>::new();
            for byte in piece.repeat(repeats).bytes() {
                stream.feed(&[byte]);
                while let Next::Token(..) = stream.next_token().unwrap() {}
                stream.location();
            }
            stream.finish();
            while let Next::Token(..) = stream.next_token().unwrap() {}
        });
    }
}

#[test]
fn locations_of_pending_tokens_within_kept_text() {
    #[derive(Lexer)]
    #[lexer(extras = bool, pending = |lex| std::mem::take(&mut lex.extras).then_some(Piece::Mark))]
    #[lexer(skip(r"[^b]", |lex| lex.extras = lex.location().line > 0, more = true))]
    enum Piece {
        #[token("b")]
        End,
        Mark,
    }
    for piece in PIECES {
        assert_linear_steps(|repeats| {
            let text = format!("ab\nébéb{}b", piece.repeat(repeats));
            let (mut lex, mut stream) = (Piece::lexer(&text), PushLexer::<Piece>::new());
            let mut plain = Token::lexer(&text);
            for byte in text.bytes() {
                stream.feed(&[byte]);
                while let Next::Token(_, span) = stream.next_token().unwrap() {
                    lex.next();
                    plain.seek(span.start as usize);
                    assert_eq!([lex.location(), stream.location()], [plain.location(); 2]);
                }
            }
        });
    }
}

#[test]
fn tokens_in_bulk() {
    for piece in PIECES {
        assert_linear_steps(|repeats| {
            let text = piece.repeat(repeats);
            Token::lexer(&text).tokenize().unwrap_or_else(|error| error.into_tokens()).len()
        });
    }
}

#[test]
fn jumps_to_a_byte_that_every_match_needs() {
    #[derive(Lexer)]
    enum Address {
        #[regex(r"[a-z][a-z.@]*@[a-z]+!")]
        Whole,
    }
    for (piece, tail) in
        [("a", "@"), ("a", ""), ("a ", "@"), ("a@", ""), (".a", "@-"), ("a@b! ", "")]
    {
        assert_linear_steps(|repeats| {
            Address::find_iter(&(piece.repeat(8 * repeats) + tail)).count()
        });
    }
}

#[test]
#[should_panic = "four times the input"]
fn work_that_the_lexer_does_not_charge_is_seen() {
    assert_linear_steps(|repeats| {
        let text = "a\n".repeat(repeats);
        // Each new lexer counts from the start.
        for offset in (0..text.len()).step_by(16) {
            let mut lex = Token::lexer(&text);
            lex.seek(offset);
            lex.location();
        }
    });
}

#[test]
fn clones_that_are_thrown_away_are_asked_for_their_place() {
    for piece in ["a\n", "é ", "? "] {
        assert_linear_steps(|repeats| {
            let text = piece.repeat(repeats);
            let grammar = Grammar::builder().regex(r"\w", ()).skip(r"\s").build().unwrap();
            let mut lex = grammar.lexer(&text);
            while lex.next().is_some() {
                let mut ahead = lex.clone();
                ahead.next();
                assert!(ahead.explain().location() <= ahead.location());
            }
        });
    }
}

#[test]
fn every_error_is_explained_in_a_text_that_is_cut_off() {
    #[derive(Lexer)]
    enum Json {
        #[regex(r#""([^"\\]|\\.)*""#)]
        #[regex("[a-z:]")]
        #[token("!", followed_by = "[^;]*;")]
        Any,
    }
    for piece in [r#"\"id\":"#, "!"] {
        assert_linear_steps(|repeats| {
            let text = format!("\"{}", piece.repeat(repeats));
            let mut lex = Json::lexer(&text);
            while lex.find(Result::is_err).is_some() {
                assert!(lex.explain().to_string().starts_with("1:"));
            }
            let all = Json::lexer(&text).tokenize().err().unwrap().into_tokens();
            assert!(all.explanations().count() >= repeats);
        });
    }
}

#[test]
fn each_tied_condition_adds_no_more_than_its_match() {
    assert_linear_steps(|repeats| {
        let refusing = (0..repeats / 15)
            .fold(Grammar::builder(), |all, kind| all.regex("[a-z]{1,8}", kind).when(|_| false));
        let grammar = refusing.regex("[a-z]+", usize::MAX).skip(" ").build().unwrap();
        assert!(grammar.lexer(&"abcdefgh ".repeat(10)).eq(vec![Ok(usize::MAX); 10]));
    });
}

#[test]
fn expect_fails_in_clones_of_a_cursor() {
    #[derive(lexgen_runtime::Lexer, Clone, PartialEq)]
    #[lexer(skip r"\s+")]
    enum Letter {
        #[token("a")]
        A,
        #[token("b")]
        B,
    }
    super::assert_linear_steps(|lines| {
        let text = "a \n".repeat(lines);
        let mut cursor = Letter::lexer(&text).cursor();
        for line in 1..=lines {
            let error = cursor.clone().expect(Letter::B).err().unwrap();
            assert!(error.location.line == line && cursor.eat(Letter::A));
        }
    });
}
