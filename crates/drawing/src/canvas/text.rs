//! Users' text, made safe for a picture.

/// Spaces in place of line breaks and of what XML or a terminal would not take as text.
pub fn one_line(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}

/// For HTML and SVG, in content and in double-quoted attributes.
pub fn xml(text: &str) -> String {
    one_line(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}
