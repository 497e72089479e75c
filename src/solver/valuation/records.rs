//! Compares two sets C without storing either.
//!
//! **Idea.** Take a play that passes the members 5, 3, 8, 6 of C before it reaches c. Its *records* are
//! 5 and 8, because each is higher than all members before it. Two plays to the same c end alike, so the
//! highest vertex in only one of their sets is a record. Each member points to the next record of its
//! own play, which makes a forest. Of the two vertices just below the plays' common ancestor in that
//! forest, the higher one decides.
//!
//! **Invariant.** A parent has a higher rank than its child. If a vertex has a true value, then its links
//! are those of its current play.
//!
//! **Cost.** With skew-binary jump pointers (Myers, 1983), adding a leaf and finding a common ancestor
//! take O(log n) time. Before very many comparisons, two passes over the forest number the sets in Max's
//! order. Two sets then compare in constant time, until one changes. Each vertex stores four numbers.

use std::{cmp::Ordering, num::NonZeroU32};

use crate::game::{Game, PerVertex, Player, Vertex};

/// A vertex's place in the order of colours, with equal colours ordered by id, and its parity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rank(u32);

impl Rank {
    /// The player whose parity the colour has.
    pub fn favours(self) -> Player {
        Player::of_parity(u64::from(self.0))
    }

    /// A number that grows with how much Max likes the colour: high even colours are best, and high odd
    /// ones are worst. It is never 0.
    pub fn reward(self) -> i32 {
        let height = self.0.cast_signed() + 1;
        self.favours().pick(height, -height)
    }

    #[inline]
    pub fn of_reward(reward: i32) -> Self {
        Self(reward.unsigned_abs() - 1)
    }

    /// The place in the order of colours, without the parity.
    fn place(self) -> usize {
        self.0 as usize / 2
    }
}

/// The order of all vertices by colour, from vertex to [`Rank`] and back.
#[derive(Debug)]
pub struct Ranking {
    ranks: PerVertex<Rank>,
    rising: Vec<Vertex>,
}

impl Ranking {
    pub fn of(game: &Game) -> Self {
        let mut rising: Vec<Vertex> = game.vertices().collect();
        rising.sort_by_key(|&vertex| game.significance(vertex));
        let mut ranks = PerVertex::filled(Rank::default(), rising.len());
        for (place, &vertex) in rising.iter().enumerate() {
            ranks[vertex] = Rank((2 * place + game.favoured(vertex).number()) as u32);
        }
        Self { ranks, rising }
    }

    pub fn rank(&self, vertex: Vertex) -> Rank {
        self.ranks[vertex]
    }

    #[inline]
    pub fn prefetch(&self, vertex: Vertex) {
        self.ranks.prefetch(vertex);
    }

    pub fn falling(&self) -> impl Iterator<Item = (Vertex, Rank)> {
        self.rising.iter().rev().map(|&vertex| (vertex, self.ranks[vertex]))
    }

    pub fn vertex(&self, rank: Rank) -> Vertex {
        self.rising[rank.place()]
    }
}

/// A member's pointers in the forest of records: to its parent, and to a farther ancestor.
#[derive(Clone, Copy, Debug)]
struct Ancestors {
    parent: Rank,
    jump: Rank,
    level: u32,
    /// The place of the member's set in Max's order, unless it has changed since the numbering.
    number: Option<NonZeroU32>,
}

/// The sets C of all plays, as one forest in which two compare in logarithmic time.
#[derive(Clone, Debug)]
pub struct Records {
    links: Vec<Ancestors>,
}

impl Records {
    pub fn new(vertex_count: usize) -> Self {
        let end = Rank(2 * vertex_count as u32);
        let link = Ancestors { parent: end, jump: end, level: 0, number: None };
        Self { links: vec![link; vertex_count + 1] }
    }

    /// The empty set: the root of the forest, above every vertex.
    pub fn end(&self) -> Rank {
        Rank(2 * (self.links.len() as u32 - 1))
    }

    fn link(&self, rank: Rank) -> Ancestors {
        self.links[rank.place()]
    }

    /// Puts `member` in front of the play whose first member is `rest`.
    pub fn prepend(&mut self, member: Rank, rest: Rank) {
        let mut parent = rest;
        while parent < member {
            let link = self.link(parent);
            parent = if link.jump < member { link.jump } else { link.parent };
        }
        let above = self.link(parent);
        let far = self.link(above.jump);
        let doubles = above.level - far.level == far.level - self.link(far.jump).level;
        let jump = if doubles { far.jump } else { parent };
        self.links[member.place()] =
            Ancestors { parent, jump, level: above.level + 1, number: None };
    }

    /// Numbers all sets from Max's worst to Max's best.
    ///
    /// The sets in a member's subtree form a range of that order. The subtrees of its even children come
    /// after its own set, and those of its odd children before it. The higher a child, the further out.
    pub fn number(&mut self, ranking: &Ranking) {
        let mut lengths = vec![1; self.links.len()];
        for (place, link) in self.links[..self.links.len() - 1].iter().enumerate() {
            lengths[link.parent.place()] += lengths[place];
        }
        let mut starts = vec![1; self.links.len()];
        for (_, member) in ranking.falling() {
            let (own, parent) = (member.place(), self.link(member).parent.place());
            lengths[parent] -= lengths[own];
            starts[own] = starts[parent];
            match member.favours() {
                Player::Max => starts[own] += lengths[parent],
                Player::Min => starts[parent] += lengths[own],
            }
        }
        for (link, start) in self.links.iter_mut().zip(starts) {
            link.number = NonZeroU32::new(start);
        }
    }

    /// How Max ranks two different sets, each given by its first member.
    #[inline]
    pub fn compare(&self, a: Rank, b: Rank) -> Ordering {
        if let (Some(a), Some(b)) = (self.link(a).number, self.link(b).number) {
            return a.cmp(&b);
        }
        let (highest, is_in_a) = self.highest_difference(a, b);
        highest.favours().view(if is_in_a { Ordering::Greater } else { Ordering::Less })
    }

    /// The highest member of only one of the sets that start at `a` ≠ `b`, and whether that is `a`'s set.
    #[inline(never)]
    pub fn highest_difference(&self, mut a: Rank, mut b: Rank) -> (Rank, bool) {
        loop {
            let (of_a, of_b) = (self.link(a), self.link(b));
            if of_a.parent == of_b.parent && of_a.level == of_b.level {
                return (a.max(b), a > b);
            } else if of_a.level > of_b.level {
                if of_a.parent == b {
                    return (a, true);
                }
                a = self.towards(of_a, of_b.level);
            } else if of_b.level > of_a.level {
                if of_b.parent == a {
                    return (b, false);
                }
                b = self.towards(of_b, of_a.level);
            } else if of_a.jump == of_b.jump {
                (a, b) = (of_a.parent, of_b.parent);
            } else {
                (a, b) = (of_a.jump, of_b.jump);
            }
        }
    }

    /// The next ancestor on a climb towards `level`. No jump lands on that level or passes it.
    fn towards(&self, link: Ancestors, level: u32) -> Rank {
        let is_far = link.level > level + 2 && self.link(link.jump).level > level;
        if is_far { link.jump } else { link.parent }
    }
}
