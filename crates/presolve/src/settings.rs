//! The thresholds that choose a method or end it.

use std::time::Duration;

macro_rules! settings {
    ($($(#[$doc:meta])* $name:ident: $kind:ty = $default:expr,)*) => {
        /// The thresholds that decide which method runs, and for how long. None of them affects
        /// what is valid or optimal, so a test can send a tiny problem down the path of a huge one.
        ///
        /// A *step* is about one vertex scanned, and a *scan* one arc looked at.
        #[derive(Clone, Debug, PartialEq)]
        pub struct Settings {
            $($(#[$doc])* pub $name: $kind,)*
        }

        impl Default for Settings {
            fn default() -> Self {
                Self { $($name: $default,)* }
            }
        }
    };
}

settings! {
    // Time.

    /// How long a first spanner and a first bound may still take once the time is up.
    grace: Duration = Duration::from_millis(500),

    // Presolve.

    /// Pairs that are not the ends of edges are looked at one by one only if a search for each
    /// demand takes at most so many scans in all,
    max_presolve_scans: usize = 20_000_000,
    /// and if there are at most so many of them.
    max_presolve_pairs: usize = 1_000_000,
    /// The steps spent on finding forced edges pair by pair: so many, and so many for each edge.
    forcing_steps: (usize, usize) = (20_000_000, 20),
    /// The scans that may go to edges that no path undercuts: so many, and so many for each vertex.
    undercut_scans: (usize, usize) = (10_000_000, 20_000),
    /// The scans, for each vertex, that may go to testing for such paths edge by edge, before greedy does it.
    nearby_scans_per_vertex: usize = 32,
    /// With at most so many edges for each vertex, the ends of edges are tested without that budget.
    sparse_edges_per_vertex: usize = 32,
    /// With more pairs than this for each vertex, served pairs are found first by the distances from a
    /// few hubs.
    hub_pairs_per_vertex: usize = 4,
    /// If n² is at most so many times m, a search from each vertex finds the edges that are no
    /// shortest paths.
    nearly_complete: usize = 8,
    /// Dense edge pairs are looked at source by source if a source has at most so many forced edges
    /// to search for each of its pairs.
    forced_edges_per_pair: usize = 8,
    /// Edges in series are merged if at least this share of the edges could go.
    series_share: f64 = 0.5,
    /// Listing a pair's paths gives up after so many labels for each path that it may list.
    labels_per_listed_path: usize = 25,
    /// The scans that may go to pairs whose paths turn out too many: so many, and so many for each
    /// edge. Pairs that are not the ends of edges get a quarter of that.
    survey_scans: (usize, usize) = (20_000, 300),
    /// At most so many edges for each vertex count there. In a denser graph few pairs get a turn
    /// anyway.
    survey_edges_per_vertex: usize = 128,
    /// It is never more than this. A problem that needs more has a giant part, and little time to lose.
    max_survey_scans: usize = 40_000_000,
    /// The most paths that are listed for the ends of an edge.
    max_listed_near_paths: usize = 120,
    /// The same for another pair, which mostly has either a few or far too many.
    max_listed_far_paths: usize = 8,
    /// A vertex with more edges than this is a hub. Presolve counts each scan of one as wasted, and
    /// ruin and recreate leaves its edges alone.
    hub_degree: usize = 512,
    /// The connectivity bound measures so many levels, or more while they have at most so many
    /// edges together.
    connectivity_levels: (usize, usize) = (8, 2_000_000),

    // First spanners and local search.

    /// Greedy runs again, hubs first, if a vertex has so many times the average degree.
    hub_greedy_ratio: usize = 8,
    /// A greedy spanner that was cut short is of no use if its average degree is above the first,
    /// and that times the dropped edges above the second: verifying it would take too long.
    max_unfinished_greedy: (usize, usize) = (128, 50_000_000),
    /// Local search keeps to shortest walks if presolve is too dear, and the graph has more than so
    /// many vertices for each source.
    max_vertices_per_source: usize = 16,
    /// The paths that enumeration may look at before it gives up.
    enumeration_steps: usize = 30_000,
    /// In a smaller graph, ruin and recreate gets through so many rounds that it finds the optimum.
    min_exchange_vertices: usize = 48,
    /// With more ends of pairs, measuring a level afresh for each exchange takes too long.
    max_exchange_ends: usize = 600,
    /// So it does if ends × levels × vertices is more than this,
    max_exchange_distances: usize = 1 << 23,
    /// or if a level's elimination order leaves more triangles than this for each vertex.
    max_triangles_per_vertex: usize = 30,
    /// Ruin and recreate begins no further first spanner after so many steps.
    first_spanner_steps: u64 = 16_000_000,
    /// It prunes the whole graph for a first spanner if there are more pairs than this for each
    /// edge.
    thinning_pairs_per_edge: usize = 16,
    /// A repair that has made so many labels settles for the most promising one.
    max_repair_labels: usize = 30_000,
    /// The most bytes of distances that repairs keep for later.
    max_kept_distance_bytes: usize = 1 << 29,

    // Knowing which pair fails.

    /// With more edge pairs than this for each source, distances are kept and mended for them too.
    dense_pairs_per_source: usize = 64,
    /// Distances are mended side by side for so many demands or more,
    min_lane_demands: usize = 100,
    /// with a target among so many vertices,
    max_vertices_per_lane_target: usize = 16,
    /// if that takes at most so many rows, at 128 bytes each.
    max_lane_rows: usize = 1 << 23,
    /// The most labels, one for each demand and vertex, of shortest-path trees that are mended.
    max_tree_labels: usize = 1 << 24,

    // The phases of the exact solver.

    /// The steps of one turn of a part: a few tenths of a second.
    turn_steps: u64 = 4_000_000,
    /// The most steps in a slice of local search, for each pair of a part whose paths are listed.
    slice_steps_per_listed_pair: u64 = 200,
    /// With more edges than this over all levels, a linear program is slower to begin than local
    /// search is to end, and than the Lagrangian bound is to settle.
    large_part_edges: usize = 2500,
    /// With more than this, none is built.
    max_model_edges: usize = 20_000_000,
    /// Nor is it under a time limit that leaves less than this for each of them.
    model_time_per_edge: Duration = Duration::from_micros(5),
    /// A program with more rows than this is solved on a thread of its own, which can be left
    /// behind: HiGHS does not look at the clock while it sets such a program up.
    detached_rows: usize = 5000,
    /// A part with so many vertices gets the covering bound before anything else,
    min_covering_vertices: usize = 1000,
    /// which ends if a round takes more scans than this: so many, and so many for each pair.
    covering_scans: (usize, usize) = (10_000_000, 10_000),
    /// A part that is not large gets the Lagrangian bound after so many turns of branch and cut.
    turns_before_lagrangian: u64 = 10,
    /// That bound is far slower to settle than local search, and gets so many turns for each of
    /// its.
    lagrangian_turns: u64 = 5,
    /// Local search starts afresh from the bound's average solution after so many of its rounds,
    /// and after each three times as many.
    rounds_before_restart: u32 = 100,
    /// The steps of backtracking on one stretch of a tree, before branch and cut takes over.
    backtracking_steps: u64 = 50_000_000,

    // The Lagrangian bound and dual ascent.

    /// Each end of a pair has paths to so many roots that are far apart,
    far_roots: usize = 2,
    /// and to so many of the ends nearest to it.
    near_roots: usize = 4,
    /// The most edges that all arborescences together may have, at 40 bytes each,
    max_lagrangian_edges: usize = 20_000_000,
    /// and those of the near roots.
    max_near_root_edges: usize = 4_000_000,
    /// Dual ascent ends after so many roots in a row that each rule out under 1% of the edges.
    ascent_patience: usize = 4,
    /// A Steiner tree with at most so many terminals, and never over 32, gets the dynamic program,
    max_subset_terminals: usize = 26,
    /// which gives up after so many steps,
    subset_steps: u64 = 15_000_000,
    /// unless it is sure to end: 3^terminals × vertices is at most this.
    certain_subset_steps: u64 = 300_000_000,
    /// The cuts of dual ascent start the linear program until they have so many arcs together.
    max_ascent_cut_arcs: usize = 400_000,

    // The linear program.

    /// A pair with more listed paths than this is left to cuts, unless all edges cost the same.
    max_path_columns: usize = 8,
    /// The ends of edges get an arborescence only if joining them is this share of the cost.
    arborescence_share: f64 = 0.8,
    /// The cut loop at the root stops when so many rounds together close less than this share of
    /// the gap.
    root_patience: (usize, f64) = (10, 0.02),
    /// The same below the root.
    node_patience: (usize, f64) = (2, 0.2),
    /// A cut that has been slack in so many solves goes to the pool,
    max_idle_solves: u32 = 4,
    /// once there are so many like it.
    min_retired_rows: usize = 10,
    /// The most cuts in the pool.
    max_pooled_rows: usize = 3000,
    /// With more binary digits than this in the costs, duals are refined where the gap is too small
    /// for HiGHS to see.
    refined_cost_bits: u32 = 24,
}
