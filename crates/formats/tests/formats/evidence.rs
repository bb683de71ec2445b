//! Tables whose ends are not their first two columns, and those that only look so.

use std::collections::BTreeSet;

use rand::RngExt;
use rand::seq::SliceRandom;
use spanlab_graph::random::{Random, seeded};

use crate::*;

/// A connected graph on 1 to n with about 2n edges and weights up to `heaviest`.
fn roads(random: &mut Random, n: usize, heaviest: usize) -> Vec<[usize; 3]> {
    let mut pairs: BTreeSet<_> = (2..=n).map(|v| (random.random_range(1..v), v)).collect();
    for v in 2..=n {
        pairs.insert((random.random_range(1..v), v));
    }
    let mut label: Vec<_> = (0..=n).collect();
    label[1..].shuffle(random);
    let mut edges: Vec<_> = pairs
        .into_iter()
        .map(|(u, v)| [label[u], label[v], random.random_range(1..=heaviest)])
        .collect();
    if random.random() {
        edges.sort_unstable()
    } else {
        edges.shuffle(random)
    }
    edges
}

/// The template once for each edge, with its ends `$u` and `$v`, weight `$w`, row number `$i` and
/// time `$t`.
fn rows(edges: &[[usize; 3]], template: &str) -> String {
    let fill = |(index, &[u, v, w]): (usize, &[usize; 3])| {
        let values = [
            ("$u", u),
            ("$v", v),
            ("$w", w),
            ("$i", index),
            ("$t", 1_600_000_000 + index / 3 * 20),
        ];
        values
            .iter()
            .fold(template.to_owned(), |row, (mark, value)| row.replace(mark, &value.to_string()))
    };
    edges.iter().enumerate().map(fill).collect()
}

#[test]
fn the_ends_are_found_wherever_they_stand() {
    let layouts = [
        ("", "$t $u $v\n", "$u-$v:1 "),
        ("", "$i,$u,$v,$w\n", "$u-$v:$w "),
        ("", "e$i;$u;$v;$w\n", "$u-$v:$w "),
        ("", "2024-03-01\tp$u\tp$v\n", "p$u-p$v:1 "),
        ("", "$w.5 $u $v\n", "$u-$v:$w.5 "),
        ("", "$w,p$u,p$v\n", "p$u-p$v:$w "),
        ("", "$u -> $v\n", "$u-$v:1 "),
        ("", "1 $u $v $w\n", "$u-$v:$w "),
        ("", "XY,7,p$u,9$u,p$v,9$v\n", "p$u-p$v:1 "),
        ("% id weight src dst\n", "$i $w $u $v\n", "$u-$v:$w "),
        ("line,A,B,length_km\n", "$i,$u,$v,$w\n", "$u-$v:$w "),
        ("when,who,whom\n", "$t,p$u,p$v\n", "p$u-p$v:1 "),
        ("name,f_bus,t_bus,length\n", "L$i,$u,$v,$w\n", "$u-$v:$w "),
        ("start_time,end_time,start_station,end_station\n", "$t,$t,$u,$v\n", "$u-$v:1 "),
        ("type1,type2,name1,name2\n", "town,town,p$u,p$v\n", "p$u-p$v:1 "),
        ("\"V1\" \"V2\" \"V3\"\n", "\"r$i\" $u $v $w\n", "$u-$v:$w "),
        (",0,1,2\n", "$i,$u,$v,$w\n", "$u-$v:$w "),
        ("0,1,2\n", "p$u,p$v,$w\n", "p$u-p$v:$w "),
    ];
    for (seed, n) in (0..).zip([40, 40, 150, 150, 5000]) {
        let graph = roads(&mut seeded(seed), n, 1000 * n);
        for (header, row, edge) in layouts {
            let network = read(header.to_owned() + &rows(&graph, row));
            let is_right = edges(&network) == rows(&graph, edge).trim_end();
            assert!(is_right, "{row:?} with {n} vertices: {:?}", network.notes);
        }
    }
}

#[test]
fn small_weights_are_not_taken_for_vertices() {
    for seed in 0..2000 {
        let random = &mut seeded(seed);
        let n = random.random_range(4..30);
        let graph = roads(random, n, [3, n, 10][seed as usize % 3]);
        let text = rows(&graph, "$u $v $w\n");
        assert_eq!(edges(&read(&text)), rows(&graph, "$u-$v:$w ").trim_end(), "{text}");
    }
}

#[test]
fn paths_stars_and_trees_are_read_as_they_stand() {
    let shapes: [fn(usize) -> [usize; 2]; 4] =
        [|i| [i, i + 1], |i| [0, i], |i| [i, 0], |i| [i, i / 2]];
    for (shape, count) in
        shapes.into_iter().flat_map(|shape| [6, 30, 300].map(|count| (shape, count)))
    {
        let edge = |i| [shape(i)[0], shape(i)[1], i * 7 % 9 + 1];
        let graph: Vec<_> = (1..=count).map(edge).collect();
        assert_eq!(edges(&read(rows(&graph, "$u $v $w\n"))), rows(&graph, "$u-$v:$w ").trim_end());
    }
}

#[test]
fn a_line_of_counts_is_no_edge_and_gives_the_isolated_vertices() {
    let graph = roads(&mut seeded(1), 20, 9);
    let m = graph.len();
    for (top, row) in [
        (format!("22 {m}\n"), "$u $v\n"),
        (format!("{m} 22\n"), "$u $v\n"),
        (format!("22,{m}\n"), "$u,$v,$w\n"),
        (format!("22\n{m}\n"), "$u $v $w\n"),
        (format!("22 22 {m}\n"), "$u $v $w\n"),
        ("22\n".to_owned(), "$u $v\n"),
    ] {
        let network = read(top.clone() + &rows(&graph, row));
        assert_eq!((network.graph.vertex_count(), network.graph.edge_count()), (22, m), "{top}");
        assert_note(&network, "a line of counts");
    }
    let cut = format!("20 {}\n{}", m + 2, rows(&graph, "$u $v\n"));
    assert_note(&read(cut), &format!("has {m} edges"));
    assert_eq!(edges(&read("3 2\nash elm\nelm fir\n")), "ash-elm:1 elm-fir:1");
    let triangle = "3 2\n1 2\n1 3\n";
    assert_note(&read(triangle), "--header yes");
    assert_eq!(edges(&read(triangle)), "3-2:1 1-2:1 1-3:1");
    assert_eq!(edges(&read_with(triangle, &flags("--header yes"))), "1-2:1 1-3:1");
}

#[test]
fn a_comment_in_prose_is_no_header() {
    assert_eq!(edges(&read("# from Rome to Bari\na b 1 2\nb c 3 4\n")), "a-b:1 b-c:3");
    assert_eq!(edges(&read("# source target a b\nx y 5 2\n")), "x-y:5");
}

#[test]
fn what_is_no_list_of_edges_is_doubted() {
    assert_refused("0.5 1.25\n2.5 3.75\n4.5 0.25\n", 1, "--format points");
    assert_refused("day,visitors\n2024-01-01,5\n2024-01-02,7\n2024-01-03,9\n", 1, "times");
    assert_note(&read("1 565 575\n2 25 185\n3 345 750\n4 945 685\n"), "--format points");
    assert_note(&read("id,label\n1,ash\n2,birch\n3,cedar\n"), "share no names");
    assert_note(
        &read("0 1 1 0 1 0 1\n1 1 0 0 1 1 0\n0 0 1 1 0 0 1\n1 0 0 1 1 1 0\n"),
        "--format matrix",
    );
    assert_note(
        &read_with("7 1 2\n9 2 3\n", &flags("--source-column 2 --target-column 3")),
        "column 1",
    );
    assert_note(&read("1 2 1082040961\n2 3 1082155839\n"), "may hold times");
    assert_eq!(edges(&read("1.1 1.2\n1.2 2.1\n2.1 1.1\n")), "1.1-1.2:1 1.2-2.1:1 2.1-1.1:1");
}

#[test]
fn two_sides_may_have_their_own_numbers() {
    let ratings = "userId,movieId,rating\n1,1,4\n1,2,5\n2,1,3\n";
    assert_eq!(edges(&read(ratings)), "L1-R1:4 L1-R2:5 L2-R1:3");
    assert_eq!(edges(&read_with(ratings, &flags("--bipartite no"))), "1-2:3");
    assert_eq!(edges(&read_with("1 1\n", &flags("--bipartite yes"))), "L1-R1:1");
    let friends = read("user_id,friend_id\n1,2\n2,3\n");
    assert_eq!(edges(&friends), "1-2:1 2-3:1");
    assert_note(&friends, "--bipartite yes");
}

#[test]
fn a_reverse_cost_gives_the_way_back() {
    let text = "source,target,cost,reverse_cost\na,b,1,2\nb,c,-1,3\nc,d,-1,-1\n";
    let network = read_with(text, &directed());
    assert_eq!((&*edges(&network), network.graph.vertex_count()), ("a-b:1 b-a:2 c-b:3", 4));
}

#[test]
fn strengths_are_inverted_and_the_strongest_parallel_tie_stays() {
    let text = "a b 4\nb c 0\nb a 8\nc d 3\n";
    let network = read_with(text, &flags("--strengths"));
    assert_eq!(edges(&network), "a-b:0.125 c-d:0.333333333333");
    assert_note(&network, "dropped 1 edge of strength 0");
    assert_eq!(
        edges(&read_with(text, &flags("--strengths --round-weights 2"))),
        "a-b:0.13 c-d:0.33"
    );

    let contacts: String = (1..40).map(|i| format!("p{i} p{} {}\n", i + 1, 40 / i)).collect();
    assert_note(&read(&contacts), "--strengths");
    assert!(read_with(&contacts, &flags("--strengths")).notes.is_empty());
    assert!(!read(format!("from to length\n{contacts}")).notes.concat().contains("--strengths"));
}
