//! From bytes to text, unpacking and decoding by content.

mod storage;

use std::{
    cell::Cell,
    fs::File,
    io::{self, BufRead, BufReader, ErrorKind, Read},
    path::Path,
};

use encoding_rs::Encoding;
use flate2::bufread::GzDecoder;
use storage::{Packing, StoredText};

use super::ReadError;
use crate::game::limits::{ALWAYS_UNPACKED_BYTES, PACKING_RATIO, UNPACKED_BYTES};

const CHUNK_BYTES: u64 = 16 << 20;

/// Reads a file, or standard input for `-`, and parses its text. An error then names the file.
pub fn parse_path<T>(
    path: &Path,
    parse: impl FnOnce(&str) -> Result<T, ReadError>,
) -> Result<T, ReadError> {
    let input = if path == "-" { read_stored(io::stdin().lock(), 0) } else { read_file(path) };
    input
        .and_then(|StoredText { text, .. }| parse(&text).map_err(|error| error.located_in(&text)))
        .map_err(|error| error.with_origin(&path.to_string_lossy()))
}

/// Reads a file's text, and notes its compression and encoding.
pub fn read_file(path: &Path) -> Result<StoredText, ReadError> {
    let file = File::open(path).map_err(ReadError::new)?;
    let about = file.metadata().map_err(ReadError::new)?;
    if about.is_dir() {
        return Err(ReadError::new("this is a folder, not a file"));
    }
    read_stored(file, about.len())
}

/// Reads a stream as text, unpacking and decoding it.
pub fn read_text(input: impl Read) -> Result<String, ReadError> {
    read_stored(input, 0).map(|stored| stored.text)
}

/// Reads a stream's text, and notes how it is stored. `expected_bytes` is 0 if the size is unknown.
fn read_stored(mut input: impl Read, expected_bytes: u64) -> Result<StoredText, ReadError> {
    let mut start = Vec::new();
    input.by_ref().take(4).read_to_end(&mut start).map_err(ReadError::new)?;
    let input = start.chain(input);
    let packing = Packing::of(&start);
    let bytes = match packing {
        None => read_bounded(input, expected_bytes, || u64::MAX)?,
        Some(packing) => unpack(input, packing)?,
    };
    if Packing::of(&bytes).is_some() {
        return Err(ReadError::new("the archive holds another archive: unpack it once"));
    }
    StoredText::decode(bytes, packing)
}

fn unpack(archive: impl Read, packing: Packing) -> Result<Vec<u8>, ReadError> {
    let count = Cell::new(0);
    let archive = CountingReader { input: archive, count: &count };
    let unpacker: &mut dyn Read = match packing {
        Packing::Bzip2 => &mut bzip2::read::MultiBzDecoder::new(archive),
        Packing::Gzip => &mut GzipMembers(Some(GzDecoder::new(BufReader::new(archive)))),
    };
    let max_bytes = || ALWAYS_UNPACKED_BYTES.max(PACKING_RATIO.saturating_mul(count.get()));
    read_bounded(ArchiveReader(unpacker), 0, max_bytes)
}

/// Reads all bytes in chunks, so that an endless or oversized input is refused early.
/// It stops at the first chunk that is no game's, or that makes the text longer than `max_bytes`
/// allows for the part of an archive read so far.
fn read_bounded(
    mut input: impl Read,
    expected: u64,
    max_bytes: impl Fn() -> u64,
) -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::new();
    loop {
        let start = bytes.len() as u64;
        if expected.max(start) > UNPACKED_BYTES {
            let cause =
                format!("the text is larger than the limit of {} GiB", UNPACKED_BYTES >> 30);
            return Err(ReadError::new(cause));
        } else if start > max_bytes() {
            return Err(ReadError::new(format!(
                "the archive unpacks to over {PACKING_RATIO} times its size, which is the limit; if it is a game, unpack it first"
            )));
        }
        // One byte more, or finding the end would grow the buffer, and abort if that fails.
        let room = 1 + if start == 0 { expected.min(CHUNK_BYTES) } else { CHUNK_BYTES };
        let reserved = bytes.try_reserve(room as usize);
        reserved.map_err(|_| ReadError::new("it does not fit in memory"))?;
        let read = input.by_ref().take(CHUNK_BYTES).read_to_end(&mut bytes);
        let chunk = &bytes[start as usize..];
        if (read.map_err(ReadError::new)? as u64) < CHUNK_BYTES || Packing::of(&bytes).is_some() {
            return Ok(bytes);
        } else if Encoding::for_bom(&bytes).is_none() {
            check_is_text(chunk)?;
            if !chunk.iter().any(u8::is_ascii_digit) {
                return Err(ReadError::new("this is not a game: 16 MiB of it hold no number"));
            }
        }
    }
}

struct CountingReader<'a, R> {
    input: R,
    count: &'a Cell<u64>,
}

impl<R: Read> Read for CountingReader<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(buffer)?;
        self.count.update(|sum| sum + count as u64);
        Ok(count)
    }
}

/// A reader that unpacks the members of a gzip file in turn.
/// As in gzip, zeros after a member are padding.
struct GzipMembers<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Read for GzipMembers<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(mut member) = self.0.take() {
            let count = member.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                self.0 = Some(member);
                return Ok(count);
            }
            let mut rest = member.into_inner();
            if rest.fill_buf()?.first().is_some_and(|&byte| byte != 0) {
                self.0 = Some(GzDecoder::new(rest));
            } else if rest.take(CHUNK_BYTES).bytes().any(|byte| !matches!(byte, Ok(0))) {
                return Err(io::Error::other("something follows its padding"));
            }
        }
        Ok(0)
    }
}

/// A reader that puts a decompressor's errors in the user's terms.
struct ArchiveReader<R>(R);

impl<R: Read> Read for ArchiveReader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|error| match error.kind() {
            ErrorKind::UnexpectedEof => io::Error::other("the archive is cut short"),
            _ => io::Error::other(format!("the archive is damaged ({error})")),
        })
    }
}

/// Refuses binary files, and archives of kinds that are not read.
fn check_is_text(bytes: &[u8]) -> Result<(), ReadError> {
    let unread = |kind| format!("{kind} archives are not read: use gzip or bzip2, or unpack it");
    let cause = match bytes {
        [0xfd, b'7', b'z', b'X', b'Z', ..] => &unread("xz"),
        [0x28, 0xb5, 0x2f, 0xfd, ..] => &unread("zstd"),
        [b'P', b'K', 3, 4, ..] => &unread("zip"),
        _ if memchr::memchr(0, bytes).is_none() => return Ok(()),
        _ => "this is a binary file, or UTF-16 without a byte order mark",
    };
    Err(ReadError::new(cause))
}
