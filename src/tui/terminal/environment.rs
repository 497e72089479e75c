//! What the environment's variables say about the terminal.

use crate::tui::draw::Palette;

/// A variable that is set and not empty.
fn variable(name: &str) -> Option<String> {
    let value = std::env::var_os(name).filter(|value| !value.is_empty())?;
    Some(value.to_string_lossy().to_lowercase())
}

/// The palette, if it is the same on any background.
pub fn fixed_palette() -> Option<Palette> {
    if variable("NO_COLOR").is_some() {
        return Some(Palette::NoColour);
    }
    let name = variable("TERM")?;
    let has_few_colours = name.split(['-', '.']).any(|word| {
        let kind = word.trim_end_matches(|letter: char| letter.is_ascii_digit());
        matches!(kind, "linux" | "vt" | "wsvt" | "cons" | "ansi" | "color" | "8color" | "16color")
    });
    (has_few_colours && !name.contains("256color")).then_some(Palette::Ansi)
}

/// The palette until the terminal tells its background.
pub fn guessed_palette() -> Palette {
    // `COLORFGBG` ends with the number of the background among the 16 colours.
    let background = variable("COLORFGBG").and_then(|both| both.rsplit(';').next()?.parse().ok());
    // tmux turns RGB into what its own terminal has. `WT_SESSION` is set by Windows Terminal.
    let has_rgb = matches!(variable("COLORTERM").as_deref(), Some("truecolor" | "24bit"))
        || variable("TMUX").or(variable("WT_SESSION")).is_some();
    match background {
        Some(0..=6 | 8_u8) => Palette::Dark,
        Some(7 | 9..=15) => Palette::Light,
        _ if has_rgb => Palette::MidTones,
        _ => Palette::Ansi,
    }
}

/// Says in ASCII what to set, if the locale is not UTF-8. Many terminals show the signs even so.
pub fn locale_warning() -> Option<String> {
    let mut names = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter();
    let deciding = names.find_map(|name| Some((name, variable(name)?)));
    let (name, locale) = deciding.unwrap_or(("LANG", String::new()));
    let is_utf8 = cfg!(windows) || locale.replace('-', "").contains("utf8");
    (!is_utf8).then(|| {
        format!("No UTF-8 locale. If signs look wrong, set {name}=C.UTF-8 or run tmux -u.")
    })
}
