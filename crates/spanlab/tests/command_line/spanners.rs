//! The commands on one graph.

use std::fs;
use std::process::{Command, Stdio};

use serde_json::json;

use crate::Desk;

const SQUARE: (&str, &str) =
    ("square.txt", "Oslo Bern 0.1\nBern Rome 0.2\nRome Riga 0.5\nOslo Riga 0.9\nOslo Rome 0.3\n");

#[test]
fn a_spanner_has_the_files_own_names_and_exact_weights() {
    let built = Desk::with(&[SQUARE]).json("build square.txt -a local-search --stretch 1x", 0);
    assert_eq!(
        built["edges"],
        json!([["Oslo", "Bern", 1], ["Bern", "Rome", 1], ["Rome", "Riga", 1]])
    );
    assert_eq!(
        [&built["size"], &built["sparsity"], &built["valid"]],
        [&json!(3), &json!(3), &json!(true)]
    );
    assert_eq!(
        (built["weight"].to_string().as_str(), built["stretch"].as_f64()),
        ("0.8", Some(1.0))
    );
}

#[test]
fn what_build_writes_verify_accepts_and_a_broken_spanner_names_its_pair() {
    let desk = Desk::with(&[]);
    desk.json("generate geometric -n 30 --weights 1..10 --levels 3 -o graph.txt", 0);
    assert_eq!(desk.json("info graph.txt", 0)["levels"], 3);
    for file in ["spanner.csv", "spanner.graphml", "spanner.txt"] {
        let built = desk.json(
            &format!("build graph.txt -a weighted-pairwise-4w --prune -o {file} --draw it.svg"),
            0,
        );
        assert_eq!(
            desk.json(&format!("verify graph.txt {file} --stretch +4Wst"), 0)["sparsity"],
            built["sparsity"]
        );
    }
    assert!(desk.read("it.svg").contains("</svg>"));
    let spanner = desk.read("spanner.txt");
    let (shorter, _) = spanner.trim_end().rsplit_once('\n').unwrap();
    fs::write(desk.0.path().join("broken.txt"), shorter).unwrap();
    let verdict = desk.json("verify graph.txt broken.txt --stretch +4Wst", 1);
    assert!(verdict["valid"] == false && verdict["violation"]["source"].is_string());
}

#[test]
fn both_models_prove_one_optimum_and_no_time_proves_none() {
    let desk = Desk::with(&[]);
    desk.json("generate watts-strogatz -n 9 -p k=4 --weights 1..10 --levels 2 -o graph.txt", 0);
    let [cuts, flow] = ["cuts", "flow"]
        .map(|model| desk.json(&format!("exact graph.txt --stretch +1Wst --model {model}"), 0));
    assert_eq!([&cuts["status"], &flow["status"]], ["optimal"; 2]);
    assert_eq!([&cuts["lower_bound"], &flow["sparsity"]], [&cuts["sparsity"]; 2]);
    let hurried = desk.json("exact graph.txt --stretch +1Wst --time-limit 0", 0);
    assert!(hurried["status"] == "time-limit" && hurried["valid"] == true);
}

#[test]
fn compare_shows_only_what_fits_plain_and_pruned() {
    let compared = Desk::with(&[SQUARE]).json("compare square.txt --stretch +4W", 0);
    let rows = compared["algorithms"].as_array().unwrap();
    let count = |name| rows.iter().filter(|row| row["algorithm"] == name).count();
    assert_eq!(
        ["weighted-pairwise-2w", "weighted-subsetwise-4w", "weighted-pairwise-6w", "exact"]
            .map(count),
        [2, 2, 0, 1]
    );
    assert_eq!(compared["optimum"], 3);
    assert!(
        rows.iter().all(|row| row["ratio"].as_f64() == Some(row["size"].as_f64().unwrap() / 3.0))
    );
}

#[test]
fn bad_input_ends_with_status_2_and_its_cause_and_writes_nothing() {
    let desk =
        Desk::with(&[SQUARE, ("stops.txt", "Oslo\nParis\n"), ("negative.txt", "a b 1\nb c -2\n")]);
    for (line, cause) in [
        ("build square.txt -a local-search", "needs a stretch"),
        ("build square.txt -a local-serch --stretch 2x", "did you mean `local-search`"),
        ("build square.txt -a local-search --stretch 2", "ambiguous"),
        ("build square.txt -a weighted-pairwise-6w --stretch +2W", "guarantees stretch +6W"),
        ("build square.txt -a weighted-pairwise-2w -p d=0", "at least 1"),
        ("build square.txt -a weighted-pairwise-2w -p q=1", "no parameter `q`"),
        ("build square.txt -a weighted-pairwise-2w --terminals stops.txt", "stops.txt, line 2"),
        ("build square.txt -a weighted-pairwise-2w --roundtrip", "shortest paths"),
        ("build negative.txt -a weighted-pairwise-2w", "negative.txt, line 2"),
        ("exact square.txt", "--stretch"),
        ("exact square.txt --stretch 2x --time-limit -1", "seconds"),
        ("exact missing.txt --stretch 2x", "missing.txt"),
        ("generate watts-strogatz -n 20 -p k=3", "even"),
        ("run nowhere.toml", "nowhere.toml"),
    ] {
        let output = desk.run(&format!("{line} -o out.txt"));
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(2) && message.contains(cause), "{line}: {message}");
        assert!(!desk.0.path().join("out.txt").exists(), "{line}");
    }
}

#[test]
fn an_input_is_never_overwritten_nor_an_empty_list_passed_over_in_silence() {
    let desk = Desk::with(&[SQUARE, ("nobody.txt", "")]);
    desk.json("build square.txt -a greedy --stretch 3x -o ./square.txt", 2);
    assert_eq!(desk.read("square.txt"), SQUARE.1);
    desk.json("verify - - --stretch 3x", 2);
    let output = desk.run("verify square.txt nobody.txt --stretch 3x --terminals nobody.txt");
    assert!(String::from_utf8_lossy(&output.stderr).contains("nothing is asked for"));
}

#[test]
fn the_tree_flag_asks_for_a_spanning_tree_and_measures_its_stretch() {
    let desk = Desk::with(&[("cycle.txt", "a b\nb c\nc d\nd e\ne a\n")]);
    let best = desk.json("exact cycle.txt --tree -o tree.txt", 0);
    assert_eq!([&best["size"], &best["lower_bound"]], [4, 4]);
    assert_eq!(desk.json("verify cycle.txt tree.txt --tree", 0)["stretch"], 4.0);
    assert_eq!(desk.json("verify cycle.txt cycle.txt --tree", 1)["valid"], false);
    let refusal = desk.json("build cycle.txt -a tree-chordal", 2);
    assert!(refusal["error"].as_str().unwrap().contains("cycle"), "{refusal}");
}

#[test]
fn a_seed_gives_the_same_spanner_in_two_processes() {
    let edges = (0..40).flat_map(|u| {
        [1, 3, 7].map(|step| format!("v{u} v{} {}\n", (u + step) % 40, u % 5 + step))
    });
    let desk = Desk::with(&[("named.txt", &edges.collect::<String>())]);
    let edges =
        || desk.json("build named.txt -a local-search --stretch +3 --seed 4", 0)["edges"].take();
    assert_eq!(edges(), edges());
}

#[test]
fn a_round_trip_repair_is_recorded() {
    let desk = Desk::with(&[]);
    desk.json("generate erdos-renyi -n 32 --directed --weights 1..9 -o arcs.txt", 0);
    let cover =
        |rest: &str| desk.json(&format!("build arcs.txt --roundtrip -a roundtrip-cover{rest}"), 0);
    let (plain, loose, tight) = (cover(""), cover(" --stretch 1500x"), cover(" --stretch 1.1x"));
    assert_eq!([&plain["k"], &plain["repaired_pairs"], &loose["k"]], [2, 0, 3]);
    assert_eq!(plain["proven_stretch"], "968x");
    assert!(tight["attempts"] == 1 && tight["repaired_pairs"].as_u64() > Some(0), "{tight}");
}

#[test]
fn a_reader_that_leaves_early_is_no_error() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_spanlab"));
    let mut child =
        command.args(["generate", "grid", "-n", "50000"]).stdout(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    assert!(child.wait().unwrap().success());
}
