//! Modes, captures, the cursor and search with no standard library and no allocator.

#![no_std]

use lexgen_runtime::Lexer;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " +", modes(Command, Comment))]
#[lexer(skip(r"\(", mode(Command, Comment), push = Comment), skip(r"\)", mode = Comment, pop))]
#[lexer(skip("[^()]+", mode = Comment))]
pub enum Token {
    #[token("set", ignore(case))]
    Set,
    #[regex("(?<pin>[0-9]+)=(?<level>[0-9]+)")]
    Level { pin: u8, level: u16 },
}

/// The pin and level of a command such as `SET 3=255 (full)`.
pub fn parse(line: &str) -> Option<(u8, u16)> {
    let mut cursor = Token::lexer(line).cursor();
    cursor.expect(Token::Set).ok()?;
    let Token::Level { pin, level } = cursor.next()?.ok()? else { return None };
    cursor.next().is_none().then_some((pin, level))
}

/// How many tokens occur anywhere in `log`.
pub fn count(log: &str) -> usize {
    Token::find_iter(log).count()
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
