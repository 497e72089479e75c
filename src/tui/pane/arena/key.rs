//! What the arena's strokes and signs mean, as far as a line has room to say.

use ratatui::text::{Line, Span};

use super::{sight::Sight, stroke::level};
use crate::{
    game::Player,
    objective::Evaluation,
    picture::Stroke,
    tui::{draw::theme, words},
};

pub fn key(sight: &Sight, width: usize) -> Line<'static> {
    let (snapshot, game) = (&sight.frame.snapshot, &sight.session.subject.game);
    let is_parity = game.objective().is_parity();
    let stroke = |stroke, style, meaning: &str| {
        (Span::styled(format!("{}▸", level(stroke)), style), meaning.to_owned())
    };
    let mut entries = Vec::new();
    if snapshot.is_answer {
        entries.push(stroke(
            Stroke::Played,
            theme::STRONG,
            if is_parity { "winning move" } else { "optimal move" },
        ));
        entries
            .extend(is_parity.then(|| stroke(Stroke::Counter, theme::STRONG, "loser's best try")));
    } else {
        for player in snapshot.evaluations().iter().map(Evaluation::player) {
            entries.push(stroke(Stroke::Played, theme::player(player), words::strategy(player)));
        }
        entries.push(stroke(Stroke::Switch, theme::SWITCH, "switch"));
        entries.push(stroke(Stroke::Counter, theme::STRONG, "counter"));
    }
    let won = Player::BOTH.map(|player| {
        (Span::styled(words::won_sign(player), theme::won(player)), format!("{player} wins"))
    });
    // In the answer, the regions matter most.
    let place = if snapshot.is_answer { 0 } else { entries.len() };
    entries.splice(place..place, won.into_iter().filter(|_| is_parity));
    if !sight.play.is_empty() {
        let marks = if is_parity { ", [c] {C}" } else { "" };
        let play = format!("play {}{marks}", words::under(sight.evaluation.player()));
        entries.push(stroke(Stroke::Played, theme::LIT, &play));
    }
    entries.extend(
        (!snapshot.is_answer).then(|| stroke(Stroke::Profitable, theme::PLAIN, "profitable")),
    );
    entries.push(stroke(Stroke::Plain, theme::MUTED, "other"));
    entries.extend(Player::BOTH.map(|player| {
        (Span::styled(words::shape(player), theme::player(player)), format!("{player}'s"))
    }));
    let mut line = Line::default();
    for (sign, meaning) in entries {
        let meaning = Span::styled(format!(" {meaning}  "), theme::MUTED);
        // One player's sign without the other's would read as the result.
        let partner =
            if sign.content == words::won_sign(Player::Max) { 1 + meaning.width() } else { 0 };
        if line.width() + sign.width() + meaning.width() + partner > width + 2 {
            break;
        }
        line.extend([sign, meaning]);
    }
    line
}
