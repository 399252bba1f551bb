//! The lessons on offer, each with a graph made for it.

use super::{Board, Method};
use crate::cluster::{
    Algorithm, ClusterOne, Contrast, GirvanNewman, Hcs, Hierarchical, Lincs, Mcl, Mcode,
    Percolation,
};
use crate::formats::{self, Content, ReadOptions, Source};
use crate::{Error, Monitor, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Topic {
    Hcs,
    HcsTies,
    HcsLowDegree,
    ClusterOne,
    Percolation,
    PercolationNested,
    Lincs,
    LincsTest,
    LincsLargeCliques,
    LincsNothing,
    Threshold,
    Ward,
    Mcl,
    Mcode,
    Contrast,
    GirvanNewman,
    SideBySide,
}

struct Entry {
    subject: &'static str,
    title: &'static str,
    graph: &'static [u8],
    introduction: &'static str,
}

macro_rules! entry {
    ($subject:literal, $title:literal, $file:literal, $introduction:literal) => {
        Entry {
            subject: $subject,
            title: $title,
            graph: include_bytes!(concat!("../../assets/examples/", $file)),
            introduction: $introduction,
        }
    };
}

impl Topic {
    pub const ALL: [Self; 17] = [
        Self::Hcs,
        Self::HcsTies,
        Self::HcsLowDegree,
        Self::ClusterOne,
        Self::Percolation,
        Self::PercolationNested,
        Self::Lincs,
        Self::LincsTest,
        Self::LincsLargeCliques,
        Self::LincsNothing,
        Self::Threshold,
        Self::Ward,
        Self::Mcl,
        Self::Mcode,
        Self::Contrast,
        Self::GirvanNewman,
        Self::SideBySide,
    ];

    fn entry(self) -> Entry {
        match self {
            Self::Hcs => entry!(
                "HCS",
                "Cut until highly connected",
                "hcs.gml",
                "HCS looks for parts that are hard to split. It finds the fewest edges whose \
                 removal would split a part, and removes them unless they number more than half \
                 its nodes."
            ),
            Self::HcsTies => entry!(
                "HCS",
                "Equal cuts, and why to iterate",
                "hcs_ties.gml",
                "Every node here has three edges, so there are several minimum cuts, and nothing \
                 says which to take. Watch where each choice leads."
            ),
            Self::HcsLowDegree => entry!(
                "HCS",
                "Stripping low degrees",
                "hcs_low_degree.gml",
                "Most cuts only take off one weakly attached node. Setting such nodes aside first, \
                 at falling degrees, finds the dense clusters first and saves those cuts."
            ),
            Self::ClusterOne => entry!(
                "ClusterONE",
                "Grow for cohesiveness",
                "clusterone.gml",
                "ClusterONE grows a set from a seed, one node at a time, for as much weight inside \
                 and as little across its boundary as it can. Here the minimum density is 0.4, and \
                 clusters merge from an overlap of 0.6."
            ),
            Self::Percolation => entry!(
                "Clique percolation",
                "A rolling clique (LInCS paper, Fig. 3)",
                "percolation.gml",
                "Imagine a triangle that can roll by swapping one corner at a time. A cluster is \
                 all that it can reach. This graph is after Figure 3 of the LInCS paper."
            ),
            Self::PercolationNested => entry!(
                "Clique percolation",
                "Clusters need not nest (LInCS paper, Fig. 7)",
                "percolation_nested.gml",
                "The clique 1, 6, 11, 16 lies on a band of triangles, yet shares no edge with it. \
                 So its nodes end up in two clusters, as in Figure 7 of the LInCS paper."
            ),
            Self::Lincs => entry!(
                "LInCS",
                "Each cluster at its own k",
                "lincs.gml",
                "No single k suits both small groups and large ones. LInCS takes each community at \
                 the lowest k at which it is cohesive: no two k-cliques in it are disjoint."
            ),
            Self::LincsTest => entry!(
                "LInCS",
                "The test against 2k (LInCS paper, Fig. 8)",
                "lincs_test.gml",
                "Two graphs after Figure 8 of the LInCS paper. Neither is cohesive at k = 3. At k \
                 = 4 one falls into two clusters, and the other is one."
            ),
            Self::LincsLargeCliques => entry!(
                "LInCS",
                "Large cliques wait (LInCS paper, Fig. 9)",
                "lincs_large_cliques.gml",
                "Even one clique fails the test if it has 2k nodes. These two graphs are after \
                 Figure 9 of the LInCS paper."
            ),
            Self::LincsNothing => entry!(
                "LInCS",
                "Nothing is cohesive (LInCS paper, Fig. 18)",
                "lincs_nothing.gml",
                "A band of triangles is one community at k = 3, and has no clique at all at k = 4, \
                 as in Figure 18 of the LInCS paper."
            ),
            Self::Threshold => entry!(
                "The threshold",
                "The clustering coefficient's peak",
                "threshold.gml",
                "Each edge has a similarity. Which should count? The clustering coefficient \
                 measures how far a node's neighbours know each other, and peaks where the groups \
                 stand apart."
            ),
            Self::Ward => entry!(
                "Ward and Kelley",
                "Join, then choose a level",
                "ward.gml",
                "Ward's method keeps joining the two groups that add least variance. That gives a \
                 whole tree of clusterings, from which Kelley's index picks one."
            ),
            Self::Mcl => entry!(
                "MCL",
                "Spread the flow, then inflate it",
                "mcl.gml",
                "A random walk tends to stay in the dense region where it began. MCL lets walks \
                 spread, then exaggerates where they are likeliest to be, until each has settled."
            ),
            Self::Mcode => entry!(
                "MCODE",
                "Grow from the densest cores",
                "mcode.gml",
                "MCODE scores each node by how dense the network is round it. A cluster is a peak \
                 of those scores, with the slopes that are nearly as high."
            ),
            Self::Contrast => entry!(
                "Contrast",
                "What stands out, at any level",
                "contrast.gml",
                "No one density suits every complex. Contrast builds a tree of ever looser groups, \
                 and takes those that are much closer within than to anything outside."
            ),
            Self::GirvanNewman => entry!(
                "Girvan-Newman",
                "Remove the bridges",
                "girvan_newman.gml",
                "The few edges between communities must carry all the traffic between them. \
                 Girvan-Newman finds them by counting shortest paths, and removes them one by one."
            ),
            Self::SideBySide => entry!(
                "All methods",
                "One graph, twelve answers",
                "side_by_side.gml",
                "Two cliques share E. A strip of triangles, a ring and a tail hang from them. \
                 Which are clusters? Each method has its own idea; the last step shows all side by \
                 side."
            ),
        }
    }

    pub fn subject(self) -> &'static str {
        self.entry().subject
    }

    pub fn title(self) -> &'static str {
        self.entry().title
    }

    pub(super) fn introduction(self) -> &'static str {
        self.entry().introduction
    }

    pub fn next(self) -> Option<Self> {
        Self::ALL.into_iter().skip_while(|&topic| topic != self).nth(1)
    }

    pub(super) fn method(self) -> Method {
        Method::Algorithm(match self {
            Self::Hcs => Algorithm::Hcs(Hcs::default()),
            Self::HcsTies => return Method::HcsTies(Algorithm::Hcs(Hcs::default())),
            Self::HcsLowDegree => {
                Algorithm::Hcs(Hcs { min_degrees: vec![4, 2], adopt: Some(2), iterate: false })
            }
            Self::ClusterOne => Algorithm::ClusterOne(ClusterOne {
                min_density: Some(0.4),
                max_overlap: 0.6,
                ..ClusterOne::default()
            }),
            Self::Percolation | Self::PercolationNested => {
                Algorithm::Percolation(Percolation { k: Some(3), ..Percolation::default() })
            }
            Self::Lincs | Self::LincsTest | Self::LincsLargeCliques | Self::LincsNothing => {
                Algorithm::Lincs(Lincs::default())
            }
            Self::Mcl => Algorithm::Mcl(Mcl::default()),
            Self::Mcode => Algorithm::Mcode(Mcode::default()),
            Self::Contrast => Algorithm::Contrast(Contrast::default()),
            Self::GirvanNewman => Algorithm::GirvanNewman(GirvanNewman::default()),
            Self::SideBySide => return Method::SideBySide,
            Self::Threshold => return Method::Threshold,
            Self::Ward => Algorithm::Hierarchical(Hierarchical::default()),
        })
    }

    pub(super) fn board(self, monitor: &Monitor) -> Result<Board> {
        let source =
            Source::Memory { name: self.title().to_owned(), bytes: self.entry().graph.into() };
        match formats::read(source.open(monitor)?, &ReadOptions::default(), monitor)?.content {
            Content::Network { network, positions: Some(positions) } => {
                Ok(Board::of(&network, positions.into_iter().map(Into::into).collect()))
            }
            _ => Err(Error::invalid("this lesson's graph has no positions")),
        }
    }
}
