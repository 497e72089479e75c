//! The list of export formats, and what each can hold.

use clap::{
    ValueEnum,
    builder::{PossibleValuesParser, TypedValueParser},
};

use crate::game::Objective;

/// A file format for other programs. The comments are the help of `export --format`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum ExportFormat {
    /// For browsers and slides
    Svg,
    /// For Graphviz; symstrat reads it back as the same game
    Dot,
    /// A LaTeX document for pdflatex, with a page a step
    Tikz,
    /// The whole run for ParityGames.io
    Pgtrace,
    /// On the command line this is `symstrat trace`.
    #[value(skip)]
    Trace,
    /// One web page that steps through up to four runs
    Html,
}

/// How much an export from the explorer takes in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    ShownStep,
    WholeRun,
}

impl ExportFormat {
    /// In the order of the explorer's menu.
    pub const ALL: [Self; 6] =
        [Self::Svg, Self::Dot, Self::Tikz, Self::Pgtrace, Self::Trace, Self::Html];

    /// The file extension, without its dot.
    pub fn ending(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Dot => "dot",
            Self::Tikz => "tex",
            Self::Pgtrace => "pgtrace_json",
            Self::Trace => "jsonl",
            Self::Html => "html",
        }
    }

    /// The explorer's words for an export, if the format is offered for that extent.
    pub fn description(self, extent: Extent) -> Option<&'static str> {
        let (step, run) = match self {
            Self::Svg => (Some("this step as SVG"), "slides in SVG, a file a step"),
            Self::Dot => (Some("this step for Graphviz"), "slides for Graphviz, a file a step"),
            Self::Tikz => {
                (Some("this step in TikZ, for pdflatex"), "slides in TikZ, a page a step")
            }
            Self::Pgtrace => (None, "the run for ParityGames.io"),
            Self::Trace => (None, "the run as a trace"),
            Self::Html => (None, "all runs as a web page"),
        };
        if extent == Extent::ShownStep { step } else { Some(run) }
    }

    pub fn is_picture(self) -> bool {
        matches!(self, Self::Svg | Self::Dot | Self::Tikz)
    }

    pub fn needs_a_file_a_step(self) -> bool {
        matches!(self, Self::Svg | Self::Dot)
    }

    /// Whether the format shows several runs side by side.
    pub fn holds_many_runs(self) -> bool {
        self == Self::Html
    }

    /// Whether the valuations are the user's to add or drop.
    pub fn has_optional_valuations(self) -> bool {
        self.is_picture() || self == Self::Html
    }

    /// Whether the format has room for a game with this objective.
    pub fn suits(self, objective: Objective) -> bool {
        self != Self::Pgtrace || objective.is_parity()
    }

    /// Reads the `--format` of a command that offers only some formats, each with its own help.
    pub fn among(offered: &[(Self, &'static str)]) -> impl TypedValueParser<Value = Self> + use<> {
        let value = |&(format, help): &(Self, _)| Some(format.to_possible_value()?.help(help));
        let values = offered.iter().filter_map(value);
        PossibleValuesParser::new(values).try_map(|name| Self::from_str(&name, false))
    }
}
