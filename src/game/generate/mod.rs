//! Random games and trap families, from specs such as `steady:1000,out=2..4` or `maat:6`.

mod mirror;
mod parameters;
mod placer;
mod random;
mod steady;
mod table;
mod traps;

use std::{collections::HashSet, ops::RangeInclusive};

use SpecError::Invalid;
pub use mirror::mirrored;
use parameters::RandomSpec;
pub use parameters::range;
use placer::GridPlacer;
use table::Table;
use traps::fearnley::Watched::{HigherBits, OtherBits};
use traps::{
    cunningham, fearnley, maat, random_edge, random_facet, switch_all, switch_best, zadeh,
};

use crate::game::{DefinitionError, EdgeOrder, Game, GameError, Objective, Places, limits};

/// About the memory that each vertex takes when a random game is made and solved.
const BYTES_A_VERTEX: usize = 150;
const BYTES_AN_EDGE: usize = 12;

#[derive(Debug, thiserror::Error)]
pub enum SpecError {
    #[error("{0}")]
    Invalid(String),
    #[error("a game of this size does not fit in memory")]
    OutOfMemory,
    #[error(transparent)]
    Game(#[from] GameError),
    #[error(transparent)]
    Definition(#[from] DefinitionError),
}

/// A named family of games, either traps or random ones, with a member for each size.
pub struct Generator {
    pub name: &'static str,
    pub lesson: &'static str,
    /// A size that suits the explorer.
    pub example: usize,
    /// The policy that it traps, unless that is one of the usual two.
    pub trapped_policy: Option<&'static str>,
    /// Whether the family is a trap only when a run starts from the successors that look best.
    pub starts_best: bool,
    sizes: RangeInclusive<usize>,
    kind: Kind,
}

impl Generator {
    const fn against(self, policy: &'static str) -> Self {
        Self { trapped_policy: Some(policy), ..self }
    }

    const fn starting_best(self) -> Self {
        Self { starts_best: true, ..self }
    }

    /// A trap family's smallest size, or `None` for random games.
    pub fn least_size(&self) -> Option<usize> {
        matches!(self.kind, Kind::Trap(..)).then_some(*self.sizes.start())
    }
}

/// A function that writes a trap of a given size into a table.
type Define = fn(&mut Table, usize);
/// A function that places the vertices of a trap of a given size.
type Draw = fn(&mut GridPlacer, usize);

enum Kind {
    Trap(Define, Draw),
    Random(fn(RandomSpec) -> Result<Game, SpecError>),
}

/// A trap family. The largest of its `sizes` must keep a game to a few million vertices and edges.
const fn trap(
    name: &'static str,
    sizes: RangeInclusive<usize>,
    define: Define,
    draw: Draw,
    lesson: &'static str,
) -> Generator {
    let kind = Kind::Trap(define, draw);
    Generator { name, lesson, example: 4, trapped_policy: None, starts_best: false, sizes, kind }
}

#[rustfmt::skip]
pub static GENERATORS: [Generator; 16] = [
    trap("switchallsubexp", 1..=2000, switch_all::subexp, switch_all::draw_subexp, "classic counts in binary; symmetric walks out"),
    Generator { example: 6, ..trap("maat", 1..=100_000, maat::maat, maat::draw, "the trap for symmetric improvement itself") },
    trap("maatsmall", 1..=100_000, maat::small, maat::draw_small, "a trap for symmetric that fits a blackboard"),
    Generator { name: "steady", lesson: "random, one colour a vertex, as in the paper", example: 100, trapped_policy: None, starts_best: false, sizes: 1..=limits::VERTICES, kind: Kind::Random(steady::generate) },
    Generator { name: "random", lesson: "random, with few colours", example: 100, trapped_policy: None, starts_best: false, sizes: 1..=limits::VERTICES, kind: Kind::Random(random::generate) },
    trap("switchallexp", 1..=100_000, switch_all::exp, switch_all::draw_exp, "trap for switch-all, of linear size"),
    trap("switchbestsubexp", 1..=1000, switch_best::subexp, switch_best::draw_subexp, "trap for the globally optimising rule").against("classic:switch-best"),
    trap("switchbestexp", 1..=50_000, switch_best::exp, switch_best::draw_exp, "trap for the globally optimising rule, of linear size").against("classic:switch-best"),
    trap("cunninghamsubexp", 1..=1000, cunningham::subexp, cunningham::draw_subexp, "trap for round-robin").against("classic:cunningham").starting_best(),
    trap("cunninghamexp", 1..=100_000, cunningham::exp, cunningham::draw_exp, "trap for round-robin, of linear size").against("classic:cunningham").starting_best(),
    trap("zadehsubexp", 1..=1000, zadeh::subexp, zadeh::draw_subexp, "trap for least-entered").against("classic:zadeh").starting_best(),
    trap("zadehexp", 2..=100_000, zadeh::exp, zadeh::draw_exp, "trap for least-entered, of linear size").against("classic:zadeh").starting_best(),
    trap("fearnleysubexp", 1..=500, |table, n| fearnley::counter(table, n, HigherBits), |placer, n| fearnley::draw(placer, n, HigherBits), "trap for Fearnley's non-oblivious rule").against("classic:snare"),
    trap("friedmannsubexp", 1..=500, |table, n| fearnley::counter(table, n, OtherBits), |placer, n| fearnley::draw(placer, n, OtherBits), "trap for Fearnley's rule, with further gadgets").against("classic:snare"),
    trap("randomedgeexptest", 1..=200, random_edge::exp_test, random_edge::draw, "trial trap for random-edge").against("classic:random-edge"),
    trap("randomfacetsubexp", 1..=2000, random_facet::subexp, random_facet::draw, "trap for random-facet").against("classic:random-facet"),
];

/// The generator that a spec such as `maat:6` names.
pub fn generator(spec: &str) -> Option<&'static Generator> {
    let name = spec.split(':').next()?;
    GENERATORS.iter().find(|generator| generator.name == name)
}

/// Whether the text names a generator, with or without a size.
pub fn is_spec(text: &str) -> bool {
    generator(text).is_some()
}

/// Splits `NAME:SIZE,more` into its three parts. A colon may stand for the comma.
fn split(spec: &str) -> (&str, &str, &str) {
    let (name, rest) = spec.split_once(':').unwrap_or((spec, ""));
    let (size, parameters) = rest.split_at(rest.find([',', ':']).unwrap_or(rest.len()));
    (name, size, parameters)
}

/// Turns `zadehexp:2..4` into three specs, and `steady:100..500:200` too. Any other spec stands for itself.
pub fn expand_sizes(spec: &str) -> Result<Vec<String>, SpecError> {
    const MOST_SIZES: usize = 10_000;
    let (name, sizes, rest) = split(spec);
    if !sizes.contains("..") {
        return Ok(vec![spec.to_owned()]);
    }
    // No parameter starts with a digit.
    let (stride, parameters) = match split(rest) {
        ("", stride, parameters) if stride.starts_with(|first: char| first.is_ascii_digit()) => {
            let refusal = || Invalid(format!("a stride is a whole number from 1, not {stride:?}"));
            (stride.parse().ok().filter(|&stride| stride > 0).ok_or_else(refusal)?, parameters)
        }
        _ => (1, rest),
    };
    let sizes = range::<usize>("the range of sizes", sizes)?.step_by(stride);
    if sizes.clone().nth(MOST_SIZES).is_some() {
        return Err(Invalid(format!("a range holds at most {MOST_SIZES} sizes")));
    }
    Ok(sizes.map(|size| format!("{name}:{size}{parameters}")).collect())
}

/// Splits a spec such as `maat:6,mirrored` into `maat:n,mirrored` and 6.
pub fn family_and_size(spec: &str) -> Option<(String, usize)> {
    let (name, size, parameters) = split(spec);
    Some((format!("{name}:n{parameters}"), size.parse().ok()?))
}

/// Fails if a random game with these vertices, and at most these edges, would not fit in memory.
fn ensure_memory(vertices: usize, edges: usize) -> Result<(), SpecError> {
    let fits = limits::fit_in_memory(BYTES_A_VERTEX * vertices + BYTES_AN_EDGE * edges);
    if fits { Ok(()) } else { Err(SpecError::OutOfMemory) }
}

/// The spec without its part `,mirrored`, if it has that.
pub fn unmirrored(spec: &str) -> Option<String> {
    let separators = spec.match_indices([',', ':']).skip(1);
    separators.map(|(place, _)| spec.split_at(place)).find_map(|(before, rest)| {
        let after = rest[1..].strip_prefix("mirrored")?;
        (after.is_empty() || after.starts_with([',', ':'])).then(|| format!("{before}{after}"))
    })
}

/// Generates the game of a spec such as `maat:6`, `maat:6,mirrored` or `steady:1000,out=2..4`.
pub fn from_spec(spec: &str, objective: Objective, seed: u64) -> Result<Game, SpecError> {
    match unmirrored(spec) {
        Some(half) => mirrored(&generate_unmirrored(&half, objective, seed)?),
        None => generate_unmirrored(spec, objective, seed),
    }
}

fn generate_unmirrored(spec: &str, objective: Objective, seed: u64) -> Result<Game, SpecError> {
    let generator = generator(spec).ok_or(Invalid("there is no such generator".to_owned()))?;
    let (name, size, parameters) = split(spec);
    let Some(size) = size.parse().ok().filter(|size| generator.sizes.contains(size)) else {
        let hint = if size.contains("..") { "; only compare takes a range" } else { "" };
        let (least, most) = generator.sizes.clone().into_inner();
        let example = format!("as in {name}:{}{hint}", generator.example);
        return Err(Invalid(format!("{name} needs a size from {least} to {most}, {example}")));
    };
    match generator.kind {
        Kind::Random(make) => make(RandomSpec::new(size, parameters, objective, seed)),
        Kind::Trap(define, _) if parameters.is_empty() => Table::game(define, size, objective),
        Kind::Trap(..) => Err(Invalid(format!("{name} takes only a size, and perhaps ,mirrored"))),
    }
}

/// The hand-made layout of `game`, if it is a member of a trap family.
pub fn family_places(game: &Game) -> Option<Places> {
    let (family, size) = family_of(game)?;
    let Kind::Trap(_, draw) = family.kind else { return None };
    Some(GridPlacer::of(game, |placer| draw(placer, size)))
}

/// The order of edges with which `game`'s family makes the named rule slow, if it is built for that rule.
pub fn adversary_order(game: &Game, rule: &str) -> Option<EdgeOrder> {
    let order: EdgeOrder = match rule {
        "cunningham" => cunningham::order,
        "zadeh" => traps::zadeh_ties::order,
        _ => return None,
    };
    family_of(game).filter(|(family, _)| family.name.starts_with(rule)).map(|_| order)
}

/// A trap's family and size, whether the game was generated or read from a file.
fn family_of(game: &Game) -> Option<(&'static Generator, usize)> {
    let names: HashSet<_> = game.vertices().filter_map(|vertex| game.name(vertex)).collect();
    GENERATORS.iter().find_map(|generator| {
        let Kind::Trap(define, _) = generator.kind else { return None };
        let (least, most) = generator.sizes.clone().into_inner();
        let member = |size| Table::game(define, size, Objective::Parity).ok();
        let smallest = member(least)?;
        if !smallest.vertices().filter_map(|v| smallest.name(v)).all(|name| names.contains(name)) {
            return None;
        }
        let count = game.vertex_count();
        let is_smaller = |&size: &usize| member(size).is_some_and(|own| own.vertex_count() < count);
        let bound = std::iter::successors(Some(least), |size| Some(2 * size))
            .find(|size| *size >= most || !is_smaller(size))?;
        let size = least + (least..bound).collect::<Vec<_>>().partition_point(is_smaller);
        let own = member(size)?;
        let is_same =
            own.edges().eq(game.edges()) && own.vertices().all(|v| own.name(v) == game.name(v));
        is_same.then_some((generator, size))
    })
}

/// The places that the paper gives the vertices of its figures.
pub fn paper_places(name: &str, game: &Game) -> Option<Places> {
    match name {
        "figure1" => Some(GridPlacer::of(game, |placer| placer.block(0, 0, "", &["v1 v4 v3 v0"]))),
        "figure2" => Some(GridPlacer::of(game, switch_all::draw_figure2)),
        _ => None,
    }
}
