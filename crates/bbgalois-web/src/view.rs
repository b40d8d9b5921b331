//! All that the page shows of a job. `page/view.ts` has the same types.

use bbgalois_jobs::bbgalois::Prime;
use bbgalois_jobs::bbgalois::document::{self, generators, is_numeric, name};
use bbgalois_jobs::{Answer, Body, Outcome};
use serde::Serialize;

#[derive(Default, Serialize)]
pub struct View {
    json: String,
    blocks: Vec<Block>,
    needs: Vec<Need>,
    latex: Option<String>,
    gp: Option<String>,
    plan: Option<String>,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Block {
    Paragraph { heading: String, spans: Vec<Span> },
    Table { rows: Vec<Vec<Vec<Span>>>, numeric: Vec<bool> },
    Picture { svg: String },
    Code { lines: Vec<(String, String)> },
    Verbatim { text: String },
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Span {
    Text(String),
    Formula(String),
}

/// A prime whose value is asked for.
#[derive(Serialize)]
struct Need {
    name: String,
    generators: Option<Vec<Span>>,
}

impl View {
    pub fn of(outcome: &Outcome) -> Self {
        let json: String = outcome.json();
        let Ok(answer) = &outcome.result else { return View { json, ..View::default() } };
        View {
            json,
            blocks: blocks(answer),
            needs: needs(answer),
            latex: answer.latex(),
            gp: answer.gp(),
            plan: answer.csv(),
        }
    }
}

fn blocks(answer: &Answer) -> Vec<Block> {
    let Some(report) = answer.document() else {
        return vec![Block::Verbatim { text: answer.text() }];
    };
    // The picture takes the place of the terminal's. A graph that has none there comes last.
    let mut picture: Option<Block> = answer.svg("").map(|svg| Block::Picture { svg });
    let block = |block: &document::Block| match block {
        document::Block::Paragraph(heading, text) => {
            Some(Block::Paragraph { heading: heading.clone(), spans: spans(text) })
        }
        document::Block::Table(rows) => Some(table(rows)),
        document::Block::Code(lines) => Some(Block::Code { lines: lines.clone() }),
        document::Block::Picture(_) => picture.take(),
    };
    let mut blocks: Vec<Block> = report.blocks().iter().filter_map(block).collect();
    blocks.extend(picture);
    blocks
}

fn table(rows: &[Vec<String>]) -> Block {
    Block::Table {
        rows: rows.iter().map(|row| row.iter().map(|cell| spans(cell)).collect()).collect(),
        numeric: (0..rows[0].len()).map(|column| is_numeric(rows, column)).collect(),
    }
}

fn spans(text: &str) -> Vec<Span> {
    let span = |span: document::Span| match span {
        document::Span::Text(text) => Span::Text(text),
        document::Span::Formula(tex) => Span::Formula(tex),
    };
    document::spans(text).into_iter().map(span).collect()
}

/// The primes of a plan, or those that an undetermined result lacks.
fn needs(answer: &Answer) -> Vec<Need> {
    let need = |prime: &Prime| Need {
        name: name(prime),
        generators: (answer.field.degree() > 1).then(|| spans(&format!("${}$", generators(prime)))),
    };
    match &answer.body {
        Body::Plan(plan) => plan.values.iter().map(|value| need(&value.prime)).collect(),
        _ => answer.needs().iter().map(need).collect(),
    }
}
