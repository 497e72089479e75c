//! The headings under which `--help` groups the flags.

pub const GAME: &str = "Game";
pub const POLICIES: &str = "Policies";
pub const RUNS: &str = "Runs";
pub const OUTPUT: &str = "Output";
pub const FIRST_SCREEN: &str = "First screen";
pub const ACTIVITIES: &str = "Activities";
pub const SEARCH: &str = "Search";
pub const CONDITION: &str = "Condition to keep";
