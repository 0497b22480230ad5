//! Gotos in a language without them.
//!
//! The input is a graph of places, each a piece of code with jumps in it. Its strongly connected
//! components become loops, recursively. Between components, a place with one jump to it is written
//! there; any other follows a labelled block that its jumps break out of. Only a loop with several
//! entries needs a variable and a `match`.

use std::fmt::Write;

use lexgen_automata::CollectVec;

/// Places written inside each other, before the next is put after a block instead.
const MOST_INLINED: usize = 12;
/// Tools that read Rust recurse on nesting, so deeper code is refused.
const MOST_NESTED: usize = 160;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct PlaceId(pub usize);

/// Stands on both sides of a jump's target. No code holds it, as literals are escaped.
const MARK: char = '\0';

/// A jump to `target`, to be written into the code of a place.
pub fn jump(PlaceId(target): PlaceId) -> String {
    format!("{MARK}{target}{MARK}")
}

enum Piece {
    Code(String),
    Jump(PlaceId),
}

/// Code that never runs off its end.
pub struct Place(Vec<Piece>);

impl Place {
    pub fn new(code: &str) -> Self {
        let piece = |(index, piece): (usize, &str)| match piece.parse() {
            Ok(target) if index % 2 == 1 => Piece::Jump(PlaceId(target)),
            _ => Piece::Code(piece.to_owned()),
        };
        Self(code.split(MARK).enumerate().map(piece).collect_vec())
    }

    fn jumps(&self) -> impl Iterator<Item = usize> {
        self.0
            .iter()
            .filter_map(|piece| if let Piece::Jump(target) = piece { Some(target.0) } else { None })
    }
}

/// The code for all that `entry` reaches, unless it would nest too deep. Nothing may jump to `entry`.
pub fn structure(places: &[Place], entry: PlaceId) -> Option<String> {
    let (mut members, mut seen) = (vec![entry.0], vec![false; places.len()]);
    let mut next = 0;
    while let Some(&place) = members.get(next) {
        members.extend(
            places[place].jumps().filter(|&target| !std::mem::replace(&mut seen[target], true)),
        );
        next += 1;
    }
    let mut writer = Writer {
        places,
        routes: vec![Route::Jump(String::new()); places.len()],
        code: String::new(),
        variables: String::new(),
    };
    writer.region(&members, &[entry.0], 0)?;
    Some(writer.variables + &writer.code)
}

/// A place outside any cycle, or a loop.
#[derive(Clone)]
struct Unit {
    members: Vec<usize>,
    /// The members that are jumped to from outside. Empty unless it is a loop.
    entries: Vec<usize>,
}

/// What a jump to some place becomes.
#[derive(Clone)]
enum Route {
    Inline(Unit),
    Jump(String),
}

struct Writer<'a> {
    places: &'a [Place],
    routes: Vec<Route>,
    code: String,
    variables: String,
}

impl Writer<'_> {
    /// Writes `members`, which are entered at `heads` only. Jumps to those have their routes.
    fn region(&mut self, members: &[usize], heads: &[usize], depth: usize) -> Option<()> {
        let followers = self.route(members, heads);
        let depth = depth + followers.len() + 1;
        for unit in followers.iter().rev() {
            _ = write!(self.code, "'to_{}: {{", unit.members[0]);
        }
        if let [head] = *heads {
            self.place(head, depth)?;
        } else {
            _ = write!(self.code, "match entry_{} {{", heads[0]);
            for (index, &head) in heads.iter().enumerate() {
                _ = if index + 1 < heads.len() {
                    write!(self.code, "{index} => {{")
                } else {
                    write!(self.code, "_ => {{")
                };
                self.place(head, depth + 2)?;
                self.code.push('}');
            }
            self.code.push('}');
        }
        for (closed, unit) in followers.iter().enumerate() {
            self.code.push_str("};");
            self.unit(unit, depth - closed - 1)?;
        }
        Some(())
    }

    /// Sets the routes within a region. Returns the units that follow blocks, in order.
    fn route(&mut self, members: &[usize], heads: &[usize]) -> Vec<Unit> {
        let mut local: Vec<Option<usize>> = vec![None; self.places.len()];
        for (index, &member) in
            members.iter().enumerate().filter(|(_, member)| !heads.contains(member))
        {
            local[member] = Some(index);
        }
        let edges: Vec<Vec<usize>> = members
            .iter()
            .map(|&member| self.places[member].jumps().filter_map(|to| local[to]).collect_vec())
            .collect_vec();
        // For each member: the jumps to it from earlier components, and how deep the last is inlined.
        let mut arrivals = vec![(0, 0); members.len()];
        let mut followers = Vec::new();
        for component in lexgen_automata::components(&edges).into_iter().rev() {
            let entered: Vec<usize> =
                component.iter().copied().filter(|&index| arrivals[index].0 > 0).collect_vec();
            let is_loop = component.len() > 1 || edges[component[0]].contains(&component[0]);
            let global = |indices: &[usize]| -> Vec<usize> {
                indices.iter().map(|&index| members[index]).collect_vec()
            };
            let unit = Unit {
                members: global(&component),
                entries: if is_loop { global(&entered) } else { Vec::new() },
            };
            let mut inlined = 0;
            match entered[..] {
                [] => {}
                [only] if arrivals[only].0 == 1 && arrivals[only].1 < MOST_INLINED => {
                    inlined = arrivals[only].1 + 1;
                    self.routes[members[only]] = Route::Inline(unit);
                }
                _ => {
                    self.route_to(&global(&entered), &format!("break 'to_{};", unit.members[0]));
                    followers.push(unit);
                }
            }
            for &target in component.iter().flat_map(|&index| &edges[index]) {
                arrivals[target] = (arrivals[target].0 + 1, inlined);
            }
        }
        followers
    }

    fn route_to(&mut self, entries: &[usize], jump: &str) {
        for (index, &entry) in entries.iter().enumerate() {
            let choice = if entries.len() > 1 {
                format!("entry_{} = {index};", entries[0])
            } else {
                String::new()
            };
            self.routes[entry] = Route::Jump(choice + jump);
        }
    }

    fn unit(&mut self, unit: &Unit, depth: usize) -> Option<()> {
        let Some(&first) = unit.entries.first() else { return self.place(unit.members[0], depth) };
        if unit.entries.len() > 1 {
            _ = write!(self.variables, "let mut entry_{first}: u32 = 0;");
        }
        _ = write!(self.code, "'at_{first}: loop {{");
        self.route_to(&unit.entries, &format!("continue 'at_{first};"));
        self.region(&unit.members, &unit.entries, depth + 1)?;
        self.code.push('}');
        Some(())
    }

    fn place(&mut self, place: usize, depth: usize) -> Option<()> {
        (depth <= MOST_NESTED).then_some(())?;
        for piece in &self.places[place].0 {
            match piece {
                Piece::Code(text) => self.code.push_str(text),
                Piece::Jump(target) => match self.routes[target.0].clone() {
                    Route::Jump(jump) => self.code.push_str(&jump),
                    Route::Inline(unit) => self.unit(&unit, depth + 3)?,
                },
            }
        }
        Some(())
    }
}
