//! What an earlier release stored must open whole. The folders under `stored/` are never rewritten.

use std::path::{Path, PathBuf};

use spanlab_runner::{Experiment, Row, Shard, merge, replay, survey};
use tempfile::tempdir;

use crate::rows;

const VERSION_1: &str = "tests/stored/version-1";

#[test]
fn every_trial_of_a_stored_journal_is_found_again() {
    let stored = Path::new(VERSION_1);
    let experiment = Experiment::read(&stored.join("experiment.toml"), None).unwrap();
    let tally = survey(&experiment, stored, Shard::WHOLE).unwrap();
    assert_eq!((tally.planned, tally.missing, tally.failed), (8, 0, 0));

    let copy = tempdir().unwrap();
    merge(copy.path(), &[PathBuf::from(stored)]).unwrap();
    assert_eq!(rows(copy.path()), rows(stored));
}

#[test]
fn a_stored_row_still_stands_for_the_same_instance() {
    let (stored, output) = (Path::new(VERSION_1), tempdir().unwrap());
    for number in 1..=rows(stored).len() {
        let replayed = replay(stored, number, None, output.path()).unwrap();
        // An algorithm may improve, but the command that keeps everything shows the graph.
        let outcome = |row: Row| {
            let weight = (row.algorithm == "everything").then_some(row.weight);
            (row.instance, row.seed, row.m, row.terminals, row.status, weight)
        };
        assert_eq!(outcome(replayed.fresh), outcome(replayed.stored), "row {number}");
    }
}

#[test]
fn a_folder_of_a_later_version_is_refused_by_name() {
    let folder = tempdir().unwrap();
    std::fs::write(folder.path().join("provenance.json"), r#"{ "format_version": 2 }"#).unwrap();
    let error = merge(folder.path(), &[PathBuf::from(VERSION_1)]).unwrap_err();
    assert!(error.to_string().contains("format version 2"), "{error}");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}
