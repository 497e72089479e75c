//! Friedmann's traps for the globally optimising rule. A bit is a cycle of three of Max's
//! vertices, which the lane keeps from closing all at once.

use super::{GridPlacer, Lane, Name, Table, before, draw_lane, indexed, names, rows};

/// Defines `switchbestsubexp`, a trap for switch-best with `n` bits.
pub fn subexp(table: &mut Table, n: usize) {
    names!(q, p, s, u, c, a(i), b(i), e(i), f(i), g(i), h(i), k(i), l(i), m(i), y(i), z(i));
    rows! { table;
        q, Min, 1          => q;
        c, Min, 20 * n     => u;
        s, Max, 20 * n + 2 => p, ..(0..n).map(k);
        u, Max, 20 * n + 4 => p, ..(0..n).map(y);
        p, Min, 24 * n + 6 => q;
    }
    let lane = Lane { length: 6 * n - 2, lowest_colour: 8 * n + 3, exits: [s, u], grounds: &[c] };
    lane.add_to(table, b);
    for i in 0..n {
        let every_third = |first| (first..6 * i + 4).step_by(3).map(a);
        rows! { table;
            e(i), Max, 8 * i + 3          => f(i), c, s, ..every_third(2);
            f(i), Max, 8 * i + 5          => g(i), ..every_third(1);
            g(i), Max, 8 * i + 7          => h(i), ..every_third(0);
            h(i), Min, 8 * i + 8          => e(i), m(i);
            y(i), Max, 8 * i + 10         => l(i), z(i);
            l(i), Max, 8 * i + 9          => k(i), z(i);
            z(i), Max, 20 * n + 4 * i + 5 => p, ..(i + 1..n).map(y);
            k(i), Min, 20 * n + 4 * i + 7 => h(i);
            m(i), Min, 20 * n + 4 * i + 8 => z(i);
        }
    }
}

/// Defines `switchbestexp`: the counter of [`subexp`], with ladders in place of most of its edges.
pub fn exp(table: &mut Table, n: usize) {
    names!(q, p, s, c, t, x, y, w, d, a(i), b(i), e(i), f(i), g(i), h(i));
    names!(k(i), l(i), m(i), r(i), v(i), z(i), E(i) = "e'", F(i) = "f'", G(i) = "g'");
    rows! { table;
        q, Min, 1           => q;
        s, Max, 2           => p, c;
        t, Max, 3           => s, x;
        c, Max, 4           => ..(0..n).map(k);
        x, Max, 24 * n + 14 => y, w;
        y, Max, 5           => w, l(0);
        w, Max, 7           => p, y, ..(1..n).map(l);
        d, Max, 24 * n + 12 => t, x;
        p, Min, 26 * n + 16 => q;
    }
    let lane =
        Lane { length: 6 * n + 1, lowest_colour: 12 * n + 9, exits: [s, x], grounds: &[d, d] };
    lane.add_to(table, b);
    for i in 0..n {
        let has_higher = i + 1 < n;
        let rung = |offset| a(6 * i + offset);
        rows! { table;
            e(i), Max, 6 * n + 6 * i + 9   => f(i), E(i), d;
            f(i), Max, 6 * n + 6 * i + 11  => g(i), F(i), c, rung(4);
            g(i), Max, 6 * n + 6 * i + 13  => h(i), G(i), a(0);
            E(i), Max, 6 * i + 8           => d, rung(2), rung(5), ..before(i, E);
            F(i), Max, 6 * i + 10          => d, rung(1), ..has_higher.then(|| rung(4)), ..before(i, F);
            G(i), Max, 6 * i + 12          => d, rung(3), rung(6), ..before(i, G);
            h(i), Min, 6 * n + 6 * i + 14  => e(i), m(i);
            k(i), Min, 24 * n + 4 * i + 17 => h(i);
            l(i), Max, 6 * i + 11          => k(i), z(i);
            m(i), Min, 24 * n + 4 * i + 18 => z(i);
            z(i), Max, 24 * n + 4 * i + 15 => p, ..has_higher.then(|| v(i));
            r(i), Max, 6 * i + 13          => l(i), z(i);
        }
        if has_higher {
            let higher = if i + 2 < n { v(i + 1) } else { p };
            rows! { table; v(i), Max, 6 * i + 9 => higher, r(i + 1); }
        }
    }
}

pub fn draw_subexp(placer: &mut GridPlacer, n: usize) {
    draw_lane(placer, "b", 0..6 * n - 2);
    placer.block(0, 0, "", &["c u . . s p q"]);
    for i in 0..n {
        placer.block(2, 6 * i + 2, i, &["g h m z .", "f e k l y"]);
        placer.bit(2, 6 * i + 4, i, &indexed("e f g h", i));
    }
}

pub fn draw_exp(placer: &mut GridPlacer, n: usize) {
    draw_lane(placer, "b", 0..6 * n + 1);
    placer.block(0, 0, "", &["d t s c x y w p q"]);
    for i in 0..n {
        placer.block(2, 6 * i + 2, i, &["g' g h m z v .", "f' f e k l r .", ". . e'"]);
        placer.bit(3, 6 * i + 5, i, &indexed("e f g h", i));
    }
}
