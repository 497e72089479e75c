//! The one table of bindings, which feeds the key handler, the footer and the help.

use crossterm::event::{
    KeyCode::{
        self, BackTab, Backspace, Char, Delete, Down, End, Enter, Esc, Home, Left, Null, PageDown,
        PageUp, Right, Tab, Up,
    },
    KeyEvent, KeyModifiers,
};

use super::{
    action::Action,
    session::Change,
    setting::{Towards, View},
};

/// Some keys with their actions, and what the help and the footer say of them.
pub struct Binding {
    /// The keys as the help writes them.
    pub shown: &'static str,
    pub does: &'static str,
    /// What the footer says of it, and the views whose footer does; no view means all.
    pub hint: Option<(Hint, &'static [View])>,
    /// Whether the hint is only for the answer, or only for the steps before it.
    pub is_for_answer: Option<bool>,
    /// What the footer says of it while a game is being made, and its place there.
    pub editing_hint: Option<(u8, Hint)>,
    keys: &'static [(KeyCode, Action)],
    control_keys: &'static [(char, Action)],
}

/// A footer's hint: some keys, and a word on what they do.
pub type Hint = (&'static str, &'static str);

/// A binding with a line in the help, and no hint in the footer.
const fn bind(
    shown: &'static str,
    does: &'static str,
    keys: &'static [(KeyCode, Action)],
) -> Binding {
    Binding {
        shown,
        does,
        hint: None,
        is_for_answer: None,
        editing_hint: None,
        keys,
        control_keys: &[],
    }
}

impl Binding {
    /// What choosing this line of the help does, which is what its first key does.
    pub fn action(&self) -> Action {
        self.keys.first().map_or_else(|| &self.control_keys[0].1, |(_, action)| action).clone()
    }

    /// Adds a hint to the footer of these views, or of all if none is given.
    const fn hint(self, keys: &'static str, word: &'static str, views: &'static [View]) -> Self {
        Self { hint: Some(((keys, word), views)), ..self }
    }

    /// Keeps the hint to the answer, or else to the steps before it.
    const fn at_answer(self, is_for_answer: bool) -> Self {
        Self { is_for_answer: Some(is_for_answer), ..self }
    }

    /// Adds a hint, at this place, to the footer of a game that is being made.
    const fn editing(self, place: u8, keys: &'static str, word: &'static str) -> Self {
        Self { editing_hint: Some((place, (keys, word))), ..self }
    }

    const fn control(self, control_keys: &'static [(char, Action)]) -> Self {
        Self { control_keys, ..self }
    }
}

/// All keys, by what one wants to do. The help and the footer keep this order.
#[rustfmt::skip]
#[allow(clippy::enum_glob_use, reason = "the table names nearly all")]
pub const GROUPS: &[(&str, &[Binding])] = {
    use Action::{self as A, Change as C};
    use Change::*;
    use View::{Arena, Compare, Overview, Plays, Progress, Vertex};
    &[
        ("Start here", &[
            bind("→ l  ← h", "next, previous step", &[(Right, C(Steps(1))), (Char('l'), C(Steps(1))), (Left, C(Steps(-1))), (Char('h'), C(Steps(-1)))]).hint("←→", "step", &[]).editing(7, "←→", "step"),
            bind("↓ j  ↑ k", "select a vertex", &[(Down, A::Rows(1)), (Char('j'), A::Rows(1)), (Up, A::Rows(-1)), (Char('k'), A::Rows(-1))]).hint("↑↓", "vertex", &[Overview, Compare, Arena, Progress, Plays]).editing(0, "↑↓", "vertex"),
            bind("End G", "go to the answer", &[(End, C(GoToAnswer)), (Char('G'), C(GoToAnswer))]).hint("End", "answer", &[Overview, Arena]).at_answer(false).editing(6, "End", "answer"),
            bind("1 … 6", "choose a view", &[(Char('1'), A::SetView(Overview)), (Char('2'), A::SetView(Compare)), (Char('3'), A::SetView(Arena)), (Char('4'), A::SetView(Progress)), (Char('5'), A::SetView(Plays)), (Char('6'), A::SetView(Vertex))]).hint("1–6", "view", &[]),
            bind("", "explain signs and warnings", &[(Null, A::Signs)]),
            bind("?", "this help", &[(Char('?'), A::Help)]).editing(9, "?", "help"),
            bind("q Ctrl-C", "quit", &[(Char('q'), A::Quit)]).editing(10, "q", "quit").control(&[('c', A::Interrupt)]),
        ]),
        ("Ask about a vertex", &[
            bind("b", "because: go to the cause", &[(Char('b'), C(GoToCause))]).hint("b", "go to the cause", &[Vertex]),
            bind("]  [", "its next, previous change", &[(Char(']'), C(GoToRow(Towards::Later))), (Char('['), C(GoToRow(Towards::Earlier)))]).hint("↑↓", "row", &[Vertex]),
            bind("Shift-W", "prove who wins it", &[(Char('W'), A::Why)]).hint("Shift-W", "why", &[Overview, Arena]).at_answer(true),
            bind("Shift-P", "play a match from it", &[(Char('P'), A::Play)]).hint("Shift-P", "play it", &[Overview, Arena]).at_answer(true),
            bind("/", "find one by name or id", &[(Char('/'), A::Find)]),
            bind("Enter", "follow its move", &[(Enter, A::Enter)]),
            bind("Backspace", "go back", &[(Backspace, C(GoBack))]),
            bind("PgDn PgUp", "page through the vertices", &[(PageDown, A::Pages(1)), (PageUp, A::Pages(-1))]),
            bind("f", "filter the vertices", &[(Char('f'), C(NextFilter))]),
        ]),
        ("Move through a run", &[
            bind(".  ,", "next, previous phase", &[(Char('.'), C(Phases(1))), (Char(','), C(Phases(-1)))]),
            bind("Shift →←", "ten steps on, or back", &[(Char('L'), C(Steps(10))), (Char('H'), C(Steps(-10)))]),
            bind("Home g", "go to the first step", &[(Home, C(GoTo(0))), (Char('g'), C(GoTo(0)))]),
            bind(":", "go to a step by number", &[(Char(':'), A::AskStep)]),
            bind("Space", "play or pause", &[(Char(' '), C(PlayOrPause))]),
            bind("+  -", "play faster, slower", &[(Char('+'), C(Faster)), (Char('='), C(Faster)), (Char('-'), C(Slower))]),
        ]),
        ("Compare runs", &[
            bind("a", "show the next run", &[(Char('a'), C(NextRun))]).hint("a", "other run", &[Progress, Vertex]),
            bind("p", "pick policies, start, seed", &[(Char('p'), A::ChoosePolicies)]).hint("p", "policies", &[Compare]),
            bind("Shift-D",  "go to where the runs part", &[(Char('D'), C(FirstDifference))]),
            bind("d", "to their next difference", &[(Char('d'), C(NextDifference))]),
            bind("s", "what if: switch by hand", &[(Char('s'), A::WhatIf)]),
            bind("!", "to where a run goes wrong", &[(Char('!'), A::FirstFault)]),
        ]),
        ("Change the display", &[
            bind("m", "what the arena draws", &[(Char('m'), C(NextLayers))]).hint("m", "edges", &[Arena]),
            bind("Shift-B", "boxes, lines or dots", &[(Char('B'), A::ResizeVertices)]),
            bind("< > ^ v", "pan the arena, or drag it", &[(Char('<'), A::Pan(-1, 0)), (Char('>'), A::Pan(1, 0)), (Char('^'), A::Pan(0, -1)), (Char('v'), A::Pan(0, 1))]),
            bind("x", "fold a play, or the verdict", &[(Char('x'), A::Fold)]).hint("x", "fold", &[Plays]),
            bind("t", "light a play; σ's or τ's", &[(Char('t'), C(OtherPlays))]).hint("t", "plays", &[Plays, Arena]),
            bind("#", "show ids in place of names", &[(Char('#'), C(NamesOrIds))]),
            bind("Tab", "focus the next pane", &[(Tab, A::MoveFocus(1)), (BackTab, A::MoveFocus(-1))]),
            bind("z", "zoom: whole sets and counts", &[(Char('z'), A::Zoom)]).hint("z", "whole sets", &[Overview, Compare, Vertex]),
        ]),
        ("Learn", &[
            bind("Shift-I", "the lesson, or introduction", &[(Char('I'), A::Lesson)]),
            bind("Shift-Q", "quiz: do the step by hand", &[(Char('Q'), A::Quiz)]),
        ]),
        ("Edit the game", &[
            bind("i", "edit the vertex, its edges", &[(Char('i'), A::EditVertex)]).editing(1, "i", "edit"),
            bind("n", "add a new vertex", &[(Char('n'), A::NewVertex)]).editing(2, "n", "new"),
            bind("Delete X", "delete the vertex", &[(Delete, A::DeleteVertex), (Char('X'), A::DeleteVertex)]).editing(3, "X", "delete"),
            bind("Shift-M", "move vertices on the map", &[(Char('M'), A::MoveVertex)]).editing(8, "Shift-M", "move"),
            bind("u", "undo an edit", &[(Char('u'), C(Undo))]).editing(4, "u", "undo"),
            bind("Shift-U", "redo an edit", &[(Char('U'), C(Redo))]),
            bind("Shift-F", "find a hard game: hunt", &[(Char('F'), A::Hunt)]),
            bind("Shift-S", "shrink this game", &[(Char('S'), A::Shrink)]),
        ]),
        ("Files", &[
            bind("o", "open a game", &[(Char('o'), A::Open)]),
            bind("r", "reload the file", &[(Char('r'), A::Reload)]),
            bind("w", "save the game as…", &[(Char('w'), A::Save)]).editing(5, "w", "save"),
            bind("Ctrl-S", "save the game", &[]).control(&[('s', A::SaveAtOnce)]),
            bind("e", "export slides or a trace", &[(Char('e'), A::Export)]),
            bind("c", "get this screen's command", &[(Char('c'), A::ShowCommand)]),
        ]),
        ("Stop", &[
            bind("Esc", "close, or stop a long run", &[(Esc, A::Cancel)]),
            bind("Ctrl-Z", "suspend; fg goes on", &[]).control(&[('z', A::Suspend)]),
        ]),
    ]
};

pub fn bindings() -> impl Iterator<Item = &'static Binding> {
    GROUPS.iter().flat_map(|&(_, bindings)| bindings)
}

/// The key itself, unless it was pressed with Ctrl or Alt and so means something else.
pub fn plain(key: KeyEvent) -> Option<KeyCode> {
    let has_control = key.modifiers.contains(KeyModifiers::CONTROL);
    let has_alt = key.modifiers.contains(KeyModifiers::ALT);
    // Both at once is AltGr, which many keyboards need for signs such as brackets.
    let is_sign = matches!(key.code, Char(sign) if !sign.is_ascii_alphanumeric() && sign != ' ');
    match (has_control, has_alt) {
        (false, false) => Some(key.code),
        (true, true) if is_sign => Some(key.code),
        _ => None,
    }
}

pub fn action(key: KeyEvent) -> Option<Action> {
    if key.modifiers - KeyModifiers::SHIFT == KeyModifiers::CONTROL {
        let mut keys = bindings().flat_map(|binding| binding.control_keys);
        return keys
            .find(|&&(letter, _)| Char(letter) == key.code)
            .map(|(_, action)| action.clone());
    }
    let code = match (plain(key)?, key.modifiers.contains(KeyModifiers::SHIFT)) {
        (Right, true) => Char('L'),
        (Left, true) => Char('H'),
        (code, _) => code,
    };
    let mut keys = bindings().flat_map(|binding| binding.keys);
    keys.find(|(bound, _)| *bound == code).map(|(_, action)| action.clone())
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    #[test]
    fn no_key_is_bound_twice() {
        let plain = bindings().flat_map(|binding| binding.keys).map(|(key, _)| key);
        assert_eq!(plain.duplicates().collect_vec(), [&KeyCode::Null; 0]);
        let control = bindings().flat_map(|binding| binding.control_keys).map(|(key, _)| key);
        assert_eq!(control.duplicates().collect::<String>(), "");
        let places = bindings().filter_map(|binding| binding.editing_hint).map(|(place, _)| place);
        assert_eq!(places.duplicates().count(), 0);
    }

    #[test]
    fn the_help_names_every_control_key() {
        let keys = bindings().flat_map(|own| own.control_keys.iter().map(move |key| (own, key.0)));
        let named = keys
            .filter(|(own, letter)| own.shown.contains(&format!("Ctrl-{}", letter.to_uppercase())));
        assert_eq!(named.map(|(_, letter)| letter).collect::<String>(), "csz");
    }
}
