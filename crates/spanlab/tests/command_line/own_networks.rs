//! Users' own files, from reading to what they get back.

use std::fs;

use serde_json::json;

use crate::Desk;

fn notes(desk: &Desk, line: &str) -> String {
    let output = desk.run(line);
    let notes = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{line}: {notes}");
    notes
}

#[test]
fn with_strengths_the_strongest_tie_stays() {
    let desk = Desk::with(&[("ties.csv", "from,to,proximity\na,b,1\nb,c,2\na,c,90\n")]);
    let build = "build ties.csv -a greedy --stretch 3x -o kept.csv";
    assert!(notes(&desk, build).contains("--strengths"));
    assert!(!desk.read("kept.csv").contains("90"));

    notes(&desk, &format!("{build} --strengths"));
    assert_eq!(
        desk.read("kept.csv"),
        "source,target,weight,level,proximity\nb,c,2,1,2\na,c,90,1,90\n"
    );
    assert_eq!(desk.json("verify ties.csv kept.csv --stretch 3x --strengths", 0)["size"], 2);
}

#[test]
fn a_table_of_vertices_names_places_and_describes_them() {
    let desk = Desk::with(&[
        ("roads.txt", "1 2 3\n2 3 4\n1 3 7\n"),
        ("towns.csv", "id,name,x,y\n1,Ash,0,0\n2,Elm,3,0\n3,Fir,3,4\n"),
        ("depots.txt", "Ash\nElm\n"),
    ]);
    let build =
        "build roads.txt --nodes towns.csv --terminals depots.txt -a local-search --stretch 1x";
    assert_eq!(
        desk.json(&format!("{build} -o a.json --draw a.svg"), 0)["edges"],
        json!([["1", "2", 1]])
    );
    assert!(desk.read("a.json").contains(r#"{"id": "3", "name": "Fir", "x": 3, "y": 4}"#));
    assert!(desk.read("a.svg").contains(">Fir<"));
    assert!(notes(&desk, &format!("{build} -o a.txt")).contains(r#"attributes "name", "x", "y""#));
    assert!(
        desk.json(&format!("{build} -o towns.csv"), 2)["error"].to_string().contains("an input")
    );
}

#[test]
fn what_cannot_be_reached_is_named() {
    let desk = Desk::with(&[
        ("graph.txt", "a b\nb c\nc b\ny z\n"),
        ("apart.txt", "z\na\nc\n"),
        ("joined.txt", "a\nb\nc\n"),
        ("pairs.txt", "a c\ny b\n"),
    ]);
    let said =
        |flags| notes(&desk, &format!("build graph.txt -a local-search --stretch 2x {flags}"));
    assert!(said("--terminals apart.txt").contains(r#"terminal "z" cannot be reached from "a""#));
    assert!(said("--pairs pairs.txt").contains(r#""b" cannot be reached from "y""#));
    assert!(said("--terminals joined.txt --roundtrip").contains(r#"terminal "a" cannot"#));
    assert!(!said("--terminals joined.txt").contains("reached"));
}

#[test]
fn an_experiment_runs_again_when_its_table_of_vertices_changes() {
    let desk = Desk::with(&[]);
    let folder = desk.0.path().join("study");
    fs::create_dir(&folder).unwrap();
    fs::write(folder.join("ties.txt"), "a b 1\nb c 2\na c 4\n").unwrap();
    let experiment = "[[instances]]\nfiles = 'ties.txt'\nread = { nodes = 'people.csv', strengths = true }\n\
                      [[algorithms]]\nname = 'greedy'\nstretch = '1x'\n";
    fs::write(folder.join("ties.toml"), experiment).unwrap();
    for (people, count) in [("id\na\nb\nc\n", "3"), ("id\na\nb\nc\nd\n", "4")] {
        fs::write(folder.join("people.csv"), people).unwrap();
        desk.json("run study/ties.toml", 0);
        let table = desk.read("out/ties/trials.csv");
        let [names, row] = [0, 1].map(|line| table.lines().nth(line).unwrap().split(','));
        let cell =
            |wanted| names.clone().zip(row.clone()).find(|&(name, _)| name == wanted).unwrap().1;
        assert_eq!([cell("n"), cell("weight")], [count, "0.75"]);
    }
}

#[test]
fn the_json_that_build_prints_is_a_spanner() {
    let desk = Desk::with(&[("graph.txt", "a b 5\nb c 5\na c 9\n")]);
    let built = desk.json("build graph.txt -a greedy --stretch 2x", 0);
    fs::write(desk.0.path().join("built.json"), built.to_string()).unwrap();
    assert_eq!(desk.json("verify graph.txt built.json --stretch 2x", 0)["size"], 2);
}
