//! Makes room in a small network's figure for every node's name, by moving nodes apart.

use glam::Vec2;

use crate::graph::{Node, sets};
use crate::layout::Bounds;
use crate::scene::captions::{ALL_NAMED, LABEL_SIZE, MOST_LETTERS};
use crate::scene::{Arrangement, Camera, Picture, labels};
use crate::wording::clipped;

const MOST_NODES: usize = 400;
const MOST_EDGES_PER_NODE: usize = 2;
const MOST_TAKEN_SHARE: f32 = 0.55;
const MOST_STRETCH: f32 = 1.7;
/// For the outlines and tags, in points.
const MARGIN: Vec2 = Vec2::new(45.0, 30.0);
/// Outlines are drawn for nodes at their usual distances, so they grow with the room that is made.
const OUTLINE_GROWTH: f32 = 1.35;
const ROOMY_ZOOM: f32 = 2.2;
const EDGE_ROOM: f32 = 12.0;
const MOST_ROUNDS: usize = 400;
/// Kept free round a node and its name, in points.
const CLEARANCE: Vec2 = Vec2::new(3.5, 3.5);

/// A node with its name under it.
struct Body {
    node: Node,
    centre: Vec2,
    /// Relative to the centre.
    extent: Bounds,
    is_pinned: bool,
}

impl Body {
    fn new(picture: &Picture, node: Node, camera: Camera, frame: Vec2) -> Self {
        let styled = &picture.styled;
        let size = styled.sizes.get(node as usize).copied().unwrap_or(1.0);
        let radius = camera.node_radius() * size * styled.glyph(node).reach();
        let type_size = styled.type_size(LABEL_SIZE);
        let name = clipped(styled.label(&picture.network, node), MOST_LETTERS);
        let half_width = radius.max(labels::width(&name, type_size) / 2.0);
        let extent = Bounds {
            min: Vec2::new(-half_width, -radius),
            max: Vec2::new(half_width, radius + labels::LINE_HEIGHT * type_size + 1.0),
        };
        Self {
            node,
            centre: camera.screen_from_world(picture.positions[node as usize], frame),
            extent: extent.padded(CLEARANCE),
            is_pinned: sets::contains(&picture.pinned, node),
        }
    }

    /// The shortest move that takes this one off the other, if they meet.
    fn way_off(&self, other: &Self) -> Option<Vec2> {
        let (own, theirs) = (self.extent.moved(self.centre), other.extent.moved(other.centre));
        let overlap = own.max.min(theirs.max) - own.min.max(theirs.min);
        let away = (own.centre() - theirs.centre()).signum() * overlap;
        let is_across = overlap.x < overlap.y;
        (overlap.min_element() > 0.05)
            .then(|| if is_across { away.with_y(0.0) } else { away.with_x(0.0) })
    }
}

fn bodies(picture: &Picture, camera: Camera, frame: Vec2) -> Vec<Body> {
    let shown = sets::complement(&picture.hidden, picture.network.node_count());
    shown.into_iter().map(|node| Body::new(picture, node, camera, frame)).collect()
}

/// Whether it is a network of few nodes, or a sparse one whose names leave much of the page free.
pub(super) fn can_name_all(picture: &Picture, camera: Camera, frame: Vec2) -> bool {
    let count = picture.network.node_count() - picture.hidden.len();
    let is_network = matches!(picture.arrangement, Arrangement::Network);
    if !is_network || picture.styled.hides_labels || count > MOST_NODES {
        return false;
    }
    let areas = bodies(picture, camera, frame).into_iter().map(|body| body.extent.size());
    let taken: f32 = areas.map(Vec2::element_product).sum();
    let is_sparse =
        picture.network.edge_count() <= MOST_EDGES_PER_NODE * picture.network.node_count();
    count <= ALL_NAMED || (is_sparse && taken <= MOST_TAKEN_SHARE * frame.element_product())
}

/// Into any room that the frame has to spare, which keeps the layout's shape better than pushing.
fn stretch(bodies: &mut [Body], frame: Vec2) {
    let all = Bounds::around(bodies.iter().map(|body| body.centre));
    let factor = ((frame - 2.0 * MARGIN) / all.size()).clamp(Vec2::ONE, Vec2::splat(MOST_STRETCH));
    for body in bodies {
        body.centre = all.centre() + (body.centre - all.centre()) * factor;
    }
}

/// The picture's positions moved apart, and the camera that fits them to the frame.
/// Pinned nodes are not pushed.
pub(super) fn spread(picture: &Picture, camera: Camera, frame: Vec2) -> (Vec<Vec2>, Camera) {
    let zoom = (OUTLINE_GROWTH * camera.zoom).min(ROOMY_ZOOM).max(camera.zoom);
    let nearer = Camera { zoom, ..camera };
    let mut bodies = bodies(picture, camera, frame);
    stretch(&mut bodies, frame);
    for _ in 0..MOST_ROUNDS {
        let mut has_moved = false;
        for second in 1..bodies.len() {
            let (earlier, later) = bodies.split_at_mut(second);
            let one = &mut later[0];
            for other in earlier {
                let Some(way) = one.way_off(other) else { continue };
                has_moved = true;
                for (body, way) in [(&mut *one, way), (other, -way)] {
                    if !body.is_pinned {
                        body.centre += way / 2.0;
                    }
                }
            }
        }
        for body in bodies.iter_mut().filter(|body| !body.is_pinned) {
            let extent = body.extent.grown(EDGE_ROOM);
            body.centre = body.centre.max(-extent.min).min(frame - extent.max);
        }
        if !has_moved {
            break;
        }
    }
    let mut positions = picture.positions.to_vec();
    for body in bodies {
        positions[body.node as usize] = nearer.world_from_screen(body.centre, frame);
    }
    (positions, nearer)
}
