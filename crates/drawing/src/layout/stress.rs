//! Places a connected graph so that distances in the plane are near those in the graph: pivot MDS
//! (Brandes and Pich, 2006), then majorisation of the stress to neighbours and pivots (after
//! Ortmann, Klimenta and Brandes, 2016). Memory is linear in the graph, and time nearly so.

use spanlab_graph::{Adjacency, Graph, ShortestPaths, Vertex};

/// The weight of an edge that is drawn 1 long.
pub const STEPS: f64 = 4096.0;

/// A graph up to this size has every vertex as a pivot, which is the full stress model.
const MAX_FULL: usize = 150;
const PIVOTS: usize = 40;
const ROUNDS: usize = 60;

struct Pivot {
    vertex: usize,
    distances: Vec<f32>,
    /// For each vertex, how many others the pivot stands for when seen from there.
    stands_for: Vec<f32>,
}

pub fn lay_out(graph: &Graph) -> Vec<[f64; 2]> {
    let pivots = choose_pivots(graph);
    let mut places = pivot_mds(&pivots);
    for _ in 0..ROUNDS {
        for vertex in graph.vertices() {
            places[vertex.index()] = best_place(graph, vertex, &pivots, &places);
        }
    }
    [0, 1].into_iter().for_each(|axis| orient(&mut places, axis));
    places
}

/// Distances leave the mirror image open. Putting the outliers on the low side keeps it from
/// depending on the order of the vertices.
fn orient(places: &mut [[f64; 2]], axis: usize) {
    let mean = places.iter().map(|place| place[axis]).sum::<f64>() / places.len() as f64;
    let skew: f64 = places.iter().map(|place| place[axis] - mean).map(|d| d * d * d).sum();
    if skew > 0.0 {
        places.iter_mut().for_each(|place| place[axis] = -place[axis]);
    }
}

/// Each pivot is the vertex farthest from those before it.
fn choose_pivots(graph: &Graph) -> Vec<Pivot> {
    let count = graph.vertex_count();
    let mut search = ShortestPaths::new(count);
    let mut nearest = vec![(f32::INFINITY, 0); count];
    let mut pivots = Vec::new();
    for index in 0..if count <= MAX_FULL { count } else { PIVOTS } {
        let vertex = (0..count).max_by(|&u, &v| nearest[u].0.total_cmp(&nearest[v].0)).unwrap_or(0);
        search.run(graph, Vertex::new(vertex));
        let distances: Vec<_> =
            search.distances().iter().map(|&steps| (steps as u64 as f64 / STEPS) as f32).collect();
        for (nearest, &distance) in nearest.iter_mut().zip(&distances) {
            if distance < nearest.0 {
                *nearest = (distance, index);
            }
        }
        pivots.push(Pivot { vertex, distances, stands_for: Vec::new() });
    }
    let mut regions = vec![Vec::new(); pivots.len()];
    nearest.iter().for_each(|&(distance, pivot)| regions[pivot].push(distance));
    for (pivot, mut region) in pivots.iter_mut().zip(regions) {
        // It stands for those of its region that are at most half as far from it as the viewer is.
        region.sort_by(f32::total_cmp);
        let within_half = |far: &f32| region.partition_point(|&near| near <= far / 2.0) as f32;
        pivot.stands_for = pivot.distances.iter().map(within_half).collect();
    }
    pivots
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// A number in [-0.5, 0.5) that follows no pattern of the graph, to break its symmetries.
fn scatter(index: usize, axis: usize) -> f64 {
    (index as f64 * [0.754_877_666_246_693, 0.569_840_290_998_053][axis]).fract() - 0.5
}

fn pivot_mds(pivots: &[Pivot]) -> Vec<[f64; 2]> {
    let centred = double_centred_squares(pivots);
    let gram: Vec<Vec<f64>> =
        centred.iter().map(|a| centred.iter().map(|b| dot(a, b)).collect()).collect();
    let mut axes =
        [0, 1].map(|axis| Vec::from_iter((0..pivots.len()).map(|index| scatter(index + 1, axis))));
    for axis in [0, 1] {
        for _ in 0..100 {
            let mut next: Vec<_> = gram.iter().map(|row| dot(row, &axes[axis])).collect();
            let overlap = if axis == 1 { dot(&next, &axes[0]) } else { 0.0 };
            next.iter_mut().zip(&axes[0]).for_each(|(part, first)| *part -= overlap * first);
            let length = dot(&next, &next).sqrt().max(f64::MIN_POSITIVE);
            axes[axis] = next.into_iter().map(|part| part / length).collect();
        }
    }
    let project = |vertex: usize| {
        axes.each_ref()
            .map(|axis| centred.iter().zip(axis).map(|(column, part)| column[vertex] * part).sum())
    };
    let places: Vec<[f64; 2]> = (0..pivots[0].distances.len()).map(project).collect();
    let drawn: f64 = places.iter().map(|&place| distance(place, places[pivots[0].vertex])).sum();
    let scale =
        pivots[0].distances.iter().map(|&far| f64::from(far)).sum::<f64>() / drawn.max(1e-9);
    places
        .iter()
        .enumerate()
        .map(|(vertex, place)| {
            [0, 1].map(|axis| place[axis] * scale + 0.05 * scatter(vertex, axis))
        })
        .collect()
}

fn double_centred_squares(pivots: &[Pivot]) -> Vec<Vec<f64>> {
    let centre = |pivot: &Pivot| {
        let squares: Vec<_> =
            pivot.distances.iter().map(|&far| f64::from(far) * f64::from(far)).collect();
        let mean = squares.iter().sum::<f64>() / squares.len() as f64;
        squares.into_iter().map(|square| square - mean).collect()
    };
    let mut columns: Vec<Vec<f64>> = pivots.iter().map(centre).collect();
    for vertex in 0..columns[0].len() {
        let mean = columns.iter().map(|column| column[vertex]).sum::<f64>() / columns.len() as f64;
        columns.iter_mut().for_each(|column| column[vertex] -= mean);
    }
    columns
}

fn distance([x, y]: [f64; 2], [u, v]: [f64; 2]) -> f64 {
    ((x - u) * (x - u) + (y - v) * (y - v)).sqrt()
}

/// The weighted mean of where each neighbour and pivot would have the vertex.
fn best_place(graph: &Graph, vertex: Vertex, pivots: &[Pivot], places: &[[f64; 2]]) -> [f64; 2] {
    let at = vertex.index();
    // In the full model the neighbours are pivots, at their distances and not their edges' weights.
    let arcs = (pivots.len() < places.len()).then(|| graph.arcs_from(vertex)).into_iter().flatten();
    let neighbours = arcs.map(|arc| (arc.head.index(), arc.weight as u64 as f64 / STEPS, 1.0));
    let far = pivots.iter().filter(|pivot| pivot.vertex != at).map(|pivot| {
        (pivot.vertex, f64::from(pivot.distances[at]), f64::from(pivot.stands_for[at]))
    });
    let (own, mut sum, mut total) = (places[at], [0.0; 2], 0.0);
    for (other, wanted, count) in neighbours.chain(far) {
        let (other, weight) = (places[other], count / (wanted * wanted));
        let stretch = wanted / distance(own, other).max(1e-9);
        sum = [0, 1]
            .map(|axis| sum[axis] + weight * (other[axis] + stretch * (own[axis] - other[axis])));
        total += weight;
    }
    sum.map(|part| part / total)
}
