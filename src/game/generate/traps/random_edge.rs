//! Friedmann's trial construction against random-edge. A bit is three long cycles, which close
//! one edge at a time and so, by chance, in order of length.

use super::{GridPlacer, Name, Table, before, names, rows};

/// Defines `randomedgeexptest`, the trial trap for random-edge, with `n` bits.
pub fn exp_test(table: &mut Table, n: usize) {
    names!(T, t, L, Q, c(i), q(i), e(i), A(i), C(i), F(i), G(i), H(i), K(i), W(i));
    names!(a(i, j), M(i, j), P(i, j), d(i, cycle, j));
    let (short, medium, long) = (2 * n, 6 * n, 8 * n);
    let top = 2 * n * long + 2 * n;
    rows! { table;
        T, Min, 1                => T;
        t, Min, top + 4 * n + 12 => T;
        L, Min, top + 10         => c(0);
        Q, Min, top + 8          => q(0);
    }
    for i in 0..n {
        rows! { table;
            c(i), Max, 3 => A(i), c(i + 1);
            q(i), Max, 3 => H(i), q(i + 1);
        }
    }
    rows! { table;
        c(n), Max, 3 => t;
        q(n), Max, 3 => t;
    }
    for i in 0..n {
        rows! { table;
            G(i), Min, 2 * n * long + 2 * i + 8 => q(0);
            A(i), Min, 6                        => H(i), a(i, short - 1);
        }
        for j in 0..short {
            rows! { table; a(i, j), Max, 5 => before(j, |j| a(i, j)).unwrap_or(A(i)), K(i), t; }
        }
        rows! { table;
            K(i),          Min, top + 4 * i + 11 => q(0);
            H(i),          Min, top + 4 * i + 13 => e(i);
            e(i),          Min, 6                => C(i), d(i, 0, long), d(i, 1, medium - 1);
            C(i),          Min, top + 4 * i + 14 => c(i + 1);
            d(i, 0, long), Max, 5                => F(i), d(i, 0, long - 1);
            F(i),          Min, 7                => Q, ..before(i, W);
            W(i),          Min, 3                => d(i, 0, long - 1), ..before(i, W);
        }
        let onwards = |cycle, j| before(j, |j| d(i, cycle, j)).unwrap_or(e(i));
        for j in 0..long {
            let lower = before(i, |i| P(i, j));
            rows! { table;
                d(i, 0, j), Max, 5                            => onwards(0, j), M(i, j), t;
                M(i, j),    Min, 2 * ((i + 1) * long - j) + 7 => G(i), ..lower;
                P(i, j),    Min, 3                            => d(i, 0, j), ..lower;
            }
        }
        for j in 0..medium {
            rows! { table; d(i, 1, j), Max, 5 => onwards(1, j), L, t; }
        }
    }
}

/// Places the vertices of `randomedgeexptest`. A bit's three cycles each run along a row.
pub fn draw(placer: &mut GridPlacer, n: usize) {
    let (short, medium, long) = (2 * n, 6 * n, 8 * n);
    placer.block(0, 5 * n + 1, n, &["c q"]);
    placer.block(2, 5 * n + 1, "", &["t T"]);
    placer.block(0, 0, "", &["L Q"]);
    for i in 0..n {
        let bottom = 5 * i + 1;
        placer.block(0, bottom, i, &["c . A", "q H e", ". C .", "K . F", "G . W"]);
        placer.put(2, bottom + 2, &format!("d({i},0,{long})"));
        placer.bit(0, bottom + 2, i, &[]);
        for j in 0..long {
            placer.put(2 + long - j, bottom + 2, &format!("d({i},0,{j})"));
            placer.block(2 + long - j, bottom, format_args!("({i},{j})"), &["M", "P"]);
        }
        (0..medium).for_each(|j| placer.put(2 + medium - j, bottom + 3, &format!("d({i},1,{j})")));
        (0..short).for_each(|j| placer.put(2 + short - j, bottom + 4, &format!("a({i},{j})")));
    }
}
