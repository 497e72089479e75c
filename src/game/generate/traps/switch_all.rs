//! Friedmann's traps for the locally optimising rule.

use super::{GridPlacer, Lane, Name, Table, before, draw_lane, indexed, names, rows};

/// Defines `switchallsubexp`, Friedmann's trap for switch-all, with `n` bits.
/// Bit `i` is the cycle `d(i)`, `e(i)`. It is set once Max closes the cycle.
pub fn subexp(table: &mut Table, n: usize) {
    names!(q, p, s, r, c, a(i), b(i), d(i), e(i), f(i), g(i), h(i), k(i));
    rows! { table;
        q, Min, 1           => q;
        s, Max, 8 * n + 6   => p, ..(0..n).map(f);
        c, Max, 8 * n + 4   => s, r;
        r, Max, 8 * n + 8   => p, ..(0..n).map(g);
        p, Min, 12 * n + 10 => q;
    }
    let lane = Lane { length: 2 * n, lowest_colour: 4 * n + 3, exits: [s, r], grounds: &[c] };
    lane.add_to(table, b);
    for i in 0..n {
        rows! { table;
            d(i), Max, 4 * i + 3          => e(i), s, r, ..(0..2 * i + 2).map(a);
            e(i), Min, 4 * i + 4          => d(i), h(i);
            g(i), Max, 4 * i + 6          => f(i), k(i);
            k(i), Max, 8 * n + 4 * i + 9  => p, ..(i + 1..n).map(g);
            f(i), Min, 8 * n + 4 * i + 11 => e(i);
            h(i), Min, 8 * n + 4 * i + 12 => k(i);
        }
    }
}

/// Defines `switchallexp`: the counter of [`subexp`], with ladders in place of most of its edges.
pub fn exp(table: &mut Table, n: usize) {
    names!(q, p, s, t, x, y, w, d, a(i), b(i), e(i), f(i), g(i), h(i));
    names!(k(i), l(i), m(i), r(i), v(i), z(i));
    rows! { table;
        q, Min, 1           => q;
        s, Max, 2           => p, ..(0..n).map(k);
        t, Max, 3           => s, x;
        x, Max, 12 * n + 10 => y, w;
        y, Max, 5           => w, l(0);
        w, Max, 7           => p, y, ..(1..n).map(l);
        d, Max, 12 * n + 8  => t, x;
        p, Min, 16 * n + 12 => q;
    }
    let lane = Lane { length: 2 * n, lowest_colour: 8 * n + 7, exits: [s, x], grounds: &[d, d] };
    lane.add_to(table, b);
    for i in 0..n {
        rows! { table;
            e(i), Max, 6 * n + 2 * i + 7   => h(i), f(i), g(i), s, x, a(0);
            f(i), Max, 6 * i + 8           => d, a(2 * i), ..before(i, f);
            g(i), Max, 6 * i + 10          => d, a(2 * i + 1), ..before(i, g);
            h(i), Min, 6 * n + 2 * i + 8   => e(i), m(i);
            k(i), Min, 12 * n + 4 * i + 13 => h(i);
            l(i), Max, 6 * i + 11          => k(i), z(i);
            m(i), Min, 12 * n + 4 * i + 14 => z(i);
            z(i), Max, 12 * n + 4 * i + 11 => p, ..(i + 1 < n).then(|| v(i));
            r(i), Max, 6 * i + 12          => l(i), z(i);
        }
        if i + 1 < n {
            let higher = if i + 2 < n { v(i + 1) } else { p };
            rows! { table; v(i), Max, 6 * i + 9 => higher, r(i + 1); }
        }
    }
}

pub fn draw_subexp(placer: &mut GridPlacer, n: usize) {
    draw_lane(placer, "b", 0..2 * n);
    draw_counter(placer, 0..n);
    placer.block(6, n, "", &["p", "q"]);
}

/// Places the vertices of the paper's Figure 2.
/// It has three bits, counts from 1 and has x for p and q.
pub fn draw_figure2(placer: &mut GridPlacer) {
    draw_lane(placer, "t", 1..7);
    draw_counter(placer, 1..4);
    placer.put(6, 4, "x");
}

/// Places the counter's bits, and the vertices c, r and s.
fn draw_counter(placer: &mut GridPlacer, bits: std::ops::Range<usize>) {
    placer.block(0, 0, "", &["c . . r"]);
    placer.put(4, 2 * bits.len() + 1, "s");
    for (place, i) in bits.enumerate() {
        placer.block(2, 2 * place + 1, i, &["d e h k", ". f g ."]);
        placer.bit(2, 2 * place + 1, i, &indexed("d e", i));
    }
}

pub fn draw_exp(placer: &mut GridPlacer, n: usize) {
    draw_lane(placer, "b", 0..2 * n);
    placer.block(0, 0, "", &["d t s x y w p q"]);
    for i in 0..n {
        placer.block(2, 2 * i + 1, i, &["g e h m z v", "f . k l r ."]);
        placer.bit(3, 2 * i + 1, i, &indexed("e h", i));
    }
}
