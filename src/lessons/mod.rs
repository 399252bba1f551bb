//! Lessons: the steps that the real algorithms report, turned into frames that can be shown in any
//! order.

mod betweenness;
mod board;
mod cliques;
mod contrast;
mod cores;
mod explain;
mod figure;
mod flow;
mod frame;
mod growth;
mod hcs;
mod inset;
#[cfg(test)]
mod page_tests;
mod side_by_side;
mod still;
#[cfg(test)]
mod tests;
mod threshold;
mod topics;
mod ward;
mod web_page;

pub(crate) use board::Board;
pub(crate) use frame::{Answer, EdgeLook, Frame, Ink, Quiz};
pub(crate) use still::Still;
pub(crate) use topics::Topic;

use self::frame::Stage;
use crate::cluster::Algorithm;
use crate::{Error, Monitor, Network, Result};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Method {
    Algorithm(Algorithm),
    /// HCS with its ties settled one way, then the other, and then as set.
    HcsTies(Algorithm),
    Threshold,
    SideBySide,
}

#[derive(Clone, Debug)]
pub(crate) struct Lesson {
    /// `None` for the explanation of a cluster, whose graph is only a part of its network and
    /// cannot be edited.
    pub topic: Option<Topic>,
    pub title: String,
    pub method: Method,
    pub board: Board,
    pub code: &'static [&'static str],
    /// Never empty.
    pub frames: Vec<Frame>,
}

impl Lesson {
    pub fn of(topic: Topic, monitor: &Monitor) -> Result<Self> {
        let mut lesson = Self::record(topic, topic.board(monitor)?, topic.method(), monitor)?;
        topic.introduction().clone_into(&mut lesson.frames[0].text);
        Ok(lesson)
    }

    /// The topic's lesson on any graph.
    pub fn record(topic: Topic, board: Board, method: Method, monitor: &Monitor) -> Result<Self> {
        let network = board.network();
        let nodes: Vec<_> = network.node_ids().collect();
        let mut stage = Stage::new(&network, &board, &nodes, None);
        let idea = match &method {
            Method::Algorithm(algorithm) | Method::HcsTies(algorithm) => {
                format!("{}: {} ", algorithm.title(), algorithm.descriptor().summary)
            }
            Method::Threshold | Method::SideBySide => String::new(),
        };
        stage.show(stage.blank(None, idea + "Step forward to see what comes of this graph."));
        let code = match &method {
            Method::Algorithm(algorithm) => perform(algorithm, &network, &mut stage, monitor)?,
            Method::HcsTies(algorithm) => {
                hcs::record_ties(algorithm, &network, &mut stage, monitor)?
            }
            Method::Threshold => threshold::record(&network, &mut stage, monitor)?,
            Method::SideBySide => side_by_side::record(&network, &mut stage, monitor)?,
        };
        let frames = stage.into_frames();
        Ok(Self {
            topic: Some(topic),
            title: format!("{}: {}", topic.subject(), topic.title()),
            method,
            board,
            code,
            frames,
        })
    }
}

/// Gives the pseudo-code that the frames' lines refer to.
fn perform(
    algorithm: &Algorithm,
    network: &Network,
    stage: &mut Stage<'_>,
    monitor: &Monitor,
) -> Result<&'static [&'static str]> {
    match algorithm {
        Algorithm::Hcs(_) => hcs::record(algorithm, network, stage, monitor),
        Algorithm::ClusterOne(settings) => growth::record(settings, network, stage, monitor),
        Algorithm::Percolation(_) | Algorithm::Lincs(_) => {
            cliques::record(algorithm, network, stage, monitor)
        }
        Algorithm::Hierarchical(settings) => ward::record(settings, network, stage, monitor),
        Algorithm::Mcl(settings) => flow::record(settings, network, stage, monitor),
        Algorithm::Mcode(settings) => cores::record(settings, network, stage, monitor),
        Algorithm::Contrast(_) => contrast::record(network, stage, monitor),
        Algorithm::GirvanNewman(settings) => betweenness::record(settings, network, stage, monitor),
        Algorithm::Leiden(_) | Algorithm::Kmeans(_) | Algorithm::JarvisPatrick(_) => {
            Err(Error::invalid(format!("{} has no steps to replay", algorithm.title())))
        }
    }
}
