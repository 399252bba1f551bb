//! Keeps track of which node has the least count.

use super::Node;

const GONE: u64 = u64::MAX;

/// A binary tree of (count, node), each slot holding the lesser of its two children. Lowering a
/// count rarely climbs more than a level or two.
#[derive(Clone)]
pub(crate) struct Tournament {
    tree: Vec<u64>,
}

fn key(node: Node, count: u32) -> u64 {
    u64::from(count) << 32 | u64::from(node)
}

impl Tournament {
    pub fn new(counts: impl ExactSizeIterator<Item = usize>) -> Self {
        let size = counts.len();
        let mut tree = vec![GONE; size];
        tree.extend((0..).zip(counts).map(|(node, count)| key(node, count as u32)));
        for slot in (1..size).rev() {
            tree[slot] = tree[2 * slot].min(tree[2 * slot + 1]);
        }
        Self { tree }
    }

    #[inline]
    fn slot_of(&self, node: Node) -> usize {
        self.tree.len() / 2 + node as usize
    }

    /// The node of least count (the lowest on a tie), and its count.
    #[inline]
    pub fn least(&self) -> Option<(Node, u32)> {
        let key = *self.tree.get(1).filter(|&&key| key != GONE)?;
        Some((key as Node, (key >> 32) as u32))
    }

    #[inline]
    pub fn contains(&self, node: Node) -> bool {
        self.tree[self.slot_of(node)] != GONE
    }

    /// Takes one off the node's count, unless that is 0 or the node is gone.
    #[inline]
    pub fn lower(&mut self, node: Node) {
        let mut slot = self.slot_of(node);
        if self.tree[slot] != GONE
            && let Some(key) = self.tree[slot].checked_sub(1 << 32)
        {
            while slot > 0 && key < self.tree[slot] {
                self.tree[slot] = key;
                slot /= 2;
            }
        }
    }

    /// Also brings back a node that was gone.
    pub fn set(&mut self, node: Node, count: u32) {
        self.replace(node, key(node, count));
    }

    #[inline]
    pub fn remove(&mut self, node: Node) {
        self.replace(node, GONE);
    }

    /// For counts that are degrees: removes the node with its edges.
    #[inline]
    pub fn peel(&mut self, node: Node, neighbours: &[Node]) {
        self.remove(node);
        for &other in neighbours {
            self.lower(other);
        }
    }

    #[inline]
    fn replace(&mut self, node: Node, mut key: u64) {
        let mut slot = self.slot_of(node);
        self.tree[slot] = key;
        while slot > 1 {
            key = key.min(self.tree[slot ^ 1]);
            slot /= 2;
            self.tree[slot] = key;
        }
    }
}
