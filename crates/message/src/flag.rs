//! An option, perhaps with the value that a message advises.

use std::borrow::Cow;
use std::fmt;

/// An option that a message names. It prints as on the command line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flag {
    name: Cow<'static, str>,
    setting: Setting,
}

/// What a message says of an option's value.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// Nothing: the user chooses one, or has given one.
    Open,
    /// Nothing, but the message calls the value by this word.
    Placeholder(&'static str),
    /// The option is a switch, and is on.
    On,
    /// `yes` or `no`.
    Answer(bool),
    /// A word, such as a format or the name of a column.
    Word(Cow<'static, str>),
    /// A column of a table, counted from 1.
    Column(usize),
    /// It is no option, but a command.
    Command,
}

impl Flag {
    /// An option that takes a value, by its name on the command line without the dashes in front.
    pub const fn new(name: &'static str) -> Self {
        Self { name: Cow::Borrowed(name), setting: Setting::Open }
    }

    /// An option that takes no value.
    pub const fn switch(name: &'static str) -> Self {
        Self { name: Cow::Borrowed(name), setting: Setting::On }
    }

    /// An option as the command line spells it, such as `--tree` or `-n`.
    pub fn written(flag: &str) -> Self {
        Self { name: flag.trim_start_matches('-').to_owned().into(), setting: Setting::Open }
    }

    /// A command, such as `build`.
    pub const fn command(name: &'static str) -> Self {
        Self { name: Cow::Borrowed(name), setting: Setting::Command }
    }

    /// The same option, with this word for its value.
    pub fn set(self, word: impl Into<Cow<'static, str>>) -> Self {
        Self { setting: Setting::Word(word.into()), ..self }
    }

    /// The same option, with a word such as `N` that stands for the user's value.
    pub fn open(self, placeholder: &'static str) -> Self {
        Self { setting: Setting::Placeholder(placeholder), ..self }
    }

    /// The same option, with `yes` or `no`.
    pub fn answer(self, is_yes: bool) -> Self {
        Self { setting: Setting::Answer(is_yes), ..self }
    }

    /// The same option, with a column that is counted from 1.
    pub fn column(self, number: usize) -> Self {
        Self { setting: Setting::Column(number), ..self }
    }

    /// Its name on the command line, without the dashes in front.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What is said of its value.
    pub fn setting(&self) -> &Setting {
        &self.setting
    }

    /// As a key of a TOML file.
    pub fn as_key(&self) -> String {
        let name = self.name();
        match &self.setting {
            Setting::Open => format!("`{name}`"),
            Setting::Placeholder(word) => format!("{name} = {word}"),
            Setting::On => format!("{name} = true"),
            Setting::Answer(is_yes) => format!("{name} = {is_yes}"),
            Setting::Word(word) => format!("{name} = {word:?}"),
            Setting::Column(number) => format!("{name} = {number}"),
            Setting::Command => self.to_string(),
        }
    }
}

impl fmt::Display for Flag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.setting == Setting::Command {
            return write!(f, "`spanlab {}`", self.name);
        }
        write!(f, "--{}", self.name)?;
        match &self.setting {
            Setting::Open | Setting::On | Setting::Command => Ok(()),
            Setting::Placeholder(word) => write!(f, " {word}"),
            Setting::Answer(is_yes) => f.write_str(if *is_yes { " yes" } else { " no" }),
            Setting::Word(word) => write!(f, " {}", shell_word(word)),
            Setting::Column(number) => write!(f, " {number}"),
        }
    }
}

/// Quoted if need be, so that a shell takes it for one word and runs none of it.
pub fn shell_word(text: &str) -> String {
    if text.chars().all(|c| c.is_alphanumeric() || "+-_.,/=:".contains(c)) {
        return text.to_owned();
    }
    format!("'{}'", text.replace(char::is_control, "?").replace('\'', r"'\''"))
}
