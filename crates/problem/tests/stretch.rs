//! How stretches are read and compared.

use spanlab_graph::Graph;
use spanlab_problem::{Stretch, StretchError};

#[test]
fn stretches_that_mean_nothing_or_two_things_are_refused() {
    assert!(matches!("3".parse::<Stretch>(), Err(StretchError::Ambiguous(_))));
    assert!(matches!("0.5x".parse::<Stretch>(), Err(StretchError::BelowOne(_))));
    for text in ["", "x", "+", "-2", "+2V", "3x4", "NaNx", "1/0x", "2x+-1"] {
        assert!(text.parse::<Stretch>().is_err(), "{text}");
    }
    assert_eq!("+2W(s,t)".parse::<Stretch>(), "+2Wst".parse());
}

#[test]
fn one_stretch_implies_another_only_where_the_weights_allow() {
    let implies = |[x, y, z]: [u64; 3], a: &str, b: &str| {
        let triangle = Graph::undirected(3, [(0, 1, x), (1, 2, y), (0, 2, z)]).unwrap();
        a.parse::<Stretch>().unwrap().implies(b.parse().unwrap(), &triangle)
    };
    let (unit, varied) = ([1, 1, 1], [1, 2, 9]);
    assert!(implies(varied, "+2Wst", "+2W") && !implies(varied, "+2W", "+2Wst"));
    assert!(implies(varied, "+2Wst", "3x") && !implies(varied, "+2W", "3x"));
    assert!(implies(unit, "+2W", "+2") && !implies(varied, "+2W", "+2"));
    assert!(implies(unit, "3x", "inf") && !implies(unit, "3x", "+100"));
}
