//! Where each card lies. A large cluster takes several columns, so that every member has room for
//! its name.

use glam::Vec2;

use crate::layout::{Bounds, card};
use crate::scene::captions::MOST_LETTERS;
use crate::scene::labels::{LINE_HEIGHT, width, wrapped};
use crate::scene::{Clustering, Deck, Picture};
use crate::wording::{clipped, counted, short};

pub(super) const GAP: f32 = 10.0;
pub(super) const PADDING: f32 = 10.0;
pub(super) const TITLE_SIZE: f32 = 13.0;
pub(super) const FACTS_SIZE: f32 = 10.5;
pub(super) const MEMBER_SIZE: f32 = 9.5;
/// The room of the colour's dot before a title.
pub(super) const TITLE_INDENT: f32 = 15.0;
/// Above the top row of members, and below the names of the bottom row.
const ROOM_ABOVE: f32 = 16.0;
const ROOM_BELOW: f32 = 20.0;
const LEAST_CARD_WIDTH: f32 = 205.0;
/// A card that would be taller than this for each unit of its width takes another column.
const TALLEST_SHAPE: f32 = 0.85;

#[derive(Debug, Default)]
pub(crate) struct Grid {
    /// In rows, from the top left.
    pub(super) cards: Vec<Card>,
    pub height: f32,
}

#[derive(Clone, Debug)]
pub(super) struct Card {
    pub cluster: usize,
    pub bounds: Bounds,
    pub title: Vec<String>,
    pub facts: Vec<String>,
    /// The room under the words for the profile or the structure.
    pub inset_height: f32,
    /// Where the members can stand, about the middle of the room under the heading.
    pub places: Vec<Vec2>,
}

impl Card {
    pub fn heading_height(&self) -> f32 {
        let titles = self.title.len() as f32 * TITLE_SIZE;
        let facts = self.facts.len() as f32 * FACTS_SIZE;
        PADDING + (LINE_HEIGHT + 0.1) * (titles + facts) + self.inset_height
    }

    /// Where the origin of `places` lies, from the card's top left.
    pub fn origin(&self) -> Vec2 {
        let size = self.bounds.size();
        let middle = (self.heading_height() + ROOM_ABOVE + size.y - ROOM_BELOW - PADDING) / 2.0;
        Vec2::new(size.x / 2.0, middle) - Bounds::around(self.places.iter().copied()).centre()
    }
}

impl Grid {
    pub(super) fn new(picture: &Picture, clustering: &Clustering, deck: &Deck, width: f32) -> Self {
        let columns = (((width - GAP) / (LEAST_CARD_WIDTH + GAP)) as usize).max(1);
        let column_width = (width - GAP) / columns as f32;
        let mut grid = Self { cards: Vec::new(), height: GAP };
        let mut row: Vec<(Card, usize)> = Vec::new();
        for &cluster in deck.order.iter() {
            let mut span = 1;
            let card = loop {
                let card =
                    card_of(picture, clustering, deck, cluster, span as f32 * column_width - GAP);
                let size = card.bounds.size();
                if span == columns || size.y <= TALLEST_SHAPE * size.x + card.heading_height() {
                    break card;
                }
                span += 1;
            };
            let used: usize = row.iter().map(|(_, span)| span).sum();
            if used + span > columns {
                // Its cards share the columns that the next one could not use.
                grid.add_row(std::mem::take(&mut row), column_width * columns as f32 / used as f32);
            }
            row.push((card, span));
        }
        grid.add_row(row, column_width);
        grid
    }

    fn add_row(&mut self, row: Vec<(Card, usize)>, column_width: f32) {
        let height = row.iter().map(|(card, _)| card.bounds.size().y).fold(0.0, f32::max);
        let mut left = GAP;
        for (mut card, span) in row {
            let width = span as f32 * column_width;
            card.bounds = Bounds::at(Vec2::new(left, self.height), Vec2::new(width - GAP, height));
            self.cards.push(card);
            left += width;
        }
        self.height += height + GAP;
    }

    pub fn bounds_of(&self, cluster: usize) -> Option<Bounds> {
        self.cards.iter().find(|card| card.cluster == cluster).map(|card| card.bounds)
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = &[Card]> {
        self.cards.chunk_by(|a, b| a.bounds.min.y == b.bounds.min.y)
    }
}

/// The card at the origin, as tall as it has to be.
fn card_of(
    picture: &Picture,
    clustering: &Clustering,
    deck: &Deck,
    cluster: usize,
    card_width: f32,
) -> Card {
    let inner = card_width - 2.0 * PADDING;
    let members = clustering.clusters[cluster].members();
    let label_width = |&node| {
        width(&clipped(picture.styled.label(&picture.network, node), MOST_LETTERS), MEMBER_SIZE)
    };
    let pitch = members.iter().map(label_width).fold(0.0, f32::max) + 5.0;
    let title = format!("{}: {}", cluster + 1, clustering.name(cluster));
    let mut card = Card {
        cluster,
        bounds: Bounds::default(),
        title: wrapped(&title, TITLE_SIZE, inner - TITLE_INDENT),
        facts: wrapped(&facts(clustering, deck, cluster), FACTS_SIZE, inner),
        inset_height: super::inset::height(picture, deck, inner),
        places: card::places(members.len(), pitch, inner),
    };
    let spread = Bounds::around(card.places.iter().copied()).size().y;
    let height = card.heading_height() + ROOM_ABOVE + spread + ROOM_BELOW + PADDING;
    card.bounds.max = Vec2::new(card_width, height);
    card
}

fn facts(clustering: &Clustering, deck: &Deck, cluster: usize) -> String {
    let measures = deck.measures[cluster];
    let mut facts = vec![
        counted(clustering.clusters[cluster].members().len(), "node"),
        format!("density {:.2}", measures.density),
        format!("cohesion p = {}", short(measures.p_value)),
    ];
    if let Some(score) = clustering.clusters[cluster].score() {
        facts.push(format!("score {score:.2}"));
    }
    if let Some(k) = clustering.clusters[cluster].k() {
        facts.push(format!("k = {k}"));
    }
    if let Some(stability) = &deck.stability {
        facts.push(format!("stability {:.2}", stability[cluster]));
    }
    // A line may break between two facts, and not within one.
    facts.iter().map(|fact| fact.replace(' ', "\u{a0}")).collect::<Vec<_>>().join(", ")
}
