use spanlab_graph::{EdgeSet, Graph, Vertex};
use spanlab_group_steiner::*;
use spanlab_problem::{Groups, ProblemError, Ratio};

fn groups(members: &[&[u32]]) -> Groups {
    Groups::new(members.iter().map(|group| group.iter().copied().map(Vertex).collect()).collect())
        .unwrap()
}

#[test]
fn groups_that_do_not_fit_are_refused_with_the_cause() {
    let graph = Graph::undirected(4, [(0, 1, 1), (2, 3, 1)]).unwrap();
    let fault = |members| tree(&graph, &groups(members)).unwrap_err();
    assert_eq!(fault(&[&[0], &[7]]), ProblemError::UnknownVertex(Vertex(7)).into());
    assert_eq!(fault(&[&[0], &[1], &[2]]), ProblemError::UnreachableGroup(3).into());
    assert_eq!(fault(&[&[0], &[0, 1]]), GroupError::NotSingleton { group: 2, size: 2 });
    assert_eq!(Groups::new(vec![vec![Vertex(0)], vec![]]), Err(ProblemError::EmptyGroup(2)));

    let beyond = source_tree(&graph, &groups(&[&[0, 2], &[1]]), Vertex(3));
    assert_eq!(beyond, Err(ProblemError::GroupBeyondSource(2).into()));
    let exact = microtree(&graph, &groups(&[&[0]]), Ratio::ZERO, Hamiltonian::HeldKarp);
    assert_eq!(exact, Err(GroupError::ZeroEpsilon));
    let one_way = Graph::directed(2, [(0, 1, 1)]).unwrap();
    assert_eq!(preserver(&one_way, &groups(&[&[0]])), Err(ProblemError::NeedsUndirected.into()));
}

#[test]
fn only_exponential_work_refuses_many_groups_and_it_names_the_alternative() {
    let path = Graph::undirected(100, (1..100).map(|v| (v - 1, v, 1))).unwrap();
    let many = Groups::new((0..40).map(|v| vec![Vertex(v)]).collect()).unwrap();
    for refusal in [
        microtree(&path, &many, Ratio::ONE, Hamiltonian::HeldKarp).err(),
        TourOracle::preserver(&path, &many).err(),
        ExactOracle::new(&path, &many, 1).err(),
        source_preserver(&path, &many, Vertex(0)).err(),
        source_tree(&path, &many, Vertex(0)).err(),
    ] {
        let refusal = refusal.unwrap();
        assert_eq!(refusal, ProblemError::TooManyGroups { groups: 40, limit: 20 }.into());
        assert!(refusal.to_string().contains("group-microtree-poly"));
    }
    let whole = Ok(EdgeSet::full(&path));
    assert_eq!(microtree(&path, &many, Ratio::ONE, Hamiltonian::Hoogeveen), whole);
    assert_eq!((preserver(&path, &many), tree(&path, &many)), (whole.clone(), whole));
}
