//! A result folder.
//!
//! Finished trials go to the journal at once. `trials.csv` is made from the journal, in the order
//! of the experiment, and replaced in one step; so it is whole whenever it exists.

mod journal;
mod provenance;
mod records;

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use spanlab_formats::write_atomically;

pub(crate) use self::journal::Journal;
use self::provenance::Provenance;
pub use self::provenance::Software;
pub(crate) use self::records::{Key, Records};
use crate::error::at;
use crate::experiment::Origin;
use crate::trial::Trials;
use crate::{Experiment, Row, RunError, Tally};

pub(crate) struct Store {
    folder: PathBuf,
}

impl Store {
    /// Touches nothing, but refuses a folder that a later release wrote.
    pub fn at(folder: &Path) -> Result<Self, RunError> {
        Provenance::check_version(folder)?;
        Ok(Self { folder: folder.to_owned() })
    }

    pub fn journal_folder(&self) -> PathBuf {
        self.folder.join("journal")
    }

    pub fn trials_file(&self) -> PathBuf {
        self.folder.join("trials.csv")
    }

    fn origin_file(&self) -> PathBuf {
        self.journal_folder().join("origin.json")
    }

    /// Files that no journal stands behind could not be made again, so they are copied aside.
    pub fn create(&self) -> Result<(), RunError> {
        if !self.journal_folder().exists() {
            let aside = self.folder.join("replaced");
            for name in ["trials.csv", "experiment.toml", "provenance.json"] {
                let (file, copy) = (self.folder.join(name), aside.join(name));
                if file.is_file() && !copy.exists() {
                    fs::create_dir_all(&aside)
                        .and_then(|()| fs::copy(&file, copy))
                        .map_err(at(&file))?;
                }
            }
        }
        fs::create_dir_all(self.journal_folder()).map_err(at(&self.folder))
    }

    /// Notes which experiment is now being run into the folder.
    pub fn note_origin(&self, experiment: &Experiment) -> Result<(), RunError> {
        Ok(write_atomically(&self.origin_file(), |file| {
            Ok(serde_json::to_writer(file, &experiment.origin)?)
        })?)
    }

    /// The experiment that was last run into the folder. Without a journal, its relative paths
    /// start from the folder.
    pub fn experiment(&self, instances: Option<&Path>) -> Result<Experiment, RunError> {
        let path = self.origin_file();
        let origin = match fs::read(&path) {
            Ok(bytes) => {
                serde_json::from_slice::<Origin>(&bytes).map_err(|error| at(&path)(error.into()))?
            }
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(at(&path)(error)),
            Err(_) => return Experiment::read(&self.folder.join("experiment.toml"), instances),
        };
        let instances = instances.or(origin.instances.as_deref());
        Experiment::parse(&origin.file_name, &origin.text, &origin.base, instances)
    }

    /// Writes `trials.csv` with each of the experiment's trials that the journal has, and beside
    /// it the experiment and the provenance.
    pub fn publish(&self, experiment: &Experiment) -> Result<Tally, RunError> {
        let lock_path = self.journal_folder().join("publish.lock");
        let lock = File::create(&lock_path).map_err(at(&lock_path))?;
        // Some cluster file systems have no locks. Each file is still replaced in one step.
        _ = lock.lock();
        let mut records = Records::load(&self.journal_folder())?;
        let mut tally = Tally::default();
        let mut used = Provenance::new(experiment);
        write_atomically(&self.trials_file(), |file| {
            let mut writer = csv::WriterBuilder::new().has_headers(false).from_writer(file);
            writer.write_record(column_names()?.iter())?;
            for index in 0..experiment.instance_count() {
                for key in Trials::new(experiment, index).keys() {
                    let found = records.row(key)?;
                    tally.count(found.as_ref().map(|(row, _)| row.status));
                    if let Some((mut row, run)) = found {
                        used.count(run);
                        row.escape_for_spreadsheets();
                        writer.serialize(row)?;
                    }
                }
            }
            writer.flush()
        })?;
        let copy = |file: &mut dyn Write| file.write_all(experiment.text().as_bytes());
        write_atomically(&self.folder.join("experiment.toml"), copy)?;
        used.write(&self.folder, &tally)?;
        Ok(tally)
    }
}

/// The header, which must be there even when no row is.
fn column_names() -> csv::Result<csv::StringRecord> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.serialize(Row::default())?;
    writer.flush()?;
    csv::Reader::from_reader(writer.get_ref().as_slice()).headers().cloned()
}
