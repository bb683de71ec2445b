//! Notes and errors that name options. An option is a value in its [`Message`], so each front end
//! spells it in its own way, and a user's text that looks like a flag stays as it is.
//!
//! ```
//! use spanlab_message::{Flag, say};
//!
//! let column = "--odd";
//! let note = say!("{column} holds places; give {}", Flag::new("format").set("points"));
//! assert_eq!(note.to_string(), "--odd holds places; give --format points");
//! assert_eq!(note.spelled(Flag::as_key), "--odd holds places; give format = \"points\"");
//! ```

mod flag;
mod message;

#[doc(hidden)]
pub use flag::shell_word;
pub use flag::{Flag, Setting};
pub use message::Message;
#[doc(hidden)]
pub use message::Writer;
