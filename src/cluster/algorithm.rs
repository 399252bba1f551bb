//! The list of the algorithms: one type for the window, the commands and the library.

use serde::{Deserialize, Serialize};

use super::dendrogram::Dendrogram;
use super::descriptor::{Descriptor, Input, Method, Weights};
use super::mcode::FLUFF_DENSITY;
use super::parameter::{Parameter, Value};
use super::steps::Observer;
use super::{
    Cluster, ClusterOne, Contrast, Cut, GirvanNewman, Hcs, Hierarchical, JarvisPatrick, Kmeans,
    Leiden, Lincs, Mcl, Mcode, Percolation, in_order,
};
use crate::similarity::Items;
use crate::wording::{short, to_digits};
use crate::{Error, Monitor, Network, Result};

/// Makes `Algorithm`, with a variant for each type of settings, named as the type is.
macro_rules! register {
    ($($(#[$about:meta])* $settings:ident,)+) => {
        /// An algorithm with its parameters.
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum Algorithm {
            $($(#[$about])* $settings($settings),)+
        }

        impl Algorithm {
            /// Every algorithm, with its default parameters.
            pub(crate) fn all() -> Vec<Self> {
                vec![$(Self::$settings($settings::default()),)+]
            }

            fn method(&self) -> &dyn AnyMethod {
                match self { $(Self::$settings(settings) => settings,)+ }
            }

            fn method_mut(&mut self) -> &mut dyn AnyMethod {
                match self { $(Self::$settings(settings) => settings,)+ }
            }
        }
    };
}

register! {
    /// Overlapping groups grown for cohesiveness.
    ClusterOne,
    /// Highly connected subgraphs.
    Hcs,
    /// k-clique communities.
    Percolation,
    /// Cohesive k-clique communities, each at its own k.
    Lincs,
    /// Agglomerative clustering.
    Hierarchical,
    /// Markov clustering.
    Mcl,
    /// Coterie's own method: the groups that stand out most, each at its own level.
    Contrast,
    /// Molecular complex detection.
    Mcode,
    /// Communities by modularity or the constant Potts model.
    Leiden,
    /// Communities by edge betweenness.
    GirvanNewman,
    /// k-means, which needs rows of numbers: see [`Kmeans::run_on_rows`].
    Kmeans,
    /// Shared near neighbours.
    JarvisPatrick,
}

/// A parameter with the value that it has.
pub(crate) struct Setting<'a> {
    pub parameter: &'static Parameter,
    pub value: Value<'a>,
    pub is_default: bool,
}

impl Algorithm {
    /// Finds the clusters: best first if they have a [`score`](Cluster::score), and otherwise
    /// largest first.
    pub fn run(&self, network: &Network, monitor: &Monitor) -> Result<Vec<Cluster>> {
        self.observe(network, monitor, &mut Observer::default())
    }

    /// For data that may have items. `network` is then theirs at the threshold.
    pub(crate) fn run_with_items(
        &self,
        items: Option<&Items>,
        network: &Network,
        monitor: &Monitor,
    ) -> Result<Vec<Cluster>> {
        self.validate()?;
        match items.and_then(|items| self.method().find_among_items(items, network, monitor)) {
            Some(clusters) => Ok(in_order(network, clusters?)),
            None => self.run(network, monitor),
        }
    }

    /// Fails with the reason if it cannot run on this data. It takes a look at every edge.
    pub(crate) fn require_fit(&self, items: Option<&Items>, network: &Network) -> Result<()> {
        match self {
            Self::Kmeans(_) => Kmeans::require_coordinates(items),
            Self::Hierarchical(_) => Dendrogram::require_few(network.node_count()),
            Self::GirvanNewman(settings) => settings.require_small(network),
            _ if self.descriptor().weights == Weights::Amounts => {
                self.require_no_negative_weight(network)
            }
            _ => Ok(()),
        }
    }

    /// The parameter with this flag, if the algorithm has one.
    pub(crate) fn setting(&self, flag: &str) -> Option<Setting<'_>> {
        self.settings().into_iter().find(|setting| setting.parameter.flag == flag)
    }

    pub(crate) fn observe(
        &self,
        network: &Network,
        monitor: &Monitor,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Cluster>> {
        self.validate()?;
        if self.descriptor().weights == Weights::Amounts {
            self.require_no_negative_weight(network)?;
        }
        Ok(in_order(network, self.method().find(network, monitor, observer)?))
    }

    /// Checks the parameters alone, before any data is read.
    pub(crate) fn validate(&self) -> Result<()> {
        for setting in self.settings() {
            setting.parameter.check(&setting.value)?;
        }
        Ok(())
    }

    fn require_no_negative_weight(&self, network: &Network) -> Result<()> {
        let Some(edge) = network.edges().find(|edge| edge.weight < 0.0) else { return Ok(()) };
        Err(Error::invalid(format!(
            "{} cannot use negative weights, and the edge from {} to {} has {}. Set a threshold \
             of 0 or more, or convert the weights to absolute values as they are read",
            self.title(),
            network.name(edge.a),
            network.name(edge.b),
            short(edge.weight)
        )))
    }

    pub(crate) fn descriptor(&self) -> &'static Descriptor {
        self.method().descriptor()
    }

    pub(crate) fn title(&self) -> &'static str {
        self.descriptor().title
    }

    /// Whether the two differ in their parameters at most.
    pub(crate) fn is_same_method(&self, other: &Self) -> bool {
        std::mem::discriminant(self) == std::mem::discriminant(other)
    }

    /// The work to cite for a run with these parameters.
    pub(crate) fn citation(&self) -> Option<&'static str> {
        self.method().is_cited().then_some(self.descriptor().citation)
    }

    pub(crate) fn settings(&self) -> Vec<Setting<'_>> {
        self.method().settings()
    }

    /// `parameter` is one of those of [`Self::settings`], and `value` is of its kind.
    pub(crate) fn set(&mut self, parameter: &Parameter, value: Value<'_>) {
        self.method_mut().set(parameter, value);
    }

    /// The same, with one parameter back at its default.
    pub(crate) fn with_default(&self, parameter: &Parameter) -> Self {
        let mut algorithm = self.clone();
        if let Some(usual) = Self::all().iter().find(|usual| usual.is_same_method(self))
            && let Some(setting) = usual.setting(parameter.flag)
        {
            algorithm.set(parameter, setting.value);
        }
        algorithm
    }

    /// The same, with a number in place of Leiden's "auto", for a reader who cannot look it up.
    pub(crate) fn spelled_out(&self, network: &Network) -> Self {
        let mut algorithm = self.clone();
        if let Self::Leiden(settings) = &mut algorithm {
            settings.resolution = Some(to_digits(settings.effective_resolution(network), 12));
        }
        algorithm
    }

    /// Whether its clusters of similarity data depend on the threshold.
    pub(crate) fn needs_edges(&self) -> bool {
        self.descriptor().input == Input::Edges
            || matches!(self, Self::Hierarchical(settings) if settings.cut == Cut::Cohesive)
    }

    /// False for a parameter that another has switched off.
    pub(crate) fn heeds(&self, parameter: &Parameter) -> bool {
        !matches!(self, Self::Mcode(settings) if !settings.fluff && parameter.flag == FLUFF_DENSITY)
    }

    /// Whether a node may be in several clusters, with these parameters.
    pub(crate) fn may_overlap(&self) -> bool {
        self.descriptor().overlaps || matches!(self, Self::Mcode(settings) if settings.fluff)
    }

    /// ClusterONE with these parameters if this is it, and otherwise with its defaults.
    pub(crate) fn as_cluster_one(&self) -> ClusterOne {
        match self {
            Self::ClusterOne(settings) => settings.clone(),
            _ => ClusterOne::default(),
        }
    }

    pub(crate) fn max_cliques(&self) -> usize {
        match self {
            Self::Percolation(settings) => settings.max_cliques,
            Self::Lincs(settings) => settings.max_cliques,
            _ => Lincs::default().max_cliques,
        }
    }

    /// The penalty with which the cohesiveness of this run's clusters is reported.
    pub(crate) fn penalty(&self) -> f64 {
        match self {
            Self::ClusterOne(settings) => settings.penalty,
            _ => ClusterOne::default().penalty,
        }
    }
}

/// A [`Method`] whose type is not known. Constants cannot be reached through `dyn`, so this has
/// functions in their place.
trait AnyMethod {
    fn descriptor(&self) -> &'static Descriptor;
    fn is_cited(&self) -> bool;
    fn settings(&self) -> Vec<Setting<'_>>;
    fn set(&mut self, parameter: &Parameter, value: Value<'_>);
    fn find(
        &self,
        network: &Network,
        monitor: &Monitor,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Cluster>>;
    fn find_among_items(
        &self,
        items: &Items,
        network: &Network,
        monitor: &Monitor,
    ) -> Option<Result<Vec<Cluster>>>;
}

impl<M: Method> AnyMethod for M {
    fn descriptor(&self) -> &'static Descriptor {
        &M::DESCRIPTOR
    }

    fn is_cited(&self) -> bool {
        Method::is_cited(self)
    }

    fn settings(&self) -> Vec<Setting<'_>> {
        let defaults = M::default();
        let mut settings = Vec::new();
        for field in M::FIELDS {
            let value = (field.get)(self);
            let is_default = value == (field.get)(&defaults);
            settings.push(Setting { parameter: &field.parameter, value, is_default });
        }
        settings
    }

    fn set(&mut self, parameter: &Parameter, value: Value<'_>) {
        if let Some(field) = M::FIELDS.iter().find(|field| field.parameter.flag == parameter.flag) {
            (field.set)(self, value);
        }
    }

    fn find(
        &self,
        network: &Network,
        monitor: &Monitor,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Cluster>> {
        Method::find(self, network, monitor, observer)
    }

    fn find_among_items(
        &self,
        items: &Items,
        network: &Network,
        monitor: &Monitor,
    ) -> Option<Result<Vec<Cluster>>> {
        Method::find_among_items(self, items, network, monitor)
    }
}
