//! The table of strategies and valuations, or of the answer.

use itertools::Itertools;
use ratatui::{layout::Rect, text::Line};

use super::{Moment, Pane, cells, list::List};
use crate::{
    game::{Player, Vertex},
    present::{Compared, verdict, words},
    solver::Attraction,
    text::{counted, decimal, grouped},
    tui::{
        action::Action,
        draw::{Canvas, Scroll, Table, below, muted, slice, text, theme},
        session::{Change, Scene, Session},
        setting::Phase,
    },
};

const PROFITABLE: &str = "profitable";
const COUNTER: &str = "counter";
const NO_WIN: &str = "every move loses";
/// Names are not cut to less than this, to make room for the values.
const SHORTEST_NAME: usize = 4;
/// The colours come back into a table that is this wide.
const ROOMY: usize = 100;
/// A value gets room for no more members of C than this.
const MOST_MEMBERS: usize = 30;

/// Writes a vertex's cell in a column of the given width.
type Cell = fn(Moment, Vertex, usize) -> Line<'static>;

/// A column's title, the width that it would like, and its cells.
type Column = (&'static str, usize, Cell);

#[derive(Default)]
pub struct Strategies {
    scroll: Scroll,
}

impl Pane for Strategies {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        let (moment, listed) = (Moment::shown(session, scene), session.listed());
        let (snapshot, list) = (moment.snapshot, List::of(session, &listed));
        let title = if snapshot.is_answer { "The answer" } else { "Strategies and valuations" };
        let mut area = canvas.pane(area, cells::title(title), &list.note(area));
        let width = usize::from(area.width);
        let mut columns = if canvas.is_zoomed {
            area = canvas.put_wrapped(area, &counts(moment));
            zoomed_columns(moment, width)
        } else if snapshot.is_answer {
            answer_columns(moment, width)
        } else {
            step_columns(moment, width)
        };
        columns.retain(|&(_, width, _)| width > 0);
        let titles = columns.iter().map(|&(title, width, _)| (title, width)).collect_vec();
        let table = Table::new(&titles, width);
        canvas.put(area, table.heading());
        // The zoom gives each value a line of its own.
        let valuations = if canvas.is_zoomed { snapshot.evaluations() } else { &[] };
        let lines = 1 + valuations.len();
        for (vertex, area) in list.rows(canvas, &mut self.scroll, below(area, 1), lines) {
            let cell = |((.., cell), &width): (&Column, &usize)| cell(moment, vertex, width);
            canvas.put(area, table.row(columns.iter().zip(&table.widths).map(cell)));
            let area = slice(below(area, 1), cells::VERTEX_MARGIN, usize::MAX);
            let value = |player| value_with_change(moment, player, vertex, area.width.into());
            canvas.put_lines(area, valuations.iter().map(|own| value(own.player())));
        }
    }

    fn act(&mut self, action: Action, _: &Session) -> Option<Action> {
        Some(self.scroll.rows_of(&action).map_or(action, |by| Change::MoveSelection(by).into()))
    }
}

/// The columns of a step. The paper's come first, then room for C, and then the decided vertices and the colours.
fn step_columns(moment: Moment, width: usize) -> Vec<Column> {
    let Moment { document, game, frame, snapshot, .. } = moment;
    let count = snapshot.evaluations().len();
    let value_width = |members| cells::value_width(document, members);
    let needs = |name: usize, members| {
        let moves = cells::move_width(name) + name.max(COUNTER.len()) + PROFITABLE.len();
        (cells::VERTEX_MARGIN + name).max(8) + moves + 3 + count * (value_width(members) + 1)
    };
    let names = (SHORTEST_NAME.min(document.name_width)..=document.name_width).rev();
    let name = names.find_or_last(|&name| needs(name, 1) <= width).unwrap_or(SHORTEST_NAME);
    let members = if snapshot.attractors().is_some() || game.vertex_count() < 10 { 1 } else { 3 };
    let spare = width.saturating_sub(needs(name, members));
    let if_room = |wanted: usize, spare: usize| if wanted < spare { wanted } else { 0 };
    let decided = if_room(result_width(moment), spare);
    let number = document.number_width.max(document.number_title().len());
    let number = if width < ROOMY { 0 } else { if_room(number, spare - Table::span(&[decided])) };
    let rest = width.saturating_sub(needs(name, 0) + Table::span(&[decided, number]));
    let room = (value_width(0) + rest / count).min(value_width(MOST_MEMBERS));
    let [sigma, tau] = Player::BOTH.map(|own| if frame.scheme.improves(own) { room } else { 0 });
    let profitable = PROFITABLE.len().max(if width < ROOMY { 0 } else { 2 * name + 5 });
    vec![
        ("  vertex", cells::VERTEX_MARGIN + name, cells::vertex),
        (document.number_title(), number, colour_or_weight),
        ("plays", cells::move_width(name), strategy_move),
        (COUNTER, name, counter_move),
        (PROFITABLE, profitable, profitable_moves),
        ("val(σ)", sigma, |moment, vertex, width| {
            cells::value(moment, Player::Max, vertex, width)
        }),
        ("val(τ)", tau, |moment, vertex, width| cells::value(moment, Player::Min, vertex, width)),
        (if game.objective().is_parity() { "" } else { "decided" }, decided, result),
    ]
}

fn answer_columns(moment: Moment, width: usize) -> Vec<Column> {
    let Moment { document, game, .. } = moment;
    let is_parity = game.objective().is_parity();
    let name = document.name_width.min(width / 5);
    let signals = if game.specification().is_some() { width / 5 } else { 0 };
    let move_title = if is_parity { "winning move" } else { "optimal move" };
    vec![
        ("  vertex", cells::VERTEX_MARGIN + name, cells::vertex),
        (document.number_title(), document.number_width, colour_or_weight),
        (move_title, (name + 2 + signals).max(NO_WIN.len()), best_move),
        ("winner", if is_parity { document.player(Player::Min).len() } else { 0 }, winner),
        ("value", cells::value_width(document, MOST_MEMBERS).max(width / 3), value_in_answer),
    ]
}

fn zoomed_columns(moment: Moment, width: usize) -> Vec<Column> {
    let Moment { document, game, .. } = moment;
    let name = document.name_width.min(width / 8);
    let id = document.id_width(Vertex::at(game.vertex_count() - 1)) - 1;
    vec![
        ("  vertex", cells::VERTEX_MARGIN + name, cells::vertex),
        ("id", id, |moment, vertex, _| moment.game.id(vertex).to_string().into()),
        (document.number_title(), document.number_width, colour_or_weight),
        ("plays", cells::move_width(name), cells::plays),
        (COUNTER, name, counter_move),
        (PROFITABLE, width / 4, profitable_moves),
        ("decided", result_width(moment), result),
    ]
}

fn colour_or_weight(moment: Moment, vertex: Vertex, _: usize) -> Line<'static> {
    moment.document.number(vertex).into()
}

/// The vertex's move with its switch, if the run keeps a strategy for its owner.
fn strategy_move(moment: Moment, vertex: Vertex, width: usize) -> Line<'static> {
    let has_strategy = moment.frame.scheme.improves(moment.game.owner(vertex));
    if has_strategy { cells::plays(moment, vertex, width) } else { Line::default() }
}

fn counter_move(moment: Moment, vertex: Vertex, width: usize) -> Line<'static> {
    let Moment { document, game, snapshot, .. } = moment;
    let other = snapshot.evaluation(game.owner(vertex).opponent()).filter(|_| !snapshot.is_answer);
    other.map(|own| document.name_within(own.successor(vertex), width)).unwrap_or_default().into()
}

/// A vertex's profitable moves, with the candidates first.
fn profitable_moves(moment: Moment, vertex: Vertex, width: usize) -> Line<'static> {
    let Moment { session, document, frame, .. } = moment;
    let own = moment.owners_evaluation(vertex);
    let count = own.profitable_count_at(vertex);
    if session.phase() < Phase::Profitable || count == 0 {
        return Line::default();
    }
    let edges = frame.shown_edges(vertex).into_iter().filter(|&edge| own.is_profitable(edge));
    let edges = edges.sorted_by_key(|&edge| !words::is_agreed(frame, edge, session.phase()));
    let room = width.saturating_sub(if count > 1 { 3 } else { 0 });
    text::commas(edges.map(|edge| document.name_within(edge.to, room)), count, width).into()
}

/// The width of the cells of [`result`].
fn result_width(moment: Moment) -> usize {
    let name = moment.document.player(Player::Min).len();
    match moment.snapshot.attractors() {
        _ if !moment.game.objective().is_parity() => "worth ".len() + cells::PAYOFF_WIDTH,
        Some(_) => name + " in 99 moves".len(),
        None => name + " wins".len(),
    }
}

/// Who wins the vertex or what it is worth, once that is decided, or else whose attractor has it.
fn result(moment: Moment, vertex: Vertex, _: usize) -> Line<'static> {
    let who = |player| moment.document.player(player);
    let proof = moment.snapshot.deciding_evaluation(vertex);
    if let Some(winner) = proof.and_then(|proof| proof.winner(vertex)) {
        Line::styled(format!("{} wins", who(winner)), theme::player(winner))
    } else if let Some(payoff) = proof.and_then(|proof| proof.payoff(vertex)) {
        format!("worth {}", decimal(&payoff)).into()
    } else if let Some(Attraction { player, layer }) = cells::attraction(moment, vertex) {
        let moves = counted(layer as usize, "move", "moves");
        Line::styled(format!("{} in {moves}", who(player)), theme::player(player))
    } else {
        Line::default()
    }
}

/// A vertex's winning or optimal move, with the signals that make it.
fn best_move(moment: Moment, vertex: Vertex, width: usize) -> Line<'static> {
    let (document, edge) = (moment.document, moment.snapshot.strategies().edge(vertex));
    if !moment.snapshot.role(edge).is_current {
        return muted(NO_WIN).into();
    }
    let name = format!("→ {}", document.name_within(edge.to, width.saturating_sub(2)));
    let signals = document.signals(edge, width.saturating_sub(name.chars().count() + " by ".len()));
    let signals = if signals.is_empty() { signals } else { format!(" by {signals}") };
    Line::styled(name + &signals, theme::player(moment.game.owner(vertex)).bold())
}

fn winner(moment: Moment, vertex: Vertex, _: usize) -> Line<'static> {
    let named = |winner| Line::styled(moment.document.player(winner), theme::player(winner));
    moment.snapshot.winner(vertex).map(named).unwrap_or_default()
}

fn value_in_answer(moment: Moment, vertex: Vertex, width: usize) -> Line<'static> {
    let player = moment.snapshot.evaluations()[0].player();
    match moment.snapshot.winner(vertex) {
        Some(_) => cells::value(moment, player, vertex, width),
        None => words::exact_value(moment.document, moment.frame, player, vertex, width).into(),
    }
}

/// Sentences on the sizes of Prof and of the decided part, or on why this is the answer.
fn counts(Moment { session, game, frame, snapshot, .. }: Moment) -> String {
    if let Some(summary) = &frame.answer_summary {
        return format!("{}.", verdict(snapshot, summary)[1]);
    }
    let revealed = snapshot.evaluations().iter().filter(|_| session.phase() >= Phase::Profitable);
    let mut profitable = revealed.map(|own| {
        let edges = counted(own.profitable_count(), "edge", "edges");
        format!("Prof({}) has {edges}. ", words::strategy(own.player()))
    });
    let decided = session.run().history().counts_by_step()[frame.step()].decided as usize;
    let all = counted(game.vertex_count(), "vertex", "vertices");
    format!("{}Decided: {} of {all}.", profitable.join(""), grouped(decided))
}

/// A whole value with its valuation's name, and with what has changed it since the step before.
fn value_with_change(moment: Moment, player: Player, vertex: Vertex, room: usize) -> Line<'static> {
    let Moment { session, document, frame, .. } = moment;
    let is_revalued = || session.run().history().is_revalued(player, vertex, frame.step());
    let change = moment.earlier.filter(|_| is_revalued()).map_or(String::new(), |earlier| {
        let change = Compared::with_earlier(frame, earlier, player, vertex);
        format!("  {}", words::what_changed(document, &change, player))
    });
    let name = muted(format!("{}  ", words::valuation(frame, player)));
    let room = room.saturating_sub(name.width() + change.chars().count());
    vec![name, cells::whole_value(moment, player, vertex, room).into(), muted(change)].into()
}
