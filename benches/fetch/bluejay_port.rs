// The callbacks of the port, which `lexers.py` adds to the crate's own lexer.
fn plain_string(text: &str) -> Cow<'_, str> {
    Cow::Borrowed(&text[1..text.len() - 1])
}

/// The value of a block string: without blank lines at either end, and without the indentation that
/// all lines share but the one that the quotes open.
fn block_string(text: &str) -> Cow<'_, str> {
    let raw = &text[3..text.len() - 3];
    let is_ink = |byte: u8| !matches!(byte, b' ' | b'\t' | b'\n');
    let (Some(first), Some(last)) = (raw.bytes().position(is_ink), raw.bytes().rposition(is_ink))
    else {
        return Cow::Borrowed("");
    };
    let start = raw[..first].bytes().rposition(|byte| byte == b'\n').map_or(0, |at| at + 1);
    let end = raw[last..].bytes().position(|byte| byte == b'\n').map_or(raw.len(), |at| last + at);
    if memchr::memchr(b'\n', raw[first..end].as_bytes()).is_none() {
        return Cow::Borrowed(&raw[if start == 0 { 0 } else { first }..end]);
    }
    let mut lines = raw[start..end].split('\n');
    let mut value = String::with_capacity(end - start + 1);
    if start == 0 {
        value.extend([lines.next().unwrap_or(""), "\n"]);
    }
    let indent = lines.clone().filter_map(|line| line.bytes().position(is_ink)).min().unwrap_or(0);
    for line in lines {
        value.extend([line.get(indent..).unwrap_or(""), "\n"]);
    }
    value.pop();
    Cow::Owned(value)
}
