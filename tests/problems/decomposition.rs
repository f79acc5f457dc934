use crate::graph::Graph;
use crate::random::for_seeds;

#[test]
fn routes_are_simple_and_add_up_to_the_flow() {
    for_seeds(2000, |random| {
        let graph = Graph::new(random, 10);
        let (unit, slack) = random.pick(&[(1.0, 0.0), (0.1, 1e-11), (1e-9 / 3.0, 1e-20)]);
        let flow = graph.per_arc(|| unit * random.within(-3..=6) as f64);
        let routes = graph.network::<f64>(None, None).decompose(&flow).unwrap();
        assert!(routes.len() <= graph.nodes + flow.len());
        assert!(routes.is_sorted_by_key(|route| route.start == route.end));
        let (ends, outflow) = (graph.ends(), graph.outflows(&flow));
        let mut left = flow.clone();
        for route in routes {
            assert!(route.amount > unit / 2.0, "{route:?}");
            let (first, last) = (graph.index(route.start), graph.index(route.end));
            assert!(first == last || (outflow[first] > 0.0 && outflow[last] < 0.0));
            let (mut node, mut visited) = (first, Vec::new());
            for step in route.arcs {
                let arc = graph.index(step.arc);
                let (start, end) = ends[arc];
                let (from, to, sign) = if step.forward {
                    (start, end, 1.0)
                } else {
                    (end, start, -1.0)
                };
                assert!(from == node && !visited.contains(&from) && sign * flow[arc] > 0.0);
                visited.push(from);
                left[arc] -= sign * route.amount;
                node = to;
            }
            assert_eq!(node, last);
        }
        assert!(left.iter().all(|left| left.abs() <= slack), "{left:?}");
    });
}
