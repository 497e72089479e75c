//! The colour of each role on each kind of terminal. Panes draw for a dark background.

use ratatui::{
    buffer::Buffer,
    style::{Color, Style},
};

use super::theme::{DECIDING, DIFFERENT, FAINT, KEY, MAX, MIN, MUTED, PLAIN, SWITCH};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Palette {
    #[default]
    Dark,
    Light,
    /// For an unknown background: RGB colours that can be read on black and on white.
    MidTones,
    /// The terminal's own 16 colours.
    Ansi,
    NoColour,
}

/// Each role, with what it becomes in `Light`, in `MidTones` and in `Ansi`.
///
/// `Ansi` asks for a bright colour by bold, since on the Linux console the code of a bright colour
/// leaves bold switched on. Its blue is too dark to read there, so Max has cyan.
const ROLES: [(Style, Color, Color, Style); 8] = [
    (MUTED, Color::Indexed(241), Color::Rgb(117, 117, 117), PLAIN),
    (FAINT, Color::Indexed(245), Color::Rgb(112, 112, 112), PLAIN.dim()),
    (MAX, Color::Indexed(26), Color::Rgb(0, 109, 250), PLAIN.cyan()),
    (MIN, Color::Indexed(160), Color::Rgb(230, 31, 31), PLAIN.red().bold()),
    (SWITCH, Color::Indexed(22), Color::Rgb(0, 137, 30), PLAIN.green()),
    (DECIDING, Color::Indexed(94), Color::Rgb(176, 98, 0), PLAIN.yellow()),
    (DIFFERENT, Color::Indexed(127), Color::Rgb(200, 31, 210), PLAIN.magenta()),
    (KEY, Color::Indexed(23), Color::Rgb(0, 130, 140), PLAIN.bold()),
];

impl Palette {
    /// The palette for a background, whose red, green and blue are between 0 and 1.
    pub fn for_background([red, green, blue]: [f64; 3]) -> Self {
        let luma = 0.299 * red + 0.587 * green + 0.114 * blue;
        if luma < 0.5 { Self::Dark } else { Self::Light }
    }

    /// Replaces the colours that the panes have drawn with by this palette's.
    pub fn apply(self, buffer: &mut Buffer) {
        for cell in buffer.content.iter_mut().filter(|cell| cell.fg != Color::Reset) {
            let role = ROLES.iter().find(|(role, ..)| role.fg == Some(cell.fg));
            match (self, role) {
                (Self::Dark, _) => return,
                (Self::Light, Some(&(_, light, _, _))) => cell.set_fg(light),
                (Self::MidTones, Some(&(_, _, mid_tone, _))) => cell.set_fg(mid_tone),
                (Self::Ansi, Some(&(_, _, _, ansi))) => cell.set_fg(Color::Reset).set_style(ansi),
                (Self::NoColour, _) | (_, None) => cell.set_fg(Color::Reset),
            };
        }
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use ratatui::layout::Rect;

    use super::*;

    fn shown(role: Style, palette: Palette) -> Color {
        let mut buffer = Buffer::empty(Rect::new(0, 0, 1, 1));
        buffer.set_style(buffer.area, role);
        palette.apply(&mut buffer);
        buffer.content[0].fg
    }

    /// WCAG's relative luminance, with xterm's values for the indexed colours.
    fn luminance(colour: Color) -> f64 {
        let channels = match colour {
            Color::Rgb(red, green, blue) => [red, green, blue],
            Color::Indexed(grey @ 232..) => [8 + 10 * (grey - 232); 3],
            Color::Indexed(cube @ 16..) => [36, 6, 1]
                .map(|unit| [0, 95, 135, 175, 215, 255][usize::from((cube - 16) / unit % 6)]),
            _ => panic!("{colour} depends on the terminal"),
        };
        let [red, green, blue] = channels.map(|channel| match f64::from(channel) / 255.0 {
            low @ ..=0.04045 => low / 12.92,
            high => ((high + 0.055) / 1.055).powf(2.4),
        });
        0.2126 * red + 0.7152 * green + 0.0722 * blue
    }

    #[test]
    fn the_roles_differ_and_have_the_contrast_that_wcag_asks_for() {
        for (palette, greys) in [
            (Palette::Dark, &[0x00, 0x18, 0x1e][..]),
            (Palette::Light, &[0xff, 0xf5]),
            (Palette::MidTones, &[0x00, 0xff]),
        ] {
            assert!(ROLES.iter().map(|&(role, ..)| shown(role, palette)).all_unique());
            for ((role, ..), &grey) in ROLES.into_iter().cartesian_product(greys) {
                let colour = shown(role, palette);
                let [ink, paper] =
                    [colour, Color::Rgb(grey, grey, grey)].map(|each| luminance(each) + 0.05);
                let contrast = ink.max(paper) / ink.min(paper);
                let least = if role == FAINT { 3.0 } else { 4.5 };
                assert!(contrast >= least, "{palette:?}: {colour} on {grey} has {contrast}");
            }
        }
    }
}
