//! Commands that a message tells the user to run.

use crate::error::{ReadError, malformed};

/// A word that a shell takes as it is, and a program for no flag.
pub(crate) fn shell_word(text: &str) -> String {
    spanlab_message::shell_word(&if text.starts_with('-') {
        format!("./{text}")
    } else {
        text.into()
    })
}

/// Says that a file is `name`, and how to make `target` of `source`.
pub(crate) fn converting(name: &str, target: &str, source: &str) -> ReadError {
    let [target, source] = [target, source].map(shell_word);
    let command = format!("ogr2ogr -t_srs EPSG:4326 {target} {source}");
    malformed(None, format!("this is {name}, which is not read; GDAL converts it: {command}"))
}
