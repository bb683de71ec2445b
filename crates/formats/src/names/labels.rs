//! Second names of vertices. igraph, yEd and Gephi call a vertex `n0`, and keep what people call it
//! in an attribute.

use spanlab_graph::Vertex;

use super::interner::Texts;

#[derive(Clone, Debug, Default)]
pub(crate) struct Labels {
    texts: Texts,
    /// The vertex of each text, unless several share it.
    owners: Vec<Option<Vertex>>,
    /// The text by which each vertex is shown. Empty if all are shown by their names.
    shown: Vec<Option<u32>>,
}

impl Labels {
    /// Lets `text` stand for the vertex in side files.
    pub fn add(&mut self, vertex: Vertex, text: &str) -> usize {
        let index = self.texts.insert(text);
        match self.owners.get_mut(index) {
            Some(owner) => *owner = owner.filter(|&owner| owner == vertex),
            None => self.owners.push(Some(vertex)),
        }
        index
    }

    /// Adds a text, and shows the vertex by it.
    pub fn show(&mut self, vertex: Vertex, text: &str) {
        self.shown.resize(self.shown.len().max(vertex.index() + 1), None);
        self.shown[vertex] = Some(self.add(vertex, text) as u32);
    }

    pub fn are_shown(&self) -> bool {
        !self.shown.is_empty()
    }

    pub fn of(&self, vertex: Vertex) -> Option<&str> {
        Some(self.texts.get((*self.shown.get(vertex.index())?)? as usize))
    }

    pub fn find(&self, text: &str) -> Option<Vertex> {
        self.owners[self.texts.find(text)?]
    }
}
