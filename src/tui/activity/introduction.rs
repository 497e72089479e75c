//! The first minute: the algorithm on Figure 1, one idea to a screen.

use crossterm::event::KeyEvent;
use ratatui::layout::Rect;

use super::{Activity, Reaction, quiz};
use crate::{
    game::{Edge, Game},
    present::Stroke,
    text::VertexLookup,
    tui::{
        action::Action,
        draw::{Canvas, below, slice, text::wrapped, theme},
        keymap::{self, Hint},
        session::{Overlay, Session},
    },
};

/// Some edges of Figure 1 that a screen marks, and what the legend calls them.
type Marks = (Mark, &'static [[&'static str; 2]]);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Play,
    Sigma,
    Tau,
    SigmaCounter,
    TauCounter,
    Profitable,
    Switch,
}

/// One screen. A test holds its marks and values against the solver.
pub struct Idea {
    title: &'static str,
    pub text: &'static str,
    /// The vertex that it is about.
    vertex: &'static str,
    pub marks: &'static [Marks],
}

const SIGMA: Marks = (Mark::Sigma, &[["v3", "v3"]]);
const TAU_COUNTER: Marks = (Mark::TauCounter, &[["v1", "v1"], ["v4", "v3"], ["v0", "v0"]]);

pub const IDEAS: [Idea; 9] = [
    Idea {
        title: "A parity game",
        text: "Two players move a token along the arrows, for ever. Max moves at the round vertex, and Min at the square ones.\n\nThe number after a name is the vertex's colour. Max wins if the highest colour that comes again and again is even, and Min if it is odd.",
        vertex: "v3",
        marks: &[],
    },
    Idea {
        title: "A play",
        text: "Suppose that the token goes round v3 and v4 for ever. The highest colour on that cycle is 4, which is even: this play is good for Max.\n\nBut could Max force it? Strategy improvement finds out who really wins.",
        vertex: "v3",
        marks: &[(Mark::Play, &[["v3", "v4"], ["v4", "v3"]])],
    },
    Idea {
        title: "A strategy",
        text: "A strategy fixes one move at each of a player's vertices. Max's is called σ (sigma).\n\nThe first one is only a guess: here σ stays at v3 for ever.",
        vertex: "v3",
        marks: &[SIGMA],
    },
    Idea {
        title: "The best answer",
        text: "Knowing σ, Min picks the moves that suit Min best. That answer is called τᶜ (tau, counter).\n\nAt v4 it moves to v3, where the odd colour 3 repeats. That is even better for Min than the 1 at v1.",
        vertex: "v4",
        marks: &[SIGMA, TAU_COUNTER],
    },
    Idea {
        title: "What a play is worth",
        text: "Under σ and τᶜ each vertex has one play. Its value is written (c, C, d): c is the highest colour on its cycle, C has the still higher colours met on the way to c, and d counts the moves to c.\n\nThe play from v4 passes 4 and reaches 3 in one move, so it is (3, {4}, 1). All these values together are called val(σ).",
        vertex: "v4",
        marks: &[(Mark::Play, &[["v4", "v3"], ["v3", "v3"]])],
    },
    Idea {
        title: "A profitable edge",
        text: "An edge is profitable if its target has a better value than the present move's. Max compares c first: even beats odd, and an even c should be high, an odd one low. If c is the same, an even colour in C helps, and an odd one hurts. d only breaks ties.\n\nv3 is worth (3, ∅, 0), where ∅ is the empty set. Both v0 with (0, ∅, 0) and v4 with (3, {4}, 1) beat that.",
        vertex: "v3",
        marks: &[SIGMA, (Mark::Profitable, &[["v3", "v4"], ["v3", "v0"]])],
    },
    Idea {
        title: "Agreement",
        text: "Min keeps a strategy too, called τ, with the values val(τ). Max's best answer to τ is σᶜ. At v3 it moves to v4, since τ comes back from there.\n\nSymmetric improvement takes a profitable edge only if σᶜ plays it too. So of the two it takes v4, and not v0.",
        vertex: "v3",
        marks: &[
            (Mark::Tau, &[["v1", "v1"], ["v4", "v3"], ["v0", "v0"]]),
            (Mark::SigmaCounter, &[["v3", "v4"]]),
        ],
    },
    Idea {
        title: "The switch",
        text: "Max switches v3 to v4. Min may improve τ in the same way, at the same time. But here τᶜ does not play v4 → v1, the one edge that Min would gain by, so Min waits.\n\nThat was one step. Steps repeat until a player has no profitable edge left, and then the game is solved.",
        vertex: "v3",
        marks: &[SIGMA, (Mark::Switch, &[["v3", "v4"]])],
    },
    Idea {
        title: "Your turn",
        text: "→ opens the explorer, which shows all of this for every vertex. There → and ← go through the steps, and End shows who wins. Shift-W then says why, and Shift-P lets you play against the winner.\n\nShift-Q starts a quiz, in which you do the steps yourself.",
        vertex: "v3",
        marks: &[],
    },
];

/// The introduction, at one of its screens.
struct Introduction(usize);

/// Starts the introduction. The open game must be Figure 1.
pub fn introduction(session: &mut Session) -> Box<dyn Activity> {
    IDEAS[0].show(session);
    Box::new(Introduction(0))
}

/// The edges of Figure 1 with these ends.
pub fn edges(game: &Game, ends: &[[&str; 2]]) -> Vec<Edge> {
    let lookup = VertexLookup::new(game);
    let edge = |[from, to]: &[&str; 2]| {
        Some(Edge { from: lookup.find(from).ok()?, to: lookup.find(to).ok()? })
    };
    ends.iter().filter_map(edge).collect()
}

impl Idea {
    fn show(&self, session: &mut Session) {
        use crate::game::Player::{Max, Min};
        let game = &session.document.game;
        let mut overlay = Overlay::default();
        for &(mark, ends) in self.marks {
            let (stroke, style, meaning) = match mark {
                Mark::Play => (Stroke::Played, theme::HIGHLIGHT, "the play"),
                Mark::Sigma => (Stroke::Played, theme::player(Max), "σ"),
                Mark::Tau => (Stroke::Played, theme::player(Min), "τ"),
                Mark::SigmaCounter => (Stroke::Counter, theme::player(Max), "σᶜ"),
                Mark::TauCounter => (Stroke::Counter, theme::player(Min), "τᶜ"),
                Mark::Profitable => (Stroke::Profitable, theme::HIGHLIGHT, "profitable"),
                Mark::Switch => (Stroke::Switch, theme::SWITCH, "switch"),
            };
            if style == theme::HIGHLIGHT {
                overlay.highlight(edges(game, ends), stroke);
            } else {
                overlay.draw(edges(game, ends), stroke);
            }
            overlay.add_legend(stroke, style, meaning);
        }
        let vertex = VertexLookup::new(game).find(self.vertex).unwrap_or_default();
        session.overlay = Some(overlay);
        session.select(vertex);
    }
}

impl Activity for Introduction {
    fn title(&self, _: &Session) -> String {
        "An introduction to symmetric strategy improvement".to_owned()
    }

    fn draw(&mut self, canvas: &mut Canvas, _: &Session, area: Rect) {
        let idea = &IDEAS[self.0];
        let area = canvas.pane(area, idea.title, &format!("{} of {}", self.0 + 1, IDEAS.len()));
        let width = usize::from(area.width).min(100) - 4;
        canvas.put_lines(slice(below(area, 1), 2, width), wrapped(idea.text, width));
    }

    fn hints(&self) -> Vec<Hint> {
        let back = (self.0 > 0).then_some(("←", "back"));
        let quiz = (self.0 + 1 == IDEAS.len()).then_some(("Shift-Q", "quiz"));
        [("→", "go on")].into_iter().chain(back).chain(quiz).collect()
    }

    fn press(&mut self, key: KeyEvent, session: &mut Session) -> Reaction {
        self.0 = match keymap::action(key) {
            Some(Action::Steps(1..) | Action::FollowMove | Action::PlayOrPause) => self.0 + 1,
            Some(Action::Steps(..=0) | Action::GoBack) => self.0.saturating_sub(1),
            Some(Action::Quiz) => return Reaction::Replace(quiz(session)),
            _ => return Reaction::Ignored,
        };
        let Some(idea) = IDEAS.get(self.0) else {
            return Reaction::Leave(
                "→ steps, End shows who wins, Shift-Q starts the quiz, and ? lists all keys."
                    .to_owned(),
            );
        };
        idea.show(session);
        Reaction::Handled
    }

    fn rows(&self, _: usize) -> usize {
        8
    }
}
