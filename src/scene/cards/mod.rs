//! The cards view: each cluster alone, with its name, its measures and every member labelled.

mod grid;
mod inset;

use std::sync::Arc;

use foldhash::HashMap;
use glam::Vec2;

pub(crate) use self::grid::Grid;
use self::grid::{Card, FACTS_SIZE, GAP, MEMBER_SIZE, PADDING, TITLE_INDENT, TITLE_SIZE};
use self::inset::Inset;
use super::captions::MOST_LETTERS;
use super::labels::LINE_HEIGHT;
use super::spots::{Emphasis, Looks};
use super::{Deck, Picture, Scene, Shape, Stroke, Styled, Text};
use crate::graph::sets::Memberships;
use crate::layout::{Bounds, card};
use crate::wording::clipped;
use crate::{Monitor, Network, Result};

const NODE_RADIUS: f32 = 5.5;
/// From a member's centre to that of its name.
const LABEL_DROP: f32 = 12.0;
const CORNER_RADIUS: f32 = 12.0;
const GROUND_TINT: f32 = 0.045;
/// More edges than this on one card are an even wash, so a sample of them stands for all.
const MOST_EDGES: usize = 1500;
/// Edges between members in one row would hide each other, so long ones bow by this share.
const BOW: f32 = 0.07;

/// The grid and the members' places, kept for as long as they are of the same clusters and width.
#[derive(Default)]
pub(super) struct CardCache {
    made_from: Option<Source>,
    grid: Arc<Grid>,
    seats: HashMap<usize, Vec<Vec2>>,
    insets: HashMap<usize, Option<Inset>>,
}

struct Source {
    order: Arc<Vec<usize>>,
    names: Arc<Vec<String>>,
    styled: Arc<Styled>,
    network: Arc<Network>,
    has_stability: bool,
    width: f32,
}

impl CardCache {
    fn grid(&mut self, looks: &Looks<'_>, deck: &Deck, width: f32) -> Arc<Grid> {
        let picture = looks.picture;
        let is_current = self.made_from.as_ref().is_some_and(|source| {
            source.order == deck.order
                && Arc::ptr_eq(&source.names, &looks.clustering.names)
                && Arc::ptr_eq(&source.styled, &picture.styled)
                && Arc::ptr_eq(&source.network, &picture.network)
                && source.has_stability == deck.stability.is_some()
                && source.width == width
        });
        if !is_current {
            self.grid = Arc::new(Grid::new(picture, &looks.clustering, deck, width));
            self.seats.clear();
            self.insets.clear();
            self.made_from = Some(Source {
                order: deck.order.clone(),
                names: looks.clustering.names.clone(),
                styled: picture.styled.clone(),
                network: picture.network.clone(),
                has_stability: deck.stability.is_some(),
                width,
            });
        }
        self.grid.clone()
    }
}

/// The part of the grid from `scroll` down that fits the size.
pub(super) fn scrolled(
    picture: &Picture,
    deck: &Deck,
    cache: &mut CardCache,
    scroll: f32,
    size: Vec2,
    monitor: &Monitor,
) -> Result<Scene> {
    let looks = &Looks::new(picture);
    let grid = cache.grid(looks, deck, size.x);
    let view = Bounds::at(Vec2::Y * scroll, size);
    let in_view: Vec<&Card> = grid.cards.iter().filter(|card| card.bounds.meets(view)).collect();
    let mut scene = draw(looks, deck, &in_view, cache, scroll, size, monitor)?;
    scene.targets.grid = Some(grid);
    Ok(scene)
}

/// The cards on pages, each with as many rows as fit into the room. A row that is taller than
/// that has a taller page to itself. Each comes with its number of cards.
pub(super) fn pages(
    picture: &Picture,
    deck: &Deck,
    room: Vec2,
    most_pages: usize,
    monitor: &Monitor,
) -> Result<Vec<(Scene, usize)>> {
    let looks = &Looks::new(picture);
    let cache = &mut CardCache::default();
    let grid = cache.grid(looks, deck, room.x);
    let mut pages: Vec<Vec<&Card>> = Vec::new();
    for row in grid.rows() {
        let fits = |page: &&mut Vec<&Card>| {
            row[0].bounds.max.y - page[0].bounds.min.y + 2.0 * GAP <= room.y
        };
        match pages.last_mut().filter(fits) {
            Some(page) => page.extend(row),
            None => pages.push(row.iter().collect()),
        }
    }
    let draw_page = |cards: Vec<&Card>| {
        let top = cards[0].bounds.min.y - GAP;
        let height = cards[cards.len() - 1].bounds.max.y + GAP - top;
        Ok((draw(looks, deck, &cards, cache, top, room.with_y(height), monitor)?, cards.len()))
    };
    pages.into_iter().take(most_pages).map(draw_page).collect()
}

pub(super) fn height(picture: &Picture, deck: &Deck, width: f32) -> f32 {
    Grid::new(picture, &picture.clustering.clone().unwrap_or_default(), deck, width).height
}

fn draw(
    looks: &Looks<'_>,
    deck: &Deck,
    cards: &[&Card],
    cache: &mut CardCache,
    top: f32,
    size: Vec2,
    monitor: &Monitor,
) -> Result<Scene> {
    let network = &looks.picture.network;
    let memberships = looks.clustering.memberships(network.node_count());
    let mut scene = Scene::new(size, looks.picture.theme);
    for card in cards {
        monitor.check()?;
        let members = looks.clustering.clusters[card.cluster].members();
        let seats = cache
            .seats
            .entry(card.cluster)
            .or_insert_with(|| card::seat(network, members, &card.places));
        let bounds = card.bounds.moved(Vec2::NEG_Y * top);
        let origin = bounds.min + card.origin();
        let points: Vec<Vec2> = seats.iter().map(|&seat| origin + seat).collect();
        let drawing =
            Drawing { looks, card, bounds, emphasis: looks.cluster_emphasis(card.cluster) };
        drawing.frame(&mut scene);
        let inset = cache.insets.entry(card.cluster);
        if let Some(inset) = inset.or_insert_with(|| Inset::of(looks.picture, deck, members)) {
            drawing.inset(inset, &mut scene);
        }
        drawing.edges(&points, &mut scene);
        drawing.members(&points, &memberships, &mut scene);
    }
    Ok(scene)
}

struct Drawing<'a> {
    looks: &'a Looks<'a>,
    card: &'a Card,
    bounds: Bounds,
    emphasis: Emphasis,
}

impl Drawing<'_> {
    /// Text recedes less than colour does, so that the other cards can still be read.
    fn text_colour(&self, colour: super::Colour, emphasis: Emphasis) -> super::Colour {
        let fading = if emphasis == Emphasis::Receded { 0.45 } else { 0.0 };
        colour.towards(self.looks.picture.theme.background(), fading)
    }

    fn frame(&self, scene: &mut Scene) {
        let theme = self.looks.picture.theme;
        let colour = self.looks.cluster_colour(self.card.cluster);
        let (dot, tint, rim) = match self.emphasis {
            Emphasis::Selected => (colour, 2.0 * GROUND_TINT, Stroke::new(colour, 2.0)),
            Emphasis::Plain => {
                (colour, GROUND_TINT, Stroke::new(theme.rule().towards(colour, 0.25), 1.0))
            }
            Emphasis::Receded => (self.looks.receded(colour), 0.0, Stroke::new(theme.rule(), 1.0)),
        };
        let fill = theme.background().towards(colour, tint);
        scene.shapes.push(Shape::rounded_box(self.bounds, CORNER_RADIUS, fill, rim));
        scene.targets.add_box(self.card.cluster, self.bounds);

        let mut pen = self.bounds.min + PADDING;
        let centre = pen + Vec2::new(5.0, LINE_HEIGHT * TITLE_SIZE / 2.0);
        scene.shapes.push(Shape::Disc {
            centre,
            radius: 5.0,
            slices: vec![dot],
            rim: Stroke::NONE,
        });
        for (lines, size, indent, ink) in [
            (&self.card.title, TITLE_SIZE, TITLE_INDENT, theme.ink()),
            (&self.card.facts, FACTS_SIZE, 0.0, theme.faint_ink()),
        ] {
            for line in lines {
                let start = pen + Vec2::new(indent, LINE_HEIGHT * size / 2.0);
                scene.texts.push(Text::starting_at(
                    line,
                    start,
                    size,
                    self.text_colour(ink, self.emphasis),
                ));
                pen.y += (LINE_HEIGHT + 0.1) * size;
            }
        }
    }

    fn inset(&self, inset: &Inset, scene: &mut Scene) {
        let top = self.card.heading_height() - self.card.inset_height;
        let size = Vec2::new(self.bounds.size().x - 2.0 * PADDING, self.card.inset_height);
        let area = Bounds::at(self.bounds.min + Vec2::new(PADDING, top), size);
        let colour = self.text_colour(self.looks.cluster_colour(self.card.cluster), self.emphasis);
        inset.draw(area, colour, self.looks.picture, scene);
    }

    fn edges(&self, points: &[Vec2], scene: &mut Scene) {
        let Picture { network, styled, .. } = self.looks.picture;
        let members = self.looks.clustering.clusters[self.card.cluster].members();
        let mut edges = Vec::new();
        for (&node, &from) in
            members.iter().zip(points).filter(|(node, _)| !self.looks.is_hidden(**node))
        {
            for (other, weight) in network.weighted_neighbours(node) {
                if other > node
                    && !self.looks.is_hidden(other)
                    && let Ok(place) = members.binary_search(&other)
                {
                    edges.push(([from, points[place]], weight, styled.edge([node, other])));
                }
            }
        }
        let step = edges.len().div_ceil(MOST_EDGES).max(1);
        scene.is_sampled = scene.is_sampled || step > 1;
        // The more edges a member has, the fainter each, so that its name stays clear.
        let crowding = (edges.len() / step) as f32 / members.len() as f32;
        let mut opacity = (0.6 / crowding.max(1.0).powf(0.7)).max(0.07);
        if self.emphasis == Emphasis::Receded {
            opacity *= 0.35;
        }
        let colour = self.looks.cluster_colour(self.card.cluster).with_opacity(opacity);
        for (ends, weight, look) in edges.into_iter().step_by(step) {
            let colour = look.colour.map_or(colour, |own| own.with_opacity(2.0 * opacity));
            let is_dashed = look.is_dashed;
            let stroke =
                Stroke::new(colour, super::edges::width(weight, styled, super::Camera::default()));
            let may_run_through_others = members.len() > card::MOST_IN_A_RING
                && ends[0].distance(ends[1]) > 1.9 * card::ROW_HEIGHT;
            scene.shapes.push(match may_run_through_others {
                true => Shape::Path { points: bowed(ends), stroke, is_dashed },
                false if is_dashed => Shape::Path { points: ends.to_vec(), stroke, is_dashed },
                false => Shape::Line { ends, stroke },
            });
        }
    }

    fn members(&self, points: &[Vec2], memberships: &Memberships, scene: &mut Scene) {
        let Picture { network, styled, theme, .. } = self.looks.picture;
        let own = self.card.cluster as u32;
        let view = scene.bounds().grown(2.0 * LABEL_DROP);
        let mut spots = Vec::new();
        for (&node, &centre) in
            self.looks.clustering.clusters[own as usize].members().iter().zip(points)
        {
            if self.looks.is_hidden(node) || !view.contains(centre) {
                continue;
            }
            // The card's own colour comes first, so that every pie on it starts alike.
            let mut clusters = memberships.of(node).to_vec();
            clusters.sort_by_key(|&cluster| cluster != own);
            let mut spot = self.looks.spot(node, centre, NODE_RADIUS, &clusters);
            spot.radius = spot.radius.min(1.4 * NODE_RADIUS);
            if !styled.hides_labels {
                let label = clipped(styled.label(network, node), MOST_LETTERS);
                let ink = self.text_colour(theme.ink(), spot.emphasis);
                let text = Text::centred(label, centre + Vec2::Y * LABEL_DROP, MEMBER_SIZE, ink);
                scene.texts.push(Text { has_halo: true, ..text });
            }
            spots.push(spot);
        }
        self.looks.draw(&mut spots, 1.0, scene);
    }
}

fn bowed([from, to]: [Vec2; 2]) -> Vec<Vec2> {
    const STEPS: u8 = 8;
    let point = |step: u8| {
        let along = f32::from(step) / f32::from(STEPS);
        from.lerp(to, along) + (to - from).perp() * BOW * 4.0 * along * (1.0 - along)
    };
    (0..=STEPS).map(point).collect()
}
