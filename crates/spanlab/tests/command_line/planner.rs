//! Budgets, curves, detours, places, parallel links, and stretches for single levels and pairs.

use serde_json::json;

use crate::Desk;

/// A square of side 10 with one diagonal, about Oslo.
const SQUARE: &str = "from,to,km\na,b,10\nb,c,10\nc,d,10\nd,a,11\na,c,14\n";
const SITES: &str =
    "id,label,lon,lat\na,Alna,10.0,60.0\nb,Bryn,10.2,60.0\nc,Ciel,10.2,60.1\nd,Dal,10.0,60.1\n";

fn desk(more: &[(&str, &str)]) -> Desk {
    Desk::with(&[&[("g.csv", SQUARE), ("sites.csv", SITES)], more].concat())
}

fn error_of(desk: &Desk, line: &str) -> String {
    desk.json(line, 2)["error"].as_str().unwrap().to_owned()
}

#[test]
fn a_budget_is_an_amount_or_a_share() {
    let desk = desk(&[]);
    for (budget, stretch) in
        [("3", 2.4), ("4", 20.0 / 14.0), ("80%", 20.0 / 14.0), ("3/5", 2.4), ("9", 1.0)]
    {
        let best = desk.json(&format!("exact g.csv --budget {budget}"), 0);
        assert_eq!(best["status"], "optimal");
        assert_eq!(
            [&best["stretch"], &best["stretch_lower_bound"]].map(|own| own.as_f64()),
            [Some(stretch); 2],
            "{budget}"
        );
    }
    let built = desk.json("build g.csv --budget 41 --objective weight -o plan.csv", 0);
    let line =
        format!("verify g.csv plan.csv --stretch {}", built["allowed_stretch"].as_str().unwrap());
    assert_eq!((&desk.json(&line, 0)["weight"], &built["budget"]), (&json!(41), &json!(41)));
    assert!(
        error_of(&desk, "exact g.csv --budget 29 --objective weight")
            .ends_with("the least that can is 30")
    );
    assert!(error_of(&desk, "build g.csv --budget 2").ends_with("found costs 3"));
    assert!(
        error_of(&desk, "build g.csv --budget 4 --stretch 2x")
            .contains("cannot be used with --stretch")
    );
    assert!(error_of(&desk, "compare g.csv --budget 4").contains("--budget is for"));
}

#[test]
fn a_curve_is_a_table_a_figure_and_spanners() {
    let desk = desk(&[]);
    let curve = desk.json(
        "tradeoff g.csv --objective weight --nested -o c.csv --draw c.svg --spanners p{}.csv",
        0,
    );
    let column = |key: &str| {
        json!(Vec::from_iter(curve["points"].as_array().unwrap().iter().map(|point| &point[key])))
    };
    assert_eq!((column("cost"), &curve["whole"]), (json!([30, 34, 41, 55]), &json!(true)));
    assert_eq!(column("nested_cost"), json!([30, 41, 41, 55]));
    assert_eq!(desk.read("c.csv").lines().count(), 5);
    assert!(desk.read("c.svg").contains("each plan holds the last"));
    assert_eq!(desk.json("verify g.csv p2.csv --stretch 10/7x", 0)["weight"], 41);
    let listed = desk.json("tradeoff g.csv --stretches 1.5x,inf -a greedy", 0);
    assert_eq!(
        (&listed["points"][1]["size"], &listed["points"][1]["lower_bound"]),
        (&json!(4), &json!(null))
    );
    assert!(error_of(&desk, "tradeoff g.csv --stretch 2x").contains("takes no --stretch"));
    assert!(error_of(&desk, "tradeoff g.csv -o g.csv").contains("is an input"));
}

#[test]
fn the_worst_pair_has_its_labels_and_detours_their_demands() {
    let desk =
        desk(&[("trips.csv", "from,to,demand\na,d,1\na,b,3\n"), ("path.txt", "a b\nb c\nc d\n")]);
    let facts =
        desk.json("verify g.csv path.txt --nodes sites.csv --stretch 3x --detours all.csv", 0);
    let worst = &facts["worst_pair"];
    assert_eq!(
        [&worst["source"], &worst["target_name"], &worst["found"]],
        [&json!("d"), &json!("Alna"), &json!(30)]
    );
    let table = desk.read("all.csv");
    assert!(
        table.starts_with(
            "source,target,distance,spanner_distance,ratio,source_name,target_name\na,d,11,30,"
        ),
        "{table}"
    );
    assert_eq!(table.lines().count(), 7);
    let weighted =
        desk.json("verify g.csv path.txt --stretch 3x --pairs trips.csv --detours some.csv", 0);
    assert_eq!(weighted["mean_stretch"], (30.0 / 11.0 + 3.0) / 4.0);
    let refusal = desk.run("verify g.csv path.txt --nodes sites.csv --stretch 2x");
    assert!(String::from_utf8(refusal.stdout).unwrap().contains("Dal and Alna are 30 apart"));
}

#[test]
fn levels_and_pairs_have_their_own_stretch() {
    let own = "from,to,stretch\na,c,1.1\nb,d,\n";
    let desk = desk(&[("own.csv", own), ("levels.txt", "a 2\nb 1\nc 2\nd 1\n")]);
    assert_eq!(desk.json("exact g.csv --stretch 1.5x", 0)["weight"], 41);
    let also = desk.json("exact g.csv --stretch 1.5x --also-pairs own.csv --objective weight", 0);
    assert_eq!(also["size"], 5);
    assert_eq!(desk.json("exact g.csv --pairs own.csv --objective weight", 0)["weight"], 34);
    let levels = desk.json("exact g.csv --terminals levels.txt --stretch inf --level-stretch 2=3x --level-stretch 1=1x", 0);
    assert_eq!(
        (&levels["sparsity"], &levels["level_stretch"]),
        (&json!(6), &json!({"1": "1x", "2": "3x"}))
    );
    assert!(
        error_of(&desk, "build g.csv --terminals levels.txt --level-stretch 3=2x")
            .contains("levels go from 1 to 2")
    );
    assert!(
        error_of(&desk, "build g.csv -a baswana-sen --also-pairs own.csv")
            .contains("does not heed --also-pairs")
    );
}

#[test]
fn places_stand_for_their_nearest_vertices() {
    let point = |at, priority| json!({"type": "Feature", "geometry": {"type": "Point", "coordinates": at}, "properties": {"priority": priority}});
    let points = json!({"type": "FeatureCollection", "features": [point([10.01, 60.0], 2), point([10.2, 60.11], 2)]});
    let desk = desk(&[
        ("schools.csv", "name;Lat;Lon\nNord;60,001;10,01\nSyd;60,11;10,2\n"),
        ("schools.geojson", &points.to_string()),
        ("trips.csv", "from_lon,from_lat,to_lon,to_lat,stretch\n10.01,60,10.2,60.11,1x\n"),
    ]);
    for (flags, level) in [
        ("--terminals schools.csv", 1),
        ("--terminals schools.geojson", 2),
        ("--pairs trips.csv", 1),
    ] {
        let line = format!("exact g.csv --nodes sites.csv --stretch 1x {flags}");
        assert_eq!(desk.json(&line, 0)["edges"], json!([["a", "c", level]]), "{flags}");
        let notes = String::from_utf8(desk.run(&line).stderr).unwrap();
        assert!(notes.contains("the farthest, at 10.2, 60.11, is 1.1 km from Ciel"), "{notes}");
    }
    // A table of the graph's own vertices is read by its names.
    assert_eq!(desk.json("exact g.csv --stretch inf --terminals sites.csv", 0)["size"], 3);
    assert!(
        error_of(&desk, "exact g.csv --stretch 1x --pairs trips.csv").contains("has coordinates")
    );
}

#[test]
fn a_longer_link_that_is_cheaper_stays_a_choice() {
    let desk = Desk::with(&[("g.csv", "from,to,length,price\na,b,100,100\na,b,105,0\nb,c,5,1\n")]);
    let exact = |stretch| {
        desk.json(
            &format!(
                "exact g.csv --cost-column price --stretch {stretch} -o plan.csv --draw plan.svg"
            ),
            0,
        )
    };
    assert_eq!(exact("1x")["cost"], 101);
    assert_eq!(exact("1.1x")["cost"], 1);
    assert!(desk.read("plan.svg").contains("existing edges in use (1)"));
    let verified = desk.json("verify g.csv plan.csv --cost-column price --stretch 1.1x", 0);
    assert_eq!((&verified["cost"], &verified["stretch"]), (&json!(1), &json!(1.05)));
}

#[test]
fn a_twin_link_is_a_spare_route_and_the_way_back_is_none() {
    let desk = Desk::with(&[
        ("twins.txt", "a b 1\na b 1\nb c 9\nc a 9\n"),
        ("both.txt", "a b 1\nb a 1\n"),
        ("p.txt", "a b\n"),
    ]);
    let best = desk.json("exact twins.txt --pairs p.txt --stretch 1x --failures 1 -o plan.txt", 0);
    assert_eq!((&best["size"], &best["weight"]), (&json!(2), &json!(2)));
    desk.json("verify twins.txt plan.txt --pairs p.txt --stretch 1x --failures 1", 0);
    desk.json("verify twins.txt p.txt --pairs p.txt --stretch 1x --failures 1", 1);
    assert_eq!(desk.json("exact both.txt --stretch 1x --failures 1", 0)["size"], 1);
}

#[test]
fn experiments_take_budgets_and_stretches_by_level() {
    let experiment = r#"
        measure-detours = true
        [[instances]]
        files = "g.csv"
        budget = [3, "80%"]
        [[instances]]
        model = "geometric"
        n = 20
        levels = 2
        selection = "linear"
        level-stretch = "1=3x,2=1x"
        [[algorithms]]
        name = ["exact", "greedy"]
    "#;
    let desk = desk(&[("e.toml", experiment)]);
    assert_eq!(desk.json("run e.toml -o out --no-report", 0)["trials"], 6);
    let table = desk.read("out/trials.csv");
    let rows: Vec<_> = table.lines().collect();
    assert!(
        rows[1].contains(",2.4x,")
            && rows[3].contains(",10/7x,")
            && rows[5].contains("\"1=3x,2=1x\""),
        "{table}"
    );
    assert!(
        rows[1..].iter().all(|row| row.rsplit(',').nth(2).unwrap().parse::<f64>().unwrap() >= 1.0)
    );
    assert_eq!(desk.json("replay out 3 -o again", 0)["same"], true);
}

/// Cut at spaces, each row would give its name's number for x.
#[test]
fn places_between_tabs_may_have_names_with_spaces() {
    let desk = Desk::with(&[
        ("town.csv", "name,x,y\na,0,0\nb,10,0\nc,10,10\nd,0,30\n"),
        ("schools.txt", "name\tx\ty\nSchool 1\t10\t9\nSchool 2\t1\t29\n"),
    ]);
    let built = desk.json("build town.csv -a greedy --stretch 1x --terminals schools.txt", 0);
    assert_eq!(built["edges"], json!([["c", "d", 1]]));
}

#[test]
fn no_side_output_replaces_another_and_each_heeds_its_name() {
    let desk = Desk::with(&[("path.txt", "a b 1\nb c 1\na c 3\n")]);
    for (flags, taken) in [
        ("-o out.csv --detours ./out.csv", "the spanner"),
        ("--detours out.csv --distortion ./out.csv", "the detours"),
    ] {
        let error = desk.json(&format!("build path.txt --stretch 2x {flags}"), 2)["error"].clone();
        assert!(error.to_string().contains(&format!("out.csv is {taken}")), "{error}");
    }
    desk.json("build path.txt --stretch 2x --detours out.tsv.gz", 0);
    let unpacked = std::process::Command::new("gzip")
        .arg("-dc")
        .arg(desk.0.path().join("out.tsv.gz"))
        .output();
    assert!(unpacked.unwrap().stdout.starts_with(b"source\ttarget\t"));
}
