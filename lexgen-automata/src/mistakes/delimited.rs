//! Comments and strings: an opener, a loop over nearly anything, and a closer.

use super::Suspect;
use super::trial::Sample;
use crate::spec::{Dialect, Lint};
use crate::util::collect::CollectVec;
use crate::util::fuel::Exceeded;
use crate::util::id::NodeId;

pub(super) fn check(suspect: &mut Suspect) -> Result<(), Exceeded> {
    let (shape, mut loops): (_, Vec<(Vec<NodeId>, NodeId)>) = (suspect.shape, Vec::new());
    for node in shape.threads().filter(|&node| shape.is_broad(node)) {
        if shape.loops(node)? {
            let way = shape.way_to(node)?;
            loops.insert(loops.partition_point(|other| other.0.len() <= way.len()), (way, node));
        }
    }
    while !loops.is_empty() {
        let (mut way, node) = loops.remove(0);
        let beyond = shape.beyond(node)?;
        // A later loop is inside this token, as that of a nested comment is.
        loops.retain(|other| !beyond[other.1.index()]);
        let is_whole = shape.threads().all(|other| beyond[other.index()] || way.contains(&other));
        let first = way.pop_if(|last| shape.is_broad(*last));
        let [open, close] = [shape.text_of(&way), shape.suffix(&beyond)?];
        let [Ok(open), Ok(close)] =
            [open, close].map(|it| String::from_utf8(suspect.trial.spelt(&it)))
        else {
            continue;
        };
        let has_lines = shape.followers(node)?.iter().any(|&other| {
            shape.takes(other, '\n')
                && (other == node || shape.followers(other).is_ok_and(|all| all.contains(&node)))
        });
        let is_whole = is_whole && way.iter().all(|&other| shape.only_symbol(other).is_some());
        let takes_bytes =
            shape.sets.bytes && shape.takes(node, '\u{FF}') && open.is_ascii() && close.is_ascii();
        if !open.trim().is_empty() {
            Delimited { open: &open, close: &close, has_lines, is_whole, takes_bytes, first }
                .check(suspect)?;
        }
    }
    Ok(())
}

struct Delimited<'a> {
    open: &'a str,
    close: &'a str,
    /// Whether the loop takes line breaks.
    has_lines: bool,
    /// Whether the pattern has no other alternative, and no other opener.
    is_whole: bool,
    /// Whether the loop takes invalid UTF-8.
    takes_bytes: bool,
    /// The thread for the first symbol of the inside, if that has one of its own.
    first: Option<NodeId>,
}

impl Delimited<'_> {
    fn check(&self, suspect: &mut Suspect) -> Result<(), Exceeded> {
        let mut closer = self.close.chars();
        match (closer.next(), closer.next()) {
            _ if self.close.trim().is_empty() && !self.has_lines => self.line_comment(suspect),
            _ if self.close.contains(char::is_whitespace) => Ok(()),
            (Some(quote), None) => self.string(quote, suspect),
            (Some(start), Some(_)) => self.block_comment(start, suspect),
            _ => Ok(()),
        }
    }

    /// The opener and the closer around `inside`.
    fn around(&self, inside: &str) -> String {
        format!("{}{inside}{}", self.open, self.close)
    }

    /// `token` and `rest` together, if the rule takes them as far as the `b` in `rest`.
    fn passes(token: &str, rest: &str, suspect: &mut Suspect) -> Result<Option<Sample>, Exceeded> {
        let sample = suspect.trial.sample(&format!("{token}{rest}"));
        let word = suspect
            .trial
            .sample(&format!("{token}{}", rest.split('b').next().unwrap_or(rest)))
            .len();
        Ok((suspect.taken(&sample)? > word).then_some(sample))
    }

    fn string(&self, quote: char, suspect: &mut Suspect) -> Result<(), Exceeded> {
        if !self.open.contains([quote, mirrored(quote)]) || quote.is_alphanumeric() {
            return Ok(());
        }
        let escapes = suspect
            .shape
            .threads()
            .any(|node| suspect.shape.only_symbol(node) == Some(b'\\'.into()));
        let is_quote = |node: NodeId| suspect.shape.only_symbol(node) == Some(quote.into());
        let is_doubled = |node: NodeId| {
            suspect
                .shape
                .followers(node)
                .is_ok_and(|all| matches!(all[..], [next] if is_quote(next)))
        };
        let doubles = suspect.shape.threads().any(|node| is_quote(node) && is_doubled(node));
        for (inside, when) in [("a", ""), (r"a\\", " after an escaped backslash")] {
            let (token, rest) = (self.around(inside), format!(" b {}", self.around("c")));
            let is_token = suspect.takes_all(&suspect.trial.sample(&token))?;
            if let Some(sample) = Self::passes(&token, &rest, suspect)?.filter(|_| is_token) {
                let (open, quote, breaks) =
                    (escaped(self.open), escaped(self.close), self.breaks());
                let pattern = match (escapes, self.has_lines) {
                    (false, _) if doubles => {
                        format!("{open}([^{quote}{breaks}]|{quote}{quote})*{quote}")
                    }
                    (true, true) => format!(r"{open}([^{quote}\\]|\\(?s:.))*{quote}"),
                    (true, false) => format!(r"{open}([^{quote}\\{breaks}]|\\.)*{quote}"),
                    (false, _) => format!("{open}[^{quote}{breaks}]*{quote}"),
                };
                let fault = format!("goes on past its closer{when}");
                return suspect.warn(Lint::MissedCloser, &fault, &sample, &self.write(&pattern));
            }
        }
        Ok(())
    }

    /// `start` is the first character of the closer.
    fn block_comment(&self, start: char, suspect: &mut Suspect) -> Result<(), Exceeded> {
        let (Self { open, close, .. }, plain) = (self, self.around(" a "));
        // Within a line, a pattern that ends in a word may well want the last of them.
        let is_meant = !self.has_lines && close.ends_with(char::is_alphanumeric);
        if is_meant || !suspect.takes_all(&suspect.trial.sample(&plain))? {
            return Ok(());
        }
        let (rest, advice) = (format!(" b {}", self.around(" c ")), self.advice(suspect));
        let insides = [
            " a ".to_owned(),
            format!(" a {start}"),
            format!(" a {start}{start}"),
            start.to_string(),
            String::new(),
        ];
        let mut tries: Vec<(String, String)> =
            insides.iter().map(|inside| (self.around(inside), rest.clone())).collect_vec();
        tries.push((plain.clone(), format!(" b {close}")));
        // `/\*([^/]|[^*]/)*\*/` misses a closer that a slash follows.
        tries.extend(
            close
                .chars()
                .last()
                .filter(|&last| last != start)
                .map(|last| (plain.clone(), format!("{last}{rest}"))),
        );
        for (token, rest) in tries {
            let ends_once =
                token[open.len()..].find(close) == Some(token.len() - open.len() - close.len());
            let has_opener = open != close && token[open.len()..].contains(open);
            if let Some(sample) =
                Self::passes(&token, &rest, suspect)?.filter(|_| ends_once && !has_opener)
            {
                return suspect.warn(
                    Lint::MissedCloser,
                    "goes on past its closer",
                    &sample,
                    &advice,
                );
            }
        }
        self.empty_block(start, suspect)?;
        let is_comment = open.contains(start) || close.len() > 2 && open.contains(mirrored(start));
        if !is_comment
            || open.len() < 2
            || close.contains(['"', '\''])
            || close.trim_matches(start).is_empty()
        {
            return Ok(());
        }
        // XML does not allow a hyphen just before `-->`.
        let insides = [format!(" a {start} b "), format!(" a {start}")];
        for inside in &insides[..if close.chars().count() == 2 { 2 } else { 1 }] {
            let sample = suspect.trial.sample(&self.around(inside));
            if suspect.is_token(&sample)? == Some(false) {
                return suspect.warn(
                    Lint::StrictComment,
                    "cannot always hold the first character of its closer",
                    &sample,
                    &advice,
                );
            }
        }
        Ok(())
    }

    /// The opener `/**` also fits the start of `/**/`.
    fn empty_block(&self, start: char, suspect: &mut Suspect) -> Result<(), Exceeded> {
        let Some(plain) = self.open.strip_suffix(start).filter(|plain| plain.ends_with(start))
        else {
            return Ok(());
        };
        let (token, rest) =
            (format!("{plain}{}", self.close), format!(" b {plain} c {}", self.close));
        if suspect.is_token(&suspect.trial.sample(&token))? == Some(true)
            && let Some(sample) = Self::passes(&token, &rest, suspect)?
        {
            let open = format!("{}[^{}]", escaped(self.open), escaped(self.close));
            let fault = "reads an empty comment as its opener, and goes on to the next closer";
            suspect.warn(Lint::EmptyComment, fault, &sample, &self.advice_for(&open, suspect))?;
        }
        Ok(())
    }

    fn advice(&self, suspect: &Suspect) -> String {
        self.advice_for(&escaped(self.open), suspect)
    }

    /// The usual pattern for a comment that starts with the pattern `open`.
    fn advice_for(&self, open: &str, suspect: &Suspect) -> String {
        let parts: Vec<String> = self.close.chars().map(|c| escaped(&c.to_string())).collect_vec();
        let (any, breaks) = (if self.has_lines { "(?s:.)" } else { "." }, self.breaks());
        match &parts[..] {
            _ if suspect.trial.grammar.dialect == Dialect::Lexgen => {
                self.write(&format!("{open}{any}*?{}", parts.concat()))
            }
            // For logos a lazy loop is greedy.
            [a, b] if a != b => {
                self.write(&format!("{open}([^{a}{breaks}]|{a}+[^{a}{b}{breaks}])*{a}+{b}"))
            }
            [a, _] => self.write(&format!("{open}({a}?[^{a}{breaks}])*{a}{a}")),
            _ => "match only the opener, and find the closer in a callback".to_owned(),
        }
    }

    fn line_comment(&self, suspect: &mut Suspect) -> Result<(), Exceeded> {
        let (open, shape) = (self.open, suspect.shape);
        let [line, whole, quoted] =
            ["", "\n", open].map(|end| suspect.trial.sample(&format!("{open} a{end}")));
        // A rule for a string that is left open ends at the line break on purpose.
        if open.contains('"')
            || open.contains(['\'', '`']) && suspect.is_token(&quoted)? != Some(false)
        {
            return Ok(());
        }
        if suspect.takes_all(&whole)? && suspect.is_token(&line)? == Some(false) {
            let help = self.write(&format!(r"{}[^\r\n]*", escaped(open)))
                + ", and leave the line break to the blanks";
            suspect.warn(
                Lint::LastLine,
                "needs a line break, which the last line may lack",
                &line,
                &help,
            )?;
        }
        let is_comment =
            !open.contains(char::is_alphanumeric) && suspect.taken(&whole)? >= line.len();
        if is_comment && let Some(sample) = Self::passes(&format!("{open}\n"), "b\n", suspect)? {
            let signs = self
                .first
                .into_iter()
                .flat_map(|first| ('!'..='~').filter(move |&c| !shape.takes(first, c)));
            let (open, signs) = (escaped(open), escaped(&signs.collect::<String>()));
            let help = match signs.is_empty() {
                true => self.write(&format!(r"{open}[^\r\n]*")),
                false => self.write(&format!(r"{open}([^{signs}\r\n][^\r\n]*)?")),
            };
            suspect.warn(
                Lint::EmptyComment,
                "takes the next line if its own is empty",
                &sample,
                &help,
            )?;
        }
        Ok(())
    }

    fn write(&self, pattern: &str) -> String {
        let part = if self.is_whole { "" } else { "this part of the pattern like " };
        format!("write {part}`{}{pattern}`", if self.takes_bytes { "(?-u)" } else { "" })
    }

    /// What a class must leave out to keep to the pattern's lines.
    fn breaks(&self) -> &'static str {
        if self.has_lines { "" } else { r"\r\n" }
    }
}

fn mirrored(closer: char) -> char {
    [(')', '('), (']', '['), ('}', '{'), ('>', '<'), ('»', '«'), ('”', '“')]
        .into_iter()
        .find_map(|(close, open)| (close == closer).then_some(open))
        .unwrap_or(closer)
}

fn escaped(text: &str) -> String {
    regex_syntax::escape(text)
}
