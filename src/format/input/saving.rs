//! Stores a new text as its file stored the old one.

use std::{
    borrow::Cow,
    io::{self, Write},
};

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::storage::{Packing, Storage, StoredText};

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// The text of a new file, which is plain UTF-8.
impl From<String> for StoredText {
    fn from(text: String) -> Self {
        Self { text, storage: Storage::PLAIN }
    }
}

impl StoredText {
    /// Prepares `text` for saving as UTF-8 with this file's compression.
    pub fn packed_alike(&self, text: String) -> Self {
        Self { text, storage: Storage { packing: self.storage.packing, ..Storage::PLAIN } }
    }

    /// Prepares `text` for saving with this file's compression, encoding and line endings.
    /// The `text` has line feeds. Each sentence returned tells of something that cannot be kept.
    pub fn stored_alike(&self, mut text: String) -> (Self, Vec<String>) {
        let mut storage = self.storage;
        let mut changes = Vec::new();
        let (ending, is_mixed) = usual_line_ending(&self.text);
        if ending != "\n" {
            text = text.replace('\n', ending);
        }
        if is_mixed {
            let name = ending.replace('\r', "CR").replace('\n', "LF");
            changes.push(format!("The file mixes line endings. All would become {name}."));
        }
        if storage.has_malformed_bytes {
            changes.push(format!(
                "Some bytes of the file are not {}. They would become the sign U+FFFD.",
                storage.encoding.name()
            ));
        }
        if storage.encoding == WINDOWS_1252 && !reads_back_from_windows_1252(&text) {
            storage.encoding = UTF_8;
            changes.push(
                "The file is in Windows-1252, which cannot hold the new text. It would become UTF-8."
                    .to_owned(),
            );
        }
        (Self { text, storage }, changes)
    }

    /// Writes the file's bytes.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let write_to = |out: &mut dyn Write| {
            if self.storage.has_byte_order_mark {
                out.write_all(&self.encoded(BYTE_ORDER_MARK))?;
            }
            out.write_all(&self.encoded(&self.text))
        };
        match self.storage.packing {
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

    /// The text's bytes in this file's encoding.
    fn encoded<'a>(&self, text: &'a str) -> Cow<'a, [u8]> {
        // The crate reads UTF-16, but does not write it.
        match self.storage.encoding {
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
