//! The commands as a script would use them.

use std::fs;
use std::process::{Command, Output, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

struct Desk(TempDir);

impl Desk {
    fn with(files: &[(&str, &str)]) -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| fs::write(desk.0.path().join(name), text).unwrap());
        desk
    }

    fn run(&self, line: &str) -> Output {
        let mut command = Command::new(env!("CARGO_BIN_EXE_spanlab"));
        command.args(line.split(' ')).current_dir(self.0.path()).output().unwrap()
    }

    fn json(&self, line: &str, status: i32) -> Value {
        let output = self.run(&format!("{line} --json"));
        assert_eq!(
            output.status.code(),
            Some(status),
            "{line}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        serde_json::from_slice(&output.stdout).unwrap()
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }
}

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
fn every_built_in_experiment_can_be_written_out_and_planned() {
    let desk = Desk::with(&[]);
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../experiments")).unwrap() {
        let name = entry.unwrap().path().file_stem().unwrap().to_string_lossy().into_owned();
        desk.json(&format!("init {name}"), 0);
        let plan = desk.json(&format!("run {name}.toml --dry-run"), 0);
        assert!(
            plan["trials"].as_u64() > Some(0)
                && plan == desk.json(&format!("run {name} --dry-run"), 0)
        );
    }
    assert_eq!(desk.run("init quick").status.code(), Some(2));
}

#[test]
fn a_trial_past_its_limit_becomes_a_row_and_the_run_goes_on_to_its_report() {
    let experiment = "time-limit = 3\n[[instances]]\nmodel = 'ER'\nn = 30\nweights = '1..9'\n\
        [[algorithms]]\nname = 'local-search'\nstretch = '1.2x'\nparameters.work = 1000000000000\n\
        [[algorithms]]\nname = 'weighted-pairwise-2w'\n";
    let desk = Desk::with(&[("slow.toml", experiment)]);
    let outcome = desk.json("run slow.toml -o results", 1);
    assert_eq!([&outcome["trials"], &outcome["failed"]], [2, 1]);
    let trials = desk.read("results/trials.csv");
    assert!(trials.contains(",timeout,") && trials.contains(",ok,true,"), "{trials}");
    assert!(desk.read("results/report.html").contains("<svg"));
    assert_eq!(desk.json("replay results 2", 0)["same"], true);
}

#[test]
fn a_report_may_name_every_column_that_a_run_writes() {
    let experiment = "[[instances]]\nmodel = 'ER'\nn = 8\n[[algorithms]]\nname = 'baswana-sen'\n";
    let desk = Desk::with(&[("plain.toml", experiment)]);
    desk.json("run plain.toml --no-report", 0);
    let trials = desk.read("out/plain/trials.csv");
    let columns: Vec<_> = trials.lines().next().unwrap().split(',').collect();
    let table = format!("[[tables]]\nname = 'all'\nby = {columns:?}\ncolumns.show = 'count'");
    fs::write(desk.0.path().join("wide.toml"), format!("{experiment}{table}")).unwrap();
    assert_eq!(desk.json("run wide.toml --dry-run", 0)["trials"], 1);
}

#[test]
fn a_damaged_experiment_file_is_not_told_of_the_flags_for_graphs() {
    let error =
        Desk::with(&[("bad.toml", "seed = 1\n\0")]).json("run bad.toml", 2)["error"].to_string();
    assert!(error.contains("line 2") && !error.contains("--encoding"), "{error}");
}

#[test]
fn a_reader_that_leaves_early_is_no_error() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_spanlab"));
    let mut child =
        command.args(["generate", "grid", "-n", "50000"]).stdout(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    assert!(child.wait().unwrap().success());
}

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
        ("build ring.txt --groups many.txt -a group-tree", "limited to 20"),
        ("route ring.txt --groups many.txt --from 1 --to 2", "group-microtree-poly"),
    ] {
        let error = desk.json(line, 2)["error"].to_string();
        assert!(error.contains(cause), "{line}: {error}");
    }
    let line = "route ring.txt --groups many.txt --from 1 --to 40 --oracle group-microtree-poly";
    assert_eq!(desk.json(line, 0)["routes"][0]["length"], json!(39));
}

#[test]
fn parameters_follow_from_the_stretch_and_a_repair_is_recorded() {
    let desk = Desk::with(&ERRANDS);
    let details = |line: &str| desk.json(line, 0);
    let grouped = |rest: &str| details(&format!("build town.txt --groups stops.txt -a {rest}"));
    assert_eq!(grouped("group-microtree --stretch 1.25x")["epsilon"], json!(0.25));
    assert_eq!(
        grouped("group-union --stretch 7x -p subsetwise=weighted-pairwise-2w")["alpha"],
        json!(3)
    );

    desk.json("generate erdos-renyi -n 32 --directed --weights 1..9 -o arcs.txt", 0);
    let cover =
        |rest: &str| details(&format!("build arcs.txt --roundtrip -a roundtrip-cover{rest}"));
    let (plain, loose, tight) = (cover(""), cover(" --stretch 1500x"), cover(" --stretch 1.1x"));
    assert_eq!([&plain["k"], &plain["repaired_pairs"], &loose["k"]], [2, 0, 3]);
    assert_eq!(plain["proven_stretch"], "968x");
    assert!(tight["attempts"] == 1 && tight["repaired_pairs"].as_u64() > Some(0), "{tight}");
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
