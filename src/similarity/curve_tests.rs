use super::curve::{Curve, Levels};
use super::suggestion::{Rule, Suggestion};
use crate::{Monitor, Network};

#[test]
fn without_a_peak_the_middle_of_a_flat_top_is_suggested() {
    // Two triangles until 0.8, and one complete graph until 0.2: the coefficient is 1 throughout.
    let names = ["a", "b", "c", "d", "e", "f"];
    let pairs = (0..6).flat_map(|a| (0..a).map(move |b| (a, b)));
    let edge =
        |(a, b): (usize, usize)| (names[a], names[b], if a / 3 == b / 3 { 0.8 } else { 0.2 });
    let network = Network::from_edges(pairs.map(edge)).unwrap();
    let levels = Levels::spanning(0.0, 1.0, Some(0.05)).unwrap();
    let curve = Curve::compute(&network, levels, &Monitor::default()).unwrap();
    assert_eq!(curve.points[10].above_density, 1.0 - 6.0 / 15.0);
    let suggestion = |threshold, rule| Suggestion { threshold, rule };
    assert_eq!(curve.suggestion(1.0, false), suggestion(0.5, Rule::AboveDensity));
    assert_eq!(curve.suggestion(1.0, true), suggestion(0.5, Rule::UsualTanimoto));
    assert_eq!(curve.suggestion(0.5, true), suggestion(0.35, Rule::AboveDensity));
}
