//! Ties the algorithms' settings and their clusters to their forms in the newest version of the
//! file.

use super::form::{Saved, same_fields, same_variants};
use super::{version_2 as file, version_2_methods as methods};
use crate::Result;
use crate::cluster::{self, Algorithm};

same_fields!(cluster::Cluster => methods::Cluster { members, k, score, seed });

same_variants!(Algorithm => methods::Algorithm {
    ClusterOne(settings), Hcs(settings), Percolation(settings), Lincs(settings),
    Hierarchical(settings), Mcl(settings), Contrast(settings), Mcode(settings), Leiden(settings),
    GirvanNewman(settings), Kmeans(settings), JarvisPatrick(settings),
});
same_fields!(cluster::ClusterOne => file::ClusterOne {
    min_size, min_density, penalty, max_overlap, similarity, merge, haircut, fluff, k_core,
    keep_initial_seeds, seeds,
});
same_variants!(cluster::Overlap => file::Overlap { Match, Simpson, Jaccard, Dice });
same_variants!(cluster::Merge => file::Merge { Single, Multi, Never });
same_variants!(cluster::Seeds => file::Seeds { UnusedNodes, Nodes, Edges, Cliques, Given(sets) });
same_fields!(cluster::Hcs => file::Hcs { iterate, min_degrees, adopt });
same_fields!(cluster::Percolation => file::Percolation { k, max_cliques });
same_fields!(cluster::Lincs => file::Lincs { max_cliques });
same_fields!(cluster::Hierarchical => methods::Hierarchical { linkage, cut });
same_variants!(cluster::Linkage => file::Linkage { Ward, Single, Complete, Average });
same_variants!(cluster::Cut => methods::Cut { Kelley, Cohesive, Count(count), Silhouette });
same_fields!(cluster::Mcl => file::Mcl { inflation });
same_fields!(cluster::Mcode => methods::Mcode {
    degree_cutoff, node_score_cutoff, k_core, max_depth, haircut, fluff, fluff_density,
});
same_fields!(cluster::Leiden => methods::Leiden { objective, resolution, seed });
same_variants!(cluster::Objective => methods::Objective { Modularity, Cpm });
same_fields!(cluster::GirvanNewman => methods::GirvanNewman { clusters, max_edges });
same_fields!(cluster::Kmeans => methods::Kmeans { k, restarts, seed });
same_fields!(cluster::JarvisPatrick => methods::JarvisPatrick { neighbours, shared });

impl Saved for cluster::Contrast {
    type Form = methods::Contrast;

    fn to_form(&self) -> Self::Form {
        methods::Contrast {}
    }

    fn from_form(_: Self::Form) -> Result<Self> {
        Ok(Self {})
    }
}
