//! A syntax tree as a picture. It grows to the right, so that a long program scrolls like its text.

use std::io::{self, Write};

use askama::Template;
use unicode_width::UnicodeWidthStr;

use crate::source::{Node, Source, Visit, printable, shortened};

// In pixels. The template has the font and the height of a box.
const MARGIN: usize = 24;
const ROW: usize = 30;
const COLUMN_GAP: usize = 36;
const PADDING: usize = 9;
const LETTER: usize = 8;

/// In characters, each of which is `LETTER` pixels wide.
const MAX_TEXT_WIDTH: usize = 28;

pub fn write_tree_svg(out: &mut dyn Write, root: &Node, source: &Source) -> io::Result<()> {
    let mut shapes = shapes(root);
    let width = shapes.iter().map(|shape| shape.x + shape.width).fold(0, usize::max) + MARGIN;
    let height = place_rows(&mut shapes) + MARGIN;
    Drawing { name: legible(source.file_name()), width, height, shapes }.write_into(out)
}

#[derive(Template)]
#[template(path = "tree.svg.jinja", escape = "html")]
struct Drawing<'n> {
    name: String,
    width: usize,
    height: usize,
    /// Each comes before its children.
    shapes: Vec<Shape<'n>>,
}

struct Shape<'n> {
    node: &'n Node,
    text: Option<String>,
    parent: Option<usize>,
    /// The middle of its left side. `y` is 0, which is in the margin, until it has been placed.
    x: usize,
    y: usize,
    width: usize,
}

impl Drawing<'_> {
    /// The SVG path from a shape's parent: right to a vertical trunk that the siblings share, along
    /// that, and round a corner to the shape.
    fn link(&self, shape: &Shape) -> Option<String> {
        let parent = &self.shapes[shape.parent?];
        let (from_x, from_y, x, y) = (parent.x + parent.width, parent.y, shape.x, shape.y);
        let trunk = x - COLUMN_GAP / 2;
        let radius = from_y.abs_diff(y).min(COLUMN_GAP / 4);
        let turn = if y < from_y { y + radius } else { y - radius };
        Some(format!("M{from_x} {from_y}H{trunk}V{turn}Q{trunk} {y} {} {y}H{x}", trunk + radius))
    }
}

/// A shape for each node, just right of its parent, and not yet in a row.
fn shapes(root: &Node) -> Vec<Shape<'_>> {
    let (mut shapes, mut ancestors) = (Vec::<Shape>::new(), Vec::<usize>::new());
    for Visit { node, depth, .. } in root.walk() {
        ancestors.truncate(depth);
        let parent = ancestors.last().copied();
        let x =
            parent.map_or(MARGIN, |parent| shapes[parent].x + shapes[parent].width + COLUMN_GAP);
        let text = node.text.as_ref().map(|text| legible(&shortened(text, MAX_TEXT_WIDTH)));
        let letters = node.kind.len() + text.as_ref().map_or(0, |text| 1 + text.width());
        ancestors.push(shapes.len());
        shapes.push(Shape { node, text, parent, x, y: 0, width: letters * LETTER + 2 * PADDING });
    }
    shapes
}

/// Gives each leaf a row, and centres each parent on its children. Returns the bottom edge.
fn place_rows(shapes: &mut [Shape]) -> usize {
    let mut bottom = MARGIN;
    for leaf in shapes.iter_mut().filter(|shape| shape.node.children.is_empty()) {
        leaf.y = bottom + ROW / 2;
        bottom += ROW;
    }
    // Going backwards, a parent first takes the `y` of its last child. Its first child, which is at
    // the index after its own, then moves it to halfway between the two.
    for index in (0..shapes.len()).rev() {
        let Shape { parent: Some(parent), y, .. } = shapes[index] else { continue };
        if shapes[parent].y == 0 {
            shapes[parent].y = y;
        }
        if parent + 1 == index {
            shapes[parent].y = shapes[parent].y.midpoint(y);
        }
    }
    bottom
}

/// Replaces what XML cannot hold: U+FFFE, U+FFFF and most control characters.
fn legible(text: &str) -> String {
    printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}").replace('\t', " ")
}
