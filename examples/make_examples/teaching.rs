//! The lessons' graphs, each drawn to show one thing. Those named after figures rebuild situations
//! from Zahoránszky et al. (2009).

use std::collections::BTreeMap;

use crate::File;

struct Node {
    name: String,
    x: f64,
    y: f64,
}

#[derive(Default)]
struct Graph {
    nodes: Vec<Node>,
    edges: BTreeMap<[usize; 2], Option<f64>>,
}

impl Graph {
    /// `places` is like `A:0,0 B:40,-10`. `cliques` is like `A-B-C C-D:0.5`: nodes that are all
    /// joined, and a weight.
    fn new(places: &str, cliques: &str) -> Self {
        let number = |text: &str| text.parse::<f64>().expect("a number");
        let place = |text: &str| {
            let parts: Vec<&str> = text.split([':', ',']).collect();
            Node { name: parts[0].to_owned(), x: number(parts[1]), y: number(parts[2]) }
        };
        let mut graph =
            Self { nodes: places.split_whitespace().map(place).collect(), ..Self::default() };
        for clique in cliques.split_whitespace() {
            let (names, weight) = clique
                .split_once(':')
                .map_or((clique, None), |(names, weight)| (names, Some(number(weight))));
            let find = |name: &str| {
                graph.nodes.iter().position(|node| node.name == name).expect("a placed node")
            };
            let members: Vec<usize> = names.split('-').map(find).collect();
            for &a in &members {
                for &b in members.iter().filter(|&&b| a < b) {
                    graph.edges.insert([a, b], weight);
                }
            }
        }
        graph
    }

    fn file(&self, name: &str) -> File {
        let mut text = "# Synthetic data: a teaching graph.\ngraph [\n".to_owned();
        for (id, Node { name, x, y }) in self.nodes.iter().enumerate() {
            text +=
                &format!("  node [ id {id} label \"{name}\" graphics [ x {x:.0} y {y:.0} ] ]\n");
        }
        for ([a, b], weight) in &self.edges {
            let weight = weight.map_or_else(String::new, |weight| format!(" weight {weight:.2}"));
            text += &format!("  edge [ source {a} target {b}{weight} ]\n");
        }
        (format!("{name}.gml"), text + "]\n")
    }
}

/// A band of triangles bent into a horseshoe, with a clique across it.
fn figure_7() -> Graph {
    let place = |node: u8| {
        let angle = 0.95 + f64::from(node - 1) * 0.292;
        let radius = if node % 5 == 1 {
            62.0
        } else if node % 2 == 1 {
            88.0
        } else {
            116.0
        };
        format!("{node}:{:.0},{:.0} ", 1.25 * radius * angle.sin(), -radius * angle.cos())
    };
    let band: String =
        (1..=14).map(|first| format!("{first}-{}-{} ", first + 1, first + 2)).collect();
    Graph::new(
        &((1..=16).map(place).collect::<String>() + "17:0,-95"),
        &(band + "1-6-11-16 1-11-17"),
    )
}

/// Points in three clumps, each pair as similar as it is close.
fn clumps() -> Graph {
    let mut graph = Graph::new(
        "A:0,0 B:26,-14 C:22,20 D:-24,14 E:112,-42 F:142,-30 G:120,-8 H:86,66 I:118,74",
        "",
    );
    for (b, far) in graph.nodes.iter().enumerate() {
        for (a, near) in graph.nodes[..b].iter().enumerate() {
            let distance = (far.x - near.x).hypot(far.y - near.y);
            graph.edges.insert([a, b], Some(1.0 - distance / 180.0));
        }
    }
    graph
}

pub fn files() -> Vec<File> {
    let graphs = [
        (
            "hcs",
            Graph::new(
                "A:0,0 B:30,-34 C:72,-14 D:64,32 E:16,42 F:124,-22 G:164,-48 H:196,-8 I:152,18 \
                 J:112,84 K:152,72 L:140,114 M:-40,22",
                "A-B-C A-C-D A-D-E B-E F-G-H-I J-K-L C-F D-I I-K A-M",
            ),
        ),
        (
            "hcs_ties",
            Graph::new(
                "A:0,-36 B:34,0 C:0,36 D:130,-36 E:96,0 F:130,36",
                "A-B-C D-E-F A-D B-E C-F",
            ),
        ),
        (
            "hcs_low_degree",
            Graph::new(
                "A:0,0 B:32,-30 C:70,-10 D:62,34 E:16,40 F:124,0 G:160,-26 H:164,24 I:-38,-18 \
                 J:-70,6 K:40,80 L:204,44 M:78,-56",
                "A-B-C-D-E F-G-H C-F A-I I-J D-E-K H-L B-M",
            ),
        ),
        (
            "clusterone",
            Graph::new(
                "A:0,0 B:45,-32 C:45,32 D:-5,-55 E:90,0 F:135,-34 G:135,34 H:180,0 I:-45,-20 \
                 J:-45,30 K:222,34 L:0,62",
                "A-B:0.7 A-C:0.7 A-D:0.2 B-D:0.7 B-C:0.6 B-E:1 C-E:1 E-F:0.5 E-G:0.6 E-H:0.5 F-G:1 \
                 F-H:0.7 G-H:0.7 A-I:0.6 I-J:0.2 A-J:0.3 H-K:0.3 C-L:0.4 J-L:0.5 A-L:0.4",
            ),
        ),
        (
            "percolation",
            Graph::new(
                "A:0,-24 B:0,24 C:46,-24 D:46,24 E:86,0 F:126,-24 G:126,24 H:172,-24 I:172,24",
                "A-B-C-D C-D-E E-F-G F-G-H-I",
            ),
        ),
        ("percolation_nested", figure_7()),
        (
            "lincs",
            Graph::new(
                "A:0,0 B:34,-26 C:34,26 D:72,0 E:104,-38 F:150,-38 G:178,0 H:150,38 I:104,38 \
                 J:222,-30 K:256,2 L:222,34 M:-36,-24 N:-36,24",
                "A-B-C B-C-D D-E-F-G-H-I G-J-K-L F-G-J A-M-N",
            ),
        ),
        (
            "lincs_test",
            Graph::new(
                "1:0,-22 2:0,22 3:44,-22 4:44,22 5:88,-22 6:88,22 7:66,58 A:150,-22 B:150,22 \
                 C:196,-40 D:208,0 E:196,40 F:254,-22 G:254,22",
                "1-2-3-4 3-4-5 4-5-6-7 A-B-C-D-E C-D-E-F-G",
            ),
        ),
        (
            "lincs_large_cliques",
            Graph::new(
                "1:0,0 2:20,-35 3:60,-35 4:80,0 5:60,35 6:20,35 A:130,0 B:150,-35 C:150,35 \
                 D:192,-38 E:212,0 F:192,38 G:256,-24 H:256,24",
                "1-2-3-4-5-6 A-B-C-D-E-F D-E-F-G-H",
            ),
        ),
        (
            "lincs_nothing",
            Graph::new(
                "1:0,0 2:22,-38 3:44,0 4:66,-38 5:88,0 6:110,-38 7:132,0 8:154,-38",
                "1-2-3 2-3-4 3-4-5 4-5-6 5-6-7 6-7-8",
            ),
        ),
        (
            "threshold",
            Graph::new(
                "A:0,-22 B:0,22 C:44,-22 D:44,22 E:108,-44 F:150,-52 G:134,-12 H:108,44 I:148,36 \
                 J:132,76",
                "A-B:0.9 E-F:0.9 H-I:0.85 A-C:0.85 B-D:0.8 E-G:0.8 B-C:0.75 H-J:0.75 F-G:0.7 \
                 C-D:0.7 I-J:0.65 A-D:0.6 C-E:0.4 D-H:0.35 G-I:0.3 D-G:0.25 B-J:0.2",
            ),
        ),
        ("ward", clumps()),
        (
            "mcl",
            Graph::new(
                "A:0,0 B:34,-34 C:34,34 D:68,0 E:120,0 F:168,-32 G:168,32 H:216,-32 I:216,32 \
                 J:-42,0",
                "A-B-C B-C-D D-E E-F-G F-H G-I H-I F-I A-J",
            ),
        ),
        (
            "mcode",
            Graph::new(
                "A:0,0 B:30,-38 C:76,-22 D:76,24 E:30,40 F:124,0 G:168,-30 H:214,-46 I:236,-6 \
                 J:190,10 K:-44,0 L:150,58 M:196,58 N:174,94",
                "A-B-C-D-E C-D-F F-G G-H-I-J A-K F-L L-M-N",
            ),
        ),
        (
            "contrast",
            Graph::new(
                "A:0,-26 B:0,26 C:48,-44 D:48,44 E:88,0 F:130,-40 G:130,40 H:172,0 I:220,0 \
                 J:256,-36 K:256,36 L:292,0",
                "A-B-C-D-E E-F-G-H H-I I-J-K J-K-L",
            ),
        ),
        (
            "girvan_newman",
            Graph::new(
                "A:0,0 B:40,-34 C:40,34 D:84,0 E:146,-26 F:186,-62 G:210,-18 H:146,48 I:206,44 \
                 J:176,88",
                "A-B-C B-C-D D-E E-F-G D-H H-I-J G-I",
            ),
        ),
        (
            "side_by_side",
            Graph::new(
                "A:0,-20 B:0,20 C:36,-36 D:36,36 E:68,0 F:98,-32 G:98,32 H:128,0 I:164,-14 \
                 J:176,-50 K:200,-18 L:214,-54 M:238,-22 N:250,-58 O:134,62 P:168,36 Q:204,56 \
                 R:170,84 S:-36,38",
                "A-B-C-D-E E-F-G-H H-I I-J-K J-K-L K-L-M L-M-N G-O O-P P-Q Q-R O-R B-S",
            ),
        ),
    ];
    graphs.iter().map(|(name, graph)| graph.file(name)).collect()
}
