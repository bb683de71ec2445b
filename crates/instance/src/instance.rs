//! A graph with what is asked of it.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use spanlab_catalogue::{Question, Refinement};
use spanlab_formats::noted::ListedPair;
use spanlab_formats::{self as formats, Format, Network, WriteError};
use spanlab_graph::{Graph, Level, Vertex};
use spanlab_message::Message;
use spanlab_planning::Budget;
use spanlab_problem::{Costs, Distance, Failures, Limit, Objective, Pairs, Stretch, Zones};

use crate::failures::{parallel_edges_note, weak_spot_note};
use crate::reach::{unlawful_note, unreachable_note};

/// A named graph with its pairs, distance and objective.
#[derive(Clone, Debug)]
pub struct Instance {
    network: Network,
    pairs: Pairs,
    distance: Distance,
    objective: Objective,
    pub(crate) costs: Option<Costs>,
    pub(crate) limits: Vec<Limit>,
    /// The pairs of the list that have a stretch or a demand.
    pub(crate) listed: Vec<ListedPair>,
    pub(crate) also_pairs: Vec<ListedPair>,
    pub(crate) level_stretches: Vec<(Level, Stretch)>,
    pub(crate) budget: Option<Budget>,
    pub(crate) refinements: Vec<Refinement>,
    /// Those that one of the refinements adds.
    pub(crate) failures: Option<Failures>,
    tree: bool,
    /// The graph in which no route passes through a zone, if there are any and the distance allows.
    split: Option<(Graph, Zones)>,
    /// The same with the complete graph, once its points have needed that.
    joined: OnceLock<Box<Self>>,
}

impl Instance {
    /// Without `pairs`, they are the network's own terminals, or else all pairs. Under groups they
    /// are all pairs. For costs and limits, see [`Request`](crate::Request).
    pub fn new(
        mut network: Network,
        pairs: Option<Pairs>,
        distance: Distance,
        objective: Objective,
    ) -> Self {
        let own =
            network.terminals.take().filter(|_| !matches!(distance, Distance::GroupSteiner(_)));
        let pairs = pairs.or(own.map(Pairs::Terminals)).unwrap_or(Pairs::All);
        let (limits, refinements) = (Vec::new(), Vec::new());
        let is_one_way = network.graph.is_directed() && distance == Distance::ShortestPath;
        let zones = Some(Zones::new(&network.graph, &network.zones))
            .filter(|zones| is_one_way && !zones.is_empty());
        let split = zones.and_then(|zones| Some((zones.split(&network.graph)?, zones)));
        Self {
            network,
            pairs,
            distance,
            objective,
            costs: None,
            limits,
            refinements,
            listed: Vec::new(),
            also_pairs: Vec::new(),
            level_stretches: Vec::new(),
            budget: None,
            failures: None,
            tree: false,
            split,
            joined: OnceLock::new(),
        }
    }

    /// Asks for a spanning tree of least stretch, whatever terminals the network has.
    pub fn for_a_tree(network: Network) -> Self {
        Self {
            tree: true,
            ..Self::new(network, Some(Pairs::All), Distance::ShortestPath, Objective::Edges)
        }
    }

    /// Whether it asks for a spanning tree.
    pub fn is_for_a_tree(&self) -> bool {
        self.tree
    }

    /// The same, with its vertices named 1 to n.
    #[doc(hidden)]
    pub fn with_numbered_vertices(&self) -> Self {
        let mut numbered = Self { joined: OnceLock::new(), ..self.clone() };
        numbered.network.names = formats::Names::numbered(self.network.names.len());
        numbered
    }

    /// The graph and its names. The terminals are in the [`question`](Self::question).
    pub fn network(&self) -> &Network {
        &self.network
    }

    /// The instance with all its edges: itself, unless its points are [apart](Network::has_points_apart).
    /// If they are too many for that, the error says so of `what` needs it.
    pub fn complete(&self, what: &Message) -> Result<&Self, Message> {
        if self.network.has_points_apart() && self.joined.get().is_none() {
            let network = self.network.joined(what)?;
            _ = self.joined.set(Box::new(Self { network, ..self.clone() }));
        }
        Ok(self.joined.get().map_or(self, |joined| joined))
    }

    /// What is asked, with the stretch left open. Where routes keep out of [zones](Network::zones), its
    /// graph has the network's edges, and one more vertex for each zone, at which the arcs into it end.
    pub fn question(&self) -> Question<'_> {
        let mut question = Question::new(&self.network.graph, self.pairs.clone());
        (question.distance, question.objective) = (self.distance.clone(), self.objective);
        (question.costs, question.limits) = (self.costs.clone(), self.limits.clone());
        (question.refinements, question.tree) = (self.refinements.clone(), self.tree);
        (question.level_stretches, question.budget) = (self.level_stretches.clone(), self.budget);
        let stretched = self.listed.iter().filter(|pair| pair.stretch.is_some());
        question.pair_stretches = stretched.map(|pair| (pair.ends, pair.stretch)).collect();
        // All pairs have these already, unless they ask for more.
        let asks = |pair: &&ListedPair| {
            self.pairs != Pairs::All || pair.stretch.is_some() || pair.limit.is_some()
        };
        for &ListedPair { ends: ends @ (source, target), stretch, limit, .. } in
            self.also_pairs.iter().filter(asks)
        {
            question.also_pairs.push((ends, stretch));
            question.limits.extend(limit.map(|length| Limit { source, target, length }));
        }
        question.has_rounded_lengths = self.network.has_rounded_lengths;
        question.points.clone_from(&self.network.points);
        if let Some((graph, zones)) = &self.split {
            (question.graph, question.zones) = (graph, zones.clone());
        }
        question
    }

    /// A sentence for the user if the graph does not join some pair that was named, since that pair
    /// then asks for nothing.
    pub fn unreachable_note(&self) -> Option<String> {
        let lawful = || unlawful_note(&self.network, self.split.as_ref()?, &self.pairs);
        unreachable_note(&self.network, &self.pairs, &self.distance).or_else(lawful)
    }

    /// The reader of an undirected file has said it already.
    fn zones_note(&self) -> Option<String> {
        let Network { graph, zones, format, .. } = &self.network;
        let is_crossed = self.split.is_none() && !Zones::new(graph, zones).is_empty();
        (is_crossed && (graph.is_directed() || *format != Format::Tntp)).then(|| {
            "the routes here pass through zones, which the network forbids; only one-way distances keep out of them".to_owned()
        })
    }

    /// What may be a mistake in the pairs, as sentences for the user.
    #[doc(hidden)]
    pub fn notes(&self) -> impl Iterator<Item = String> {
        let is_empty = match &self.pairs {
            Pairs::All => false,
            Pairs::Terminals(terminals) => terminals.vertices().is_empty(),
            Pairs::Sources(sources) => sources.is_empty(),
            Pairs::List(pairs) => pairs.is_empty(),
        };
        let empty = "the terminals, sources or pairs are empty, so nothing is asked for";
        is_empty
            .then(|| empty.to_owned())
            .into_iter()
            .chain(self.unreachable_note())
            .chain(self.also_note())
            .chain(self.zones_note())
            .chain(self.failure_notes().into_iter().flatten().flatten())
    }

    fn also_note(&self) -> Option<String> {
        let pairs = Some(Vec::from_iter(self.also_pairs.iter().map(|pair| pair.ends)))
            .filter(|all| !all.is_empty());
        unreachable_note(&self.network, &Pairs::List(pairs?), &self.distance)
    }

    fn failure_notes(&self) -> Option<[Option<String>; 2]> {
        let (failures, mut question) = (self.failures?, self.question());
        (question.refinements, question.limits) = (Vec::new(), Vec::new());
        let problem = question.problem(Stretch::Unbounded).ok()?;
        Some([
            weak_spot_note(&self.network, &problem, failures),
            parallel_edges_note(&self.network, failures),
        ])
    }

    /// The failures that a spanner has to survive.
    pub fn failures(&self) -> Option<Failures> {
        self.failures
    }

    /// Writes `graph.txt`, a plain edge list, into `folder`, and beside it whichever of
    /// `terminals.txt`, `sources.txt`, `pairs.txt`, `also-pairs.txt`, `zones.txt` and `groups.txt` apply. If there are costs,
    /// `costs.csv` is the graph again, with a column `cost`. Returns each file with the first word of
    /// its name. Points give `points.txt` too, and that alone if they are too many for a graph.
    pub fn write_into(&self, folder: &Path) -> Result<Vec<(&'static str, PathBuf)>, WriteError> {
        let mut files = Vec::new();
        let mut path = |word: &'static str| {
            files.push((word, folder.join(format!("{word}.txt"))));
            folder.join(format!("{word}.txt"))
        };
        let names = &self.network.names;
        if let Some(points) = self.network.points.as_ref().filter(|all| !all.metric().is_whole()) {
            formats::write_points(&path("points"), names, points)?;
        }
        if let Ok(complete) = self.complete(&Message::default()) {
            formats::write_network(&path("graph"), &complete.network)?;
        }
        match &self.pairs {
            Pairs::All => {}
            Pairs::Terminals(terminals) => {
                formats::write_terminals(&path("terminals"), names, terminals)?
            }
            Pairs::Sources(sources) => formats::write_vertices(&path("sources"), names, sources)?,
            Pairs::List(pairs) if self.limits.is_empty() && self.listed.is_empty() => {
                formats::write_pairs(&path("pairs"), names, pairs)?
            }
            Pairs::List(pairs) => {
                formats::write_listed_pairs(&path("pairs"), names, &self.with_their_own(pairs))?
            }
        }
        if !self.also_pairs.is_empty() {
            formats::write_listed_pairs(&path("also-pairs"), names, &self.also_pairs)?;
        }
        if self.split.is_some() {
            formats::write_vertices(&path("zones"), names, &self.network.zones)?;
        }
        if let Distance::GroupSteiner(groups) = &self.distance {
            formats::write_groups(&path("groups"), names, groups.members())?;
        }
        if let Some(costs) = &self.costs {
            let (mut priced, path) = (self.network.clone(), folder.join("costs.csv"));
            let cost = |edge| costs.unit().decimal(costs.of(edge));
            priced.set_costs(self.network.graph.edges().map(cost).collect());
            formats::write_network(&path, &priced)?;
            files.push(("costs", path));
        }
        Ok(files)
    }

    /// A row for each pair that has a stretch or a demand, for each other limit, and for each other pair.
    fn with_their_own(&self, pairs: &[(Vertex, Vertex)]) -> Vec<ListedPair> {
        let listed: BTreeSet<_> = self
            .listed
            .iter()
            .map(|pair| (pair.ends, pair.limit.map(|limit| limit.to_string())))
            .collect();
        let limited = self.limits.iter().map(|own| ListedPair {
            limit: Some(own.length),
            ..ListedPair::new((own.source, own.target))
        });
        let mut rows = self.listed.clone();
        rows.extend(limited.filter(|pair| {
            !listed.contains(&(pair.ends, pair.limit.map(|limit| limit.to_string())))
        }));
        let known: BTreeSet<_> = rows.iter().map(|pair| pair.ends).collect();
        rows.extend(
            pairs.iter().filter(|pair| !known.contains(pair)).map(|&pair| ListedPair::new(pair)),
        );
        rows
    }
}
