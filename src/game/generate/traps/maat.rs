//! The trap for symmetric improvement of van Dijk, Loho and Maat: two mirrored counters, one for
//! each player, in which each player's best answer misleads the other.

use super::{GridPlacer, Name, Table, names, rows};

/// Defines `maat`, the trap for symmetric improvement, with `n` bits in each counter.
pub fn maat(table: &mut Table, n: usize) {
    names!(a(i) = "a_", c(i) = "c_", d(i) = "d_", e(i) = "e_", f(i) = "f_");
    names!(g(i) = "g_", h(i) = "h_", k(i) = "k_", l(i) = "l_", m(i) = "m_");
    table.is_as_written = true;
    for i in 1..=n {
        let (low, high) = (14 * (i - 1), 16 * n + 2 * i);
        rows! { table;
            a(i), Max, high + 13 => c(i);
            d(i), Min, high + 14 => h(i);
            c(i), Max, low + 1   => e(i), m(i), a(1);
            e(i), Min, low + 4   => a(i + 1), m(i);
            m(i), Max, low + 3   => c(i), f(i), a(1);
            f(i), Min, low + 6   => d(i + 1), c(i);
            g(i), Min, low + 8   => h(i), k(i), d(1);
            k(i), Max, low + 11  => a(i + 1), h(i);
            h(i), Min, low + 10  => l(i), g(i), d(1);
            l(i), Max, low + 13  => d(i + 1), g(i);
        }
    }
    rows! { table;
        a(n + 1), Max, 1 => a(n + 1), a(1);
        d(n + 1), Min, 2 => d(n + 1), d(1);
    }
}

/// Places the vertices of `maat`. The two counters mirror each other about the middle.
pub fn draw(placer: &mut GridPlacer, n: usize) {
    for i in 1..=n + 1 {
        placer.block(1, 2 * (i - 1), format_args!("_{i}"), &[". e m g l .", "a c f k h d"]);
    }
    (1..=n).for_each(|i| placer.bit(0, 2 * (i - 1), i, &[]));
    placer.title(2, 2 * n, "Max's counter");
    placer.title(5, 2 * n, "Min's counter");
}

/// Defines `maatsmall`, which lacks the gadgets with which `maat` traps the generalized scheme too.
pub fn small(table: &mut Table, n: usize) {
    names!(a(i), d(i));
    table.is_as_written = true;
    for i in 1..=n {
        rows! { table;
            a(i), Max, 2 * i + 1 => a(i + 1), d(i + 1), ..(i > 1).then(|| a(1));
            d(i), Min, 2 * i + 2 => d(i + 1), a(i + 1), ..(i > 1).then(|| d(1));
        }
    }
    rows! { table;
        a(n + 1), Max, 1         => a(n + 1);
        d(n + 1), Min, 2 * n + 4 => a(n + 1);
    }
}

/// Places the vertices of `maatsmall`: Max's in one row, and Min's below them.
pub fn draw_small(placer: &mut GridPlacer, n: usize) {
    (1..=n + 1).for_each(|i| placer.block(i - 1, 0, i, &["a", "d"]));
}
