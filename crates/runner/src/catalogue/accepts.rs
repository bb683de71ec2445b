//! Which questions an algorithm is made for.

use std::fmt;

use spanlab_problem::{Distance, Pairs};

use crate::Question;
use crate::error::Refusal;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Accepts {
    /// None for every distance.
    pub distance: Option<DistanceKind>,
    pub pairs: PairsKind,
    pub weighted: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DistanceKind {
    ShortestPath,
    RoundTrip,
    GroupSteiner,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PairsKind {
    Any,
    /// S × S, or all pairs.
    Terminals,
}

impl Accepts {
    pub const EVERYTHING: Self = Self { distance: None, pairs: PairsKind::Any, weighted: true };
    pub const SHORTEST_PATHS: Self =
        Self { distance: Some(DistanceKind::ShortestPath), ..Self::EVERYTHING };

    pub fn check(self, question: &Question) -> Result<(), Refusal> {
        let asked = match question.distance {
            Distance::ShortestPath => DistanceKind::ShortestPath,
            Distance::RoundTrip => DistanceKind::RoundTrip,
            Distance::GroupSteiner(_) => DistanceKind::GroupSteiner,
        };
        let fault = match self.distance {
            Some(DistanceKind::ShortestPath) if asked != DistanceKind::ShortestPath => {
                "it is for shortest paths, not for --roundtrip or --groups"
            }
            Some(DistanceKind::RoundTrip) if asked != DistanceKind::RoundTrip => {
                "it needs --roundtrip"
            }
            Some(DistanceKind::GroupSteiner) if asked != DistanceKind::GroupSteiner => {
                "it needs --groups"
            }
            _ if !self.weighted && question.graph.is_weighted() => {
                "it is for unweighted graphs, and this one has weights; --unweighted ignores them"
            }
            _ => match (self.pairs, &question.pairs) {
                (PairsKind::Terminals, Pairs::Sources(_) | Pairs::List(_)) => {
                    "it needs --terminals or all pairs, not --sources or --pairs"
                }
                _ => return Ok(()),
            },
        };
        Err(fault.into())
    }
}

impl fmt::Display for Accepts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pairs = match self.pairs {
            PairsKind::Any => "any pairs",
            PairsKind::Terminals => "terminals",
        };
        let distance = match self.distance {
            None => ", any distance",
            Some(DistanceKind::ShortestPath) => "",
            Some(DistanceKind::RoundTrip) => ", round trips",
            Some(DistanceKind::GroupSteiner) => ", groups",
        };
        write!(f, "{pairs}{distance}{}", if self.weighted { "" } else { ", unweighted" })
    }
}
