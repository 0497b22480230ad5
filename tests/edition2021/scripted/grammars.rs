//! One set of rules, with each kind of extras, input and engine.

use lexgen_runtime::Lexer;

use crate::script::{decide, peeked, pending, read_on, NotClone, Scripted};

macro_rules! grammar {
    ($module:ident: $source:ty, $is_bytes:literal, [$($ahead:tt)*], [$($options:tt)*] $($variants:tt)*) => {
        mod $module {
            use super::*;

            #[derive(Lexer, Clone, Debug, PartialEq)]
            #[lexer(modes(Outer, Inner), default_mode(Outer, Inner), allow(unused_mode), $($options)*)]
            #[lexer(skip(" +", more = false), skip("_", |lex| { decide(lex, ()); }, more = true))]
            #[allow(dead_code)]
            pub enum Token<'s> {
                #[regex("a+", mode = Outer)]
                Word(&'s $source),
                #[regex("[aé]", |lex| decide(lex, ()), mode = Inner)]
                #[regex("\r?\n", |lex| decide(lex, ()))]
                #[regex("#|#a*#", read_on, $($ahead)*, more = true)]
                #[token("(", read_on, $($ahead)*, push = Inner)]
                #[regex(r"\?", |lex| { let byte = lex.peek_byte(); peeked(&mut lex.extras, byte) })]
                Made(u64),
                #[regex(r"1(?<ends>\b)?")]
                Group { ends: Option<&'s $source> },
                #[token(")", pop, not_followed_by = "a*#")]
                Close,
                $($variants)*
            }

            impl<'s> Scripted<'s> for Token<'s> {
                const IS_BYTES: bool = $is_bytes;

                fn made(digest: u64) -> Self {
                    Self::Made(digest)
                }

                fn change_mode(lex: &mut Lexer<'s, Self>, choice: u8) -> bool {
                    match choice {
                        0 => lex.push_mode(TokenMode::Inner).is_ok(),
                        1 => lex.pop_mode().is_ok(),
                        _ => {
                            lex.switch_mode(TokenMode::Outer);
                            true
                        }
                    }
                }
            }

            #[test]
            fn any_cut_gives_the_same_items_as_early_as_they_are_certain() {
                crate::check::<Token>(module_path!(), $is_bytes, |text| {
                    crate::whole(Token::lexer(crate::View::view(text)))
                });
            }
        }
    };
}

grammar!(no_extras: str, false, [rerun = true], []);
grammar!(copied: str, false, [rerun = true], [extras = u64, rerun = true, pending = pending, skip_bom] #[end] End,);
grammar!(copied_bytes: [u8], true, [rerun = true], [extras = u64, utf8 = false]);
grammar!(owning: str, false, [reads_ahead], [extras = Vec<u64>, engine = table] #[fallback] Other,);
grammar!(owning_bytes: [u8], true, [reads_ahead], [extras = Vec<u64>, utf8 = false, pending = pending]);
grammar!(not_clone: str, false, [reads_ahead], [extras = NotClone, pending = pending, recover = attempt]);

#[test]
fn the_cursor_gives_what_the_lexer_does() {
    use crate::cursor::check;
    check("no_extras", no_extras::Token::lexer);
    check("copied", copied::Token::lexer);
    check("copied_bytes", |text| copied_bytes::Token::lexer(text.as_bytes()));
    check("owning", owning::Token::lexer);
    check("owning_bytes", |text| owning_bytes::Token::lexer(text.as_bytes()));
}
