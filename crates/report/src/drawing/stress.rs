//! Places a connected graph so that distances in the plane are near those in hops: pivot MDS
//! (Brandes and Pich, 2006), then majorisation of the stress to neighbours and pivots (after
//! Ortmann, Klimenta and Brandes, 2016). Time and memory are linear in the graph.

use spanlab_graph::{Adjacency, Graph, ShortestPaths, Vertex};

/// A graph up to this size has every vertex as a pivot, which is the full stress model.
const MAX_FULL: usize = 150;
const PIVOTS: usize = 40;
const ROUNDS: usize = 60;

struct Pivot {
    vertex: usize,
    hops: Vec<f32>,
    /// The number of vertices that it is the nearest pivot of, and so stands for.
    region: f64,
}

pub fn lay_out(graph: &Graph) -> Vec<[f64; 2]> {
    let pivots = choose_pivots(graph);
    let mut places = pivot_mds(&pivots);
    for _ in 0..ROUNDS {
        for vertex in graph.vertices() {
            places[vertex.index()] = best_place(graph, vertex, &pivots, &places);
        }
    }
    places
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
        let hops: Vec<_> =
            search.distances().iter().map(|&distance| distance as u32 as f32).collect();
        for (nearest, &hops) in
            nearest.iter_mut().zip(&hops).filter(|(nearest, hops)| **hops < nearest.0)
        {
            *nearest = (hops, index);
        }
        pivots.push(Pivot { vertex, hops, region: 0.0 });
    }
    nearest.iter().for_each(|&(_, pivot)| pivots[pivot].region += 1.0);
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
    let places: Vec<[f64; 2]> = (0..pivots[0].hops.len()).map(project).collect();
    let drawn: f64 = places.iter().map(|&place| distance(place, places[pivots[0].vertex])).sum();
    let scale = pivots[0].hops.iter().map(|&hops| f64::from(hops)).sum::<f64>() / drawn.max(1e-9);
    places
        .iter()
        .enumerate()
        .map(|(vertex, place)| [0, 1].map(|axis| place[axis] * scale + 0.2 * scatter(vertex, axis)))
        .collect()
}

fn double_centred_squares(pivots: &[Pivot]) -> Vec<Vec<f64>> {
    let centre = |pivot: &Pivot| {
        let squares: Vec<_> =
            pivot.hops.iter().map(|&hops| f64::from(hops) * f64::from(hops)).collect();
        let mean = crate::statistics::average(&squares);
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
    let own = places[vertex.index()];
    let neighbours = graph.arcs_from(vertex).map(|arc| (arc.head.index(), 1.0, 1.0));
    let far = pivots
        .iter()
        .map(|pivot| (pivot.vertex, f64::from(pivot.hops[vertex.index()]), pivot.region))
        .filter(|term| term.1 > 1.0);
    let (mut sum, mut total) = ([0.0; 2], 0.0);
    for (other, hops, region) in neighbours.chain(far) {
        // Seen from close by, a pivot stands for little of its region.
        let (other, weight) =
            (places[other], f64::min(region, hops * hops / 4.0).max(1.0) / (hops * hops));
        let stretch = hops / distance(own, other).max(1e-9);
        sum = [0, 1]
            .map(|axis| sum[axis] + weight * (other[axis] + stretch * (own[axis] - other[axis])));
        total += weight;
    }
    sum.map(|part| part / total)
}
