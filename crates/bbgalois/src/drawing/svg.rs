//! The tree as SVG. The stem lies across, and each branch fans out in a wedge of its own.

use std::f64::consts::PI;

use bbgalois_arith::float::{cos, sin};

use super::Drawing;

/// Lengths in pixels: an edge, the width allowed for a character, a line of text, and the margin.
const EDGE: f64 = 56.0;
const CHARACTER: f64 = 8.5;
const LINE: f64 = 20.0;
const MARGIN: f64 = 14.0;
/// A line of the caption is broken after this many characters.
const CAPTION: usize = 70;

type Point = (f64, f64);

/// Shapes, and the box that holds them.
#[derive(Default)]
struct Canvas {
    edges: String,
    marks: String,
    low: Point,
    high: Point,
}

impl Canvas {
    fn cover(&mut self, (x, y): Point, half_width: f64) {
        self.low = (self.low.0.min(x - half_width), self.low.1.min(y - LINE / 2.0));
        self.high = (self.high.0.max(x + half_width), self.high.1.max(y + LINE / 2.0));
    }

    fn edge(&mut self, (x1, y1): Point, (x2, y2): Point, style: &str) {
        self.edges += &format!(
            "<line x1=\"{x1:.1}\" y1=\"{y1:.1}\" x2=\"{x2:.1}\" y2=\"{y2:.1}\"{style}/>\n"
        );
    }

    fn text(&mut self, (x, y): Point, text: &str) {
        self.cover((x, y), width(text) / 2.0);
        let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        self.marks += &format!("<text x=\"{x:.1}\" y=\"{:.1}\">{text}</text>\n", y + 5.0);
    }

    /// A vertex. A leaf is hollow, and has its label further out in the direction `angle`.
    fn vertex(&mut self, (x, y): Point, label: Option<String>, angle: f64) {
        self.cover((x, y), LINE / 2.0);
        let fill = if label.is_some() { "white" } else { "black" };
        self.marks += &format!(
            "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"5\" fill=\"{fill}\" stroke=\"black\"/>\n"
        );
        if let Some(label) = label {
            let across = (1.5 * cos(angle)).clamp(-1.0, 1.0) * (width(&label) / 2.0 + 9.0);
            self.text((x + across, y + sin(angle) * 18.0), &label);
        }
    }
}

fn width(text: &str) -> f64 {
    text.chars().map(|c| if c > '\u{2e80}' { 2.0 * CHARACTER } else { CHARACTER }).sum()
}

/// The line in parts that fit the width of a caption, broken at spaces where it has them.
fn broken(line: &str) -> Vec<String> {
    let (text, mut parts) = (line.chars().collect::<Vec<char>>(), Vec::new());
    let mut rest = &text[..];
    while !rest.is_empty() {
        let space = || rest[..CAPTION].iter().rposition(|&c| c == ' ').map_or(CAPTION, |i| i + 1);
        let (part, later) = rest.split_at(if rest.len() > CAPTION { space() } else { rest.len() });
        parts.push(part.iter().collect());
        rest = later;
    }
    parts
}

/// The directions that a subtree may take from its vertex on the stem.
#[derive(Clone, Copy)]
struct Wedge {
    apex: Point,
    direction: f64,
    angle: f64,
    /// The distance from one level to the next.
    step: f64,
}

impl Drawing {
    /// As an SVG picture.
    pub fn svg(&self) -> String {
        let mut canvas = Canvas::default();
        self.draw_tree(&mut canvas);
        let (middle, mut y) = ((canvas.low.0 + canvas.high.0) / 2.0, canvas.high.1);
        for line in self.caption.iter().flat_map(|line| broken(line)) {
            y += LINE;
            canvas.text((middle, y), &line);
        }
        let Canvas { edges, marks, low, high } = canvas;
        let (x, y) = (low.0 - MARGIN, low.1 - MARGIN);
        let (width, height) = (high.0 + MARGIN - x, high.1 + MARGIN - y);
        let size = format!("width=\"{width:.0}\" height=\"{height:.0}\"");
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" {size} viewBox=\"{x:.0} {y:.0} {width:.0} {height:.0}\" \
             font-family=\"monospace\" font-size=\"14\" text-anchor=\"middle\">\n\
             <rect x=\"{x:.0}\" y=\"{y:.0}\" {size} fill=\"white\"/>\n\
             <g stroke=\"black\" stroke-width=\"1.2\">\n{edges}</g>\n{marks}</svg>\n"
        )
    }

    fn draw_tree(&self, canvas: &mut Canvas) {
        let label =
            self.labels.iter().flatten().map(|label| width(label)).fold(LINE, f64::max) + CHARACTER;
        let (ell, depth) = (f64::from(self.ell), self.depth.max(1));
        let leaves = ell.powi(depth as i32 - 1);
        // The ℓ branches at an end of the stem share a half plane. A lone vertex has ℓ + 1.
        let angle = if self.stem == 0 { 2.0 * PI / (ell + 1.0) } else { PI / ell };
        let radius = (EDGE * f64::from(depth)).max((leaves - 1.0) * label / angle * 1.2);
        let half_width = radius * sin(angle / 2.0 * (1.0 - 1.0 / leaves)) + label / 2.0;
        // An inner vertex has ℓ − 1 branches. If that is one, they take the two sides in turn.
        let gap = (1.3 * EDGE).max(half_width * (ell - 1.0) + CHARACTER);
        let on_stem = |vertex: usize| (gap * vertex as f64, 0.0);
        for vertex in 0..=self.stem {
            let apex = on_stem(vertex);
            if vertex > 0 {
                canvas.edge(on_stem(vertex - 1), apex, " stroke-width=\"2.4\"");
            }
            canvas.vertex(apex, self.label(vertex), if vertex == 0 { PI } else { 0.0 });
            for (i, &child) in self.children[vertex].iter().enumerate() {
                let direction = match vertex {
                    _ if self.stem == 0 => angle * i as f64 - PI / 2.0,
                    0 => -PI / 2.0 - angle * (i as f64 + 0.5),
                    last if last == self.stem => -PI / 2.0 + angle * (i as f64 + 0.5),
                    _ => PI * ((vertex + i) as f64 + 0.5),
                };
                let wedge = Wedge { apex, direction, angle, step: radius / f64::from(depth) };
                self.draw_subtree(canvas, apex, child, 1.0, wedge);
            }
        }
    }

    /// The edge from `parent` to a vertex at this `level`, and all beyond it.
    fn draw_subtree(
        &self,
        canvas: &mut Canvas,
        parent: Point,
        vertex: usize,
        level: f64,
        wedge: Wedge,
    ) {
        let (distance, (x, y)) = (wedge.step * level, wedge.apex);
        let place = (x + distance * cos(wedge.direction), y + distance * sin(wedge.direction));
        canvas.edge(parent, place, if self.is_compact { " stroke-dasharray=\"5 4\"" } else { "" });
        canvas.vertex(place, self.label(vertex), wedge.direction);
        let angle = wedge.angle / f64::from(self.ell);
        for (i, &child) in self.children[vertex].iter().enumerate() {
            let direction = wedge.direction - wedge.angle / 2.0 + angle * (i as f64 + 0.5);
            self.draw_subtree(
                canvas,
                place,
                child,
                level + 1.0,
                Wedge { direction, angle, ..wedge },
            );
        }
    }
}
