//! Users' text as pdflatex prints it, with the fonts of Latin Modern.

use std::ops::RangeInclusive;

use itertools::Itertools;
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

/// The width of one column of text, as the figure allows for it.
const EMS_A_COLUMN: f64 = 0.6;

/// What LaTeX reads from UTF-8 as it stands, under the encodings T1 and TS1. Of the blocks from
/// Latin-1 to Latin Extended-A, that is all but [`LATIN_GAPS`].
const LATIN: RangeInclusive<char> = '\u{a0}'..='ž';
const LATIN_GAPS: &str = "\u{ad}ĦħĸĿŀŉŦŧ";
const BEYOND_LATIN: &str = "ƒǄǅǆǇǈǉǊǋǌǍǎǏǐǑǒǓǔǢǣǦǧǨǩǪǫǰǴǵȘșȚțȲȳȷˇ˘˙˝฿ḂḃḍḞḟḠḡḥḰḱḷṃṅṇṛṣṭẎẏẐẑẞỲỳ\
    ‐‑‒–—―‖‘’‚“”„†‡•‰‱‹›※‽⁄⁎⁒₡₤₦₩₫€₱℃№℗℞℠™\u{2126}℧℮←↑→↓␢␣◦◯♪⟨⟩\u{2329}\u{232a}\u{3008}\u{3009}ﬀﬁﬂﬃﬄﬅﬆ";

/// Pairs of a letter and its code in math mode.
const MATH: &str = r"α \alpha β \beta γ \gamma δ \delta ε \varepsilon ϵ \epsilon ζ \zeta η \eta
    θ \theta ϑ \vartheta ι \iota κ \kappa λ \lambda μ \mu ν \nu ξ \xi ο o π \pi ϖ \varpi ρ \rho
    ϱ \varrho σ \sigma ς \varsigma τ \tau υ \upsilon φ \varphi ϕ \phi χ \chi ψ \psi ω \omega
    Α \mathrm{A} Β \mathrm{B} Γ \Gamma Δ \Delta Ε \mathrm{E} Ζ \mathrm{Z} Η \mathrm{H} Θ \Theta
    Ι \mathrm{I} Κ \mathrm{K} Λ \Lambda Μ \mathrm{M} Ν \mathrm{N} Ξ \Xi Ο \mathrm{O} Π \Pi
    Ρ \mathrm{P} Σ \Sigma Τ \mathrm{T} Υ \Upsilon Φ \Phi Χ \mathrm{X} Ψ \Psi Ω \Omega
    ∅ \emptyset ≈ \approx · \cdot − - ∞ \infty ≤ \leq ≥ \geq ≠ \neq ≡ \equiv ∼ \sim ≺ \prec ≻ \succ
    ∧ \wedge ∨ \vee ⊤ \top ⊥ \bot ∀ \forall ∃ \exists ⊢ \vdash ⊨ \models ∈ \in ∉ \notin ∋ \ni
    ⊂ \subset ⊃ \supset ⊆ \subseteq ⊇ \supseteq ⊑ \sqsubseteq ⊒ \sqsupseteq ∪ \cup ∩ \cap ⊔ \sqcup
    ⊓ \sqcap ∖ \setminus ⊕ \oplus ⊗ \otimes ∘ \circ ∗ \ast ⋆ \star ⋄ \diamond ◇ \diamondsuit
    ↔ \leftrightarrow ⇒ \Rightarrow ⇐ \Leftarrow ⇔ \Leftrightarrow ↦ \mapsto ∂ \partial ∇ \nabla
    √ \surd ∑ \Sigma ∏ \Pi ℓ \ell ℵ \aleph ♠ \spadesuit ♣ \clubsuit ♯ \sharp ♭ \flat ′ {}' ″ {}''
    ᶜ ^c ⁿ ^n ⁰ ^0 ⁴ ^4 ⁵ ^5 ⁶ ^6 ⁷ ^7 ⁸ ^8 ⁹ ^9 ⁺ ^+ ⁻ ^-
    ₀ _0 ₁ _1 ₂ _2 ₃ _3 ₄ _4 ₅ _5 ₆ _6 ₇ _7 ₈ _8 ₉ _9 ₊ _+ ₋ _- ᵢ _i ⱼ _j ₖ _k ₙ _n";

/// Pairs of a combining accent and the name of its command.
const ACCENTS: &str = "\u{300}` \u{301}' \u{302}^ \u{303}~ \u{304}= \u{306}u \u{307}. \u{308}\"
    \u{30a}r \u{30b}H \u{30c}v \u{323}d \u{327}c \u{328}k";

/// Escapes text so that pdflatex prints it as it stands.
/// A letter that its fonts lack becomes a box with its code.
pub fn escaped(text: &str) -> String {
    let printed = |grapheme: &str| {
        let letters = || grapheme.chars().map(letter).collect::<Option<String>>();
        accented(grapheme).or_else(letters).unwrap_or_else(|| code_boxes(grapheme))
    };
    text.graphemes(true).map(printed).collect()
}

/// The LaTeX code for one character, if the fonts have it.
fn letter(letter: char) -> Option<String> {
    let math = || MATH.split_whitespace().tuples().find(|(own, _)| own.starts_with(letter));
    Some(match letter {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{letter}"),
        '\\' => r"\textbackslash{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        '"' => r"\textquotedbl{}".to_owned(),
        '\'' => r"\textquotesingle{}".to_owned(),
        '`' => r"\textasciigrave{}".to_owned(),
        '…' => r"\ldots{}".to_owned(),
        // Doubled, these would merge into other signs.
        '-' | '<' | '>' | ',' | '‘' | '’' | '–' => format!("{letter}{{}}"),
        ' '..='~' => letter.to_string(),
        _ if let Some((_, code)) = math() => format!("${code}$"),
        _ if LATIN.contains(&letter) && !LATIN_GAPS.contains(letter) => letter.to_string(),
        _ if BEYOND_LATIN.contains(letter) => letter.to_string(),
        _ => return None,
    })
}

/// The LaTeX code for a Latin letter with a combining accent, as macOS spells file names.
fn accented(grapheme: &str) -> Option<String> {
    let (base, accent) = grapheme.chars().collect_tuple()?;
    let command = ACCENTS.split_whitespace().find_map(|pair| pair.strip_prefix(accent))?;
    base.is_ascii_alphabetic().then(|| format!("\\{command}{{{base}}}"))
}

/// A stand-in for a missing letter: a box for each code point, with its hex digits in two rows.
/// Together they are as wide as the letter would be, so that they cover nothing beside them.
fn code_boxes(grapheme: &str) -> String {
    let code_box = |letter: char| {
        let digits = format!("{:04X}", u32::from(letter));
        let (above, below) = digits.split_at(digits.len() / 2);
        format!(r"\fbox{{\shortstack{{{above}\\{below}}}}}")
    };
    let width = EMS_A_COLUMN * grapheme.width().max(1) as f64;
    let boxes = grapheme.chars().map(code_box).join("");
    format!(r"\resizebox{{{width:.1}em}}{{0.8em}}{{\fboxsep=1pt\ttfamily{boxes}}}")
}
