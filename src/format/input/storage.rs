//! How a file stores its text, so that saving can store the new text in the same way.

use encoding_rs::Encoding;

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

/// A file's compression and encoding. Its line endings are part of the text.
#[derive(Clone, Copy)]
pub struct Storage {
    pub(super) packing: Option<Packing>,
    pub(super) encoding: &'static Encoding,
    pub(super) has_byte_order_mark: bool,
    /// Some bytes were no letters of the encoding, and were read as U+FFFD.
    pub(super) has_malformed_bytes: bool,
}

impl Storage {
    pub(super) const PLAIN: Self = Self {
        packing: None,
        encoding: &encoding_rs::UTF_8_INIT,
        has_byte_order_mark: false,
        has_malformed_bytes: false,
    };
}

/// A file's text, and how the file stores it.
pub struct StoredText {
    pub text: String,
    pub(super) storage: Storage,
}
