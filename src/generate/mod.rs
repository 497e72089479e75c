//! Random games and trap families, from specs such as `steady:1000,out=2..4` or `maat:6`.

mod parameters;
mod random;
mod steady;
mod table;
mod traps;

use parameters::Parameters;
use table::Table;

use crate::game::{DraftError, Flaw, Game, Objective};

/// About what it takes to make and solve a random game. Asking first turns an abort into an error.
const BYTES_A_VERTEX: usize = 180;

#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct SpecError(String);

impl From<Flaw> for SpecError {
    fn from(flaw: Flaw) -> Self {
        Self(flaw.to_string())
    }
}

impl From<DraftError> for SpecError {
    fn from(error: DraftError) -> Self {
        error.flaw.into()
    }
}

pub struct Generator {
    pub name: &'static str,
    pub lesson: &'static str,
    /// A size that suits the explorer.
    pub example: usize,
    kind: Kind,
}

enum Kind {
    Trap { sizes: (usize, usize), define: fn(&mut Table, usize) },
    Random(fn(usize, Parameters<'_>, Objective, u64) -> Result<Game, SpecError>),
}

/// The largest sizes keep a trap to a few million vertices and edges.
const fn trap(
    name: &'static str,
    sizes: (usize, usize),
    define: fn(&mut Table, usize),
    lesson: &'static str,
) -> Generator {
    Generator { name, lesson, example: 4, kind: Kind::Trap { sizes, define } }
}

pub const GENERATORS: [Generator; 15] = [
    trap(
        "switchallsubexp",
        (1, 2000),
        traps::switch_all_subexp,
        "classic counts in binary; symmetric walks out",
    ),
    Generator {
        example: 6,
        ..trap("maat", (1, 100_000), traps::maat, "the trap for symmetric improvement itself")
    },
    Generator {
        name: "steady",
        lesson: "random, one colour a vertex, as in the paper",
        example: 100,
        kind: Kind::Random(steady::generate),
    },
    Generator {
        name: "random",
        lesson: "random, with few colours",
        example: 100,
        kind: Kind::Random(random::generate),
    },
    trap(
        "switchallexp",
        (1, 100_000),
        traps::switch_all_exp,
        "trap for switch-all, of linear size",
    ),
    trap(
        "switchbestsubexp",
        (1, 1000),
        traps::switch_best_subexp,
        "trap for the globally optimising rule",
    ),
    trap(
        "switchbestexp",
        (1, 50_000),
        traps::switch_best_exp,
        "trap for the globally optimising rule, of linear size",
    ),
    trap("cunninghamsubexp", (1, 1000), traps::cunningham_subexp, "trap for round-robin"),
    trap(
        "cunninghamexp",
        (1, 100_000),
        traps::cunningham_exp,
        "trap for round-robin, of linear size",
    ),
    trap("zadehsubexp", (1, 1000), traps::zadeh_subexp, "trap for least-entered"),
    trap("zadehexp", (2, 100_000), traps::zadeh_exp, "trap for least-entered, of linear size"),
    trap(
        "fearnleysubexp",
        (1, 500),
        traps::fearnley_subexp,
        "trap for Fearnley's non-oblivious rule",
    ),
    trap(
        "friedmannsubexp",
        (1, 500),
        traps::friedmann_subexp,
        "trap for Fearnley's rule, with further gadgets",
    ),
    trap("randomedgeexptest", (1, 200), traps::random_edge_exp_test, "trial trap for random-edge"),
    trap("randomfacetsubexp", (1, 2000), traps::random_facet_subexp, "trap for random-facet"),
];

fn generator(spec: &str) -> Option<&'static Generator> {
    let name = spec.split(':').next()?;
    GENERATORS.iter().find(|generator| generator.name == name)
}

pub fn is_spec(text: &str) -> bool {
    generator(text).is_some()
}

/// Splits `NAME:SIZE,more` into its three parts. A colon may stand for the comma.
fn split(spec: &str) -> (&str, &str, &str) {
    let (name, rest) = spec.split_once(':').unwrap_or((spec, ""));
    let (size, parameters) = rest.split_at(rest.find([',', ':']).unwrap_or(rest.len()));
    (name, size, parameters)
}

/// Turns `zadehexp:2..4` into three specs. Any other spec stands for itself.
pub fn expand_sizes(spec: &str) -> Result<Vec<String>, SpecError> {
    const MOST_SIZES: usize = 10_000;
    let (name, sizes, parameters) = split(spec);
    if !sizes.contains("..") {
        return Ok(vec![spec.to_owned()]);
    }
    let sizes = parameters::range::<usize>("the range of sizes", sizes)?;
    if sizes.end() - sizes.start() >= MOST_SIZES {
        return Err(SpecError(format!("a range holds at most {MOST_SIZES} sizes")));
    }
    Ok(sizes.map(|size| format!("{name}:{size}{parameters}")).collect())
}

fn fits_in_memory(size: usize) -> bool {
    let mut probe = Vec::<[u8; BYTES_A_VERTEX]>::new();
    let fits = probe.try_reserve(size).is_ok();
    // Or the compiler would drop the allocation, and assume that it succeeds.
    std::hint::black_box(probe);
    fits
}

pub fn from_spec(spec: &str, objective: Objective, seed: u64) -> Result<Game, SpecError> {
    let generator =
        generator(spec).ok_or_else(|| SpecError("there is no such generator".to_owned()))?;
    let (name, size, parameters) = split(spec);
    let (least, most) = match generator.kind {
        Kind::Trap { sizes, .. } => sizes,
        Kind::Random(_) => (1, crate::game::limits::VERTICES),
    };
    let Some(size) = size.parse().ok().filter(|size| (least..=most).contains(size)) else {
        let hint = if size.contains("..") { "; only compare takes a range" } else { "" };
        let example = generator.example;
        return Err(SpecError(format!(
            "{name} needs a size from {least} to {most}, as in {name}:{example}{hint}"
        )));
    };
    match generator.kind {
        Kind::Random(_) if !fits_in_memory(size) => {
            Err(SpecError("a game of this size does not fit in memory".to_owned()))
        }
        Kind::Random(generate) => generate(size, Parameters::new(parameters), objective, seed),
        Kind::Trap { .. } if !parameters.is_empty() => {
            Err(SpecError(format!("{name} takes only a size")))
        }
        Kind::Trap { define, .. } => {
            let mut table = Table::default();
            define(&mut table, size);
            table.into_game(objective)
        }
    }
}
