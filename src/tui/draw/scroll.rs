//! The visible part of a list or a text. All that scrolls does so by this.

use std::ops::Range;

use super::Canvas;
use crate::tui::action::Action;

/// How far a list or a text is scrolled.
#[derive(Clone, Default)]
pub struct Scroll {
    /// The first row at the latest key. Every drawing starts from this, so that the drawings of
    /// half-finished work in between leave no trace.
    first_at_key: usize,
    key_count: u64,
    /// The rest is as of the latest drawing.
    first: usize,
    height: usize,
    hidden: usize,
}

impl Scroll {
    /// The part of `length` rows to show, scrolled no further than the `selected` one needs.
    pub fn window(
        &mut self,
        canvas: &Canvas,
        length: usize,
        selected: Option<usize>,
        height: usize,
    ) -> Range<usize> {
        if std::mem::replace(&mut self.key_count, canvas.key_count) != canvas.key_count {
            self.first_at_key = self.first;
        }
        let mut first = self.first_at_key;
        if let Some(place) = selected {
            let margin = usize::from(height > 4);
            let is_far = place + height < first || place > first + 2 * height;
            let wanted = if is_far { place.saturating_sub(height / 2) } else { first };
            first = wanted
                .max((place + margin + 1).saturating_sub(height))
                .min(place.saturating_sub(margin));
        }
        self.hidden = length.saturating_sub(height);
        self.first = first.min(self.hidden);
        self.height = height;
        self.first..length.min(self.first + height)
    }

    /// By how many rows the action moves, if it does. A page is as high as the latest window.
    pub fn rows_of(&self, action: &Action) -> Option<isize> {
        match *action {
            Action::Rows(by) => Some(by),
            Action::Pages(by) => Some(by * self.height.max(1).cast_signed()),
            _ => None,
        }
    }

    /// Scrolls a text that has no selected row, and gives whether the action asks for that.
    pub fn act(&mut self, action: &Action) -> bool {
        let Some(rows) = self.rows_of(action) else { return false };
        self.first = self.first.saturating_add_signed(rows).min(self.hidden);
        true
    }

    /// The first row of the next window, if none is selected.
    pub fn first(&self) -> usize {
        self.first
    }

    /// Whether the latest window left rows out.
    pub fn overflows(&self) -> bool {
        self.hidden > 0
    }
}
