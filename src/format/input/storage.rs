//! How a file stores its text, so that saving can store a new text in the same way.

use std::{
    borrow::Cow,
    io::{self, Write},
};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{ReadError, check_is_text};

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// The compression of a file.
#[derive(Clone, Copy)]
pub enum Packing {
    Gzip,
    Bzip2,
}

impl Packing {
    /// The packing that a file's first bytes announce.
    pub fn of(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            [b'B', b'Z', b'h', b'1'..=b'9', ..] => Some(Self::Bzip2),
            _ => None,
        }
    }
}

/// A file's text, and how the file stores it. Its line endings are part of the text.
pub struct StoredText {
    pub text: String,
    packing: Option<Packing>,
    encoding: &'static Encoding,
    has_byte_order_mark: bool,
    /// Some bytes were no letters of the encoding, and were read as U+FFFD.
    has_malformed_bytes: bool,
}

/// The text of a new file, which is plain UTF-8.
impl From<String> for StoredText {
    fn from(text: String) -> Self {
        let (has_byte_order_mark, has_malformed_bytes) = (false, false);
        Self { text, packing: None, encoding: UTF_8, has_byte_order_mark, has_malformed_bytes }
    }
}

impl StoredText {
    /// Decodes unpacked bytes by their byte order mark, else as UTF-8, else as Windows-1252.
    pub(super) fn decode(bytes: Vec<u8>, packing: Option<Packing>) -> Result<Self, ReadError> {
        if let Some((encoding, _)) = Encoding::for_bom(&bytes) {
            let (text, has_malformed_bytes) = encoding.decode_with_bom_removal(&bytes);
            check_is_text(text.as_bytes())?;
            let (text, has_byte_order_mark) = (text.into_owned(), true);
            return Ok(Self { text, packing, encoding, has_byte_order_mark, has_malformed_bytes });
        }
        check_is_text(&bytes)?;
        let mut encoding = UTF_8;
        let text = String::from_utf8(bytes).unwrap_or_else(|error| {
            encoding = WINDOWS_1252;
            WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into_owned()
        });
        Ok(Self { packing, encoding, ..text.into() })
    }

    /// Prepares `text` for saving as UTF-8 with this file's compression.
    pub fn packed_alike(&self, text: String) -> Self {
        Self { packing: self.packing, ..text.into() }
    }

    /// Prepares `text` for saving with this file's compression, encoding and line endings.
    /// The `text` has line feeds. Each sentence returned tells of something that cannot be kept.
    pub fn stored_alike(&self, mut text: String) -> (Self, Vec<String>) {
        let mut encoding = self.encoding;
        let mut changes = Vec::new();
        let (ending, is_mixed) = usual_line_ending(&self.text);
        if ending != "\n" {
            text = text.replace('\n', ending);
        }
        if is_mixed {
            let name = ending.replace('\r', "CR").replace('\n', "LF");
            changes.push(format!("The file mixes line endings. All would become {name}."));
        }
        if self.has_malformed_bytes {
            let cause = format!("Some bytes of the file are not {}.", encoding.name());
            changes.push(cause + " They would become the sign U+FFFD.");
        }
        if encoding == WINDOWS_1252 && !reads_back_from_windows_1252(&text) {
            encoding = UTF_8;
            let cause = "The file is in Windows-1252, which cannot hold the new text.";
            changes.push(format!("{cause} It would become UTF-8."));
        }
        (Self { text, encoding, ..*self }, changes)
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let write_to = |out: &mut dyn Write| {
            if self.has_byte_order_mark {
                out.write_all(&self.encoded(BYTE_ORDER_MARK))?;
            }
            out.write_all(&self.encoded(&self.text))
        };
        match self.packing {
            None => write_to(out),
            Some(Packing::Gzip) => {
                let mut packer = flate2::write::GzEncoder::new(out, flate2::Compression::default());
                write_to(&mut packer).and_then(|()| packer.try_finish())
            }
            Some(Packing::Bzip2) => {
                let mut packer = bzip2::write::BzEncoder::new(out, bzip2::Compression::best());
                write_to(&mut packer).and_then(|()| packer.try_finish())
            }
        }
    }

    fn encoded<'a>(&self, text: &'a str) -> Cow<'a, [u8]> {
        // The crate reads UTF-16, but does not write it.
        match self.encoding {
            own if own == UTF_16LE => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            own if own == UTF_16BE => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            own => own.encode(text).0,
        }
    }
}

/// The most frequent line ending, and whether there are others.
fn usual_line_ending(text: &str) -> (&'static str, bool) {
    let count = |ending: &str| memchr::memmem::find_iter(text.as_bytes(), ending).count();
    let pairs = count("\r\n");
    let counts = [("\r", count("\r") - pairs), ("\r\n", pairs), ("\n", count("\n") - pairs)];
    let usual = counts.iter().max_by_key(|(_, count)| count).map_or("\n", |(ending, _)| ending);
    (usual, counts.iter().filter(|(_, count)| *count > 0).count() > 1)
}

/// Whether the text, saved as Windows-1252, would be read back unchanged.
/// Bytes that happen to be UTF-8 as well would be read as that.
fn reads_back_from_windows_1252(text: &str) -> bool {
    let (bytes, _, lacks_letters) = WINDOWS_1252.encode(text);
    !lacks_letters && (text.is_ascii() || str::from_utf8(&bytes).is_err())
}
