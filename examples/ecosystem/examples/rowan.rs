//! A lossless rowan tree of S-expressions. With a fallback and no skips, every byte is in a token.
//!
//!     cargo run --example rowan -- '(add 1 (neg x)) ; done'

use lexgen_runtime::Lexer;
use rowan::{GreenNode, GreenNodeBuilder, SyntaxKind};

#[derive(Lexer, Clone, Copy, PartialEq)]
enum Kind {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"\w+")]
    Atom,
    #[regex(r"\s+")]
    #[regex(";.*")]
    Trivia,
    #[fallback]
    Unknown,
    // Variants without a rule can name the tree's nodes.
    List,
    Root,
}

impl From<Kind> for SyntaxKind {
    fn from(kind: Kind) -> Self {
        Self(kind as u16)
    }
}

fn parse(text: &str) -> GreenNode {
    let (mut tree, mut depth) = (GreenNodeBuilder::new(), 0);
    tree.start_node(Kind::Root.into());
    let tokens = Kind::lexer(text).tokenize().expect("the fallback leaves no errors");
    for (&kind, span) in tokens.iter() {
        if kind == Kind::Open {
            tree.start_node(Kind::List.into());
            depth += 1;
        }
        tree.token(kind.into(), &text[span]);
        if kind == Kind::Close && depth > 0 {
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
    let text = "(a ¿? (b)) ; note\n) (c";
    let tree = parse(text);
    assert_eq!(tree.to_string(), text);
    let list = tree.children().next().unwrap().into_node().unwrap();
    let kinds: Vec<SyntaxKind> = list.children().map(|child| child.kind()).collect();
    let expected = [
        Kind::Open,
        Kind::Atom,
        Kind::Trivia,
        Kind::Unknown,
        Kind::Trivia,
        Kind::List,
        Kind::Close,
    ];
    assert_eq!(kinds, expected.map(SyntaxKind::from));
}
