//! What another run does at the selected vertex, in a line or a small table.

use itertools::Itertools;
use ratatui::{layout::Rect, text::Span};
use unicode_width::UnicodeWidthStr;

use super::{
    Pane, cells,
    runs_at_vertex::{RunTable, Runs, compared_runs},
};
use crate::{
    present::{Compared, words},
    text::{counted, grouped},
    tui::{
        action::Action,
        draw::{Canvas, below, theme},
        run_names::run_name,
        session::{Change, Scene, Session},
        setting::Phase,
    },
};

/// With fewer rows, the pane has one line in place of the table.
const TABLE_ROWS: u16 = 5;

#[derive(Default)]
pub struct Diff;

impl Pane for Diff {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        let (a, b) = session.runs().pair();
        let runs = [session.shown(), if a == session.shown() { b } else { a }];
        let title = cells::title(format!("Diff with {}", run_name(session, runs[1])));
        let notes = notes(session, scene, runs[1]);
        let note = notes.iter().find(|note| title.width() + note.width() + 7 <= area.width.into());
        let inside = canvas.pane(area, title, note.map_or("", String::as_str));
        let differs = session.differs(&scene.frames[a], &scene.frames[b], session.selected());
        let mark = Span::styled(if differs { "≠ " } else { "  " }, theme::DIFFERENT);
        if inside.height < TABLE_ROWS {
            let sentence = sentence(session, scene, runs, differs, inside.width - 2);
            return canvas.put(inside, vec![mark, sentence.into()]);
        }
        let table = RunTable::new(session, scene, Runs::Pair(runs), "", area.width);
        canvas.put_lines(inside, [table.head(), table.values(), table.verdicts()].concat());
        canvas.put(below(inside, 1), mark);
    }

    fn act(&mut self, action: Action, session: &Session) -> Option<Action> {
        let (Action::Rows(by) | Action::Pages(by)) = action else { return Some(action) };
        Some(Change::Select(session.neighbour(&session.differing(), by)?).into())
    }
}

/// Ever shorter notes on how long the other run is, and how far apart the two are.
fn notes(session: &Session, scene: &Scene, other: usize) -> [String; 3] {
    let (run, step) = (&session.runs()[other], scene.step());
    let is_at_answer = scene.frames[session.shown()].snapshot.is_answer;
    let length = if run.is_solved() && !is_at_answer {
        format!("it lasts {}", counted(run.last_step(), "step", "steps"))
    } else if run.is_solved() {
        format!("it took {}", words::standing(run))
    } else {
        words::standing(run)
    };
    let differing = session.differing().len();
    let mut since = String::new();
    let relation = match session.parting() {
        None => String::new(),
        Some(_) if is_at_answer && differing == 0 => ", to the same answer".to_owned(),
        Some(parting) if parting < step => {
            since = format!(", since step {}", grouped(parting));
            format!("; apart at {}", counted(differing, "vertex", "vertices"))
        }
        Some(parting) if parting > step => format!("; alike until step {}", grouped(parting)),
        Some(_) if session.phase() == Phase::Switch => "; the runs part here".to_owned(),
        Some(_) => "; alike so far".to_owned(),
    };
    [format!("{length}{relation}{since}"), format!("{length}{relation}"), length]
}

/// What the other run does at the selected vertex, and as much as fits on how its value compares.
fn sentence(
    session: &Session,
    scene: &Scene,
    runs: [usize; 2],
    differs: bool,
    room: u16,
) -> String {
    let (document, vertex, width) = (session.document(), session.selected(), usize::from(room));
    let (owner, [shown, other]) = (document.game.owner(vertex), runs.map(|run| &scene.frames[run]));
    let target = document.name(other.evaluation_for(owner).successor(vertex));
    let has_ended = other.snapshot.is_answer;
    let deed = match other.snapshot.switch_at(vertex).filter(|_| session.phase() == Phase::Switch) {
        _ if has_ended && !shown.snapshot.is_answer => format!("has ended, and plays {target}"),
        _ if !has_ended && !other.scheme.improves(owner) => format!("answers with {target}"),
        Some(to) if differs => format!("takes {}", document.name(to)),
        Some(to) => format!("takes {} too", document.name(to)),
        None if differs || !shown.scheme.improves(owner) => format!("plays {target}"),
        None => format!("plays {target} too"),
    };
    let name = run_name(session, runs[1]);
    let deed = format!("{} {deed}.", if name.width() * 3 > width { "That run" } else { &name });
    let shared = [owner, owner.opponent()].into_iter().find_map(|player| {
        let (_, value) =
            compared_runs(scene, &runs, player, vertex).into_values().collect_tuple()?;
        Some((player, value))
    });
    let Some((player, compared)) = shared else { return deed };
    let lead = format!("{deed} Its {} here is", words::val(player));
    let forms = if let Some(is_better) = compared.is_better_for(player) {
        let how = if is_better { "better" } else { "worse" };
        let lead = format!("{lead} {how} for {}", document.player(player));
        let room = width.saturating_sub(lead.width() + 2);
        let value = document.compared(&Compared::alone(compared.value), room);
        vec![format!("{lead}: {value}"), format!("{lead}.")]
    } else {
        vec![format!("{lead} the same.")]
    };
    forms.into_iter().find(|form| form.width() <= width).unwrap_or(deed)
}
