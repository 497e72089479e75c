//! Friedmann's traps for Zadeh's least-entered rule. Each bit has two halves, `E` and `X`, of
//! which the next bit chooses one; the idle half evens out how often edges are entered.

use super::{GridPlacer, Name, Table, names, rows};

/// Defines `zadehsubexp`, a trap for least-entered with `n` bits.
pub fn subexp(table: &mut Table, n: usize) {
    names!(Z, Y, f, d(i), E(i), X(i), h(i), k(i), a(i), b(i), g(i), c(i), w(i), v(i), s(i), u(i));
    let bits = || (0..n).map(d);
    rows! { table;
        Z,    Min, 1          => Z;
        Y,    Min, 2 * n + 14 => Z;
        f,    Max, 3          => Y, ..bits();
        d(n), Min, 2 * n + 13 => Y;
    }
    for i in 0..n {
        rows! { table;
            d(i), Max, 2 * i + 13 => E(i), X(i), Y, ..bits();
            h(i), Min, 11         => E(i);
            k(i), Min, 11         => X(i);
            E(i), Min, 6          => a(i), b(i), g(i);
            X(i), Min, 4          => w(i), v(i), s(i);
            a(i), Max, 3          => E(i), Y, ..bits();
            b(i), Max, 3          => E(i), Y, ..bits();
            w(i), Max, 3          => X(i), Y, ..bits();
            v(i), Max, 3          => X(i), Y, ..bits();
            g(i), Max, 10         => c(i), f;
            s(i), Max, 8          => u(i), f;
            c(i), Max, 2 * i + 14 => Y, ..(i + 2..n).map(d);
            u(i), Max, 2 * i + 14 => d(i + 1);
        }
    }
}

/// Defines `zadehexp`, a trap for least-entered of linear size.
/// A ladder `m` replaces the edges to every bit. The highest bit has only its half `E`.
pub fn exp(table: &mut Table, n: usize) {
    names!(Z, Y, d(i), m(i), E(i), X(i), g(i), c(i), s(i), u(i), z(i));
    names!(a(i), b(i), w(i), v(i), o(i), p(i), q(i), r(i));
    let ladder = |i| if i < n { m(i) } else { Y };
    rows! { table;
        Z,    Min, 1          => Z;
        Y,    Min, 2 * n + 12 => Z;
        d(n), Min, 2 * n + 11 => Y;
    }
    for i in 0..n {
        let has_both = i + 1 < n;
        let ways_round =
            [(a(i), E(i), o(i)), (w(i), X(i), q(i)), (b(i), E(i), p(i)), (v(i), X(i), r(i))];
        for (way, half, exit) in ways_round.into_iter().filter(|way| has_both || way.1 == E(i)) {
            rows! { table;
                way,  Max, 3 => half, exit, Y;
                exit, Max, 3 => d(0), m(1), Y;
            }
        }
        rows! { table;
            m(i), Max, 3          => d(i), ladder(i + 1);
            d(i), Max, 2 * i + 11 => E(i), ..has_both.then(|| X(i));
            E(i), Min, 6          => a(i), b(i), g(i);
        }
        table.mention(has_both.then(|| s(i)));
        rows! { table; g(i), Max, 10 => c(i), m(0); }
        table.mention(has_both.then(|| u(i)));
        rows! { table; c(i), Max, 2 * i + 12 => ladder(i + 2); }
        if has_both {
            rows! { table;
                X(i), Min, 4          => w(i), v(i), s(i);
                s(i), Max, 8          => u(i), m(0);
                u(i), Min, 5          => z(i);
                z(i), Max, 2 * i + 12 => d(i + 1);
            }
        }
    }
}

/// Places the vertices of `zadehsubexp`. The two halves of a bit stand on either side of its d.
pub fn draw_subexp(placer: &mut GridPlacer, n: usize) {
    placer.block(0, 3 * n, "", &[&format!("Z Y . d{n} . . f")]);
    for i in 0..n {
        placer.block(0, 3 * i, i, &[". h a . w k .", "c g E d X s u", ". . b . v . ."]);
        placer.bit(0, 3 * i + 2, i, &[]);
    }
}

pub fn draw_exp(placer: &mut GridPlacer, n: usize) {
    // The highest bit has no right half, which leaves room for the end.
    placer.block(5, 3 * n - 1, "", &[&format!("Z Y d{n}")]);
    for i in 0..n {
        placer.block(0, 3 * i, i, &[". o a . w q . .", "c g E d X s u z", ". p b m v r . ."]);
        placer.bit(0, 3 * i + 2, i, &[]);
    }
}
