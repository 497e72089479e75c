//! The figures in Schewe, Trivedi and Varghese, *Symmetric Strategy Improvement* (ICALP 2015).
//! They are only ever printed and compared with; every figure of ours is computed afresh.

use super::{
    Experiment::{self, Appendix, PlotA, PlotB, Traps},
    Figure,
};

/// The iterations of one policy on a family.
pub struct Series {
    pub experiment: Experiment,
    pub family: &'static str,
    pub policy: &'static str,
    pub first_size: usize,
    /// By rising size.
    pub figures: Vec<Figure>,
}

fn trap(family: &'static str, counts: &[u32]) -> Series {
    let figures = counts.iter().copied().map(Figure::Count).collect();
    Series { experiment: Traps, family, policy: "symmetric", first_size: 1, figures }
}

fn plot_b(policy: &'static str, counts: &[u32]) -> Series {
    Series { experiment: PlotB, policy, ..trap("switchallsubexp", counts) }
}

fn random(experiment: Experiment, size: usize, policy: &'static str, mean: f64) -> Series {
    let figures = vec![Figure::Mean(mean)];
    Series { experiment, family: "steady", policy, first_size: size, figures }
}

pub fn all() -> Vec<Series> {
    vec![
        trap("cunninghamexp", &[2, 6, 9, 12, 15, 18, 21, 24, 27, 30]),
        trap("cunninghamsubexp", &[1, 1, 1, 1, 1, 1, 1, 1, 1, 1]),
        trap("fearnleysubexp", &[4, 7, 11, 13, 17, 21, 25, 29, 33, 37]),
        trap("friedmannsubexp", &[4, 9, 13, 15, 19, 23, 27, 31, 35, 39]),
        trap("randomedgeexptest", &[1, 2, 2, 2, 2, 2, 2, 2, 2, 2]),
        trap("randomfacetsubexp", &[1, 2, 7, 9, 11, 13, 15, 17, 19, 21]),
        trap("switchbestexp", &[4, 5, 8, 11, 12, 13, 15, 17, 18, 19]),
        trap("switchbestsubexp", &[5, 7, 9, 11, 13, 15, 17, 19, 21, 23]),
        trap("switchallsubexp", &[3, 5, 7, 9, 10, 11, 12, 13, 14, 15]),
        trap("switchallexp", &[3, 4, 6, 8, 10, 11, 12, 14, 16, 18]),
        Series { first_size: 2, ..trap("zadehexp", &[6, 10, 14, 18, 21, 25, 28, 32, 35]) },
        trap("zadehsubexp", &[5, 9, 13, 16, 20, 23, 27, 30, 34, 37]),
        // These means are over 60 games.
        random(PlotA, 1000, "symmetric", 7.7),
        random(PlotA, 1000, "classic", 11.1),
        plot_b("symmetric", &[3, 5, 7, 9, 10, 11, 12, 13, 14, 15, 16]),
        plot_b("classic", &[11, 29, 65, 137, 281, 569, 1145, 2297, 4601, 9209]),
        // These means are over 10 games.
        random(Appendix, 100, "symmetric", 5.8),
        random(Appendix, 100, "classic", 7.0),
        random(Appendix, 100, "classic:switch-half", 14.0),
        random(Appendix, 100, "classic:random-edge", 80.0),
        random(Appendix, 100, "classic:random-facet", 84.5),
    ]
}
