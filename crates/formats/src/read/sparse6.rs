//! nauty's sparse6: after the vertex count, pairs of a bit and a vertex. The bit moves on to the
//! next vertex; the vertex is a neighbour of the current one, or if it is larger becomes it.

use spanlab_graph::Direction;

use crate::draft::Draft;
use crate::error::Result;
use crate::names::numbering::Handle;

pub(super) fn read_edges(
    count: usize,
    mut bits: impl Iterator<Item = bool>,
    line: usize,
    draft: &mut Draft,
) -> Result<()> {
    let width = usize::BITS - count.saturating_sub(1).leading_zeros();
    let mut current = 0;
    while let Some(moves_on) = bits.next() {
        let other =
            (0..width).try_fold(0, |number, _| Some(number << 1 | usize::from(bits.next()?)));
        current += usize::from(moves_on);
        // The padding is an incomplete pair, or one beyond the last vertex.
        let Some(other) = other.filter(|&other| other < count && current < count) else { break };
        if other > current {
            current = other;
        } else {
            let ends = [other, current].map(Handle::numbered);
            draft.add_edge(ends, None, Some(Direction::Undirected), line)?;
        }
    }
    Ok(())
}
