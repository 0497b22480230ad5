//! Counts a document's values by type.

use std::fmt;

use crate::parser::Value;

#[derive(Default)]
pub struct Summary {
    objects: usize,
    members: usize,
    arrays: usize,
    elements: usize,
    strings: usize,
    characters: usize,
    numbers: usize,
    sum: f64,
    booleans: usize,
    trues: usize,
    nulls: usize,
    depth: usize,
}

impl Summary {
    pub fn of(value: &Value<'_>) -> Self {
        let mut summary = Self::default();
        summary.add(value, 0);
        summary
    }

    fn add(&mut self, value: &Value<'_>, depth: usize) {
        match value {
            Value::Null => self.nulls += 1,
            Value::Bool(value) => {
                self.booleans += 1;
                self.trues += usize::from(*value);
            }
            Value::Number(value) => {
                self.numbers += 1;
                self.sum += value;
            }
            Value::String(value) => {
                self.strings += 1;
                self.characters += value.chars().count();
            }
            Value::Array(elements) => {
                self.arrays += 1;
                self.elements += elements.len();
                self.depth = self.depth.max(depth + 1);
                elements.iter().for_each(|element| self.add(element, depth + 1));
            }
            Value::Object(members) => {
                self.objects += 1;
                self.members += members.len();
                self.depth = self.depth.max(depth + 1);
                members.iter().for_each(|(_, value)| self.add(value, depth + 1));
            }
        }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "objects:  {} (members: {})", self.objects, self.members)?;
        writeln!(f, "arrays:   {} (elements: {})", self.arrays, self.elements)?;
        writeln!(f, "strings:  {} (characters: {})", self.strings, self.characters)?;
        writeln!(f, "numbers:  {} (sum: {:?})", self.numbers, self.sum)?;
        writeln!(f, "booleans: {} (true: {})", self.booleans, self.trues)?;
        writeln!(f, "nulls:    {}", self.nulls)?;
        writeln!(f, "depth:    {}", self.depth)
    }
}
