//! What the tests share.

/// Options with some fields changed.
#[macro_export]
macro_rules! with {
    ($options:expr, $($field:ident = $value:expr),+) => {{
        let mut options = $options;
        $(options.$field = $value;)+
        options
    }};
}
