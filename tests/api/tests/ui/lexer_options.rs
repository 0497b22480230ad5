use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(skipp " ", extra = u32, colour)]
#[lexer(skip = " ")]
#[lexer(utf8 = true, utf8 = true)]
#[lexer(engine = fast)]
#[lexer(priority = 3)]
#[lexer(source = str, export_dir = "graphs")]
#[lexer(allow(shadow))]
#[lexer(skip_bom = true)]
#[lexer(skip "#", skip "%" skip ";")]
#[lexer(skip r"\s+", priority = 3)]
#[lexer(type T = u8, lifetime = 'a)]
enum Token {
    #[token("a")]
    A,
}

fn main() {
    let _ = Token::lexer("").next();
    let _ = Token::find_iter("").next();
    let _ = Token::from_reader(std::io::empty()).next_token();
}
