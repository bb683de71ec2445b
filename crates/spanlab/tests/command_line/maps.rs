//! Coordinates, from a file to a map.

use crate::Desk;

const TOWNS: &str = "name,x,y\nw,9.01,60.01\ne,11.01,60.01\ns,10.01,59.01\nn,10.01,61.01\n";

/// The width of the drawn names over their height.
fn aspect(svg: &str) -> f64 {
    let extent = |axis: &str| {
        let values = svg.split("<text").skip(1).take(4).map(|name| {
            let (_, rest) = name.split_once(&format!("{axis}=\"")).unwrap();
            rest.split('"').next().unwrap().parse::<i32>().unwrap()
        });
        f64::from(values.clone().max().unwrap() - values.min().unwrap())
    };
    extent("x") / extent("y")
}

#[test]
fn degrees_are_measured_and_drawn_on_the_globe() {
    let desk = Desk::with(&[("towns.csv", TOWNS)]);
    let build = "build towns.csv --stretch 1.5x -a greedy --draw map.svg -o plan.geojson";
    let size = desk.json(&format!("{build} --degrees"), 0)["size"].clone();
    assert!((aspect(&desk.read("map.svg")) - 0.5).abs() < 0.01);
    let verified = desk.json("verify towns.csv plan.geojson --stretch 1.5x --degrees", 0);
    assert!(verified["size"] == size && size.as_u64() < Some(6));

    assert!(String::from_utf8_lossy(&desk.run(build).stderr).contains("give --degrees"));
    assert!((aspect(&desk.read("map.svg")) - 1.0).abs() < 0.01);
}

#[test]
fn a_map_that_cannot_be_written_is_refused() {
    let desk = Desk::with(&[("links.txt", "a b\n")]);
    for (output, cause) in
        [("plan.gpkg", "ogr2ogr plan.gpkg plan.geojson"), ("plan.geojson", "needs coordinates")]
    {
        let done = desk.run(&format!("exact links.txt --stretch 2x -o {output}"));
        assert!(!done.status.success() && String::from_utf8_lossy(&done.stderr).contains(cause));
        assert!(!desk.0.path().join(output).exists());
    }
}

#[test]
fn terminals_in_geojson_are_degrees_unless_it_names_a_projection() {
    let point = |x, y, priority| {
        format!(
            r#"{{"type":"Feature","properties":{{"Priority":{priority}}},"geometry":{{"type":"Point","coordinates":[{x},{y}]}}}}"#
        )
    };
    let features = format!(r#""features":[{},{}]"#, point(1, 1, 2), point(80, 2, 2));
    let crs = r#""crs":{"type":"name","properties":{"name":"EPSG:25832"}}"#;
    let desk = Desk::with(&[
        ("metres.csv", "name,x,y\na,0,0\nb,90,0\nc,4000,3000\n"),
        ("degrees.geojson", &format!(r#"{{"type":"FeatureCollection",{features}}}"#)),
        (
            "bad.geojson",
            &format!(r#"{{{crs},"features":[{},{}]}}"#, point(1, 1, 2), point(80, 2, -1)),
        ),
        ("cut.geojson", &format!("{{{features}")),
        ("metres.geojson", &format!(r#"{{"type":"FeatureCollection",{crs},{features}}}"#)),
    ]);
    let build = |file| format!("build metres.csv --stretch 1.1x --terminals {file}");
    let error = desk.json(&build("degrees.geojson"), 2)["error"].to_string();
    assert!(error.contains("the graph's coordinates are not"), "{error}");
    let error = desk.json(&build("bad.geojson"), 2)["error"].to_string();
    assert!(error.contains("bad.geojson: feature 2: "), "{error}");
    let error = desk.json(&build("cut.geojson"), 2)["error"].to_string();
    assert!(error.contains("damaged or cut short"), "{error}");
    let built = desk.json(&build("metres.geojson"), 0);
    assert_eq!([&built["size"], &built["sparsity"]], [1, 2]);
}

#[test]
fn rounding_breaks_no_tie_between_lines() {
    let lines = "WKT\n\"LINESTRING (0 0, 1 1)\"\n\"LINESTRING (1 1, 3 3)\"\n\"LINESTRING (0 0, 3 3)\"\n\
        \"LINESTRING (3 3, 4 4)\"\n\"LINESTRING (4 4, 5 5)\"\n\"LINESTRING (3 3, 5 5)\"\n";
    let detour = "\"LINESTRING (0 0, 0 4, 4 4)\"\n";
    let desk = Desk::with(&[("lines.csv", &format!("{lines}{detour}"))]);
    assert_eq!(desk.json("info lines.csv", 0)["edges"], 7);
    assert_eq!(desk.json("build lines.csv -a metric-backbone", 0)["size"], 6);
}

#[test]
fn a_table_of_vertices_without_fields_is_refused() {
    let desk = Desk::with(&[("path.txt", "1 2\n2 3\n"), ("bare.co", "p aux sp co 2\nv\nv\n")]);
    assert!(desk.json("info path.txt --nodes bare.co", 2)["error"].is_string());
}
