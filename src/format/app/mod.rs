//! The formats that only the explorer and the commands read and write.

mod comment_reader;
pub mod family;
pub mod json;
mod pgsolver_report;
pub mod replay;
pub mod solution;
pub mod trace;

pub use comment_reader::lines_lost;
pub use family::{OutsideFamily, Printed, define_families};

pub use super::{
    comments::Comment,
    dot::{escape_for_dot, ids_by_key},
    input::read_file,
    number::{parse_discount, parse_ratio, parse_rational},
    output::{check_writable, replaced_file, sync_file, sync_name},
    source::{BUILT_IN, spec_names},
};
