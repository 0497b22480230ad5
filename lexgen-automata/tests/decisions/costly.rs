//! Large grammars, each made to strain one stage or a product of two sizes. The fuzzer mixes them.

use lexgen_automata::{
    ActionId, Automaton, Case, Fuel, Pattern, Problem, RuleSpec, Spec, Strategy, Subpattern,
    Written,
};

/// Adds rules to a grammar. The size runs from 1 to [`LARGEST`].
pub type Family = fn(&mut Draft, usize);

pub const LARGEST: usize = 10_000;

pub const FAMILIES: &[(&str, Family)] = &[
    ("contexts that exclude each other", |draft, size| {
        for n in 0..2 + size / 30 {
            let context = format!("(x{{{}}})*{}", 300 + n, letter(n));
            draft.rule("a").followed_by = Some(Written::Str(context));
        }
    }),
    ("equal rules beside a context", |draft, size| {
        draft.rule("b").followed_by = Some(Written::Str("c".into()));
        (0..size).for_each(|_| _ = draft.rule("a"));
    }),
    ("equal rules in many states", |draft, size| {
        (0..size).for_each(|_| _ = draft.rule("e+"));
        draft.rule(format!("e{{{size}}}f"));
    }),
    ("many states over many classes", |draft, size| {
        (0..4 * size).for_each(|n| _ = draft.rule(letter(n)));
        draft.rule(format!(r"\b-.{{{size}}}"));
    }),
    ("a wide state behind a long chain", |draft, size| {
        (0..size).for_each(|n| _ = draft.rule(format!("{}g", letter(2 * n))));
        let ranges: String = (0..size).map(|n| letter(2 * n)).collect();
        draft.rule(format!("h{{1,{size}}}[{ranges}]+"));
    }),
    ("a state that leads to every link of a chain", |draft, size| {
        let opened = "(?:".repeat(150);
        let links: String = (0..150).map(|n| format!("|{})i{{{}}}", letter(n), size / 5)).collect();
        draft.rule(format!("{opened}j{links}"));
    }),
    ("ties on long inputs", |draft, size| {
        (0..2 + size / 50)
            .for_each(|n| draft.rule(format!("(k{{{}}})+", 90 + n)).priority = Some(1));
    }),
    ("exponential states", |draft, size| {
        for n in 0..=size / 100 {
            draft.rule(format!("[01]*1[01]{{{}}}", 20 + n)).priority = Some(1);
        }
    }),
    ("optional parts", |draft, size| {
        for _ in 0..2 {
            draft.rule(format!("((l?){{{size}}}m)+")).priority = Some(1);
        }
    }),
    ("groups", |draft, size| {
        for n in 0..=size / 20 {
            draft.rule(format!("{}(?<g>(n?){{400}})n", letter(n))).groups = vec!["g".into()];
        }
    }),
    ("names of groups", |draft, size| {
        let groups: String = (0..size).rev().map(|n| format!("(?<{}>)", letter(n))).collect();
        (0..20).for_each(|n| _ = draft.rule(format!("{groups}{}", letter(n))));
    }),
    ("joined classes", |draft, size| {
        let classes: String = (0..size).rev().map(|n| format!("[{}0]|", letter(2 * n))).collect();
        (0..12).for_each(|n| _ = draft.rule(format!("{}(?:{classes}o)", letter(n))));
    }),
    ("long classes", |draft, size| {
        let members: String = (0..2 * size).rev().map(|n| letter(2 * n)).collect();
        let nested = "[p]".repeat(size);
        (0..12).for_each(|n| _ = draft.rule(format!("{}[{members}{nested}]", letter(n))));
    }),
    ("folded classes", |draft, size| {
        (0..=size / 30).for_each(|n| _ = draft.rule(format!(r"(?i){}[\p{{L}}]", letter(n))));
    }),
    ("folded ranges", |draft, size| {
        for n in 0..20 {
            draft.rule(format!("{}[{}]", letter(n), "A-z".repeat(3 * size))).case = Case::Ascii;
        }
    }),
    ("properties", |draft, size| {
        (0..size).for_each(|n| _ = draft.rule(format!(r"{}\p{{Age=16.0}}", letter(n))));
    }),
    ("deep nests", |draft, size| {
        let nest = format!("{}{}{}", "(?:q".repeat(60), "r?".repeat(4 * size), ")+".repeat(60));
        (0..8).for_each(|n| _ = draft.rule(format!("{}{nest}", letter(n))));
    }),
    ("subpatterns", |draft, size| {
        draft.0.subpatterns.push(Subpattern { name: "s0".into(), regex: Written::Str("t".into()) });
        for n in 0..10 * size {
            let regex = Written::Str(format!("(?&s{})|t", n / 2));
            draft.0.subpatterns.push(Subpattern { name: format!("s{}", n + 1), regex });
        }
    }),
    ("rules in every mode", |draft, size| {
        draft.0.modes = (0..256).map(|n| format!("M{n}")).collect();
        draft.0.default_modes.clone_from(&draft.0.modes);
        (0..size).for_each(|n| _ = draft.rule(format!(r"(\w*u?)*@{n}")));
    }),
    ("keywords", |draft, size| {
        draft.rule(r"\p{XID_Start}\p{XID_Continue}*\b");
        draft.rule("[a-z]+").priority = Some(3);
        (0..size).for_each(|n| draft.rule(word(n)).case = Case::Unicode);
    }),
    ("keywords with many spellings", |draft, size| {
        draft.rule("[a-z]+");
        (0..size).for_each(|n| _ = draft.rule(word(n) + &"(?:vv|wx)".repeat(8)));
    }),
    ("long literals", |draft, size| {
        (0..5)
            .for_each(|n| _ = draft.rule((0..size).map(|at| word(5 * at + n)).collect::<String>()));
    }),
    ("mistakes", |draft, size| {
        for n in 0..30 * size {
            draft.rule(["(", "", "[^\\s\\S]", "(?&y)"][n % 4]).modes = vec!["unknown".into()];
        }
    }),
];

/// A grammar in which every rule has an action of its own.
#[derive(Default)]
pub struct Draft(pub Spec);

impl Draft {
    fn rule(&mut self, regex: impl Into<String>) -> &mut RuleSpec {
        let (rules, pattern) = (&mut self.0.rules, Pattern::Regex(Written::Str(regex.into())));
        let index = rules.len();
        rules.push(RuleSpec::new(format!("R{index}"), pattern, ActionId::new(index)));
        &mut rules[index]
    }

    /// All that the derive would do. Rules with the same pattern and no context may tie.
    pub fn compile(&self, strategy: Strategy, fuel: &Fuel) -> Vec<Problem> {
        let alike = |a: lexgen_automata::RuleId, b: lexgen_automata::RuleId| {
            let [a, b] = [a, b].map(|id| &self.0.rules[id.index()]);
            let is_short = a.pattern.text().as_bytes().len() <= 2;
            is_short && a.followed_by.is_none() && a.pattern.text() == b.pattern.text()
        };
        let (compiled, problems) = lexgen_automata::compile(&self.0, strategy, &alike, fuel);
        if let Some(compiled) = &compiled
            && let Automaton::Full(dfa) = &compiled.automaton
        {
            lexgen_automata::Reduced::without_keywords(compiled, dfa, 400, fuel)
                .or_else(|| lexgen_automata::Reduced::whole(compiled, dfa, 400, fuel));
        }
        problems
    }
}

/// Three bytes each for the first 40,000, and no surrogate.
fn letter(n: usize) -> char {
    char::from_u32(0x3400 + n as u32).unwrap_or('z')
}

fn word(n: usize) -> String {
    let mixed = (n as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    mixed.to_le_bytes().map(|byte| char::from(b'a' + byte % 26)).into_iter().collect()
}
