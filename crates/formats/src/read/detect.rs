//! Tells a file's format: by its content, and by its name where the content has no signature.

use super::{dimacs, gml, graph6, matrix_market, metis, multi_level, steinlib};
use crate::error::{Result, malformed};
use crate::text::lines;
use crate::{Format, ReadOptions};

/// The format, or `None` for a table.
pub(super) fn detect(
    text: &str,
    hint: Option<Format>,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Option<Format>> {
    let describes_table = options.delimiter.is_some()
        || options.header.is_some()
        || options.source_column.is_some()
        || options.target_column.is_some();
    let signatures: [(Format, Signature); 5] = [
        (Format::GraphMl, is_xml),
        (Format::MatrixMarket, matrix_market::fits),
        (Format::SteinLib, steinlib::fits),
        (Format::Dimacs, dimacs::fits),
        (Format::Gml, gml::fits),
    ];
    if let Some(&(format, _)) = signatures.iter().find(|(_, fits)| fits(text)) {
        return Ok(Some(format));
    }
    if describes_table {
        return Ok(None);
    }
    refuse_other_formats(text)?;
    let is_table = |format: Format| format.delimiter().is_some();
    Ok(if multi_level::fits(text) {
        Some(Format::MultiLevel)
    } else if graph6::fits(text) {
        Some(Format::Graph6)
    } else if hint == Some(Format::Metis) {
        hint.filter(|_| metis::has_header(text))
    } else if metis::fits(text, hint.is_some_and(is_table), notes) {
        Some(Format::Metis)
    } else {
        hint.filter(|&format| !is_table(format))
    })
}

type Signature = fn(&str) -> bool;

/// `<a> <b>` is an edge between two IRIs, so the opening must be one that XML files have.
pub(crate) fn is_xml(text: &str) -> bool {
    let start = text.trim_start();
    ["<?xml", "<!--", "<!DOCTYPE", "<!doctype", "<graphml", "<gexf", "<html"]
        .iter()
        .any(|opening| start.starts_with(opening))
}

pub(crate) fn is_dot(text: &str) -> bool {
    lines(text).find(|line| line.has_content(&['#', '/'])).is_some_and(|line| {
        let keyword = line.text.trim_start_matches("strict ").split([' ', '{']).next();
        matches!(keyword, Some("graph" | "digraph")) && line.text.contains('{')
    }) && text.trim_end().ends_with('}')
        && !text.contains("{'")
}

/// Formats that could pass for an edge list, and would give a wrong graph.
fn refuse_other_formats(text: &str) -> Result<()> {
    let Some(first) = lines(text).find(|line| line.has_content(&['#', '%'])) else { return Ok(()) };
    let word = first.words().next().unwrap_or_default().to_ascii_lowercase();
    let is_json = ["{\"", "[{", "[[", "[\""].iter().any(|opening| word.starts_with(opening));
    let name = match word.as_str() {
        _ if is_dot(text) => "DOT",
        _ if is_json || ["{", "["].contains(&first.text) => "JSON",
        "*vertices" | "*network" => "Pajek",
        "version" if first.text.contains("git-lfs") => "a Git LFS pointer",
        _ => return Ok(()),
    };
    let message = format!(
        "this looks like {name}, which is not read; \
         save the graph as GraphML, GML, CSV or an edge list, or give --format"
    );
    Err(malformed(first.number, message))
}
