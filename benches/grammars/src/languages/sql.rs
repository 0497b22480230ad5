use super::BLOCK_COMMENT;
use crate::Grammar;

/// PostgreSQL's dialect. A dollar quote is a token, so function bodies are lexed as SQL too.
pub fn sql() -> Grammar {
    Grammar::new("sql")
        .skip(r"[ \t\r\n]+")
        .caseless_tokens(
            "add aggregate all alter and any array as asc begin between bigint boolean by cascade
             case cast check collate column comment commit constraint cost create cross declare
             default delete desc distinct do double drop else elsif end except exception execute
             exists false fetch float for foreign from full function grant group having if ilike
             immutable in index inner insert integer intersect into is join key language lateral
             left like limit loop natural not notice null offset on only operator or order outer
             over parallel partition precision primary procedure raise references replace return
             returning returns right rollback row safe schema select set stable strict table text
             then to trigger true type union unique update using values varchar view volatile when
             where while window with",
        )
        .tokens(r"( ) [ ] { } , ; . .. : :: := = => <> != < <= > >= + - * / % ^ | || & && ~ ! @ # $ ? \ << >> -> ->>")
        .regex("Identifier", "[a-zA-Z_][a-zA-Z0-9_]*")
        .regex("QuotedIdentifier", r#"("[^"]*")+"#)
        .regex("String", "('[^']*')+")
        .regex("Number", r"([0-9]+(\.[0-9]+)?|\.[0-9]+)([eE][+-]?[0-9]+)?")
        .regex("Parameter", r"\$[0-9]+")
        .regex("DollarQuote", r"\$([a-zA-Z_][a-zA-Z0-9_]*)?\$")
        .regex("LineComment", r"--[^\n]*")
        .regex("BlockComment", BLOCK_COMMENT)
}
