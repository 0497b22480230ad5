//! Whatever the cursor peeks at and forgets, a callback has its effect once.

use std::cell::Cell;

use lexgen_runtime::Lexer;

thread_local!(static RUNS: Cell<usize> = const { Cell::new(0) });

#[derive(Lexer, Debug, PartialEq)]
#[lexer(allow(carriage_return))]
#[lexer(extras = usize, modes(Operator, Operand), default_mode(Operator, Operand), allow(unused_mode))]
#[lexer(skip(r"\n", |lex| lex.extras += 1))]
enum Token {
    #[token("!", |_| RUNS.replace(RUNS.get() + 1))]
    Not(usize),
    #[token("/", mode = Operator)]
    Divide,
    #[regex("/[^/\n]+/", mode = Operand)]
    Regex,
}

#[test]
fn a_change_of_mode_after_a_peek_counts_no_line_twice() {
    for lines in [2, 50] {
        let text = "\n".repeat(lines) + "/d/\n";
        let mut tokens = Token::lexer(&text).cursor();
        assert!(tokens.at(Token::Divide));
        tokens.switch_mode(TokenMode::Operand);
        assert_eq!((tokens.next(), tokens.lexer().extras), (Some(Ok(Token::Regex)), lines));
    }
}

#[test]
fn items_seen_from_afar_keep_their_values() {
    let mut tokens = Token::lexer("!\n!\n!!\n!").cursor();
    assert_eq!(tokens.peek_nth(3), Some(&Ok(Token::Not(3))));
    assert_eq!(tokens.next(), Some(Ok(Token::Not(0))));
    tokens.switch_mode(TokenMode::Operand);
    assert_eq!(tokens.peek_nth(9), None);
    tokens.seek(1);
    assert!(tokens.by_ref().eq((1..5).map(|run| Ok(Token::Not(run)))));
    assert_eq!((RUNS.get(), tokens.lexer().extras), (5, 3));
}

#[test]
fn a_match_that_comes_back_with_its_mode_keeps_its_outcome() {
    #[derive(Lexer)]
    #[lexer(extras = String, modes(Words, Letters), allow(unused_mode))]
    enum Token {
        #[regex("[a-z]+", |lex| lex.extras.push('W'))]
        #[regex("[a-z]", |lex| lex.extras.push('l'), mode = Letters)]
        Any,
    }
    let mut tokens = Token::lexer("abc").cursor();
    for mode in [TokenMode::Words, TokenMode::Letters].repeat(3) {
        tokens.switch_mode(mode);
        tokens.peek_nth(2);
    }
    assert_eq!((tokens.by_ref().count(), &*tokens.lexer().extras), (3, "Wlll"));
}
