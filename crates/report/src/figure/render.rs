//! Lays a plot out and draws it with plotters.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;
use spanlab_drawing::DrawError;

use super::plot::{Look, Mark, Panel, Plot, Swatch};
use crate::canvas::pen::{INK, Legend, TEXT_SIZE, dashes, font, lighten, marker, write};
use crate::canvas::{Area, Canvas, Drawn, Point, shorten, text_width, wrap};

const MARGIN: i32 = 20;
const PANEL_HEIGHT: i32 = 560;
const LINE_HEIGHT: i32 = 38;
const TICK_SIZE: i32 = 24;
const NOTE_SIZE: i32 = 21;
const TITLE_SIZE: i32 = 30;
const EXPONENTS_PER_LINE: usize = 4;
/// Between two panels, beside any y-axis.
const BARE_GUTTER: i32 = 24;
/// A marker grows with each of so many others that are drawn over it, and so still shows.
const MAX_COVERS: usize = 2;
const GRID: RGBColor = RGBColor(229, 229, 229);

pub fn render(plot: &Plot) -> Result<Canvas, DrawError> {
    let width = if plot.columns == 1 { 1200 } else { 1900 };
    let titles = wrap(&plot.title, TITLE_SIZE, width - 2 * MARGIN);
    let notes = wrap(&plot.note, NOTE_SIZE, width - 2 * MARGIN);
    let legend = Legend::new(plot.legend.iter().map(|(label, ..)| &**label), width);
    let legend_top = MARGIN + 44 * titles.len() as i32;
    let heading = plot.panels.iter().map(heading_height).max().unwrap_or(0);
    let (panels_top, row_height) = (legend_top + legend.height, PANEL_HEIGHT + heading);
    let notes_top = panels_top + row_height * plot.panels.len().div_ceil(plot.columns) as i32;
    let height = notes_top + 28 * notes.len() as i32 + MARGIN;
    let axes: Vec<_> = (0..plot.columns).map(|column| axis_width(plot, column)).collect();
    Canvas::paint((width as u32, height as u32), |area| {
        for (line, title) in (0..).zip(&titles) {
            write(area, title, (width / 2, MARGIN + 44 * line + 16), TITLE_SIZE, HPos::Center)?;
        }
        for (line, row) in (0..).zip(plot.panels.chunks(plot.columns)) {
            let mut left = MARGIN;
            let widths = widths(row, &axes, width - 2 * MARGIN);
            for ((panel, &axis_width), (gutter, width)) in row.iter().zip(&axes).zip(widths) {
                let part = area
                    .clone()
                    .shrink((left, panels_top + line * row_height), (gutter + width, row_height));
                draw_panel(area, &part, panel, (gutter, axis_width), heading)?;
                left += gutter + width;
            }
        }
        legend.draw(area, legend_top, |index, points| {
            draw_swatch(area, plot.legend[index].1, plot.legend[index].2, points)
        })?;
        (0..).zip(&notes).try_for_each(|(line, note)| {
            write(area, note, (MARGIN, notes_top + 28 * line + 18), NOTE_SIZE, HPos::Left)
        })
    })
}

/// The room for the y-axes of one column, which line up.
fn axis_width(plot: &Plot, column: usize) -> i32 {
    let panels = plot.panels.iter().skip(column).step_by(plot.columns);
    64 + panels.map(|panel| panel.y.widest_tick(TICK_SIZE)).max().unwrap_or(0)
}

fn heading_height(panel: &Panel) -> i32 {
    LINE_HEIGHT
        * (i32::from(!panel.title.is_empty())
            + panel.exponents.len().div_ceil(EXPONENTS_PER_LINE) as i32)
}

/// The room left of each panel, for a y-axis that differs from its neighbour's, and its own width,
/// which grows with its number of ticks.
fn widths(row: &[Panel], axes: &[i32], width: i32) -> Vec<(i32, i32)> {
    let gutter = |index: usize| match index {
        0 => axes[0],
        _ if row[index - 1].y.label == row[index].y.label => BARE_GUTTER,
        _ => BARE_GUTTER + 12 + axes[index],
    };
    let gutters: Vec<_> = (0..row.len()).map(gutter).collect();
    let are_alike = row.iter().all(|panel| panel.x.label == row[0].x.label || !panel.x.has_slots);
    let weight = |Panel { x, .. }: &Panel| {
        let slots = x.ticks.len() as i32 * (x.widest_tick(TICK_SIZE) + 16).max(64);
        if are_alike { 1 } else { slots.clamp(300, 1100) }
    };
    let free = width * row.len() as i32 / axes.len() as i32 - gutters.iter().sum::<i32>();
    let total: i32 = row.iter().map(weight).sum();
    gutters
        .into_iter()
        .zip(row)
        .map(|(gutter, panel)| (gutter, free * weight(panel) / total))
        .collect()
}

fn draw_panel(
    root: &Area,
    area: &Area,
    panel: &Panel,
    (gutter, axis_width): (i32, i32),
    heading: i32,
) -> Drawn {
    let width = area.dim_in_pixel().0 as i32 - gutter;
    let has_y_axis = gutter > BARE_GUTTER;
    let mut x = panel.x.clone();
    let tick_size = x.fit_into(width, TICK_SIZE);
    let mut chart = ChartBuilder::on(area)
        .margin_top(heading + 14)
        .margin_bottom(12)
        .margin_left(if has_y_axis { gutter - axis_width } else { gutter })
        .x_label_area_size(78)
        .y_label_area_size(if has_y_axis { axis_width } else { 0 })
        .build_cartesian_2d(x, panel.y.clone())?;
    chart
        .configure_mesh()
        .disable_x_mesh()
        .bold_line_style(GRID.stroke_width(2))
        .axis_style(INK.stroke_width(2))
        .set_all_tick_mark_size(7)
        .x_label_style(font(tick_size))
        .y_label_style(font(TICK_SIZE))
        .axis_desc_style(font(TEXT_SIZE))
        .x_desc(shorten(&panel.x.label, TEXT_SIZE, width + BARE_GUTTER))
        .y_desc(if has_y_axis {
            shorten(&panel.y.label, TEXT_SIZE, PANEL_HEIGHT - 60)
        } else {
            String::new()
        })
        .draw()?;
    // Shaded areas first, so that they hide no line of another series.
    let (below, above): (Vec<_>, Vec<_>) =
        panel.marks.iter().partition(|(_, mark)| matches!(mark, Mark::Box(_) | Mark::Gap(_)));
    let marks = Vec::from_iter(below.into_iter().chain(above).map(|(look, mark)| {
        (*look, mark, Vec::from_iter(mark.places().iter().map(|place| chart.backend_coord(place))))
    }));
    for (index, (look, mark, points)) in marks.iter().enumerate() {
        let is_marker = |mark: &Mark| matches!(mark, Mark::Marker { .. });
        let later = marks[index + 1..].iter().filter(|(other, ..)| other != look);
        let covering =
            later.filter(|(_, other, at)| is_marker(other) && coincide(at[0], points[0]));
        let covers = if is_marker(mark) { covering.take(MAX_COVERS).count() } else { 0 };
        draw_mark(root, *look, mark, points.clone(), 3 * covers as i32)?;
    }
    draw_heading(area, panel, gutter + width / 2, width)
}

fn coincide(a: Point, b: Point) -> bool {
    (a.0 - b.0).abs() <= 2 && (a.1 - b.1).abs() <= 2
}

fn draw_heading(area: &Area, panel: &Panel, middle: i32, width: i32) -> Drawn {
    write(area, &shorten(&panel.title, TEXT_SIZE, width), (middle, 30), TEXT_SIZE, HPos::Center)?;
    let room = (width / EXPONENTS_PER_LINE as i32).min(text_width("-0.00", TICK_SIZE) + 60);
    for (line, exponents) in
        (i32::from(!panel.title.is_empty())..).zip(panel.exponents.chunks(EXPONENTS_PER_LINE))
    {
        for (place, (look, exponent)) in (0..).zip(exponents) {
            let (x, y) = (
                middle - room * exponents.len() as i32 / 2 + room * place + 16,
                30 + line * LINE_HEIGHT,
            );
            marker(area, (x, y), look.shape, 7, look.colour.filled())?;
            write(area, exponent, (x + 16, y), TICK_SIZE, HPos::Left)?;
        }
    }
    Ok(())
}

fn draw_mark(
    area: &Area,
    Look { colour, shape }: Look,
    mark: &Mark,
    points: Vec<Point>,
    growth: i32,
) -> Drawn {
    let (thin, thick) = (colour.stroke_width(2), colour.stroke_width(3));
    let point = |radius, proven| {
        if proven {
            return marker(area, points[0], shape, radius, colour.filled());
        }
        marker(area, points[0], shape, radius - 1, WHITE.filled())?;
        marker(area, points[0], shape, radius + 1, thick)
    };
    match *mark {
        Mark::Line(_) => area.draw(&PathElement::new(points, thick)),
        Mark::Rule(_) => area.draw(&PathElement::new(points, thin)),
        Mark::Dashes(_) => dashes(area, &points, thin),
        Mark::Steps(_) => {
            let stride = points.len() / 5 + 1;
            let mut marked = points.iter().skip(stride / 2 + 2).step_by(stride);
            marked.try_for_each(|&at| marker(area, at, shape, 7, colour.filled()))?;
            area.draw(&PathElement::new(points, thick))
        }
        Mark::Box(_) => {
            area.draw(&Rectangle::new([points[0], points[1]], lighten(colour, 0.78).filled()))?;
            area.draw(&Rectangle::new([points[0], points[1]], thin))
        }
        Mark::Bar(_) => area.draw(&Rectangle::new([points[0], points[1]], colour.filled())),
        Mark::Marker { proven, .. } => point(7 + growth, proven),
        Mark::Dot { proven, .. } => point(5, proven),
        Mark::Cross(_) => {
            let (x, y) = points[0];
            let strokes: &[Point] = match shape % 3 {
                0 => &[(8, 8), (8, -8)],
                1 => &[(10, 0), (0, 10)],
                _ => &[(0, 11), (10, 5), (10, -5)],
            };
            // Black is used for nothing else, so it is painted last and shows over a marker.
            let thin = BLACK.stroke_width(2);
            strokes.iter().try_for_each(|(dx, dy)| {
                area.draw(&PathElement::new([(x - dx, y - dy), (x + dx, y + dy)], thin))
            })
        }
        Mark::Gap([_, (_, bound)]) => {
            let [(x, low), (_, high)] = [points[0], points[1]];
            area.draw(&Rectangle::new([(x - 6, high), (x + 6, low)], colour.mix(0.35).filled()))?;
            if bound.is_finite() {
                area.draw(&PathElement::new([(x - 8, high), (x + 8, high)], thick))
            } else {
                Ok(())
            }
        }
    }
}

fn draw_swatch(
    area: &Area,
    look: Look,
    swatch: Swatch,
    [left, middle, right]: [Point; 3],
) -> Drawn {
    let (line, point) = match swatch {
        Swatch::Bar => {
            return area.draw(&Rectangle::new(
                [(left.0 + 24, left.1 - 10), (right.0, right.1 + 10)],
                look.colour.filled(),
            ));
        }
        Swatch::Series => (Mark::Line(Vec::new()), Mark::Marker { at: (0.0, 0.0), proven: true }),
        Swatch::Reference => (Mark::Dashes(Vec::new()), Mark::Cross((0.0, 0.0))),
    };
    draw_mark(area, look, &line, vec![left, right], 0)?;
    draw_mark(area, look, &point, vec![middle], 0)
}
