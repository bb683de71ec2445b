//! No route passes through a zone of TNTP. Brute force over the definition is the judge.

use rand::RngExt;

use crate::Desk;

const VERTICES: usize = 5;
/// The vertices before this one, counted from 0, are zones.
const FIRST_THRU: usize = 2;
const FAR: u64 = 1 << 40;

type Link = (usize, usize, u64);
/// Source, target and level.
type Pair = (usize, usize, u32);

fn tntp(links: &[Link]) -> String {
    let rows: String =
        links.iter().map(|(u, v, w)| format!("{} {} 9 {w} ;\n", u + 1, v + 1)).collect();
    let (first, count) = (FIRST_THRU + 1, links.len());
    format!(
        "<NUMBER OF NODES> {VERTICES}\n<FIRST THRU NODE> {first}\n<NUMBER OF LINKS> {count}\n<END OF METADATA>\n{rows}"
    )
}

/// Floyd and Warshall, through the vertices from `first_thru` on.
fn distances(links: impl Iterator<Item = Link>, first_thru: usize) -> [[u64; VERTICES]; VERTICES] {
    let mut all = [[FAR; VERTICES]; VERTICES];
    links.for_each(|(u, v, weight)| all[u][v] = weight);
    for via in first_thru..VERTICES {
        for (u, v) in (0..VERTICES * VERTICES).map(|at| (at / VERTICES, at % VERTICES)) {
            all[u][v] = all[u][v].min(all[u][via] + all[via][v]);
        }
    }
    all
}

/// The least sum of levels, of up to two.
fn optimum(links: &[Link], pairs: &[Pair], budget: fn(u64) -> u64, first_thru: usize) -> u32 {
    let whole = distances(links.iter().copied(), first_thru);
    let serving = |level| {
        let serves = |&set: &u32| {
            let kept = links
                .iter()
                .enumerate()
                .filter(|(at, _)| set >> at & 1 == 1)
                .map(|(_, &link)| link);
            let found = distances(kept, first_thru);
            let mut asked =
                pairs.iter().filter(|&&(s, t, own)| own >= level && s != t && whole[s][t] < FAR);
            asked.all(|&(s, t, _)| found[s][t] <= budget(whole[s][t]))
        };
        (0..1 << links.len()).filter(serves).collect::<Vec<u32>>()
    };
    let (lower, upper) = (serving(1), serving(2));
    let nested = lower.iter().flat_map(|&all| {
        upper
            .iter()
            .filter(move |&&top| top & !all == 0)
            .map(move |top| all.count_ones() + top.count_ones())
    });
    nested.min().unwrap()
}

#[test]
fn optima_keep_out_of_zones() {
    let among = |ends: &[(usize, u32)], others: &[(usize, u32)]| -> Vec<Pair> {
        ends.iter().flat_map(|&(s, a)| others.iter().map(move |&(t, b)| (s, t, a.min(b)))).collect()
    };
    let (all, terminals): (Vec<_>, _) =
        ((0..VERTICES).map(|v| (v, 1)).collect(), [(0, 2), (1, 1), (4, 2)]);
    let questions = [
        ("", among(&all, &all)),
        (" --terminals terminals.txt", among(&terminals, &terminals)),
        (" --sources sources.txt", among(&[(0, 1)], &all)),
        (" --pairs pairs.txt", vec![(0, 1, 1), (3, 0, 1), (2, 4, 1)]),
    ];
    type Budget = fn(u64) -> u64;
    let stretches: [(&str, Budget); 3] =
        [("2x", |d| 2 * d), ("+2", |d| d + 2), ("inf", |_| FAR - 1)];
    let mut changed = 0;
    for seed in 0..8 {
        let (mut random, mut links) = (spanlab::graph::random::seeded(seed), Vec::<Link>::new());
        while links.len() < 10 {
            let (u, v) = (random.random_range(0..VERTICES), random.random_range(0..VERTICES));
            if u != v && !links.iter().any(|link| (link.0, link.1) == (u, v)) {
                links.push((u, v, random.random_range(1..5)));
            }
        }
        let desk = Desk::with(&[
            ("net.tntp", &tntp(&links)),
            ("terminals.txt", "1 2\n2 1\n5 2\n"),
            ("sources.txt", "1\n"),
            ("pairs.txt", "1 2\n4 1\n3 5\n"),
        ]);
        for ((flags, pairs), (stretch, budget)) in
            questions.iter().flat_map(|q| stretches.map(|s| (q, s)))
        {
            let problem = format!("--directed --stretch {stretch}{flags}");
            let expected = optimum(&links, pairs, budget, FIRST_THRU);
            let found = desk.json(&format!("exact net.tntp {problem} -o kept.csv"), 0);
            assert_eq!(found["sparsity"], expected, "seed {seed}: {problem}");
            desk.json(&format!("verify net.tntp kept.csv {problem}"), 0);
            changed += usize::from(expected != optimum(&links, pairs, budget, 0));
        }
    }
    assert!(changed > 30, "the zones changed only {changed} optima");
}

#[test]
fn a_route_through_a_zone_is_no_route_or_else_a_note_says_so() {
    let links = [(2, 0, 1), (0, 3, 1), (2, 3, 5), (3, 1, 1), (1, 4, 1), (4, 2, 1)];
    let desk = Desk::with(&[
        ("net.tntp", &tntp(&links)),
        ("through.txt", "3 1\n1 4\n4 2\n2 5\n5 3\n"),
        ("limits.csv", "source,target,limit\n3,2,3\n"),
        ("cut.txt", "4 5\n"),
    ]);
    let said = |line: &str| String::from_utf8_lossy(&desk.run(line).stderr).into_owned();
    let verdict = desk.json("verify net.tntp through.txt --directed --stretch 9x", 1);
    assert!(verdict["violation"]["found"].is_null() && verdict["violation"]["source"] == "3");
    desk.json("verify net.tntp through.txt --roundtrip --stretch 9x", 0);
    let build = "build net.tntp --stretch 2x";
    assert!(
        said(&format!("{build} --directed --pairs limits.csv"))
            .contains("3, 2 has the limit 3, which is below its distance of 6")
    );
    assert!(
        said(&format!("{build} --directed --pairs cut.txt --draw cut.svg"))
            .contains("every route from \"4\" to \"5\"")
    );
    for distance in ["", " --roundtrip", " --tree"] {
        assert_eq!(
            said(&format!("{build}{distance}")).matches("pass through").count(),
            1,
            "{distance}"
        );
    }
    assert!(!said(&format!("{build} --directed")).contains("zone"));
}

#[test]
fn vertex_0_is_no_zone_where_the_file_names_none() {
    let network = "<NUMBER OF NODES> 3\n<FIRST THRU NODE> 1\n<NUMBER OF LINKS> 3\n<END OF METADATA>\n\
        ~ init_node term_node capacity length ;\n1 0 9 1 ;\n0 2 9 1 ;\n1 2 9 2 ;\n";
    let desk = Desk::with(&[("net.tntp", network)]);
    assert_eq!(desk.json("exact net.tntp --directed --stretch 1.1x", 0)["size"], 2);
}
