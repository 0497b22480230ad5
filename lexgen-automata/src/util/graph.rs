//! Graph algorithms on adjacency lists. None recurses, as automata can be very deep.

use crate::util::collect::CollectVec;
use crate::util::sorted::sort_by_key;
/// The strongly connected components, each sorted, and each after all those it has edges to.
pub fn components(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    // Tarjan's algorithm. `low` counts positions in `open` from 1.
    let mut low = vec![UNSEEN; edges.len()];
    let (mut open, mut found) = (Vec::new(), Vec::new());
    let mut path: Vec<(usize, usize, usize)> = Vec::new();
    for root in 0..edges.len() {
        if low[root] == UNSEEN {
            path.push((root, 0, 0));
        }
        while let Some((node, next, position)) = path.last_mut() {
            let node = *node;
            if low[node] == UNSEEN {
                open.push(node);
                (low[node], *position) = (open.len(), open.len());
            }
            match edges[node].get(*next) {
                Some(&target) if low[target] == UNSEEN => path.push((target, 0, 0)),
                Some(&target) => {
                    low[node] = low[node].min(low[target]);
                    *next += 1;
                }
                None => {
                    if low[node] == *position {
                        let mut component = open.split_off(*position - 1);
                        component.iter().for_each(|&member| low[member] = DONE);
                        sort_by_key(&mut component, &|&member| member as u64);
                        found.push(component);
                    }
                    path.pop();
                }
            }
        }
    }
    found
}

/// The nodes that lie on a cycle.
pub(crate) fn on_cycles(edges: &[Vec<usize>], components: &[Vec<usize>]) -> Vec<usize> {
    let cyclic = |nodes: &&Vec<usize>| nodes.len() > 1 || edges[nodes[0]].contains(&nodes[0]);
    components.iter().filter(cyclic).flatten().copied().collect_vec()
}

/// For each node, the greatest total `weight` of a path from it. `None` stands for no bound, in
/// weights too, and any cycle counts as unbounded.
pub(crate) fn longest_paths(
    edges: &[Vec<usize>],
    weight: impl Fn(usize) -> Option<usize>,
) -> Vec<Option<usize>> {
    let mut longest: Vec<Option<usize>> = vec![None; edges.len()];
    for component in components(edges) {
        // A node on a cycle finds a successor still at `None`.
        for node in component {
            let rest = edges[node].iter().try_fold(0, |most, &next| Some(longest[next]?.max(most)));
            longest[node] = rest.and_then(|rest| Some(rest + weight(node)?));
        }
    }
    longest
}

/// The same graph with every edge turned around.
pub(crate) fn reversed(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut sources = vec![Vec::new(); edges.len()];
    for (source, targets) in edges.iter().enumerate() {
        for &target in targets {
            sources[target].push(source);
        }
    }
    sources
}

/// For each node, whether it is one of `roots` or can be reached from one.
pub(crate) fn reachable(edges: &[Vec<usize>], mut roots: Vec<usize>) -> Vec<bool> {
    let mut seen = vec![false; edges.len()];
    while let Some(node) = roots.pop() {
        if !seen[node] {
            seen[node] = true;
            roots.extend_from_slice(&edges[node]);
        }
    }
    seen
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn components_come_after_their_successors() {
        let edges = [vec![1], vec![2, 4], vec![3], vec![1], vec![4], vec![2]];
        let found = components(&edges);
        assert_eq!(found, [vec![4], vec![1, 2, 3], vec![0], vec![5]]);
        assert_eq!(on_cycles(&edges, &found), [4, 1, 2, 3]);
    }
}
