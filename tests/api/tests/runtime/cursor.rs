//! The cursor, against a list of the lexer's items.

use lexgen_runtime::Lexer;

use crate::support::random_text;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(modes(Outer, Inner), extras = u32, skip(r"\s", mode(Outer, Inner)))]
enum Token {
    /// Its number shows any extras that a peek or rewind got wrong.
    #[token("a", |lex| { lex.extras += 1; lex.extras })]
    Counted(u32),
    #[token("a", mode = Inner)]
    Inside,
    #[token("(", mode(Outer, Inner), push = Inner)]
    Open,
    #[token(")", mode(Outer, Inner), pop)]
    Close,
    #[end]
    End,
}

#[test]
fn any_sequence_of_calls_agrees_with_a_list() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let text = random_text(&mut rng, &["a", "a", "(", ")", " ", "\r\n", "é"], 25);
        let mut lex = Token::lexer(&text);
        let mut places = vec![(lex.span(), lex.location())];
        let mut items = Vec::new();
        while let Some(item) = lex.next() {
            items.push(item);
            places.push((lex.span(), lex.location()));
        }
        places.push((lex.span(), lex.location()));

        let (mut cursor, mut used) = (Token::lexer(&text).cursor(), 0);
        let mut saved = vec![(cursor.checkpoint(), 0)];
        for _ in 0..80 {
            let next = items.get(used);
            let is_open = next == Some(&Ok(Token::Open));
            let next_span = &places[(used + 1).min(items.len() + 1)].0;
            match rng.u8(..10) {
                0..=2 => {
                    assert_eq!(cursor.next().as_ref(), next);
                    used = (used + 1).min(items.len() + 1);
                }
                3 | 4 => {
                    let n = if rng.u8(..10) == 0 { usize::MAX } else { rng.usize(..6) };
                    assert_eq!(cursor.peek_nth(n), items.get(used.saturating_add(n)), "{text:?}");
                }
                5 => assert_eq!((&cursor.peek_span(), cursor.peek()), (next_span, next)),
                6 => {
                    assert_eq!(cursor.eat(Token::Open), is_open);
                    used += usize::from(is_open);
                }
                7 => {
                    let got = cursor.expect(Token::Open).map_err(|error| (error.found, error.span));
                    let span = next_span.clone();
                    assert_eq!(got, if is_open { Ok(span) } else { Err((next.cloned(), span)) });
                    used += usize::from(is_open);
                }
                8 => saved.push((cursor.checkpoint(), used)),
                _ => {
                    let (checkpoint, then) = saved[rng.usize(..saved.len())].clone();
                    cursor.rewind(checkpoint);
                    used = then;
                }
            }
            assert_eq!((cursor.span(), cursor.location()), places[used], "{text:?}");
            assert_eq!(cursor.slice(), &text[cursor.span()]);
        }
    }
}

#[test]
fn expect_says_what_it_found() {
    let mut cursor = Token::lexer("?").cursor();
    let all = [
        "1:1: unexpected character `?`",
        "1:2: expected Open, found End",
        "1:2: expected Open, found the end of the input",
    ];
    for message in all {
        assert_eq!(cursor.expect(Token::Open).unwrap_err().to_string(), message);
        cursor.next();
    }
}

#[test]
fn a_change_of_mode_reaches_items_seen_only_from_afar() {
    let mut cursor = Token::lexer("aaa").cursor();
    assert_eq!(cursor.peek_nth(2), Some(&Ok(Token::Counted(3))));
    cursor.lexer_mut().switch_mode(TokenMode::Inner);
    assert_eq!(cursor.peek_nth(2), Some(&Ok(Token::Inside)));
    assert_eq!(cursor.next(), Some(Ok(Token::Counted(1))));
}

#[test]
fn the_end_is_given_once_unless_the_cursor_moves_away_from_it() {
    let mut cursor = Token::lexer("a").cursor();
    assert_eq!(
        (cursor.next(), cursor.peek()),
        (Some(Ok(Token::Counted(1))), Some(&Ok(Token::End)))
    );
    cursor.truncate(1);
    assert_eq!(cursor.next(), Some(Ok(Token::End)));
    cursor.truncate(0);
    assert_eq!(cursor.peek(), None);
    cursor.truncate(0);
    assert_eq!(cursor.peek(), None);
    cursor.lexer_mut().seek(0);
    assert_eq!(cursor.next(), Some(Ok(Token::Counted(2))));
}

#[test]
fn a_far_look_ends_where_a_partial_lexer_stops() {
    assert_eq!(Lexer::<Token>::new_partial("a a a").cursor().peek_nth(usize::MAX), None);
}

#[test]
fn it_follows_a_callback_into_another_text() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, skip r"\s")]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[token("!", |lex| *lex = Token::lexer(b"x"))]
        Include,
    }
    let mut cursor = Token::lexer(b"\n\nlong!").cursor();
    assert_eq!((cursor.next(), cursor.peek()), (Some(Ok(Token::Name)), Some(&Ok(Token::Include))));
    assert_eq!((cursor.slice(), cursor.location().line), (&b"long"[..], 3));
    cursor.truncate(3);
    assert_eq!((cursor.next(), cursor.slice()), (Some(Ok(Token::Name)), &b"g"[..]));
    assert_eq!((cursor.nth(1), cursor.slice()), (Some(Ok(Token::Name)), &b"x"[..]));
    assert_eq!(cursor.location().line, 1);
}

#[test]
fn a_change_of_mode_applies_to_an_item_that_was_peeked_at() {
    let mut cursor = Token::lexer("a a(a").cursor();
    assert!(cursor.eat(Token::Counted(1)) && !cursor.eat(Token::Close));
    cursor.push_mode(TokenMode::Inner).unwrap();
    assert_eq!((cursor.span(), cursor.lexer().extras), (0..1, 2));
    assert_eq!(cursor.next(), Some(Ok(Token::Inside)));

    // The push of the peeked bracket is undone first.
    assert_eq!(cursor.peek_nth(1), Some(&Ok(Token::Inside)));
    cursor.pop_mode().unwrap();
    assert_eq!((cursor.lexer().mode(), cursor.lexer().mode_depth()), (TokenMode::Outer, 0));
    assert!(cursor.pop_mode().is_err() && cursor.eat(Token::Open));
    cursor.switch_mode(TokenMode::Outer);
    assert_eq!(cursor.next(), Some(Ok(Token::Counted(3))));

    // So is what the end does to modes that are never closed.
    assert!(matches!(cursor.peek(), Some(Err(_))));
    cursor.pop_mode().unwrap();
    assert_eq!(cursor.peek(), Some(&Ok(Token::End)));
    cursor.switch_mode(TokenMode::Inner);
    assert_eq!(cursor.next(), Some(Ok(Token::End)));
    cursor.switch_mode(TokenMode::Outer);
    assert_eq!(cursor.peek(), None);
    cursor.switch_mode(TokenMode::Inner);
    assert_eq!(cursor.next(), None);
}

#[test]
fn a_change_of_mode_keeps_a_move_of_the_lexer() {
    let mut cursor = Token::lexer("((a").cursor();
    cursor.lexer_mut().seek(2);
    cursor.peek();
    cursor.switch_mode(TokenMode::Inner);
    assert_eq!((cursor.next(), cursor.span()), (Some(Ok(Token::Inside)), 2..3));
}

#[test]
fn a_mode_that_the_parser_pushed_was_opened_by_the_item_consumed_last() {
    let mut cursor = Token::lexer("a a").cursor();
    assert!(cursor.next().is_some() && cursor.peek().is_some());
    cursor.push_mode(TokenMode::Inner).unwrap();
    assert!(cursor.any(|item| item.is_err()));
    assert_eq!(cursor.explain().opener(), Some(0..1));
}

#[test]
fn a_change_of_mode_returns_over_the_skips_before_a_peeked_end() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = u8, modes(Code, Raw), skip "#.*", allow(unused_mode))]
    enum Setting {
        #[token("=")]
        Equals,
        #[regex(".+", mode = Raw)]
        Value,
    }
    let mut cursor = Setting::lexer("=#fff").cursor();
    assert!(cursor.eat(Setting::Equals) && cursor.peek().is_none());
    cursor.lexer_mut().extras += 1;
    cursor.switch_mode(SettingMode::Raw);
    assert_eq!(cursor.next(), Some(Ok(Setting::Value)));
    cursor.switch_mode(SettingMode::Raw);
    assert_eq!(cursor.next(), None);
}
