//! The Large Graph Layout format: `# vertex`, then a line `neighbour [weight]` for each of its
//! edges.

use hashbrown::HashSet;
use spanlab_graph::Direction;

use crate::draft::Draft;
use crate::error::Result;
use crate::table::SAMPLE_ROWS;
use crate::text::{Line, lines};
use crate::weights::looks_numeric;

fn heading(line: Line<'_>) -> Option<&str> {
    line.text.strip_prefix('#').map(str::trim_start)
}

/// An edge list has comments too, but they are not the names of its vertices.
pub(super) fn fits(text: &str, is_named_so: bool) -> bool {
    let sample: Vec<_> =
        lines(text).filter(|line| !line.text.is_empty()).take(10 * SAMPLE_ROWS).collect();
    let is_in_form = |&line: &Line| match (
        heading(line),
        [(); 3].map({
            let mut words = line.words();
            move |()| words.next()
        }),
    ) {
        (Some(name), _) => !name.is_empty() && !name.contains(char::is_whitespace),
        (None, [Some(name), weight, None]) => {
            !name.contains([',', ';']) && weight.is_none_or(looks_numeric)
        }
        _ => false,
    };
    if sample.first().copied().and_then(heading).is_none() || !sample.iter().all(is_in_form) {
        return false;
    }
    let headings: HashSet<_> = sample.iter().copied().filter_map(heading).collect();
    let mut neighbours = sample.iter().filter_map(|line| line.words().next());
    is_named_so || headings.len() > 1 && neighbours.any(|name| headings.contains(name))
}

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let mut vertex = None;
    for line in lines(text).filter(|line| !line.text.is_empty()) {
        let mut words = line.words();
        match (heading(line), vertex, [(); 3].map(|()| words.next())) {
            (Some(name), ..) if !name.is_empty() => vertex = Some(draft.named(name, line.number)?),
            (None, Some(tail), [Some(name), weight, None]) => {
                let ends = [tail, draft.named(name, line.number)?];
                draft.add_edge(ends, weight, Some(Direction::Undirected), line.number)?;
            }
            _ => return Err(line.is_not("LGL's `# VERTEX` or `NEIGHBOUR [WEIGHT]`")),
        }
    }
    Ok(())
}
