//! The proof of one part. Of its pairs and rows, only those that the bound rests on are written.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fmt::Write;

use spanlab_graph::{EdgeId, Length, Level, UnionFind, Vertex};
use spanlab_presolve::{
    Column, Definition, Pair, Part, Path, Requirements, Row, Structure, Witness,
};
use spanlab_problem::Failing;

use super::tree_log::{Duals, Leaf, TreeLog};
use super::{Proof, limit_text, spaced};
use crate::formulation::{Formulation, Meaning};

/// The proof that joining the pairs costs `bound`. Without a `part`, they are those of the whole problem.
pub(crate) fn by_forest(requirements: &Requirements, part: Option<&Part>, bound: Length) -> Proof {
    if bound == 0 {
        return Proof::default();
    }
    let mut writer = Writer::new(requirements, part);
    writer.ties().into_iter().for_each(|pair| _ = writer.pair(pair));
    Proof {
        steps: format!("{}{}{}forest\n", writer.head(bound), writer.within(), writer.pair_lines()),
        bound,
    }
}

/// The proof of what a search tree has reached, if that is more than `known`. Its fixings hold below `upper`.
pub(crate) fn by_search(
    (model, log, scale): (&Formulation, &TreeLog, (Length, u32)),
    part: Option<&Part>,
    [known, upper]: [Length; 2],
) -> Option<Proof> {
    let bound = Some(log.bound().min(upper)).filter(|&bound| bound > known)?;
    let names = Writer::new(model.requirements, part);
    let meanings = model.meanings();
    let mut writer = RowWriter {
        names,
        model,
        log,
        meanings,
        numbers: HashMap::new(),
        lines: String::new(),
        uses_roots: false,
    };
    let (tree, branched) = writer.tree(bound);
    let columns = spaced(branched.into_iter().map(|column| writer.column(column)));
    let RowWriter { mut names, lines, uses_roots, .. } = writer;
    let (mut within, mut roots) = (String::new(), String::new());
    if uses_roots {
        names.ties().into_iter().for_each(|pair| _ = names.pair(pair));
        within = names.within();
        for (tier, tree) in
            model.tiers.iter().filter_map(|tier| Some((tier, tier.arborescence.as_ref()?)))
        {
            let sinks = if model.graph().is_directed() {
                format!(" ;{}", names.vertices(&tree.sinks))
            } else {
                String::new()
            };
            _ = writeln!(roots, "roots {}{}{sinks}", tier.level, names.vertices(&tree.roots));
        }
    }
    let (head, pairs, (step, shift)) = (names.head(bound), names.pair_lines(), scale);
    Some(Proof {
        steps: format!(
            "{head}{within}{pairs}{roots}{lines}columns{columns}\nsearch {step} {shift}\n{tree}"
        ),
        bound,
    })
}

/// Calls a part's things by their numbers in the whole graph, and numbers its pairs.
struct Writer<'a> {
    requirements: &'a Requirements<'a>,
    /// For each edge and each vertex of the part.
    outer: Option<(Vec<EdgeId>, &'a [Vertex])>,
    /// In the order of their numbers.
    pairs: Vec<Pair>,
    numbers: HashMap<(Level, [Vertex; 2]), usize>,
}

impl<'a> Writer<'a> {
    fn new(requirements: &'a Requirements<'a>, part: Option<&'a Part>) -> Self {
        let outer = part.map(|part| (part.outer_edges().collect(), part.outer_vertices()));
        Self { requirements, outer, pairs: Vec::new(), numbers: HashMap::new() }
    }

    fn edge(&self, edge: EdgeId) -> u32 {
        self.outer.as_ref().map_or(edge, |outer| outer.0[edge]).0
    }

    fn vertex(&self, vertex: Vertex) -> u32 {
        self.outer.as_ref().map_or(vertex, |outer| outer.1[vertex]).0
    }

    fn edges(&self, edges: &[EdgeId]) -> String {
        spaced(edges.iter().map(|&edge| self.edge(edge)))
    }

    fn vertices(&self, vertices: &[Vertex]) -> String {
        spaced(vertices.iter().map(|&vertex| self.vertex(vertex)))
    }

    fn pair(&mut self, pair: Pair) -> usize {
        *self.numbers.entry((pair.level, pair.ends)).or_insert_with(|| {
            self.pairs.push(pair);
            self.pairs.len() - 1
        })
    }

    fn pair_text(&self, Pair { ends, level, limit }: Pair) -> String {
        format!("{level}{} {}", self.vertices(&ends), limit_text(limit))
    }

    fn head(&self, bound: Length) -> String {
        format!("part {bound}{}\n", spaced(self.requirements.levels()))
    }

    fn within(&self) -> String {
        let entry = |(edge, ceiling)| with_level(self.edge(edge), ceiling);
        format!("within{}\n", spaced(self.requirements.ceiling().edges().map(entry)))
    }

    /// Few pairs that have the same ends as all do on each level, and join them alike.
    fn ties(&self) -> Vec<Pair> {
        let count = self.requirements.graph().vertex_count();
        let (mut tied, mut is_an_end) = (UnionFind::new(count), vec![false; count]);
        let is_needed = |&Pair { ends: [s, t], .. }: &Pair| {
            let is_new = !std::mem::replace(&mut is_an_end[s], true)
                | !std::mem::replace(&mut is_an_end[t], true);
            tied.union(s, t) || is_new || self.requirements.has(Structure::ONE_WAY)
        };
        self.requirements.pairs().filter(is_needed).collect()
    }

    fn pair_lines(&self) -> String {
        let mut lists: Vec<&[Path]> = vec![&[]; self.pairs.len()];
        for demand in self.requirements.demands() {
            for (&target, paths) in demand.targets.iter().zip(&demand.paths) {
                self.numbers
                    .get(&(demand.level, [demand.source, target]))
                    .into_iter()
                    .for_each(|&at| lists[at] = paths);
            }
        }
        let line = |(&pair, paths): (&Pair, &[Path])| {
            format!(
                "pair {}{}\n",
                self.pair_text(pair),
                Vec::from_iter(paths.iter().map(|path| self.edges(path))).join(" ;")
            )
        };
        self.pairs.iter().zip(lists).map(line).collect()
    }
}

fn with_level(item: u32, level: Level) -> String {
    if level == 1 { item.to_string() } else { format!("{item}@{level}") }
}

struct RowWriter<'a> {
    names: Writer<'a>,
    model: &'a Formulation<'a>,
    log: &'a TreeLog,
    meanings: Vec<Meaning>,
    /// By a row's number in the log, and whether it is the other half of an equation.
    numbers: HashMap<(usize, bool), usize>,
    lines: String,
    /// Whether something speaks of the arborescence.
    uses_roots: bool,
}

impl RowWriter<'_> {
    /// The nodes down to those that reach `bound`, and the columns that they branch on.
    fn tree(&mut self, bound: Length) -> (String, BTreeSet<Column>) {
        let (mut text, mut branched, mut pending) = (String::new(), BTreeSet::new(), vec![0]);
        while let Some(node) = pending.pop().map(|node| &self.log.nodes[node]) {
            _ = match (node.split.as_ref().filter(|_| node.bound < bound), &node.leaf) {
                (None, Leaf::Paid) => writeln!(text, "paid"),
                (None, Leaf::Bounded(duals)) => writeln!(text, "leaf{}", self.sum(duals)),
                (None, Leaf::Infeasible(duals)) => writeln!(text, "infeasible{}", self.sum(duals)),
                (Some(split), _) => {
                    pending.extend(split.children().rev());
                    branched.extend(split.column);
                    let branch =
                        split.column.map(|column| format!("branch {}\n", self.column(column)));
                    write!(text, "fix{}\n{}", self.sum(&split.duals), branch.unwrap_or_default())
                }
            };
        }
        (text, branched)
    }

    fn sum(&mut self, duals: &Duals) -> String {
        let mut text = String::new();
        for &(row, multiplier) in duals {
            _ = write!(text, " {}:{}", self.row((row, multiplier < 0)), multiplier.abs());
        }
        text
    }

    fn column(&mut self, column: Column) -> String {
        let (names, meaning) = (&mut self.names, self.meanings[column as usize]);
        self.uses_roots |= match meaning {
            Meaning::Edge(edge, level) => !names.requirements.is_free(edge, level),
            Meaning::Path(..) => false,
            Meaning::Vertex(..) | Meaning::Arc(..) => true,
        };
        match meaning {
            Meaning::Edge(edge, level) => format!("y{}", with_level(names.edge(edge), level)),
            Meaning::Vertex(vertex, level) => {
                format!("x{}", with_level(names.vertex(vertex), level))
            }
            Meaning::Arc(edge, way, level) => {
                format!("{}{}", ["z", "w"][way], with_level(names.edge(edge), level))
            }
            Meaning::Path(pair, index) => format!("p{}@{index}", names.pair(pair)),
        }
    }

    /// The columns of a row whose coefficients pass a test.
    fn columns(&mut self, row: &Row, is_wanted: impl Fn(i32) -> bool) -> String {
        spaced(row.terms.iter().filter(|term| is_wanted(term.1)).map(|term| self.column(term.0)))
    }

    /// Writes a row if it is new, after those that it is a sum of, and returns its number.
    fn row(&mut self, wanted: (usize, bool)) -> usize {
        let mut pending = vec![wanted];
        while let Some(&key) = pending.last() {
            let before = pending.len();
            if !self.numbers.contains_key(&key) {
                let premises =
                    self.premises(&self.log.rows[key.0].1).into_iter().map(|(row, _)| (row, false));
                pending.extend(premises.filter(|premise| !self.numbers.contains_key(premise)));
                if pending.len() > before {
                    continue;
                }
                let rule = self.rule(key);
                _ = writeln!(self.lines, "{rule}");
                self.numbers.insert(key, self.numbers.len());
            }
            pending.pop();
        }
        self.numbers[&wanted]
    }

    fn premises(&self, witness: &Witness) -> Duals {
        let Witness::RowSum { rows, .. } = witness else { return Vec::new() };
        rows.iter().map(|(row, times)| (self.log.number_of(row), *times)).collect()
    }

    /// The line from which the checker derives a row, or with `is_negated` the other half of an equation.
    fn rule(&mut self, (number, is_negated): (usize, bool)) -> String {
        let (row, witness) = &self.log.rows[number];
        match *witness {
            Witness::Pair(pair) => {
                let pair = self.names.pair(pair);
                let priced = |&(column, price): &(Column, i32)| {
                    self.column(column)
                        + &if price == 1 { String::new() } else { format!(":{price}") }
                };
                format!("price {pair} {}{}", row.bound, spaced(row.terms.iter().map(priced)))
            }
            Witness::RowSum { divisor, .. } => self.rounding(row, &self.premises(witness), divisor),
            Witness::Definition(definition) => self.definition(row, definition, is_negated),
            Witness::DirectedCut { ref set, vertex, level, enters } => {
                self.about(if enters { "enter" } else { "leave" }, vertex, level)
                    + &self.names.vertices(set)
            }
            Witness::SurvivalCut { ref set, level } => {
                let count = self.model.requirements.failures().map_or(0, |failures| failures.count);
                format!("cross {level} {count}{}", self.names.vertices(set))
            }
            Witness::FailureCut { pair, ref failed, ref cut, spared } => {
                let are_vertices = self
                    .model
                    .requirements
                    .failures()
                    .is_some_and(|own| own.failing == Failing::Vertices);
                let name = |&own: &u32| {
                    if are_vertices {
                        self.names.vertex(Vertex(own))
                    } else {
                        self.names.edge(EdgeId(own))
                    }
                };
                let [cut, spared] = [cut, spared.as_slice()].map(|edges| self.names.edges(edges));
                format!(
                    "outlast {} {}{} ;{cut} ;{spared}",
                    self.names.pair_text(pair),
                    row.bound,
                    spaced(failed.iter().map(name))
                )
            }
            // The checker refuses this, and the solve says so.
            _ => "unexplained".into(),
        }
    }

    fn about(&mut self, rule: &str, vertex: Vertex, level: Level) -> String {
        self.uses_roots = true;
        format!("{rule} x{}", with_level(self.names.vertex(vertex), level))
    }

    fn definition(&mut self, row: &Row, definition: Definition, is_negated: bool) -> String {
        match definition {
            Definition::Implication => {
                format!("implies{}{}", self.columns(row, |a| a < 0), self.columns(row, |a| a > 0))
            }
            Definition::Served(_) if is_negated => {
                format!("exclude{}", self.columns(row, |_| true))
            }
            Definition::Served(pair) => format!("serve {}", self.names.pair(pair)),
            Definition::Exclusion => {
                format!("exclude{} ;{}", self.columns(row, |a| a < 0), self.columns(row, |a| a > 0))
            }
            Definition::OneArc => {
                self.uses_roots = true;
                format!("one-arc{}", self.columns(row, |a| a > 0))
            }
            Definition::Entered(vertex, level) if !is_negated => self.about("enter", vertex, level),
            Definition::Entered(vertex, level) | Definition::Root(vertex, level) => {
                self.about("in-degree", vertex, level)
            }
            Definition::Left(vertex, level) => self.about("leave", vertex, level),
            Definition::Passed(vertex, level) => self.about("pass", vertex, level),
        }
    }

    fn rounding(&mut self, row: &Row, premises: &Duals, divisor: i32) -> String {
        let mut sum = BTreeMap::<Column, i128>::new();
        for &(premise, times) in premises {
            self.log.rows[premise].0.terms.iter().for_each(|&(column, own)| {
                *sum.entry(column).or_default() += times * i128::from(own)
            });
        }
        let rounded = |column| {
            row.terms.binary_search_by_key(&column, |term| term.0).map_or(0, |at| row.terms[at].1)
        };
        let lowered = sum
            .into_iter()
            .filter(|&(column, total)| i128::from(rounded(column) * divisor) < total);
        let lowered = spaced(lowered.map(|(column, _)| self.column(column)));
        format!("round {divisor}{} ;{lowered}", self.sum(premises))
    }
}
