//! The largest inputs that are accepted. docs/games.md lists them for users.

pub const VERTICES: usize = 50_000_000;
pub const EDGES: usize = 500_000_000;
pub const NAME_BYTES: usize = 10_000;
/// The most digits in a weight or a discount. Ids and colours must fit in 64 bits.
pub const DIGITS: usize = 1000;
pub const UNPACKED_BYTES: u64 = 16 << 30;
/// Games pack about ten to one, so an archive far beyond that is not a game.
pub const PACKING_RATIO: u64 = 100;
/// The ratio is not held against anything smaller than this.
pub const ALWAYS_UNPACKED_BYTES: u64 = 64 << 20;

/// Whether this many bytes can be allocated. Asking first turns an abort into an error.
pub fn fit_in_memory(bytes: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    let fits = probe.try_reserve(bytes).is_ok();
    // Or the compiler would drop the allocation, and assume that it succeeds.
    std::hint::black_box(probe);
    fits
}
