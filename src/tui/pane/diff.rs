//! What another run does at the selected vertex, in a line or a small table.

use ratatui::{
    layout::Rect,
    text::{Line, Span},
};
use unicode_width::UnicodeWidthStr;

use super::{
    cells,
    contract::Pane,
    runs_at_vertex::{RunTable, compared_runs},
};
use crate::{
    present::{Compared, words},
    text::{counted, grouped},
    tui::{
        action::Action,
        draw::{Canvas, theme},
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
        let note = notes(session, scene, runs[1])
            .into_iter()
            .find(|note| title.width() + note.width() + 7 <= area.width.into());
        let inside = canvas.pane(area, title, &note.unwrap_or_default());
        let differs = session.differs(&scene.frames[a], &scene.frames[b], session.selected());
        let mark = Span::styled(if differs { "≠ " } else { "  " }, theme::DIFFERENT);
        if inside.height < TABLE_ROWS {
            let sentence = sentence(session, scene, runs, differs, usize::from(inside.width) - 2);
            return canvas.put(inside, vec![mark, sentence.into()]);
        }
        let names = runs.map(|run| run_name(session, run)).into();
        let table = RunTable::new(session, scene, runs.into(), names, "", area.width);
        let mut lines =
            [vec![table.heading(), table.plays()], table.values(), table.verdicts()].concat();
        // The inspector has the screen's one lit number.
        let spans = lines.iter_mut().flat_map(|line| &mut line.spans);
        spans
            .filter(|span| span.style == theme::DECIDING)
            .for_each(|span| span.style = theme::PLAIN);
        canvas.put_lines(inside, lines);
        canvas.put(Rect { y: inside.y + 1, ..inside }, Line::from(mark));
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
    let apart = format!("; apart at {}", counted(session.differing().len(), "vertex", "vertices"));
    let (relation, since) = match session.parting() {
        None => (String::new(), String::new()),
        Some(_) if is_at_answer && session.differing().is_empty() => {
            (", to the same answer".to_owned(), String::new())
        }
        Some(parting) if parting < step => (apart, format!(", since step {}", grouped(parting))),
        Some(parting) if parting > step => {
            (format!("; alike until step {}", grouped(parting)), String::new())
        }
        Some(_) if session.phase() == Phase::Switch => {
            ("; the runs part here".to_owned(), String::new())
        }
        Some(_) => ("; alike so far".to_owned(), String::new()),
    };
    [format!("{length}{relation}{since}"), format!("{length}{relation}"), length]
}

/// What the other run does at the selected vertex, and as much as fits on how its value compares.
fn sentence(
    session: &Session,
    scene: &Scene,
    runs: [usize; 2],
    differs: bool,
    width: usize,
) -> String {
    let (document, vertex) = (session.document(), session.selected());
    let (owner, other) = (document.game.owner(vertex), &scene.frames[runs[1]]);
    let target = document.name(other.evaluation_for(owner).successor(vertex));
    let switch = other.snapshot.switch_at(vertex).filter(|_| session.phase() == Phase::Switch);
    let deed = match switch {
        _ if other.snapshot.is_answer && !scene.frames[runs[0]].snapshot.is_answer => {
            format!("has ended, and plays {target}")
        }
        _ if !other.snapshot.is_answer && !other.scheme.improves(owner) => {
            format!("answers with {target}")
        }
        Some(to) if differs => format!("takes {}", document.name(to)),
        Some(to) => format!("takes {} too", document.name(to)),
        None if differs || !scene.frames[runs[0]].scheme.improves(owner) => {
            format!("plays {target}")
        }
        None => format!("plays {target} too"),
    };
    let name = run_name(session, runs[1]);
    let deed = format!("{} {deed}.", if name.width() * 3 > width { "That run" } else { &name });
    let shared = [owner, owner.opponent()].into_iter().find_map(|player| {
        let [_, (_, value)] =
            <[_; 2]>::try_from(compared_runs(scene, &runs, player, vertex)).ok()?;
        Some((player, value))
    });
    let Some((player, Compared { value, difference })) = shared else { return deed };
    let strategy = words::strategy(player);
    let Some(difference) = difference else {
        return fitting([format!("{deed} Its val({strategy}) here is the same.")], deed, width);
    };
    let lead = format!(
        "{deed} Its val({strategy}) here is {} for {}",
        if player.view(difference.order).is_gt() { "better" } else { "worse" },
        document.player(player)
    );
    let value = document.compared(&Compared::alone(value), width.saturating_sub(lead.width() + 2));
    fitting([format!("{lead}: {value}"), format!("{lead}.")], deed, width)
}

fn fitting<const N: usize>(forms: [String; N], shortest: String, width: usize) -> String {
    forms.into_iter().find(|form| form.width() <= width).unwrap_or(shortest)
}
