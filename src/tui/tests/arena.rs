//! The arena, read off the screen as a person would read it.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use proptest::prelude::*;
use ratatui::buffer::Buffer;

use super::{Explorer, games, seeded};
use crate::game::{Edge, generate::GENERATORS};

type Place = (i32, i32);
const RIGHT: Place = (1, 0);
const LEFT: Place = (-1, 0);
const UP: Place = (0, -1);
const DOWN: Place = (0, 1);

/// A picture of one-line vertices without its frame and its key.
struct Picture(BTreeMap<Place, char>);

fn ends(glyph: char) -> Option<[Place; 2]> {
    let kinds = [
        ("═━╌─┈", [LEFT, RIGHT]),
        ("║┃╎│┊", [UP, DOWN]),
        ("╔┏╭┌", [DOWN, RIGHT]),
        ("╗┓╮┐", [DOWN, LEFT]),
        ("╝┛╯┘", [UP, LEFT]),
        ("╚┗╰└", [UP, RIGHT]),
    ];
    kinds.into_iter().find(|(glyphs, _)| glyphs.contains(glyph)).map(|(_, ends)| ends)
}

fn moved(place: Place, by: Place) -> Place {
    (place.0 + by.0, place.1 + by.1)
}

impl Picture {
    fn of(buffer: &Buffer) -> Self {
        let inside = (1..buffer.area.width - 1).cartesian_product(4..buffer.area.height - 3);
        Self(
            inside
                .map(|(x, y)| {
                    ((x.into(), y.into()), buffer[(x, y)].symbol().chars().next().unwrap())
                })
                .collect(),
        )
    }

    fn at(&self, place: Place) -> char {
        self.0.get(&place).copied().unwrap_or(' ')
    }

    fn word(&self, start: Place) -> String {
        (0..)
            .map(|x| self.at(moved(start, (x, 0))))
            .take_while(|&letter| letter.is_ascii_alphanumeric() || ":+".contains(letter))
            .collect()
    }

    /// Each vertex's number, its first cell and its width.
    fn vertices(&self) -> BTreeMap<usize, (Place, i32)> {
        let shapes = self.0.iter().filter(|(_, glyph)| "●■".contains(**glyph));
        let vertex = |(&place, _)| {
            let label = self.word(moved(place, RIGHT));
            (
                label[1..].split(':').next().unwrap().parse().unwrap(),
                (moved(place, LEFT), i32::try_from(label.len()).unwrap() + 3),
            )
        };
        shapes.map(vertex).collect()
    }

    /// Where the lines and stubs that leave a vertex end, and how many stubs are only counted.
    fn targets(
        &self,
        (start, width): (Place, i32),
        vertices: &BTreeMap<usize, (Place, i32)>,
    ) -> (BTreeSet<usize>, usize) {
        let vertex_at = |place: Place| {
            let holds = |(first, width): (Place, i32)| {
                first.1 == place.1 && (first.0..first.0 + width).contains(&place.0)
            };
            vertices.iter().find(|&(_, &extent)| holds(extent)).map(|(&vertex, _)| vertex)
        };
        let (mut targets, mut counted) = (BTreeSet::new(), 0);
        for (x, mut heading) in (0..width).cartesian_product([RIGHT, LEFT, UP, DOWN]) {
            let mut place = moved(moved(start, (x, 0)), heading);
            if ends(self.at(place)).is_none_or(|ends| !ends.contains(&(-heading.0, -heading.1))) {
                continue;
            }
            while let Some(ends) = ends(self.at(place)) {
                // A line that does not face us crosses ours.
                if ends.contains(&(-heading.0, -heading.1)) {
                    heading =
                        ends.into_iter().find(|&end| end != (-heading.0, -heading.1)).unwrap();
                }
                place = moved(place, heading);
            }
            let heading = [RIGHT, DOWN, LEFT, UP]["▸▾◂▴"
                .chars()
                .position(|head| head == self.at(place))
                .expect("a line ends in a head")];
            if let Some(target) = vertex_at(moved(place, heading)) {
                targets.insert(target);
                continue;
            }
            assert_eq!(self.at(moved(place, heading)), 'v', "a head points at a vertex or a name");
            // Stubs run on to the right, and in the rows below.
            let rows = (0..).map(|down| moved(place, (0, down))).enumerate();
            for (_, head) in rows.take_while(|&(row, head)| {
                row == 0
                    || self.word(moved(head, LEFT)).starts_with('+')
                    || (self.at(head) == '▸' && self.at(moved(head, RIGHT)) == 'v')
            }) {
                let mut place =
                    if self.at(head) == '▸' { moved(head, RIGHT) } else { moved(head, LEFT) };
                loop {
                    let word = self.word(place);
                    match word.split_at_checked(1) {
                        Some(("v", number)) => drop(targets.insert(number.parse().unwrap())),
                        Some(("+", number)) => counted += number.parse::<usize>().unwrap(),
                        _ => break,
                    }
                    place = moved(place, (i32::try_from(word.len()).unwrap() + 1, 0));
                    if self.at(moved(place, RIGHT)) == '▸' && !"╚┗╰└".contains(self.at(place))
                    {
                        place = moved(place, (2, 0));
                    }
                }
            }
        }
        (targets, counted)
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn edges_lead_to_their_true_targets_and_stepping_moves_no_vertex(
        game in games(1..=40), width in 190..260_u16, height in 60..80_u16, shows_all in any::<bool>(),
    ) {
        let mut explorer = Explorer::of_text(&game);
        explorer.resize(width, height).press("3 z");
        while Picture::of(&explorer.buffer).0.values().any(|&glyph| glyph == ':') {
            explorer.press("B");
        }
        // From dots, by way of boxes, to lines.
        explorer.press("B B");
        explorer.press(if shows_all && game.matches(',').count() + game.lines().count() > 20 { "m m" } else { "" });
        let places = Picture::of(&explorer.buffer).vertices();
        prop_assert_eq!(places.len(), game.lines().count(), "{}", explorer.text());
        for keys in ["", "Right", "Down Right", "End"] {
            explorer.press(keys);
            let (picture, session) = (Picture::of(&explorer.buffer), &explorer.app.session());
            prop_assert_eq!(&picture.vertices(), &places);
            let (game, snapshot) = (&session.document().game, &session.frame().unwrap().snapshot);
            for from in game.vertices() {
                let (drawn, counted) = picture.targets(places[&from.index()], &places);
                let ends = |is_wanted: &dyn Fn(Edge) -> bool| game.edges_from(from).filter(|&edge| is_wanted(edge)).map(|edge| edge.to.index()).collect::<BTreeSet<_>>();
                let (all, must) = (ends(&|_| true), ends(&|edge| snapshot.role(edge).is_current || snapshot.role(edge).is_switch));
                prop_assert!(must.is_subset(&drawn) && drawn.is_subset(&all), "v{} has {drawn:?} in\n{}", from.index(), explorer.text());
                if from == session.selected() || (shows_all && game.edge_count() > 20) {
                    prop_assert_eq!(drawn.len() + counted, all.len(), "v{} in\n{}", from.index(), explorer.text());
                }
            }
        }
    }

    #[test]
    fn any_game_of_24_vertices_is_shown_whole(game in games(24..=24)) {
        let mut explorer = Explorer::of_text(&game);
        for keys in ["3", "5", "Right t"] {
            prop_assert_eq!(explorer.resize(160, 48).press(keys).named_vertices().len(), 24, "{}", explorer.text());
        }
    }
}

#[test]
fn the_papers_figure_and_maats_counters_are_shown_whole() {
    for view in ["3", "5"] {
        assert_eq!(
            Explorer::open("figure2").resize(160, 48).press(view).named_vertices().len(),
            34
        );
        assert_eq!(Explorer::open("maat:3").resize(200, 50).press(view).named_vertices().len(), 32);
    }
}

#[test]
fn long_names_and_scattered_places_shrink_to_fit() {
    let vertex = |id: usize| {
        let (name, next) =
            (format!("a rather long name for vertex {id}"), [(id + 1) % 24, id * 7 % 24]);
        format!(
            "{id} [name=\"{name}\", player={}, priority={id}, pos=\"{},{}\"]; {id} -> {}; {id} -> {};",
            id % 2,
            50 * id,
            50 * (id * 5 % 24),
            next[0],
            next[1]
        )
    };
    let mut explorer =
        Explorer::of_text(&format!("digraph {{ {} }}", (0..24).map(vertex).join("\n")));
    let text = explorer.resize(160, 48).press("3").text();
    assert!(
        !text.contains("in view") && (0..24).all(|id| text.contains(&format!("#{id}:"))),
        "{text}"
    );
}

#[test]
fn the_window_follows_the_selection_and_pans() {
    let mut explorer = Explorer::open("switchallsubexp:6");
    assert!(!explorer.press("3 / b0 Enter").shows(" in view").named_vertices().contains("b11"));
    assert!(explorer.press(&"^".repeat(9)).named_vertices().contains("b11"));
    assert!(explorer.press("/ k0 Enter").named_vertices().contains("k0"));
}

#[test]
fn a_large_game_fills_the_pane_with_surroundings_that_hold_still() {
    let mut explorer = Explorer::open("steady:2000");
    let before = explorer.resize(120, 36).press("3").named_vertices();
    assert!(before.len() >= 25, "{}", explorer.text());
    assert_eq!(explorer.press("Right Right").named_vertices(), before);
    assert!(explorer.press("/ #1999 Enter").named_vertices().contains("#1999"));
}

#[test]
fn every_trap_is_drawn_as_a_counter() {
    for family in GENERATORS.iter().filter(|family| !["random", "steady"].contains(&family.name)) {
        let mut explorer = Explorer::open(&format!("{}:3", family.name));
        let game = &explorer.app.session().document().game;
        let places = crate::game::generate::family_places(game).unwrap();
        let points = places
            .points
            .iter()
            .map(|point| point.expect(family.name))
            .chain(places.part_labels.iter().map(|mark| mark.0));
        assert!(
            points.map(|point| (point.x.to_bits(), point.y.to_bits())).all_unique(),
            "{}",
            family.name
        );
        if family.name == "maatsmall" {
            let rows = places.points.iter().flatten().map(|point| point.y.to_bits()).unique();
            assert_eq!(rows.count(), 2);
        } else {
            explorer.resize(400, 150).press("3").shows("bit 1").shows("bit 2");
        }
    }
}
