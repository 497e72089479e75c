//! Friedmann's traps for Cunningham's round-robin rule.

use super::{GridPlacer, Name, Table, before, names, parts, rows};
use crate::game::{Edge, EdgeRank, Game, Strategies};

/// Defines `cunninghamsubexp`, a trap for round-robin with `n` bits.
/// Bit `i` is a cycle through `e(i)` and `i + 1` of Max's vertices.
pub fn subexp(table: &mut Table, n: usize) {
    names!(t, s, p, e(i), q(i), u(i), w(i), y(i), d(i, j));
    rows! { table;
        t,    Min, 1          => t;
        s,    Min, 2 * n + 10 => t;
        w(n), Max, 3          => s;
        u(n), Max, 3          => s;
        p,    Min, 8          => q(0);
    }
    for i in 0..n {
        rows! { table;
            y(i), Min, 2 * i + 10 => w(i + 1);
            q(i), Min, 2 * i + 9  => e(i);
            e(i), Min, 6          => y(i), d(i, 0);
            w(i), Max, 3          => w(i + 1), q(i);
            u(i), Max, 3          => u(i + 1), q(i);
        }
        for j in 0..=i {
            let onwards = if j < i { d(i, j + 1) } else { e(i) };
            rows! { table; d(i, j), Max, 5 => onwards, s, p, u(0); }
        }
    }
}

/// Defines `cunninghamexp`, a trap for round-robin of linear size.
/// Max has two choices at every vertex. Bit `i` is `x(i)` with its two cycles.
pub fn exp(table: &mut Table, n: usize) {
    names!(t, a(i), b(i), c(i), d(i), e(i), p(i), q(i), x(i), y(i));
    table.mention((1..n).map(a).chain((1..n).map(b)).chain((0..n).map(c)));
    table.mention((1..n).map(d).chain((0..n).map(e)));
    rows! { table;
        t,    Min, 1 => t;
        a(n), Min, 3 => t;
        p(0), Min, 8 => c(n - 1);
        p(1), Min, 3 => p(0);
    }
    for i in 0..n {
        let is_higher = i > 0;
        table.mention(is_higher.then(|| q(i)));
        rows! { table;
            y(i),     Min, 2 * i + 10 => a(i + 1);
            q(i),     Min, 2 * i + 9  => x(i);
            x(i),     Min, 6          => y(i), e(i), ..is_higher.then(|| d(i));
            x(n + i), Min, 5          => x(i);
            c(i),     Max, 3          => q(i), ..before(i, c);
            e(i),     Max, 5          => x(i), p(usize::from(!is_higher));
        }
        if is_higher {
            rows! { table;
                a(i), Max, 3 => a(i + 1), q(i);
                b(i), Max, 3 => q(i - 1), ..(i > 1).then(|| b(i - 1));
                d(i), Max, 5 => b(i), x(n + i);
            }
        }
    }
}

/// Cunningham's cyclic order as an [`EdgeOrder`](crate::game::EdgeOrder).
pub fn order<'a>(game: &'a Game, _: &'a Strategies) -> Box<dyn Fn(Edge) -> EdgeRank + 'a> {
    Box::new(|edge| place(game, edge))
}

/// The edge's place in the adversary's order: its group from 1 to 5, and its rank within that.
fn place(game: &Game, edge: Edge) -> EdgeRank {
    let (from, i, j) = parts(game, edge.from);
    let (to, ..) = parts(game, edge.to);
    let rank = |class, first, second| EdgeRank { class, within: [first, second, 0, 0] };
    let falling = |index: usize| usize::MAX - index;
    let is_in_subexp = game.name(edge.from).is_some_and(|name| name.contains(','));
    match (from, to) {
        ('d', 's') => rank(1, 0, 0),
        ('d', 'd' | 'e') => rank(2, i, j),
        ('u', _) => rank(3, falling(i), 0),
        ('d', _) if is_in_subexp => rank(4, falling(j), 0),
        ('b', _) => rank(1, i, 0),
        ('d', 'b') => rank(1, i, 1),
        ('e', 'x') => rank(1, i, 2),
        ('c', _) => rank(2, 0, 0),
        ('e', _) => rank(3, 0, 0),
        ('d', _) => rank(4, 0, 0),
        _ => rank(5, falling(i), 0),
    }
}

pub fn draw_subexp(placer: &mut GridPlacer, n: usize) {
    placer.put(1, 0, "p");
    placer.block(0, 2 * n + 1, n, &["u w"]);
    placer.block(2, 2 * n + 1, "", &["s t"]);
    for i in 0..n {
        placer.block(0, 2 * i + 1, i, &[". w y", "u q e"]);
        let mut way: Vec<String> = (0..=i).map(|j| format!("d({i},{j})")).collect();
        way.iter().enumerate().for_each(|(j, name)| placer.put(3 + j, 2 * i + 1, name));
        way.push(format!("e{i}"));
        placer.bit(3, 2 * i + 2, i, &way);
    }
}

pub fn draw_exp(placer: &mut GridPlacer, n: usize) {
    placer.block(3, 0, "", &["p0 p1"]);
    placer.block(1, 3 * n, "", &[&format!("a{n} t")]);
    for i in 0..n {
        placer.block(0, 3 * i, i, &[". a y . .", "c q x e .", ". . . d b"]);
        placer.put(2, 3 * i, &format!("x{}", n + i));
        placer.bit(4, 3 * i + 1, i, &[]);
    }
}
