//! A lossless rowan tree of S-expressions. With a fallback and no skips, every byte is in a token.
//!
//!     cargo run --example rowan -- '(add 1 (neg x)) ; done'

use lexgen_runtime::Lexer;
use rowan::{GreenNode, GreenNodeBuilder, SyntaxKind};

#[derive(Lexer)]
#[lexer(kind = Kind)]
#[allow(dead_code, reason = "variants without a rule give kinds to the tree's nodes")]
enum Token {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"\w+")]
    Atom,
    #[regex(r"\s+")]
    #[regex(";.*")]
    #[lexer(trivia)]
    Trivia,
    #[fallback]
    Unknown,
    List,
    Root,
}

fn parse(text: &str) -> GreenNode {
    let (mut tree, mut depth) = (GreenNodeBuilder::new(), 0);
    let (mut tokens, raw) = (Token::lexer(text).cursor(), |kind: Kind| SyntaxKind(kind.into()));
    tree.start_node(raw(Kind::Root));
    loop {
        tokens.trivia().for_each(|(trivia, span)| tree.token(raw(trivia.kind()), &text[span]));
        if tokens.at(Kind::Open) {
            tree.start_node(raw(Kind::List));
            depth += 1;
        }
        let Some(Ok(token)) = tokens.next() else { break };
        tree.token(raw(token.kind()), tokens.slice());
        if token.kind() == Kind::Close && depth > 0 {
            tree.finish_node();
            depth -= 1;
        }
    }
    (0..=depth).for_each(|_| tree.finish_node());
    tree.finish()
}

fn main() -> std::process::ExitCode {
    lexgen_ecosystem::run(|text| {
        let tree = parse(text);
        Ok(format!("{} children with the text {:?}", tree.children().len(), tree.to_string()))
    })
}

#[test]
fn the_tree_keeps_every_byte() {
    use Kind::*;
    let text = "(a ¿? (b)) ; note\n) (c";
    let tree = parse(text);
    assert_eq!(tree.to_string(), text);
    let list = tree.children().next().unwrap().into_node().unwrap();
    let kinds = list.children().flat_map(|child| Kind::try_from(child.kind().0));
    assert!(kinds.eq([Open, Atom, Trivia, Unknown, Trivia, List, Close]));
}
