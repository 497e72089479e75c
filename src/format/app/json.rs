//! Writes JSON that is safe to print. `serde_json` alone escapes only the characters below U+0020.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::{Serializer, ser::Formatter};

use crate::text::is_unsafe;

/// Compact JSON in which every character that a terminal would obey is written as in `\u009b`.
struct Escaping;

impl Formatter for Escaping {
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        let mut written = 0;
        for (place, letter) in text.char_indices().filter(|&(_, letter)| is_unsafe(letter)) {
            write!(out, r"{}\u{:04x}", &text[written..place], u32::from(letter))?;
            written = place + letter.len_utf8();
        }
        out.write_all(&text.as_bytes()[written..])
    }
}

pub fn write(out: impl Write, value: &impl Serialize) -> io::Result<()> {
    Ok(value.serialize(&mut Serializer::with_formatter(out, Escaping))?)
}

pub fn to_string(value: &impl Serialize) -> io::Result<String> {
    let mut bytes = Vec::new();
    write(&mut bytes, value)?;
    String::from_utf8(bytes).map_err(io::Error::other)
}
