//! Each pair's detour, as facts and as a table.

use std::io::Write;
use std::path::Path;

use serde_json::json;
use spanlab_catalogue::Built;
use spanlab_formats::{Network, WriteError, spreadsheet_text, write_atomically};
use spanlab_planning::{Detours, PlanningError};

use crate::{Facts, Instance};

impl Instance {
    /// How its pairs fare in a spanner, weighted by their demands if they have any. `progress` hears what
    /// share is done.
    pub fn detours(
        &self,
        built: &Built,
        progress: impl FnMut(f64),
    ) -> Result<Detours, PlanningError> {
        let pairs = self.listed.iter().chain(&self.also_pairs);
        let demands: Vec<_> = pairs.filter_map(|pair| Some((pair.ends, pair.demand?))).collect();
        Detours::of(&built.problem, &built.spanner, &demands, progress)
    }
}

impl Facts {
    /// Adds `mean_stretch`.
    pub fn add_detours(&mut self, detours: &Detours) {
        let how = if detours.is_weighted { ", weighted by demand" } else { "" };
        let text = detours.mean.map_or("none".into(), |mean| {
            format!("{mean:.4} over {} pairs{how}", detours.pair_count)
        });
        self.add("mean_stretch", json!(detours.mean), text);
    }
}

/// A sentence for the user if some pairs have no row.
pub fn note_on_detours(detours: &Detours) -> Option<String> {
    let (listed, all) = (detours.rows.len(), detours.pair_count);
    (all > listed as u64).then(|| {
        format!("the detours list the worst {listed} of {all} pairs; the mean is over all")
    })
}

/// Writes a row of CSV for each detour, or of TSV if the path says so.
pub fn write_detours(path: &Path, network: &Network, detours: &Detours) -> Result<(), WriteError> {
    let (names, unit) = (&network.names, network.graph.unit());
    let has_labels =
        network.graph.vertices().any(|vertex| names.label(vertex) != names.name(vertex));
    let has_levels = detours.rows.iter().any(|row| row.level > 1);
    let header = [
        "source",
        "target",
        "distance",
        "spanner_distance",
        "ratio",
        "demand",
        "level",
        "source_name",
        "target_name",
    ];
    let is_shown =
        [true, true, true, true, true, detours.is_weighted, has_levels, has_labels, has_labels];
    let rows = detours.rows.iter().map(|row| {
        let text = |text: &str| spreadsheet_text(text).into_owned();
        [
            text(&names.name(row.source)),
            text(&names.name(row.target)),
            unit.decimal(row.distance).to_string(),
            row.found.map_or("inf".into(), |found| unit.decimal(found).to_string()),
            row.ratio.to_string(),
            row.demand.to_string(),
            row.level.to_string(),
            text(&names.label(row.source)),
            text(&names.label(row.target)),
        ]
    });
    let shown = |row: [String; 9]| {
        row.into_iter().zip(is_shown).filter_map(|(cell, is)| is.then_some(cell))
    };
    write_table(path, [header.map(str::to_owned)].into_iter().chain(rows).map(shown))
}

pub(crate) fn write_table(
    path: &Path,
    rows: impl Iterator<Item = impl IntoIterator<Item = String>>,
) -> Result<(), WriteError> {
    let has_tabs = path.to_string_lossy().to_lowercase().trim_end_matches(".gz").ends_with(".tsv");
    write_atomically(path, |out: &mut dyn Write| {
        let mut table = csv::WriterBuilder::new()
            .delimiter(if has_tabs { b'\t' } else { b',' })
            .from_writer(out);
        { rows }.try_for_each(|row| table.write_record(row))?;
        table.flush()
    })
}
