//! Sets of points, small and large.

use serde_json::{Value, json};

use crate::Desk;

/// A file with a row for each of `count` points, from the row's number and three scattered numbers below 1000.
fn table(top: &str, count: u64, row: impl Fn(u64, [u64; 3]) -> String) -> String {
    let scattered =
        |i: u64| [7919, 104_729, 1_299_709].map(|p| (i * i * p + i * 31) % 99_991 % 1000);
    (1..=count).fold(top.to_owned(), |text, i| text + &row(i, scattered(i)) + "\n")
}

fn tsplib(metric: &str, count: u64, row: fn([u64; 3]) -> String) -> String {
    let top = format!("DIMENSION: {count}\nEDGE_WEIGHT_TYPE: {metric}\nNODE_COORD_SECTION\n");
    table(&top, count, |i, numbers| format!("{i} {}", row(numbers)))
}

fn geojson(count: u64) -> String {
    table("", count, |_, [a, b, c]| {
        let at = [(a * 360) as f64 / 1e3 - 180.0, (b * 180) as f64 / 1e3 - 90.0 + c as f64 / 1e4];
        json!({"type": "Feature", "geometry": {"type": "Point", "coordinates": at}}).to_string()
    })
}

/// Files with ties, repeats and coarse rounding, and with names that are not in the order of the rows.
fn small_files() -> Vec<(&'static str, String)> {
    let plane = |[a, b, _]: [u64; 3]| format!("{}.{} {}.{}", a / 20, a % 10, b / 20, b % 10);
    let space = |[a, b, c]: [u64; 3]| format!("{} {} {}", a % 20, b % 20, c % 20);
    vec![
        ("plane.csv", table("x,y\n", 200, |_, [a, b, c]| format!("{a}.{c},{b}.5"))),
        (
            "grid.csv",
            table("id,x,y\n", 200, |i, _| format!("{},{}.5,{}", i * 37 % 211, i % 14, i / 14)),
        ),
        (
            "repeats.csv",
            table("name,x,y\n", 200, |i, [a, b, _]| format!("p{i},{}.1,{}", a % 9, b % 9)),
        ),
        (
            "space.csv",
            table("x,y,z\n", 150, |_, [a, b, c]| format!("{}.5,{},{}", a % 7, b % 7, c % 7)),
        ),
        (
            "graticule.csv",
            table("lon,lat\n", 91, |i, _| format!("{},{}", i % 13 * 30, (i % 7 * 30) as i64 - 90)),
        ),
        (
            "globe.csv",
            table("lat,lon\n", 150, |_, [a, b, c]| format!("-{}.{c},{}.5", a % 90, b % 360)),
        ),
        ("euc.tsp", tsplib("EUC_2D", 200, plane)),
        ("ceil.tsp", tsplib("CEIL_2D", 200, plane)),
        ("att.tsp", tsplib("ATT", 200, plane)),
        ("geo.tsp", tsplib("GEO", 200, plane)),
        ("max.tsp", tsplib("MAX_2D", 200, plane)),
        ("man.tsp", tsplib("MAN_3D", 150, space)),
    ]
}

/// FNV-1a.
fn digest(text: &str) -> u64 {
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |sum, byte| {
        (sum ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    })
}

/// `released/points.txt` has a line for each spanner that commit 6b3b9f5 wrote, from the complete graph.
#[test]
fn greedy_writes_the_files_that_the_release_wrote() {
    let files = small_files();
    let desk = Desk::with(&Vec::from_iter(files.iter().map(|(name, text)| (*name, &**text))));
    let mut lines = String::new();
    for (name, _) in &files {
        for flags in ["1.1x", "1.5x", "3x", "inf", "1.2x --round-weights 0"] {
            let facts =
                desk.json(&format!("build {name} -a greedy -o out.txt --stretch {flags}"), 0);
            let (size, written) = (&facts["size"], digest(&desk.read("out.txt")));
            let stretch = facts["stretch"].as_f64().unwrap();
            lines +=
                &format!("{name} {flags}: {size} {} {stretch:.9} {written:x}\n", facts["weight"]);
        }
    }
    assert!(lines == include_str!("released/points.txt"), "they are now:\n{lines}");
}

fn large_desk() -> Desk {
    let desk = Desk::with(&[("few.txt", "1\n2\n")]);
    desk.json("generate uniform-points -n 6000 -o many.csv", 0);
    desk
}

#[test]
fn a_large_set_is_built_by_greedy_and_reads_back_from_every_format() {
    let desk = large_desk();
    let greedy = desk.json("build many.csv --stretch 1.5x -a greedy", 0);
    for file in ["out.txt", "out.csv", "out.graphml", "out.gexf", "out.json", "out.geojson"] {
        let built = desk.json(&format!("build many.csv --stretch 1.5x -o {file}"), 0);
        let verified = desk.json(&format!("verify many.csv {file} --stretch 1.5x"), 0);
        assert_eq!(built["edges"], greedy["edges"]);
        for key in ["size", "weight", "stretch", "lightness", "max_degree"] {
            assert_eq!(verified[key], greedy[key], "{file}: {key}");
        }
    }
    assert_eq!(desk.json("info many.csv", 0)["edges"], 6000 * 5999 / 2);
}

#[test]
fn every_kind_of_file_may_be_large() {
    let cube = |[a, b, c]: [u64; 3]| format!("{a} {b} {c}");
    let list = table("[", 5100, |_, [a, b, _]| format!("[{a}.5, {b}],")) + "[0.5, 0]]";
    let files =
        [("a.tsp", tsplib("EUC_3D", 5100, cube)), ("a.geojson", geojson(5100)), ("a.json", list)];
    for (name, text) in files {
        let built = Desk::with(&[(name, &text)]).json(&format!("build {name} --stretch 2x"), 0);
        assert!((5099..12_000).contains(&built["size"].as_u64().unwrap()), "{name}");
    }
}

#[test]
fn a_triangulation_thinned_by_greedy_is_caught_with_its_true_stretch() {
    let desk = large_desk();
    desk.json("build many.csv -a delaunay -o triangles.csv", 0);
    desk.json("build triangles.csv -a greedy --stretch 1.5x -o thin.csv", 0);
    let verdict = desk.json("verify many.csv thin.csv --stretch 1.5x", 1);
    let number = |value: &Value| value.as_f64().unwrap();
    let (pair, stretch) = (&verdict["violation"], number(&verdict["stretch"]));
    assert!(
        stretch > 1.5
            && (number(&pair["found"]) / number(&pair["distance"]) - stretch).abs() < 1e-12
    );
    assert_eq!(
        desk.json("verify many.csv thin.csv --stretch 3x", 0)["stretch"],
        verdict["stretch"]
    );
    let stray = Desk::with(&[("p.csv", "x,y\n0.5,0\n1,1\n"), ("s.txt", "1 3\n")]);
    assert!(stray.json("verify p.csv s.txt --stretch 2x", 1)["reason"].is_string());
}

#[test]
fn what_needs_the_complete_graph_of_a_large_set_is_refused_by_name() {
    let desk = large_desk();
    for (command, culprit) in [
        ("exact many.csv --stretch 2x", "exact"),
        ("build many.csv --stretch 2x -a local-search", "local-search"),
        ("build many.csv -a baswana-sen", "baswana-sen"),
        ("build many.csv --stretch 2x --prune", "--prune"),
        ("build many.csv --stretch 1x", "a stretch of 1x"),
        ("build many.csv --stretch +2", "the additive stretch +2"),
        ("verify many.csv few.txt --stretch +2", "the additive stretch +2"),
        ("build many.csv --stretch 2x --terminals few.txt", "--terminals"),
        ("build many.csv --tree", "--tree"),
        ("build many.csv --stretch 2x --distortion d.csv", "--distortion"),
        ("build many.csv --stretch 2x --unweighted", "--unweighted"),
        ("build many.csv --stretch 2x --directed", "--directed or --roundtrip"),
    ] {
        let error = desk.json(command, 2)["error"].to_string();
        assert!(error.contains(&format!("{culprit} needs the complete graph")), "{error}");
        assert!(error.contains("greedy, theta"), "{error}");
    }
}

#[test]
fn compare_has_the_optimum_of_a_small_set_and_bounds_for_a_large_one() {
    let desk = large_desk();
    desk.json("generate clustered-points -n 25 -p clusters=3 -o small.csv", 0);
    for (file, status) in [("small.csv", "optimal"), ("many.csv", "not-solved")] {
        let facts = desk.json(&format!("compare {file} --stretch 3x --time-limit 600"), 0);
        let rows = facts["algorithms"].as_array().unwrap();
        assert_eq!(facts["status"], status);
        for name in ["greedy", "theta", "yao", "delaunay", "wspd"] {
            assert!(
                rows.iter().any(|row| row["algorithm"] == name && row["valid"] == true),
                "{name}"
            );
        }
    }
}

#[test]
fn drawings_show_no_other_edges() {
    let desk = large_desk();
    desk.json("generate circle-points -n 20 -o small.csv", 0);
    for file in ["many.csv", "small.csv"] {
        let built = desk.json(&format!("build {file} --stretch 2x --draw out.svg"), 0);
        let picture = desk.read("out.svg");
        assert!(picture.contains(&format!("spanner edges ({})", built["size"])));
        assert!(!picture.contains("other edges"));
    }
}

#[test]
fn experiments_draw_points_and_replay_them() {
    let experiment = r#"
        [[instances]]
        name = "small"
        model = ["uniform-points", "clustered-points", "grid-points", "circle-points"]
        n = 16
        [[instances]]
        name = "large"
        model = "globe-points"
        n = 5500
        [[algorithms]]
        name = ["greedy", "theta", "local-search"]
        stretch = "2x"
        [optimum]
        on = "small"
    "#;
    let desk = Desk::with(&[("dots.toml", experiment)]);
    desk.run("run dots.toml -o out --no-report");
    let table = desk.read("out/trials.csv");
    let rows: Vec<_> = table.lines().skip(1).collect();
    assert_eq!(rows.len(), 15, "{table}");
    assert!(rows[..13].iter().all(|row| row.contains(",ok,")), "{table}");
    assert!(rows[12].contains(",5500,15122250,"), "{table}");
    assert!(rows[13].contains("in the plane") && rows[14].contains("needs the complete graph"));
    for row in [2, 3, 13] {
        assert_eq!(desk.json(&format!("replay out {row} -o again"), 0)["same"], true);
        desk.json("verify again/points.txt again/spanner.txt --stretch 2x", 0);
    }
}

#[test]
fn replayed_points_keep_their_names() {
    let towns = "name,x,y\nOld Town,0.5,0.5\n0,3.5,0.5\n\"Mill, East\",3.5,4.5\nHill,9.5,4.5\n";
    let experiment = "[[instances]]\nfiles = \"towns.csv\"\n[[algorithms]]\nname = \"greedy\"\nstretch = \"2x\"\n";
    let desk = Desk::with(&[("towns.csv", towns), ("towns.toml", experiment)]);
    desk.json("run towns.toml -o out --no-report", 0);
    desk.json("replay out 1 -o again", 0);
    assert_eq!(desk.json("verify again/points.txt again/spanner.txt --stretch 2x", 0)["size"], 3);
}
