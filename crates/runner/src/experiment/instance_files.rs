//! Finds the graph files that an experiment names.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use spanlab_formats::{Format, ReadOptions, read_networks};
use spanlab_generators::{Model, Selection};

use super::file::InstanceSet;
use crate::digest::digest;
use crate::error::in_keys;

#[derive(Clone, Debug)]
pub(crate) struct GraphFile {
    pub name: String,
    pub path: PathBuf,
    /// Which graph of the file, if it holds several.
    pub graph_index: Option<usize>,
    /// The table of its vertices.
    pub nodes: Option<PathBuf>,
    of_nodes: u128,
    /// Shared by the graphs of one file.
    digest: Arc<OnceLock<Option<u128>>>,
}

/// What the name of a file of Ahmed et al. says: `graph_MODEL_MAXN_LEVELS_SELECTION_N_REPLICATE`.
pub(super) struct PublishedName {
    pub model: &'static str,
    pub selection: Selection,
    pub replicate: usize,
}

impl GraphFile {
    /// Of both files. It is taken when first asked for, so that a shard reads only its own files.
    /// One that cannot be read fails its trials, which name the cause.
    pub(super) fn digest(&self) -> u128 {
        self.digest.get_or_init(|| digest(&self.path).ok()).unwrap_or(0) ^ self.of_nodes
    }

    pub(super) fn published_name(&self) -> Option<PublishedName> {
        let ["graph", model, _, _, selection, _, replicate] =
            self.name.split('_').collect::<Vec<_>>()[..]
        else {
            return None;
        };
        Some(PublishedName {
            model: Model::from_name(model, &[]).ok()?.info().name,
            selection: selection.parse().ok()?,
            replicate: replicate.parse().ok()?,
        })
    }
}

impl InstanceSet {
    pub(super) fn read_options(&self, file: &GraphFile) -> ReadOptions {
        let mut options = self.read.options.clone();
        options.direction = self.options.flags().direction();
        options.graph_index = file.graph_index.or(options.graph_index);
        options.nodes.clone_from(&file.nodes);
        options.keep_points_apart = true;
        options.skip_edge_attributes = true;
        options
    }
}

/// The graphs of the set's files, folders and patterns, each pattern's in order of their paths.
pub(super) fn find(set: &InstanceSet, base: &Path) -> Result<Vec<GraphFile>, String> {
    let mut paths = Vec::new();
    for pattern in &set.files.0 {
        paths.extend(matching(pattern, base)?);
    }
    let nodes = set.read.options.nodes.as_ref().map(|path| base.join(path));
    let of_nodes = nodes.as_deref().map_or(Ok(0), digest)?.rotate_left(1);
    let mut files = Vec::new();
    for (path, name) in paths.iter().zip(names(&paths)) {
        let (nodes, digest) = (nodes.clone(), Arc::default());
        let file =
            GraphFile { name, path: path.clone(), graph_index: None, nodes, of_nodes, digest };
        match graph_count(set, &file)? {
            1 => files.push(file),
            count => files.extend((1..=count).map(|index| GraphFile {
                name: format!("{}#{index}", file.name),
                graph_index: Some(index),
                ..file.clone()
            })),
        }
    }
    Ok(files)
}

fn matching(pattern: &str, base: &Path) -> Result<Vec<PathBuf>, String> {
    let literal = |path: &Path| PathBuf::from(glob::Pattern::escape(&path.to_string_lossy()));
    let whole = match base.join(pattern) {
        path if path.is_file() => return Ok(vec![path]),
        path if path.is_dir() => literal(&path).join("*"),
        _ => literal(base).join(pattern),
    };
    let options =
        glob::MatchOptions { require_literal_leading_dot: true, ..glob::MatchOptions::new() };
    let fault = |cause: &dyn std::fmt::Display| format!("`files` has `{pattern}`: {cause}");
    let found =
        glob::glob_with(&whole.to_string_lossy(), options).map_err(|error| fault(&error))?;
    let mut paths: Vec<PathBuf> = found.collect::<Result<_, _>>().map_err(|error| fault(&error))?;
    paths.retain(|path| path.is_file());
    if paths.is_empty() {
        return Err(fault(&"no file matches it"));
    }
    Ok(paths)
}

/// Each file's stem, or as much of its path as tells it from the others with that stem.
fn names(paths: &[PathBuf]) -> Vec<String> {
    let mut by_stem = std::collections::BTreeMap::<_, Vec<&Path>>::new();
    paths.iter().for_each(|path| by_stem.entry(path.file_stem()).or_default().push(path));
    let name = |path: &PathBuf| {
        let alike = &by_stem[&path.file_stem()];
        let shared = path
            .ancestors()
            .skip(1)
            .find(|folder| alike.iter().all(|other| other.starts_with(folder)));
        let rest = shared.and_then(|folder| path.strip_prefix(folder).ok()).unwrap_or(path);
        let name =
            if alike.len() == 1 { path.file_stem().unwrap_or_default() } else { rest.as_os_str() };
        name.to_string_lossy().into_owned()
    };
    paths.iter().map(name).collect()
}

fn graph_count(set: &InstanceSet, file: &GraphFile) -> Result<usize, String> {
    let format = set.read.options.format.or(Format::of_path(&file.path));
    if !matches!(format, Some(Format::Graph6 | Format::Sparse6)) {
        return Ok(1);
    }
    Ok(read_networks(&file.path, &set.read_options(file))
        .map_err(|error| in_keys(&error.message()))?
        .len())
}
