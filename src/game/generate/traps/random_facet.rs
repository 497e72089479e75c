//! Friedmann, Hansen and Zwick's trap for random-facet. Every choice that matters is there in
//! ⌈log₂ n⌉ copies, so that the rule is unlikely to set them all aside early.

use itertools::iproduct;

use super::{GridPlacer, Name, Table, names, rows};

/// Defines `randomfacetsubexp`, the trap for random-facet, with `n` bits.
pub fn subexp(table: &mut Table, n: usize) {
    names!(q, p, e(i), k(i), a(i, j), c(i, j), d(i, j), b(i, j, l), r(i, j, l));
    let width = n.next_power_of_two().ilog2() as usize;
    let copies = || 0..width;
    rows! { table;
        q, Min, 1         => q;
        p, Min, 2 * n + 6 => q;
    }
    for i in 0..n {
        let is_highest = i + 1 == n;
        let higher = if is_highest { p } else { d(i + 1, 0) };
        let entries = iproduct!(copies(), copies()).map(|(j, l)| r(i + 1, j, l));
        let back = |j| c(i, j).twin();
        let exit = |l| Name::new("", &[i, l]);
        rows! { table;
            e(i), Min, 2         => k(i), ..(0..width * width).map(|j| d(i, j));
            k(i), Max, 2 * i + 6 => ..is_highest.then_some(p), ..entries.filter(|_| !is_highest);
        }
        for j in 0..width * width {
            rows! { table; d(i, j), Max, 0 => e(i), p, ..copies().map(|j| c(i, j)); }
        }
        for j in copies() {
            rows! { table; a(i, j), Min, 2 => back(0), ..copies().map(|l| b(i, j, l)); }
            for l in copies() {
                rows! { table; b(i, j, l), Max, 0 => a(i, j), p, ..copies().map(exit); }
            }
            for l in copies() {
                rows! { table; r(i, j, l), Min, 0 => a(i, j); }
            }
        }
        for j in copies() {
            rows! { table;
                c(i, j), Min, 0 => higher;
                exit(j), Min, 4 => higher;
                back(j), Min, 2 => e(i);
            }
        }
    }
}

/// Places the vertices of `randomfacetsubexp`.
/// Each kind of vertex has a row in its bit, with its copies side by side.
pub fn draw(placer: &mut GridPlacer, n: usize) {
    let width = n.next_power_of_two().ilog2() as usize;
    let right = 1 + width * width;
    placer.block(0, 4 * n, "", &["p q"]);
    for i in 0..n {
        let bottom = 4 * i;
        placer.block(0, bottom + 2, i, &["k", "e"]);
        placer.bit(0, bottom, i, &[]);
        for (j, l) in iproduct!(0..width, 0..width) {
            let column = 1 + j * width + l;
            placer.put(column, bottom + 3, &format!("d({i},{})", column - 1));
            placer.block(column, bottom, format_args!("({i},{j},{l})"), &["b", ".", "r"]);
        }
        for j in 0..width {
            placer.put(1 + j * width, bottom + 1, &format!("a({i},{j})"));
            // Two vertices have each of these names, and the exits have none.
            placer.put(right + j, bottom + 3, &format!("c({i},{j})"));
            placer.put(right + j, bottom + 1, &format!("c({i},{j})"));
            placer.put(right + j, bottom + 2, "");
        }
    }
}
