//! All vertices' names in one string.

#[derive(Debug, Default)]
pub struct Names {
    text: String,
    /// Stops at the last named row, so a game without names pays nothing.
    ends: Vec<usize>,
}

impl Names {
    /// Names the vertex at `row`. Rows must be named in rising order, and an empty name is no name.
    pub fn set(&mut self, row: usize, name: &str) {
        if !name.is_empty() {
            self.ends.resize(row, self.text.len());
            self.text.push_str(name);
            self.ends.push(self.text.len());
        }
    }

    /// Adds `later`'s names, from `first_row` on.
    pub fn append(&mut self, first_row: usize, later: &Self) {
        if !later.ends.is_empty() {
            self.ends.resize(first_row, self.text.len());
            self.ends.extend(later.ends.iter().map(|end| end + self.text.len()));
            self.text.push_str(&later.text);
        }
    }

    pub fn get(&self, row: usize) -> Option<&str> {
        let end = *self.ends.get(row)?;
        let start = row.checked_sub(1).map_or(0, |before| self.ends[before]);
        (start < end).then(|| &self.text[start..end])
    }
}
