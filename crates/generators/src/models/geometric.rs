//! Random geometric graphs: uniform points in the unit square, joined when they are close. In the
//! directed version each point has a range of its own, as radio transmitters do.

use std::f64::consts::PI;

use rand::RngExt;
use spanlab_graph::random::Random;

use crate::draft::{Draft, Request};
use crate::{Domain, GenerateError, ModelInfo, Parameter, Point};

pub(super) const MODEL: ModelInfo = ModelInfo {
    name: "geometric",
    aliases: &["GE", "random-geometric"],
    summary: "random points in the unit square, joined when at most r apart",
    directions: super::BOTH_DIRECTIONS,
    parameters: &[Parameter {
        key: "r",
        summary: "the longest distance that an edge spans",
        domain: Domain::NonNegative,
        default: "√(2 ln n / πn)",
        default_for: |n| libm::sqrt(2.0 * libm::log(n) / (PI * n)),
    }],
    draw,
};

/// In the directed version, the longest range as a multiple of r. None is shorter than r, so the
/// graph is strongly connected whenever the undirected one on its points is connected.
const LONGEST_RANGE: f64 = 1.5;

fn draw(request: &Request, random: &mut Random) -> Result<Draft, GenerateError> {
    let (r, directed) = (request.value("r")?.min(2.0), request.is_directed());
    let longest = if directed { LONGEST_RANGE * r } else { r };
    let share = chance_within((r + longest) / 2.0);
    let mut draft = Draft::expecting(share * request.possible_edges() as f64)?;
    let points: Vec<Point> = (0..request.n).map(|_| [random.random(), random.random()]).collect();
    let cells = Cells::new(&points, longest);
    for (u, &[x, y]) in points.iter().enumerate() {
        let range = if directed { r + (longest - r) * random.random::<f64>() } else { r };
        for &(v, [other_x, other_y]) in cells.around([x, y]) {
            let (dx, dy) = (x - other_x, y - other_y);
            if (u < v || directed && u != v) && dx * dx + dy * dy <= range * range {
                draft.join(u, v);
            }
        }
    }
    Ok(Draft { coordinates: Some(points), ..draft })
}

/// The chance that two random points are at most `r` apart; from r = 1 on it is nearly 1.
fn chance_within(r: f64) -> f64 {
    if r > 1.0 { 1.0 } else { r * r * (PI - 8.0 / 3.0 * r + r * r / 2.0) }
}

/// The points in at most n square cells, so wide that a point reaches only the cells next to it.
struct Cells {
    side: usize,
    members: Vec<Vec<(usize, Point)>>,
}

impl Cells {
    fn new(points: &[Point], reach: f64) -> Self {
        let side = ((1.0 / reach) as usize).min(points.len().isqrt()).max(1);
        let mut cells = Self { side, members: vec![Vec::new(); side * side] };
        for (vertex, &point) in points.iter().enumerate() {
            let [column, row] = cells.locate(point);
            cells.members[row * side + column].push((vertex, point));
        }
        cells
    }

    fn locate(&self, point: Point) -> [usize; 2] {
        point.map(|coordinate| ((coordinate * self.side as f64) as usize).min(self.side - 1))
    }

    fn around(&self, point: Point) -> impl Iterator<Item = &(usize, Point)> {
        let near = |index: usize| index.saturating_sub(1)..(index + 2).min(self.side);
        let [columns, rows] = self.locate(point).map(near);
        rows.flat_map(move |row| &self.members[row * self.side..][columns.clone()]).flatten()
    }
}
