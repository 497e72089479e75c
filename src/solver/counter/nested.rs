//! Finds the counter strategy in one strongly connected component of a parity game, exactly in c and C.
//!
//! **Idea.** Improvement needs a round for each level of nested cycles. This search walks their
//! [`Hierarchy`] once instead. A component's *top* is its vertex with the highest colour, and its *parts*
//! are the components that remain without the top. An *exit* is a successor that has a value, or a cycle
//! to stay on.
//!
//! Take a component with the colours 2, 3 and 6, in which Min responds, and whose best exit leads to
//! c = 1. All three vertices can reach that exit, but a play that passes the top gets 6 into its C. So
//! the parts that reach as good an exit without the top are solved first, then the top, and last the
//! parts that have to pass the top. Passing costs nothing if the top is itself c, or is lower than c.
//!
//! **Invariant.** Each vertex is valued once, with the best c and C that it can get. Its d is true, but
//! need not be the best, since improvement corrects it afterwards.
//!
//! **Cost.** O(m log n) comparisons.

use std::ops::Range;

use itertools::Itertools;

use super::hierarchy::Hierarchy;
use crate::{
    game::{Edge, Game, PerVertex, Player, Strategies, Vertex},
    solver::valuation::{Valuation, parity::Parity},
};

#[derive(Clone, Copy)]
enum Exit {
    /// The play stays on a cycle with this top.
    Cycle(Vertex),
    /// The play moves to this vertex, which has a value.
    To(Vertex),
}

/// What is left to do for a component, which is given by the place of its top.
enum Task {
    Solve(Vertex),
    /// Solves `part` if one of its own exits equals `best` in c, and in the members of C above `top`.
    SolveBeforeTop {
        part: Vertex,
        top: Vertex,
        best: Exit,
    },
    ValueTop(Vertex),
    CloseCycle(Vertex),
}

/// The search for the counter strategy in one component, all of whose other successors are valued.
pub struct Nested<'a> {
    game: &'a Game,
    responder: Player,
    parity: &'a mut Parity,
    moves: &'a mut Strategies,
    /// The component's vertices by rising rank. An index into this is a *place*.
    members: PerVertex<Vertex>,
    /// The place of each member. What it has for other vertices means nothing.
    places: &'a PerVertex<Vertex>,
    is_valued: PerVertex<bool>,
    /// The range of leaves in `exits` that belongs to the component of each top. The top has the first.
    leaves: PerVertex<Range<usize>>,
    /// A segment tree of the best exit of each member, and of each range of them.
    exits: Vec<Option<Exit>>,
}

impl<'a> Nested<'a> {
    /// Gives the component's vertices moves and their true values. `places` is only scratch space.
    pub fn solve(
        game: &'a Game,
        responder: Player,
        parity: &'a mut Parity,
        moves: &'a mut Strategies,
        component: &[Vertex],
        places: &'a mut PerVertex<Vertex>,
    ) {
        let count = component.len();
        let rising = component.iter().copied().sorted_by_key(|&vertex| parity.ranking.rank(vertex));
        let members: PerVertex<_> = rising.collect();
        members.iter().enumerate().for_each(|(place, &vertex)| places[vertex] = Vertex::at(place));
        let mut search = Self {
            game,
            responder,
            parity,
            moves,
            members,
            places,
            is_valued: PerVertex::filled(false, count),
            leaves: PerVertex::default(),
            exits: vec![None; 2 * count],
        };
        let hierarchy = Hierarchy::of(count, search.inner_edges());
        search.leaves = leaves(&hierarchy);
        search.offer_first_exits(&hierarchy);
        search.walk(&hierarchy);
    }

    /// The edges within the component that the responder can cause to be played, from place to place.
    fn inner_edges(&self) -> Vec<Edge> {
        let edges_from = |member: Vertex| {
            let targets = self.options(member).iter().filter_map(|&to| self.place(to));
            targets.map(move |to| Edge { from: self.places[member], to })
        };
        self.members.iter().copied().flat_map(edges_from).collect()
    }

    /// Notes each member's cycle, and its moves out of the component.
    fn offer_first_exits(&mut self, hierarchy: &Hierarchy) {
        for place in (0..self.members.len()).map(Vertex::at) {
            let member = self.members[place];
            let outside = self.options(member).iter().filter(|&&to| self.place(to).is_none());
            let cycle = hierarchy.tops_cycle[place].then_some(Exit::Cycle(member));
            if let Some(exit) = self.best(outside.map(|&to| Exit::To(to)).chain(cycle)) {
                self.offer(place, exit);
            }
        }
    }

    /// Solves all components, with a stack in place of recursion.
    fn walk(&mut self, hierarchy: &Hierarchy) {
        let mut tasks = vec![Task::Solve(Vertex::at(self.members.len() - 1))];
        while let Some(task) = tasks.pop() {
            match task {
                Task::Solve(top) if self.is_valued[top] => {}
                Task::Solve(top) => {
                    let best = self.best_exit(top).expect("every play reaches an exit");
                    let parts = || hierarchy.children[top].iter().rev();
                    tasks.push(Task::CloseCycle(top));
                    tasks.extend(parts().map(|&part| Task::Solve(part)));
                    tasks.push(Task::ValueTop(top));
                    tasks.extend(parts().map(|&part| Task::SolveBeforeTop { part, top, best }));
                }
                Task::SolveBeforeTop { part, top, best } => {
                    let is_as_good = |own| self.are_alike_above(own, best, self.members[top]);
                    if self.best_exit(part).is_some_and(is_as_good) {
                        tasks.push(Task::Solve(part));
                    }
                }
                Task::ValueTop(top) => self.value(top),
                Task::CloseCycle(top) => self.close_cycle(self.members[top]),
            }
        }
    }

    /// Values a member by its best exit. The member then becomes an exit for its predecessors.
    fn value(&mut self, place: Vertex) {
        let vertex = self.members[place];
        match self.exits[self.members.len() + self.leaves[place].start] {
            Some(Exit::To(to)) => {
                self.moves.switch(Edge { from: vertex, to });
                self.parity.prepend(Edge { from: vertex, to });
            }
            _ => self.parity.set_dominant(vertex),
        }
        self.is_valued[place] = true;
        for &from in self.game.predecessors(vertex) {
            if let Some(own) = self.place(from).filter(|&own| !self.is_valued[own])
                && (self.game.owner(from) == self.responder || self.moves[from] == vertex)
            {
                self.offer(own, Exit::To(vertex));
            }
        }
    }

    /// Gives `top` its move if it is a c, now that the rest of its cycle is valued.
    fn close_cycle(&mut self, top: Vertex) {
        if self.parity.dominant(top) != top {
            return;
        }
        let is_valued = |&&to: &&Vertex| self.place(to).is_some_and(|own| self.is_valued[own]);
        let exits = self.options(top).iter().filter(is_valued).map(|&to| Exit::To(to));
        if let Some(Exit::To(to)) = self.best(exits) {
            self.moves.switch(Edge { from: top, to });
        }
    }

    /// Notes an exit of the member at `place`, in every range in which it is the best.
    fn offer(&mut self, place: Vertex, exit: Exit) {
        let mut node = self.members.len() + self.leaves[place].start;
        while node > 0 && self.exits[node].is_none_or(|known| self.is_better(exit, known)) {
            self.exits[node] = Some(exit);
            node /= 2;
        }
    }

    fn best_exit(&self, top: Vertex) -> Option<Exit> {
        let mut low = self.members.len() + self.leaves[top].start;
        let mut high = self.members.len() + self.leaves[top].end;
        let mut best = None;
        while low < high {
            let ends = [(low % 2 == 1).then_some(low), (high % 2 == 1).then(|| high - 1)];
            let exits = ends.into_iter().flatten().filter_map(|node| self.exits[node]);
            best = self.best(exits.chain(best));
            low = low.div_ceil(2);
            high /= 2;
        }
        best
    }

    fn best(&self, exits: impl Iterator<Item = Exit>) -> Option<Exit> {
        exits.reduce(|best, exit| if self.is_better(exit, best) { exit } else { best })
    }

    fn is_better(&self, a: Exit, b: Exit) -> bool {
        let for_max = match (a, b) {
            (Exit::To(a), Exit::To(b)) => self.parity.compare(self.game, a, a, b).0,
            _ => self.reward(a).cmp(&self.reward(b)),
        };
        self.responder.view(for_max).is_gt()
    }

    /// Whether two exits have the same c, and the same members of C above `top`.
    fn are_alike_above(&self, a: Exit, b: Exit, top: Vertex) -> bool {
        let rank = |vertex| self.parity.ranking.rank(vertex);
        match (a, b) {
            _ if self.reward(a) != self.reward(b) => false,
            (Exit::To(a), Exit::To(b)) => {
                self.parity.highest_difference(a, b).is_none_or(|highest| rank(highest) < rank(top))
            }
            _ => true,
        }
    }

    /// The reward of the c that an exit leads to.
    fn reward(&self, exit: Exit) -> i32 {
        match exit {
            Exit::Cycle(top) => self.parity.ranking.rank(top).reward(),
            Exit::To(to) => self.parity.dominant_rank(to).reward(),
        }
    }

    /// Where `from` can move while the other player's strategy is fixed.
    fn options(&self, from: Vertex) -> &[Vertex] {
        self.moves.options(self.game, self.responder, from)
    }

    fn place(&self, vertex: Vertex) -> Option<Vertex> {
        Some(self.places[vertex]).filter(|place| self.members.get(place.index()) == Some(&vertex))
    }
}

/// Gives each component a range of numbers: first one for its top, and then the ranges of its parts.
fn leaves(hierarchy: &Hierarchy) -> PerVertex<Range<usize>> {
    let count = hierarchy.children.len();
    let tops = (0..count).map(Vertex::at);
    let mut sizes = PerVertex::filled(1, count);
    for top in tops.clone() {
        sizes[top] += hierarchy.children[top].iter().map(|&part| sizes[part]).sum::<usize>();
    }
    let mut ranges = PerVertex::filled(0..count, count);
    for top in tops.rev() {
        let mut start = ranges[top].start + 1;
        for &part in &hierarchy.children[top] {
            ranges[part] = start..start + sizes[part];
            start += sizes[part];
        }
    }
    ranges
}
