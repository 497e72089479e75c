//! Friedmann's traps for Fearnley's non-oblivious rule: the switch-all counter, with a gadget on
//! each bit's cycle that makes what the rule has learnt of it useless.

use super::{GridPlacer, Lane, Name, Table, draw_lane, names, rows};

/// The bits for which a bit's cycle has a gadget.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Watched {
    /// As in `fearnleysubexp`.
    HigherBits,
    /// As in `friedmannsubexp`.
    OtherBits,
}

/// Defines either family's counter of `n` bits.
pub fn counter(table: &mut Table, n: usize, watched: Watched) {
    let watches_lower_bits = watched == Watched::OtherBits;
    names!(x, z, s, r, c, a(i), e(i), f(i), g(i), h(i), k(i), m(i), q(i), t(i));
    names!(d(i, j), u(i, j), v(i, j), w(i, j), b(i, j), l(i, j), p(i, j));
    // The further gadgets take two colours from the bottom.
    let shift = if watches_lower_bits { 2 } else { 0 };
    let top = 10 * n + shift;
    rows! { table;
        x, Min, 1               => x;
        s, Max, top + 6         => z, ..(0..n).map(f);
        c, Max, top + 4         => s, r;
        r, Max, top + 8         => z, ..(0..n).map(g);
        z, Min, top + 8 * n + 10 => x;
    }
    let lowest_colour = 4 * n + 3 + shift;
    Lane { length: 3 * n, lowest_colour, exits: [s, r], grounds: &[c] }.add_to(table, t);
    for i in 0..n {
        let mut onwards = e(i);
        for j in (0..n).filter(|&j| j > i || (j < i && watches_lower_bits)) {
            rows! { table; u(i, j), Max, 3 => v(i, j), w(i, j), ..(j < i).then(|| b(i, j)); }
            if j < i {
                rows! { table;
                    b(i, j), Max, 5 => l(i, j), p(i, j), onwards;
                    l(i, j), Max, 4 => v(i, j);
                    p(i, j), Max, 4 => w(i, j);
                }
            }
            rows! { table;
                v(i, j), Min, 3 => m(j), onwards;
                w(i, j), Min, 2 => q(j), onwards;
            }
            onwards = u(i, j);
        }
        let lane = || (0..3 * i + 3).map(a);
        let high = top + 2 * n + 6 * i;
        rows! { table;
            d(i, 1), Max, 4 * i + 3         => d(i, 0), s, r, ..lane();
            d(i, 0), Max, 4 * i + 3         => onwards, s, r, ..lane();
            e(i),    Min, 4 * i + 4 + shift => d(i, 1), h(i);
            m(i),    Min, top + 2 * i + 9   => e(i);
            q(i),    Min, high + 13         => h(i);
            g(i),    Max, 4 * i + 6 + shift => f(i), k(i);
            k(i),    Max, high + 9          => z, ..(i + 1..n).map(g);
            f(i),    Min, high + 11         => e(i);
            h(i),    Min, high + 14         => k(i);
        }
    }
}

/// Places the vertices of either family. A bit's cycle runs from the left through its gadgets to e.
pub fn draw(placer: &mut GridPlacer, n: usize, watched: Watched) {
    let watches_lower_bits = watched == Watched::OtherBits;
    let right = 3 + (n - 1) * if watches_lower_bits { 3 } else { 2 };
    draw_lane(placer, "t", 0..3 * n);
    placer.block(0, 0, "", &["c s r"]);
    placer.block(right + 1, 0, "", &["x z"]);
    for i in 0..n {
        let bottom = 3 * i + 1;
        let mut left = right;
        let mut entry = format!("e{i}");
        placer.block(right, bottom, i, &["m q .", "e h k", "f g ."]);
        for j in (0..n).filter(|&j| j > i || (j < i && watches_lower_bits)) {
            let gadget = if j < i { [". l v", "u b .", ". p w"] } else { [". v", "u .", ". w"] };
            left -= if j < i { 3 } else { 2 };
            entry = format!("u({i},{j})");
            placer.block(left, bottom, format_args!("({i},{j})"), &gadget);
        }
        let way = [format!("d({i},1)"), format!("d({i},0)"), entry];
        placer.block(2, bottom + 1, "", &[&way[0], &way[1]]);
        placer.bit(2, bottom, i, &way);
    }
}
