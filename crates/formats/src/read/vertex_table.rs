//! `--nodes`: a table of vertices, with coordinates and other attributes.

use std::path::Path;

use hashbrown::HashSet;
use spanlab_message::{Message, say};

use super::geojson;
use crate::draft::Draft;
use crate::error::{Cause, ReadError, Result, counted, excerpt, malformed};
use crate::geometry::{Class, Shape, Surface, axes, place_name, place_of};
use crate::keys::keyword;
use crate::limits::MAX_COLUMNS;
use crate::table::{
    Features, Geometry, MAX_TOP_ROWS, Row, Rows, SAMPLE_ROWS, delimiter_beside_wkt, find_delimiter,
    usual_width,
};
use crate::text::{Wanted, lines};
use crate::unpack::with_text;
use crate::weights::{looks_numeric, number_in, plain_text};
use crate::{Delimiter, Format, flags, from_spreadsheet_text};

/// Names for the column of the vertices, the likeliest first.
const VERTEX_COLUMNS: [&str; 8] =
    ["id", "nodeid", "node", "vertex", "vertexid", "osmid", "name", "label"];

/// How many columns are tried as that of the vertices.
const MAX_TRIED: usize = 32;

pub(super) fn read(path: &Path, draft: &mut Draft) -> Result<()> {
    with_text(path, Wanted::Vertices, draft.options.encoding, |text| {
        if geojson::fits(&text) {
            let added = geojson::read_vertices(&text, draft)?;
            draft.notes.extend(added_note(added));
            return Ok(());
        }
        let (delimiter, mut rows) = rows_of(&text, Format::of_path(path))?;
        // TNTP ends each row with a semicolon.
        for row in &mut rows {
            row.fields.pop_if(|last| last == ";");
        }
        let (header, rows) = split_header(&text, delimiter, &rows, draft);
        let header = header.as_ref();
        if rows.is_empty() {
            draft.notes.push(say!("the table of {} is empty", flags::NODES));
            return Ok(());
        }
        let column = vertex_column(header, rows, draft)?;
        let added = add_rows(header, rows, column, draft)?;
        draft.notes.extend(added_note(added));
        Ok(())
    })
}

fn added_note(added: usize) -> Option<Message> {
    (added > 0).then(|| say!("{} added {} without edges", flags::NODES, counted(added, "vertex")))
}

/// Gives vertices the properties of points, and tells how many are new. A point is the vertex that
/// one of its properties names, if `may_be_named`, and else the vertex at its place.
pub(super) fn read_features(
    features: &Features,
    may_be_named: bool,
    draft: &mut Draft,
) -> Result<usize> {
    let (mut sample, mut added) = (Vec::new(), 0);
    Features { all: &features.all[..features.all.len().min(SAMPLE_ROWS)], ..*features }.each_row(
        |row, _| {
            sample.push(row.clone());
            Ok(())
        },
    )?;
    let column = match may_be_named && !sample.is_empty() {
        true => vertex_column(Some(&features.header()), &sample, draft).ok(),
        false => None,
    };
    let keys: Vec<_> =
        features.names.iter().map(|name| draft.attributes.vertices.key(name)).collect();
    let id = features.names.iter().position(|name| may_be_named && name == "id");
    let at_ends = draft.vertices_at_line_ends();
    features.each_row(|row, feature| {
        let Shape::Point(at) = Shape::parse(row.field(0), row.line)? else { return Ok(()) };
        let (place, surface) = (place_of(&at), draft.surface.unwrap_or(Surface::Flat));
        let name = column.map(|column| row.field(column)).filter(|name| !name.is_empty());
        let vertex = match at_ends.get(&place.map(f64::to_bits)).filter(|_| name.is_none()) {
            Some(&vertex) => vertex,
            None => {
                let own = id
                    .map(|id| row.field(id))
                    .filter(|own| !own.is_empty() && !draft.has_vertex(own));
                let name = name.or(own).map_or_else(|| place_name(place, surface), str::to_owned);
                added += usize::from(!draft.has_vertex(&name));
                let vertex = draft.known_or_added(&name, row.line)?;
                vertex.ok_or_else(|| ReadError::new(row.line, Cause::UnknownVertex(name)))?
            }
        };
        for (own, kind, text) in
            feature.cells.iter().filter(|cell| cell.0 != 0 && Some(cell.0) != column)
        {
            draft.attributes.vertices.push(keys[*own], *kind, text);
        }
        draft.describe(vertex);
        draft.positions.push((vertex, place));
        Ok(())
    })?;
    Ok(added)
}

fn rows_of(text: &str, hint: Option<Format>) -> Result<(Delimiter, Vec<Row<'_>>)> {
    let first = lines(text).find(|line| line.has_content(&['c', '#', '%']));
    let is_dimacs = first.is_some_and(|line| line.text.starts_with("p aux"));
    let has_row_ends = first.is_some_and(|line| line.words().next_back() == Some(";"));
    let delimiter = if is_dimacs || has_row_ends {
        Delimiter::SPACE
    } else {
        delimiter_beside_wkt(text).unwrap_or_else(|| find_delimiter(text, hint))
    };
    let mut rows = Rows::new(text, delimiter, MAX_COLUMNS).take(usize::MAX)?;
    if is_dimacs {
        rows.retain(|row| row.field(0) == "v");
        rows.iter_mut().for_each(|row| _ = row.fields.remove(0));
    }
    Ok((delimiter, rows))
}

/// The header is the first full row, or else the last opening comment, unless it holds a vertex or
/// a number.
fn split_header<'r, 'a>(
    text: &'a str,
    delimiter: Delimiter,
    rows: &'r [Row<'a>],
    draft: &Draft,
) -> (Option<Row<'a>>, &'r [Row<'a>]) {
    let width = usual_width(&rows[..rows.len().min(SAMPLE_ROWS)]);
    let is_known = |name: &str| VERTEX_COLUMNS.contains(&&*keyword(name));
    let is_header = |row: &Row| {
        !row.fields
            .iter()
            .any(|field| looks_numeric(field) || draft.has_vertex(field) && !is_known(field))
    };
    let is_title = |row: &&Row| {
        is_header(row) && (row.filled() < width.min(2) || row.fields.len() + 1 < width)
    };
    let rows = &rows[rows.iter().take(MAX_TOP_ROWS).take_while(is_title).count()..];
    if let Some((first, rest)) = rows.split_first().filter(|(first, _)| is_header(first)) {
        let mut header = first.clone();
        if header.fields.len() + 1 == width {
            header.fields.insert(0, "".into());
        }
        return (Some(header), rest);
    }
    let comments = lines(text).take_while(|line| !line.has_content(&['#', '%']));
    let comment = comments.filter(|line| !line.text.is_empty()).last();
    let in_comment = comment.and_then(|line| {
        Rows::new(line.text.trim_start_matches(['#', '%']), delimiter, MAX_COLUMNS)
            .readable()
            .next()
    });
    let names_columns = |row: &Row| {
        row.fields.iter().any(|name| is_known(name) || keyword(name) == "index")
            || !axes(row.fields.iter().map(|name| &**name)).is_empty()
    };
    (
        in_comment.filter(|row| row.fields.len() == width && is_header(row) && names_columns(row)),
        rows,
    )
}

/// The column that names the most vertices of the graph. One that the header calls an id, or else
/// the first, is taken unless another names twice as many.
fn vertex_column(header: Option<&Row>, rows: &[Row], draft: &Draft) -> Result<usize> {
    let named = |wanted: &str| header?.fields.iter().position(|name| keyword(name) == wanted);
    let is_named = |column: &usize| header.is_some() || *column == 0;
    let others = (0..rows[0].fields.len().min(MAX_TRIED)).filter(is_named);
    let columns: Vec<_> = VERTEX_COLUMNS.into_iter().filter_map(named).chain(others).collect();
    let known = |&column: &usize| {
        let names = rows.iter().map(|row| from_spreadsheet_text(row.field(column)));
        names.filter(|name| draft.has_vertex(name)).collect::<HashSet<_>>().len()
    };
    let counts: Vec<_> = columns.iter().map(known).collect();
    let most = counts.iter().copied().max().unwrap_or(0);
    let found = columns.iter().zip(counts).find(|&(_, count)| 2 * count > most);
    found.map(|(&column, _)| column).ok_or_else(|| {
        let first = excerpt(rows[0].field(columns.first().copied().unwrap_or(0)));
        malformed(
            rows[0].line,
            say!(
                "no column of {} names vertices of the graph; the first row has {first}",
                flags::NODES
            ),
        )
    })
}

/// Tells how many vertices are new.
fn add_rows(header: Option<&Row>, rows: &[Row], column: usize, draft: &mut Draft) -> Result<usize> {
    let coordinates = match header {
        Some(header) => axes(header.fields.iter().map(|name| &**name)).first().map(|axes| axes.0),
        None => (1..3)
            .map(|x| [x, x + 1])
            .find(|at| at.iter().all(|&at| looks_numeric(rows[0].field(at)))),
    };
    let geometry = Geometry::of(&rows[..rows.len().min(SAMPLE_ROWS)], Class::Point)
        .filter(|_| coordinates.is_none());
    if coordinates.is_some() || geometry.is_some() {
        draft.positions.clear();
        draft.surface =
            draft.surface.filter(|_| draft.is_measured).or(geometry.and_then(|own| own.surface));
    }
    let width = header.unwrap_or(&rows[0]).fields.len();
    let (mut seen, mut added) = (HashSet::new(), 0);
    for row in rows {
        let (name, line) = (from_spreadsheet_text(row.field(column)), row.line);
        if row.fields.iter().skip(width).any(|field| !field.is_empty()) {
            let fields = counted(row.fields.len(), "field");
            return Err(malformed(
                line,
                format!("the row has {fields}, not {width}; quote fields that hold the delimiter"),
            ));
        } else if name.is_empty() {
            return Err(malformed(line, format!("a vertex is missing in column {}", column + 1)));
        } else if !seen.insert(name) {
            return Err(malformed(line, format!("a second row is about {}", excerpt(name))));
        }
        added += usize::from(!draft.has_vertex(name));
        let unknown = || ReadError::new(line, Cause::UnknownVertex(name.to_owned()));
        let vertex = draft.known_or_added(name, line)?.ok_or_else(unknown)?;
        keep_cells(header, row, Some(column), coordinates.as_ref().map_or(&[], |at| at), draft);
        draft.describe(vertex);
        let number = |column| number_in(row.field(column), draft.options.decimal);
        let position = coordinates.and_then(|[x, y]| Some([number(x)?, number(y)?]));
        let shape = geometry.map(|own| Shape::parse(row.field(own.column), line)).transpose()?;
        let point = shape.iter().flat_map(Shape::positions).map(place_of).next();
        draft.positions.extend(position.or(point).map(|at| (vertex, at)));
    }
    Ok(added)
}

/// Pushes the cells of a vertex's row as its attributes. Without a header, the coordinates are
/// called `x`, `y` and `z`, and a text after the name is its `label`.
pub(super) fn keep_cells(
    header: Option<&Row>,
    row: &Row,
    name_column: Option<usize>,
    coordinates: &[usize],
    draft: &mut Draft,
) {
    for (column, cell) in row.fields.iter().enumerate() {
        let axis = coordinates.iter().position(|&at| at == column);
        let name = match header.map(|row| from_spreadsheet_text(row.field(column))) {
            _ if Some(column) == name_column || coordinates == [column] => continue,
            Some("") if column == 0 => continue,
            None if let Some(axis) = axis => ["x", "y", "z"][axis].to_owned(),
            None if column == 1 && !looks_numeric(cell) => "label".to_owned(),
            None | Some("") => format!("column_{}", column + 1),
            Some(name) => name.to_owned(),
        };
        let number = axis.and_then(|_| plain_text(cell, draft.options.decimal));
        let key = draft.attributes.vertices.key(&name);
        draft
            .attributes
            .vertices
            .push_cell(key, number.as_deref().unwrap_or(from_spreadsheet_text(cell)));
    }
}
