//! What a test can do with a page in any browser.

use std::path::Path;

use serde_json::{Value, json};

/// A browser with one tab.
pub trait Browser {
    /// Loads a file afresh, with `fragment` after its address.
    fn open(&mut self, file: &Path, fragment: &str);

    /// The value of a JavaScript expression, or of the promise that it gives.
    fn evaluate(&mut self, expression: &str) -> Value;

    /// Presses a key, given by its name in the DOM.
    fn press(&mut self, key: &str);

    /// Presses the mouse's button at one point of the window, and lets go at another.
    fn drag(&mut self, from: [i64; 2], to: [i64; 2]);

    /// The text of each element that `selector` finds.
    fn texts(&mut self, selector: &str) -> Vec<String> {
        let all =
            format!("[...document.querySelectorAll({})].map(e => e.textContent)", json!(selector));
        serde_json::from_value(self.evaluate(&all)).unwrap()
    }

    /// The middle of each element that `selector` finds.
    fn middles(&mut self, selector: &str) -> Vec<[i64; 2]> {
        let all = format!(
            "[...document.querySelectorAll({})].map(e => e.getBoundingClientRect())
               .map(box => [box.x + box.width / 2, box.y + box.height / 2].map(Math.round))",
            json!(selector)
        );
        serde_json::from_value(self.evaluate(&all)).unwrap()
    }

    /// Clicks with the mouse on the middle of the first element that `selector` finds.
    fn click(&mut self, selector: &str) {
        let element = format!("document.querySelector({})", json!(selector));
        self.evaluate(&format!("{element}.scrollIntoView({{block: 'nearest'}})"));
        let middle = self.middles(selector)[0];
        self.drag(middle, middle);
    }
}
