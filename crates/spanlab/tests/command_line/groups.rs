//! The commands that take `--groups`.

use serde_json::{Value, json};

use crate::Desk;

const ERRANDS: [(&str, &str); 4] = [
    (
        "town.txt",
        "Home Mill 0.5\nMill Bank 1\nBank Work 1\nHome Work 0.25\nWork Shop 2\nFar Away 1\n",
    ),
    ("stops.txt", "Bank\nMill\n"),
    ("either.txt", "Bank Shop\nMill\n"),
    ("trips.txt", "Home Work\nShop Shop\nHome Far\n"),
];

#[test]
fn route_gives_the_length_and_path_of_each_pair() {
    let desk = Desk::with(&ERRANDS);
    let one = desk.run("route town.txt --groups either.txt --from Home --to Work");
    assert_eq!(String::from_utf8_lossy(&one.stdout), "Home\tWork\t2.5\tHome\tMill\tBank\tWork\n");
    for oracle in
        ["exact", "preserver", "microtree", "microtree-poly", "tree", "per-group", "union"]
    {
        let name = if oracle == "exact" { oracle.to_owned() } else { format!("group-{oracle}") };
        let line = format!("route town.txt --groups stops.txt --pairs trips.txt --oracle {name}");
        let (answer, lengths) =
            (desk.json(&line, 0), desk.json(&format!("{line} --lengths-only"), 0));
        let routes = answer["routes"].as_array().unwrap();
        let back: &[&str] =
            if matches!(oracle, "tree" | "union") { &["Mill", "Home"] } else { &[] };
        let path = [&["Home", "Mill", "Bank"], back, &["Work"]].concat();
        assert_eq!(routes[0]["path"], json!(path), "{oracle}");
        assert!((6.75..=7.5).contains(&routes[1]["length"].as_f64().unwrap()), "{oracle}");
        assert_eq!([&routes[2]["length"], &routes[2]["path"]], [&Value::Null; 2]);
        assert_eq!(lengths["routes"][1]["length"], routes[1]["length"]);
    }
}

#[test]
fn groups_that_do_not_fit_are_refused_with_the_cause() {
    let path: String = (1..60).map(|v| format!("{v} {}\n", v + 1)).collect();
    let stops = |count| (1..=count).map(|v| format!("{v}\n")).collect::<String>();
    let (ring, many) = (path + "60 1\n", stops(40));
    let others = [("ring.txt", &*ring), ("many.txt", &*many), ("split.txt", "Home\nFar\n")];
    let desk = Desk::with(&[&ERRANDS[..], &others].concat());
    for (line, cause) in [
        ("route town.txt --groups stops.txt --from Home --to Moon", "no vertex `Moon`"),
        ("verify town.txt town.txt --groups split.txt --stretch 2x", "group 2 cannot be reached"),
        ("build town.txt --groups either.txt -a group-tree", "groups of one vertex"),
        ("build town.txt --groups stops.txt -a group-source-tree", "exactly one vertex"),
        ("build town.txt --groups stops.txt -a group-union --stretch 2x", "guarantees stretch 3x"),
        ("build town.txt --groups stops.txt -a group-union -p alpha=0.5", "at least 1"),
        ("build town.txt --groups stops.txt -a group-union -p subsetwise=tree-disk", "greedy or"),
        ("build town.txt -a group-union", "--groups, or --sources"),
        ("build town.txt --groups stops.txt -a weighted-pairwise-2w --stretch 2x", "stretch 3x"),
        ("build ring.txt --groups many.txt -a group-microtree", "limited to 20"),
        ("build ring.txt --groups many.txt -a group-tree --prune", "limited to 20"),
        ("build ring.txt --groups many.txt -a local-search --stretch 2x", "limited to 20"),
        ("exact ring.txt --groups many.txt --stretch 2x", "limited to 20"),
        ("route ring.txt --groups many.txt --from 1 --to 2", "group-microtree-poly"),
    ] {
        let error = desk.json(line, 2)["error"].to_string();
        assert!(error.contains(cause), "{line}: {error}");
    }
    let line = "route ring.txt --groups many.txt --from 1 --to 40 --oracle group-microtree-poly";
    assert_eq!(desk.json(line, 0)["routes"][0]["length"], json!(39));
}

#[test]
fn many_groups_are_checked_by_a_sufficient_condition_that_the_answer_names() {
    let desk = Desk::with(&[]);
    desk.json(
        "generate grid -n 100 --weights 1..9 --groups 30 --groups-output stops.txt -o g.txt",
        0,
    );
    for (algorithm, condition) in
        [("group-preserver", "legs"), ("greedy --stretch 1.2x", "legs"), ("group-tree", "subtree")]
    {
        let built =
            desk.json(&format!("build g.txt --groups stops.txt -o h.txt -a {algorithm}"), 0);
        assert_eq!([&built["valid"], &built["stretch"]], [&json!(true), &Value::Null]);
        assert_eq!(built["sufficient_condition"], json!(condition));
    }
    let check = |stretch, status| {
        desk.json(&format!("verify g.txt h.txt --groups stops.txt --stretch {stretch}"), status)
    };
    assert_eq!(check("2x", 0)["sufficient_condition"], json!("subtree"));
    assert!(check("1.01x", 2)["error"].to_string().contains("may or may not be valid"));
}

#[test]
fn spanners_for_shortest_paths_serve_groups_and_theorem_14_serves_sources() {
    let desk = Desk::with(&[("depots.txt", "1\n20\n40\n")]);
    desk.json("generate erdos-renyi -n 60 -p p=0.5 --weights 5..9 --groups 3 --groups-output stops.txt -o g.txt", 0);
    for (rest, stretch) in [
        ("--groups stops.txt -a baswana-sen", "3x"),
        ("--groups stops.txt -a greedy -p legs=all-pairs --stretch 5x", "5x"),
        ("--groups stops.txt -a weighted-pairwise-4w", "5x"),
        ("--groups stops.txt -a weighted-pairwise-6w", "+24W"),
        ("--groups stops.txt -a sourcewise-2k --unweighted --stretch +16", "+16"),
        ("--sources depots.txt -a group-union", "3x"),
    ] {
        let built = desk.json(&format!("build g.txt {rest}"), 0);
        assert_eq!(built["allowed_stretch"], json!(stretch), "{rest}");
        assert!(built["size"].as_u64().unwrap() < 700 && built["stretch"].is_number(), "{rest}");
    }
}

#[test]
fn parameters_follow_from_the_stretch() {
    let desk = Desk::with(&ERRANDS);
    let details = |line: &str| desk.json(line, 0);
    let grouped = |rest: &str| details(&format!("build town.txt --groups stops.txt -a {rest}"));
    assert_eq!(grouped("group-microtree --stretch 1.25x")["epsilon"], json!(0.25));
    assert_eq!(
        grouped("group-union --stretch 7x -p subsetwise=weighted-pairwise-2w")["alpha"],
        json!(3)
    );
}

#[test]
fn the_exact_solver_confirms_the_edges_that_the_lower_bounds_force() {
    let desk = Desk::with(&[("first.txt", "1\n")]);
    let optimum = |stretch: &str| {
        desk.json(&format!("exact graph.txt --groups groups.txt --stretch {stretch}"), 0)["size"]
            .clone()
    };
    desk.json(
        "generate group-preserver-bound -n 9 -p k=6 -o graph.txt --groups-output groups.txt",
        0,
    );
    assert_eq!(optimum("1x"), 6 + 3 * 2);
    desk.json("generate group-tree-bound -n 9 -p k=5 -o graph.txt --groups-output groups.txt", 0);
    let from_the_first = |stretch| optimum(&format!("{stretch} --sources first.txt"));
    assert_eq!(["1.59x", "1.74x", "1.75x"].map(from_the_first), [9, 9, 8]);
}
