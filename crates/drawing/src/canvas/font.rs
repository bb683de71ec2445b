//! The embedded font, and fitting text into a width with it.

use std::sync::LazyLock;

use ab_glyph::{Font, FontRef};

/// An SVG viewer that lacks the embedded font takes a narrower one, so that text still fits.
pub const FAMILIES: &str = "DejaVu Sans,Helvetica,Arial,sans-serif";

pub static FONT: LazyLock<FontRef> = LazyLock::new(|| {
    FontRef::try_from_slice(dejavu::sans::regular()).expect("the embedded font is well formed")
});

/// Pixels for one unit of the font's design.
pub fn scale(size: f32) -> f32 {
    size / FONT.units_per_em().unwrap_or(1.0)
}

pub fn advance(character: char) -> f32 {
    FONT.h_advance_unscaled(FONT.glyph_id(character))
}

pub fn text_width(text: &str, size: i32) -> i32 {
    (text.chars().map(advance).sum::<f32>() * scale(size as f32)).ceil() as i32
}

/// Takes characters out of the middle, as names tend to differ at their ends.
pub fn shorten(text: &str, size: i32, width: i32) -> String {
    if text_width(text, size) <= width {
        return text.to_owned();
    }
    let characters: Vec<char> = text.chars().collect();
    let keeping = |count: usize| {
        String::from_iter(
            [&characters[..count], &['…'], &characters[characters.len() - count..]].concat(),
        )
    };
    let fitting = (1..characters.len().div_ceil(2))
        .take_while(|&count| text_width(&keeping(count), size) <= width);
    keeping(fitting.count())
}

pub fn wrap(text: &str, size: i32, width: i32) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if text_width(&format!("{line} {word}"), size) <= width => {
                *line += &format!(" {word}")
            }
            _ => lines.push(shorten(word, size, width)),
        }
    }
    lines
}
