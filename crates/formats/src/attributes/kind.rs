//! The types of attribute values.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Boolean,
    /// Fits 64 bits.
    Integer,
    Real,
    Text,
    /// A list or an object, as JSON.
    Json,
    /// JSON's `null`, which every type allows.
    Null,
    /// XML elements, such as yEd's graphics.
    Markup,
}

impl Kind {
    /// The type that GraphML or GEXF declares by this name.
    pub fn declared(name: &str) -> Self {
        match name {
            "boolean" => Self::Boolean,
            "int" | "integer" | "long" | "short" | "byte" => Self::Integer,
            "float" | "double" => Self::Real,
            _ => Self::Text,
        }
    }

    /// The name of the type in GraphML and GEXF.
    pub fn name(self) -> &'static str {
        match self {
            Self::Boolean => "boolean",
            Self::Integer => "long",
            Self::Real => "double",
            Self::Text | Self::Json | Self::Null | Self::Markup => "string",
        }
    }

    /// The type of a table's cell. `007` and `+4930123` are codes, which a number would change.
    pub fn guess(text: &str) -> Self {
        let digits = text.strip_prefix('-').unwrap_or(text).as_bytes();
        match digits {
            [b'0', b'0'..=b'9', ..] => Self::Text,
            [_, ..] if digits.iter().all(u8::is_ascii_digit) => {
                if text.parse::<i64>().is_ok() {
                    Self::Integer
                } else {
                    Self::Text
                }
            }
            [b'0'..=b'9' | b'.', ..] if text.parse().is_ok_and(f64::is_finite) => Self::Real,
            _ if is_truth_word(text) => Self::Boolean,
            _ => Self::Text,
        }
    }

    /// This type if the text is one of its values, and else the nearest that holds the text.
    pub fn fitting(self, text: &str) -> Self {
        match self {
            Self::Boolean if is_truth_word(text) || text == "0" || text == "1" => self,
            Self::Integer if text.parse::<i64>().is_ok() => self,
            Self::Integer if Self::guess(text) == Self::Real => Self::Real,
            Self::Real if text.parse::<f64>().is_ok() => self,
            Self::Boolean | Self::Integer | Self::Real => Self::Text,
            Self::Text | Self::Json | Self::Null | Self::Markup => self,
        }
    }

    /// The type that holds the values of both.
    pub fn join(self, other: Self) -> Self {
        match (self, other) {
            _ if self == other => self,
            (Self::Null, kind) | (kind, Self::Null) => kind,
            (Self::Integer | Self::Real, Self::Integer | Self::Real) => Self::Real,
            _ => Self::Text,
        }
    }

    pub fn is_number(self) -> bool {
        matches!(self, Self::Integer | Self::Real)
    }
}

fn is_truth_word(text: &str) -> bool {
    text.eq_ignore_ascii_case("true") || text.eq_ignore_ascii_case("false")
}
