//! Sends each drawing to the terminal in one piece.

use std::io::{self, Write};

/// crossterm writes even a basic colour as one of 256, which a terminal of 16 does not know.
const INDEXED_COLOUR: &str = "\x1b[38;5;";

/// Standard output, on which the eight basic colours get their own codes, 30 to 37.
#[derive(Default)]
pub struct Output(Vec<u8>);

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        let drawing = String::from_utf8_lossy(&self.0);
        let mut parts = drawing.split(INDEXED_COLOUR);
        let mut text = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let is_basic = matches!(part.as_bytes(), [b'0'..=b'7', b';' | b'm', ..]);
            text.extend([if is_basic { "\x1b[3" } else { INDEXED_COLOUR }, part]);
        }
        self.0.clear();
        io::stdout().write_all(text.as_bytes())?;
        io::stdout().flush()
    }
}
