//! How a game's vertices and values are written. No two vertices read alike.

use std::{collections::HashMap, sync::Arc};

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use crate::{
    game::{Edge, Game, Objective, PerVertex, Player, Rational, Vertex},
    text::{self, clipped, decimal, elided, label},
};

const LONGEST_NAME: usize = 32;
const LONGEST_EDGE_LABEL: usize = 12;
/// The longest name that is written inside a valuation.
const LONGEST_QUALIFIER: usize = 8;
/// The fewest columns that a name is shortened to, as less says nothing.
const SHORTEST_PART: usize = 5;
/// Widths come from this many vertices, spread over the game.
const SAMPLE: usize = 500;
/// A shortened name is set apart from those of this many vertices on either side of it.
const NEIGHBOURS: usize = 32;

/// Writes a game's vertices, colours and values as text, so that no two vertices read alike.
#[derive(Clone)]
pub struct Notation {
    pub game: Arc<Game>,
    pub name_width: usize,
    pub number_width: usize,
    pub member_width: usize,
    /// λ, if all edges of a discounted game have the same.
    discount: Option<Rational>,
    /// Vertices go by their ids, and not by their names.
    pub shows_ids: bool,
    /// Names that are hard to read are written more plainly than commands print them.
    is_for_screen: bool,
    needs_id: Arc<PerVertex<bool>>,
    /// Empty in a payoff game.
    shares_colour: Arc<PerVertex<bool>>,
}

impl Notation {
    pub fn new(game: &Arc<Game>) -> Self {
        let counts = game.colours().iter().counts();
        let discounts = game.edges().map(|edge| game.payoffs().discount(edge));
        let mut discounts = discounts.take_while(|_| game.objective() == Objective::Discounted);
        let shares_colour = game.colours().iter().map(|colour| counts[colour] > 1).collect();
        let notation = Self {
            game: Arc::clone(game),
            name_width: 0,
            number_width: 0,
            member_width: 0,
            discount: discounts.all_equal_value().ok().cloned(),
            shows_ids: false,
            is_for_screen: false,
            needs_id: Arc::new(needs_id(game)),
            shares_colour: Arc::new(shares_colour),
        };
        notation.measured()
    }

    /// The explorer's notation. A vertex that goes by a number is `#3`, so that it is not taken for a
    /// colour. One that stands for some signals of a specification's state q0 is `q0#3`.
    pub fn for_screen(game: &Arc<Game>) -> Self {
        Self { is_for_screen: true, ..Self::new(game) }.measured()
    }

    /// The same notation with ids in place of names, or with names again.
    pub fn showing_ids(&self, shows_ids: bool) -> Self {
        Self { shows_ids, ..self.clone() }.measured()
    }

    fn measured(self) -> Self {
        let widest = |text: fn(&Self, Vertex) -> String| {
            let stride = self.game.vertex_count().div_ceil(SAMPLE);
            let sample = self.game.vertices().rev().step_by(stride);
            sample.map(|vertex| text(&self, vertex).width()).max().unwrap_or_default()
        };
        let [name_width, number_width, member_width] =
            [Self::name, Self::number, Self::member].map(widest);
        Self { name_width, number_width, member_width, ..self }
    }

    /// The objective's name, with λ if it has one.
    pub fn objective(&self) -> String {
        [self.game.objective().to_string()].into_iter().chain(self.discount()).join(", ")
    }

    /// The discount factor as text, such as `λ = 0.5`, if the game is discounted.
    pub fn discount(&self) -> Option<String> {
        let text = |discount| format!("λ = {}", short(discount));
        let is_discounted = self.game.objective() == Objective::Discounted;
        is_discounted.then(|| self.discount.as_ref().map_or("λ by edge".to_owned(), text))
    }

    /// The vertex's name, short enough to stand in a sentence or a column.
    pub fn name(&self, vertex: Vertex) -> String {
        self.name_within(vertex, LONGEST_NAME)
    }

    /// The vertex's name in at most `width` columns. A shared or shortened one ends in `#` and the id.
    pub fn name_within(&self, vertex: Vertex, width: usize) -> String {
        let whole = label(&self.game, vertex);
        let name = self.plain_part(&whole);
        let width = width.min(LONGEST_NAME);
        // A name of digits alone would be read as a colour.
        let is_number = self.is_for_screen && name.bytes().all(|byte| byte.is_ascii_digit());
        let needs_id = self.needs_id[vertex] || is_number || name.len() < whole.len();
        if name.width() <= width && !needs_id && !self.shows_ids {
            return whole.into_owned();
        }
        let id = format!("#{}", self.game.id(vertex));
        let room = width.saturating_sub(id.len());
        let has_name = self.game.name(vertex).is_some() && !self.shows_ids && !is_number;
        let has_name = has_name && *name != id[1..];
        if has_name && name.width() <= room {
            format!("{name}{id}")
        } else if has_name && room >= SHORTEST_PART {
            format!("{}{id}", shortened(name, self.first_difference(vertex, name), room))
        } else {
            elided(&id, width).into_owned()
        }
    }

    /// The name without the signals or marks that a specification's game has added to a state's.
    fn plain_part<'a>(&self, name: &'a str) -> &'a str {
        let has_additions = self.is_for_screen && self.game.specification().is_some();
        name.split(['?', '{']).next().filter(|_| has_additions).map_or(name, str::trim_end)
    }

    /// The inputs that a specification's vertex stands for, as in `req, not cancel`.
    pub fn inputs(&self, vertex: Vertex) -> Option<String> {
        self.game.specification()?;
        let name = label(&self.game, vertex);
        Some(name.split_once('?')?.1.replace('&', ", ").replace('!', "not "))
    }

    /// The byte at which the name first differs from the most similar one nearby.
    fn first_difference(&self, vertex: Vertex, name: &str) -> usize {
        let end = self.game.vertex_count().min(vertex.index() + NEIGHBOURS + 1);
        let nearby = (vertex.index().saturating_sub(NEIGHBOURS)..end).map(Vertex::at);
        let difference = |other| {
            let other = label(&self.game, other);
            let mut letters = name.char_indices().zip_longest(other.chars());
            letters.find_map(|pair| match pair.left_and_right() {
                (Some((place, own)), other) => (Some(own) != other).then_some(place),
                (None, _) => Some(name.len()),
            })
        };
        nearby.filter_map(difference).max().unwrap_or_default()
    }

    /// The name with nothing left out, and with the id if the name is shared.
    pub fn full_name(&self, vertex: Vertex) -> String {
        let (name, id) = (label(&self.game, vertex), self.game.id(vertex));
        match self.game.name(vertex) {
            _ if !self.needs_id[vertex] => name.into_owned(),
            Some(_) => format!("{name}#{id}"),
            None => format!("#{id}"),
        }
    }

    /// "to" and the vertex's name. The name of a specification's transition begins with that word.
    pub fn to(&self, vertex: Vertex) -> String {
        let name = self.name(vertex);
        if self.is_transition_name(&name) { name } else { format!("to {name}") }
    }

    /// "at" and a short name. A specification's transition goes by its id, as "at to q1" reads badly.
    pub fn at(&self, vertex: Vertex) -> String {
        if self.is_transition_name(&label(&self.game, vertex)) {
            return format!("at #{}", self.game.id(vertex));
        }
        format!("at {}", self.name_within(vertex, 8))
    }

    fn is_transition_name(&self, name: &str) -> bool {
        self.game.specification().is_some() && name.starts_with("to ")
    }

    /// An edge as `from → to`.
    pub fn edge(&self, edge: Edge) -> String {
        format!("{} → {}", self.name(edge.from), self.name(edge.to))
    }

    /// The vertex's colour or weight.
    pub fn number(&self, vertex: Vertex) -> String {
        text::number(&self.game, vertex)
    }

    /// The column heading for [`Self::number`].
    pub fn number_title(&self) -> &'static str {
        self.game.objective().number_title()
    }

    /// The vertex as `name:colour`, as in the paper's Figure 2.
    pub fn numbered(&self, vertex: Vertex, name_width: usize) -> String {
        format!("{}:{}", self.name_within(vertex, name_width), self.number(vertex))
    }

    pub fn shares_colour(&self, vertex: Vertex) -> bool {
        self.shares_colour.get(vertex.index()) == Some(&true)
    }

    /// A vertex as c or a member of C: its colour, and where that is shared, its name too.
    pub fn member(&self, vertex: Vertex) -> String {
        if !self.shares_colour(vertex) {
            return self.number(vertex);
        }
        // In so little room, the id says more than the scraps of a name.
        let is_short = label(&self.game, vertex).width() <= LONGEST_QUALIFIER;
        let room = if is_short { LONGEST_QUALIFIER } else { 0 };
        self.numbered(vertex, room.max(self.id_width(vertex)))
    }

    /// A vertex's colour in a sentence, with the vertex if another has the same colour.
    pub fn colour_at(&self, vertex: Vertex) -> String {
        if self.shares_colour(vertex) {
            format!("{} (at {})", self.number(vertex), self.name(vertex))
        } else {
            self.number(vertex)
        }
    }

    /// The signals that make this move, if any matter and they fit in `width`. They are never cut, as
    /// what is left of two moves' signals can be the same. Off the screen, the inputs are left to the
    /// names of the moves' targets.
    pub fn signals(&self, edge: Edge, width: usize) -> String {
        let is_told = self.is_for_screen || self.game.owner(edge.from) == Player::Max;
        let specification = self.game.specification().filter(|_| is_told);
        let condition = specification.and_then(|specification| specification.condition(edge));
        condition.filter(|condition| condition.width() <= width).unwrap_or_default()
    }

    /// What a player is called in tables and short sentences.
    pub fn player(&self, player: Player) -> &'static str {
        match self.game.specification() {
            Some(_) => player.pick("Controller", "Environment"),
            None => player.pick("Max", "Min"),
        }
    }

    /// The width of `#` and the vertex's id, which is the least that its name can be cut to.
    pub fn id_width(&self, vertex: Vertex) -> usize {
        self.game.id(vertex).to_string().len() + 1
    }

    /// An edge's own weight and λ in a payoff game, such as `+3` or `-1 λ0.5`.
    /// In a specification it is the outputs that make the move.
    pub fn edge_label(&self, edge: Edge) -> String {
        if self.game.specification().is_some() {
            return self.signals(edge, LONGEST_EDGE_LABEL);
        }
        let payoffs = self.game.payoffs();
        let weight = payoffs.edge_weights.get(&edge).map(|weight| {
            format!("{}{}", if *weight > Rational::ZERO { "+" } else { "" }, short(weight))
        });
        let varies = self.game.objective() == Objective::Discounted && self.discount.is_none();
        let discount = varies.then(|| format!("λ{}", short(payoffs.discount(edge))));
        weight.into_iter().chain(discount).join(" ")
    }
}

/// Cuts a name to `width` columns, and keeps its start and the letter at byte `difference`.
fn shortened(name: &str, difference: usize, width: usize) -> String {
    let (before, from_difference) = name.split_at(difference);
    if name.width() <= width || before.width() + 2 <= width {
        return clipped(name, width).into_owned();
    }
    if 2 * from_difference.width() < width {
        return elided(name, width).into_owned();
    }
    let start = clipped(before, width / 2);
    format!("{start}{}", clipped(from_difference, width - start.width()))
}

/// A number as a decimal, or as a fraction such as 1/3 if that is short and the decimal inexact.
fn short(number: &Rational) -> String {
    let (rounded, exact) = (decimal(number), number.to_string());
    if rounded.starts_with('≈') && exact.len() <= 12 { exact } else { rounded }
}

/// The vertices whose name is another's too, or whose name and id could be taken for each other.
fn needs_id(game: &Game) -> PerVertex<bool> {
    let mut needs = PerVertex::filled(false, game.vertex_count());
    let mut first_of = HashMap::new();
    for vertex in game.vertices().filter(|&vertex| game.name(vertex).is_some()) {
        let name = label(game, vertex);
        needs[vertex] = name.rsplit_once('#').is_some_and(|(_, end)| end.parse::<u64>().is_ok());
        let unnamed = name.parse().ok().and_then(|id| game.vertex(id));
        let unnamed = unnamed.filter(|&other| game.name(other).is_none());
        for other in first_of.insert(name, vertex).into_iter().chain(unnamed) {
            needs[vertex] = true;
            needs[other] = true;
        }
    }
    // Of those with one name, the vertex whose id it is may keep it.
    for vertex in game.vertices() {
        needs[vertex] = needs[vertex] && game.name(vertex) != Some(&game.id(vertex).to_string());
    }
    needs
}
