//! The flags that state a problem.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, ensure};
use clap::Args;
use spanlab_catalogue::{BuildError, Question};
use spanlab_formats::{check_writable, is_standard_output};
use spanlab_instance::{Instance, Request};
use spanlab_message::{Flag, say};
use spanlab_problem::Stretch;

use super::options::OptionFlags;
use super::{PROBLEM, ReadFlags};
use crate::console::Console;

#[derive(Args)]
pub struct ProblemFlags {
    /// How much distances may grow: 3x, +2, +2W, +2Wst, 1.5x+4 or inf
    #[arg(long, value_name = "S", allow_hyphen_values = true, help_heading = PROBLEM)]
    stretch: Option<Stretch>,
    #[command(flatten)]
    options: OptionFlags<false>,
    #[command(flatten)]
    graph: ReadFlags,
}

impl ProblemFlags {
    pub fn read(&self, console: &Console) -> Result<Instance> {
        self.read_keeping(console, false)
    }

    /// The edges' attributes are worth keeping only if they will be written.
    pub fn read_keeping(&self, console: &Console, edge_attributes: bool) -> Result<Instance> {
        let mut without_files = Request::default();
        self.options.set_values(&mut without_files)?;
        ensure!(
            without_files.budget.is_none() || self.stretch.is_none(),
            "--budget cannot be used with --stretch"
        );
        let network =
            self.graph.read_keeping(console, edge_attributes, without_files.needs_twin_links())?;
        let mut request = self.graph.request()?;
        self.options.set(console, &mut request, &network)?;
        console.begin("posing the problem");
        let instance = request.instance_to_pose(network);
        let instance = instance.map_err(|error| self.options.with_its_file(error))?;
        instance.notes().for_each(|note| console.note(note));
        Ok(instance)
    }

    /// Refuses a path for output that is an input, or that `--json` wants too.
    pub fn check_output(&self, console: &Console, path: &Path) -> Result<()> {
        let of_the_graph = self.graph.nodes.iter().chain([&self.graph.graph]);
        let mut inputs = self.options.files().chain(of_the_graph.map(PathBuf::as_path));
        let existing = path.canonicalize().ok().filter(|path| path.is_file());
        ensure!(
            existing.is_none() || inputs.all(|input| input.canonicalize().ok() != existing),
            "{} is an input; write to another file",
            path.display()
        );
        ensure!(
            !(console.json && is_standard_output(path)),
            "--json and -o - both want standard output"
        );
        Ok(())
    }

    /// The same for a file that a flag writes beside the result and the `others`, each with what it holds.
    pub fn check_side_output(
        &self,
        console: &Console,
        flag: &str,
        path: &Path,
        others: &[(&str, Option<&Path>)],
    ) -> Result<()> {
        ensure!(
            !is_standard_output(path),
            "{flag} takes a file, as the result goes to standard output"
        );
        let whole = |path: &Path| path.canonicalize().or_else(|_| std::path::absolute(path)).ok();
        for (what, other) in others {
            let is_taken = other.is_some_and(|other| whole(other) == whole(path));
            ensure!(!is_taken, "{} is {what}; give {flag} another file", path.display());
        }
        self.check_output(console, path)?;
        Ok(check_writable(path)?)
    }

    pub fn question<'g>(&self, instance: &'g Instance) -> Question<'g> {
        let mut question = instance.question();
        question.stretch = self.stretch;
        question
    }
}

/// For a command in which no algorithm brings a stretch of its own.
pub fn stretch_of(question: &Question) -> Result<Stretch> {
    question.check_no_budget("this command")?;
    const STRETCH: Flag = Flag::new("stretch");
    let lack = || {
        say!(
            "this command needs {}, such as {} or {}, or else {}, or {} with limits",
            STRETCH,
            STRETCH.set("3x"),
            STRETCH.set("+2W"),
            Flag::switch("tree"),
            Flag::new("pairs")
        )
    };
    Ok(question.stretch_to_meet().ok_or_else(lack)?)
}

/// The same, for something that speaks of one problem, where `--tree` and `--budget` search over many.
pub fn plain_stretch_of(question: &Question, what: &str) -> Result<Stretch> {
    for (is_set, flag) in
        [(question.tree, Flag::new("tree")), (question.budget.is_some(), Flag::new("budget"))]
    {
        if is_set {
            return Err(anyhow!(say!(
                "{} is about one stretch, so it cannot be had for {}",
                what.to_owned(),
                flag
            )));
        }
    }
    stretch_of(question)
}

/// For `map_err`: an error with the network's own names for its vertices.
pub fn named<E: Into<BuildError>>(instance: &Instance) -> impl Fn(E) -> anyhow::Error {
    let name = |vertex| instance.network().names.label(vertex).into_owned();
    move |error| anyhow!(error.into().describe(name))
}
