//! `exact` where it is cut short, and where floating point misleads.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use serde_json::Value;

use crate::Desk;

#[cfg(unix)]
#[test]
fn a_signal_ends_a_solve_with_its_best_spanner_written() {
    let desk = Desk::with(&[]);
    desk.run("generate erdos-renyi -n 200 -p p=0.1 -o graph.txt");
    for signal in ["INT", "TERM"] {
        let line = format!("exact graph.txt --stretch 3x --json -o {signal}.txt");
        let mut solve = Command::new(env!("CARGO_BIN_EXE_spanlab"));
        solve.args(line.split(' ')).current_dir(desk.0.path());
        let mut solve = solve.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let mut progress = BufReader::new(solve.stderr.take().unwrap()).lines();
        assert!(progress.any(|line| line.unwrap().contains("lower bound")));
        let kill = format!("kill -{signal} {}", solve.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());

        let output = solve.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(0));
        let result: Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(result["status"], "time-limit");
        assert!(result["lower_bound"].as_u64() >= Some(199));
        let written = desk.json(&format!("verify graph.txt {signal}.txt --stretch 3x"), 0);
        let greedy = desk.json("build graph.txt -a greedy --stretch 3x", 0);
        assert_eq!(written["size"], result["upper_bound"]);
        assert!(written["size"].as_u64() <= greedy["size"].as_u64());
    }
}

#[test]
fn nearly_equal_weights_mislead_neither_model() {
    let desk = Desk::with(&[
        ("graph.gr", include_str!("near-equal/near-equal.gr")),
        ("sources.txt", include_str!("near-equal/near-equal.sources")),
        ("directed.gr", include_str!("near-equal/near-equal-directed.gr")),
        ("terminals.txt", include_str!("near-equal/near-equal-directed.terminals")),
    ]);
    for (problem, optimum) in [
        ("graph.gr --sources sources.txt", 40_000_028u64),
        ("directed.gr --roundtrip --terminals terminals.txt", 6_999_999_861),
    ] {
        for model in ["cuts", "flow"] {
            let line = format!("exact {problem} --stretch +1W --objective weight --model {model}");
            let result = desk.json(&line, 0);
            assert_eq!(
                (&result["lower_bound"], &result["weight"]),
                (&optimum.into(), &optimum.into())
            );
        }
    }
}
