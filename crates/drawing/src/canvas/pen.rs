//! Markers, dashes, text and legends, which figures and drawings share.

use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::{Area, Drawn, Point, shorten, text_width};

pub const INK: RGBColor = RGBColor(34, 34, 34);
pub const TEXT_SIZE: i32 = 26;
const SWATCH_WIDTH: i32 = 56;
const LEGEND_LINE: i32 = 40;

/// Okabe and Ito's colours without their yellow, then three of Paul Tol's: all apart for the
/// colour-blind.
pub const PALETTE: [RGBColor; 10] = [
    RGBColor(213, 94, 0),
    RGBColor(0, 114, 178),
    RGBColor(0, 158, 115),
    RGBColor(230, 159, 0),
    RGBColor(204, 121, 167),
    RGBColor(86, 180, 233),
    RGBColor(51, 51, 51),
    RGBColor(136, 34, 85),
    RGBColor(153, 153, 51),
    RGBColor(51, 34, 136),
];

/// Towards white for a positive share, and towards black for a negative one.
pub fn lighten(RGBColor(red, green, blue): RGBColor, share: f64) -> RGBColor {
    let goal = if share > 0.0 { 255.0 } else { 0.0 };
    let mix = |part: u8| (f64::from(part) + (goal - f64::from(part)) * share.abs()) as u8;
    RGBColor(mix(red), mix(green), mix(blue))
}

pub fn font(size: i32) -> TextStyle<'static> {
    ("sans-serif", size).into_font().color(&INK)
}

/// A line of text whose middle is at the point's height.
pub fn write(area: &Area, text: &str, point: Point, size: i32, anchor: HPos) -> Drawn {
    area.draw_text(text, &font(size).pos(Pos::new(anchor, VPos::Center)), point)
}

pub fn dashes(area: &Area, points: &[Point], style: ShapeStyle) -> Drawn {
    area.draw(&plotters::element::DashedPathElement::new(points.to_vec(), 12, 8, style))
}

/// A circle, square, triangle, diamond or one of three more triangles, by `shape`.
pub fn marker(area: &Area, (x, y): Point, shape: usize, radius: i32, style: ShapeStyle) -> Drawn {
    let corners: &[Point] = match shape % 7 {
        0 => return area.draw(&Circle::new((x, y), radius, style)),
        1 => &[(-9, -9), (9, -9), (9, 9), (-9, 9)],
        2 => &[(0, -13), (12, 9), (-12, 9)],
        3 => &[(0, -13), (13, 0), (0, 13), (-13, 0)],
        4 => &[(-12, -9), (12, -9), (0, 13)],
        5 => &[(-9, -12), (13, 0), (-9, 12)],
        _ => &[(9, -12), (9, 12), (-13, 0)],
    };
    let mut points: Vec<_> =
        corners.iter().map(|(dx, dy)| (x + dx * radius / 10, y + dy * radius / 10)).collect();
    if style.filled {
        return area.draw(&Polygon::new(points, style));
    }
    points.push(points[0]);
    area.draw(&PathElement::new(points, style))
}

/// Entries in columns, above the picture, where they hide nothing.
pub struct Legend {
    entries: Vec<(Point, String)>,
    pub height: i32,
}

impl Legend {
    pub fn new<'a>(labels: impl IntoIterator<Item = &'a str>, width: i32) -> Self {
        let labels: Vec<_> = labels
            .into_iter()
            .map(|label| shorten(label, TEXT_SIZE, width - 2 * SWATCH_WIDTH))
            .collect();
        let room = |label: &String| SWATCH_WIDTH + 44 + text_width(label, TEXT_SIZE);
        let widths = |lines: usize| {
            labels.chunks(lines).map(|column| column.iter().map(room).max().unwrap_or(0))
        };
        let lines = (1..labels.len())
            .find(|&lines| widths(lines).sum::<i32>() <= width)
            .unwrap_or(labels.len().max(1));
        let mut left = (width - widths(lines).sum::<i32>()) / 2 + 16;
        let mut entries = Vec::new();
        for (column, width) in labels.chunks(lines).zip(widths(lines)) {
            entries.extend((0..).zip(column).map(|(line, label)| {
                ((left, LEGEND_LINE * line + LEGEND_LINE / 2), label.clone())
            }));
            left += width;
        }
        Self { height: LEGEND_LINE * lines.min(labels.len()) as i32, entries }
    }

    /// `swatch` gets each entry's number, and the left end, middle and right end of its sample.
    pub fn draw(
        &self,
        area: &Area,
        top: i32,
        swatch: impl Fn(usize, [Point; 3]) -> Drawn,
    ) -> Drawn {
        self.entries.iter().enumerate().try_for_each(|(index, &((x, y), ref label))| {
            swatch(index, [0, 1, 2].map(|halves| (x + halves * SWATCH_WIDTH / 2, top + y)))?;
            write(area, label, (x + SWATCH_WIDTH + 12, top + y), TEXT_SIZE, HPos::Left)
        })
    }
}
