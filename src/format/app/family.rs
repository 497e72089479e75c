//! Families that are not built in. The command line defines them, for the whole process.

use std::sync::OnceLock;

use crate::format::{Loaded, ReadError, ReadOptions, input::read_text, parse};
use crate::game::generate;

/// A family of the user's own.
pub trait OutsideFamily: Send + Sync {
    fn name(&self) -> &str;

    /// The flags, with their values, by which a command defines the family again.
    fn defining_flags(&self) -> Vec<(&'static str, String)>;

    /// Has the game of this size and seed printed.
    fn print(&self, size: usize, seed: u64) -> Result<Printed, String>;
}

pub struct Printed {
    pub output: Vec<u8>,
    /// Names the program and its argument.
    pub command: String,
    /// What to add to a message on the program.
    pub errors: String,
    /// Why the output may not be whole.
    pub warning: Option<String>,
}

static FAMILIES: OnceLock<Vec<Box<dyn OutsideFamily>>> = OnceLock::new();

/// Makes each family's `NAME:SIZE` a GAME. Only the first call counts.
pub fn define_families(families: Vec<Box<dyn OutsideFamily>>) {
    FAMILIES.get_or_init(|| families);
}

/// The user's family that a spec such as `mine:3` names.
pub fn family(spec: &str) -> Option<&'static dyn OutsideFamily> {
    let name = spec.split(':').next()?;
    FAMILIES.get()?.iter().map(AsRef::as_ref).find(|family| family.name() == name)
}

/// Reads the family's game, and also gives its text unless it is mirrored.
pub fn load(
    family: &dyn OutsideFamily,
    spec: &str,
    options: &ReadOptions,
) -> Result<(Loaded, Option<String>), ReadError> {
    let (name, half) = (family.name(), generate::unmirrored(spec));
    let size = half.as_deref().unwrap_or(spec).split_once(':');
    let size = size.and_then(|(_, size)| size.parse().ok()).ok_or_else(|| {
        let hint = if spec.contains("..") { "; only compare takes a range" } else { "" };
        ReadError::new(format!("{name} takes a size, and perhaps ,mirrored, as in {name}:3{hint}"))
    })?;
    let Printed { output, command, errors, warning } =
        family.print(size, options.seed).map_err(ReadError::new)?;
    let no_game = |error: ReadError| {
        ReadError::new(format!("{command} prints no game: {}{errors}", error.headline()))
            .with_option(error.option)
    };
    let text = read_text(&output[..]).map_err(no_game)?;
    let mut loaded = parse(&text, spec, options).map_err(no_game)?;
    loaded.warnings.extend(warning);
    if half.is_some() {
        let mirrored = generate::mirrored(&loaded.game);
        loaded.game = mirrored.map_err(|error| ReadError::new(error).with_origin(spec))?;
    }
    Ok((loaded, half.is_none().then_some(text)))
}
