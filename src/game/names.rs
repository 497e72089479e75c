//! All vertices' names in one string.

#[derive(Debug, Default)]
pub struct Names {
    text: String,
    /// Stops at the last named row, so a game without names pays nothing.
    ends: Vec<usize>,
}

impl Names {
    /// Rows must be named in rising order. An empty name is no name.
    pub fn set(&mut self, row: usize, name: &str) {
        if !name.is_empty() {
            self.ends.resize(row, self.text.len());
            self.text.push_str(name);
            self.ends.push(self.text.len());
        }
    }

    pub fn get(&self, row: usize) -> Option<&str> {
        let end = *self.ends.get(row)?;
        let start = row.checked_sub(1).map_or(0, |before| self.ends[before]);
        (start < end).then(|| &self.text[start..end])
    }
}
