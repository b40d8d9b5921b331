//! A document as LaTeX that needs no package, in ASCII.

use super::block::{Block, is_numeric};
use crate::words::DOLLAR;

/// A longer table is cut into parts, so that pages can break.
const ROWS: usize = 40;

const OPENING: &str = r"% The next line and the last one let this file compile alone. Inside a document they do nothing.
\expandafter\ifx\csname @nodocument\endcsname\relax\def\bbgaloisend{}\else\documentclass{article}\begin{document}\def\bbgaloisend{\end{document}}\fi
";

pub(super) fn render(blocks: &[Block]) -> String {
    let block = |block: &Block| match block {
        Block::Paragraph(heading, text) => Some(format!(
            "{{\\sloppy\\smallskip\\noindent\\emph{{{heading}.}} {}\\par}}\n",
            prose(text)
        )),
        Block::Table(rows) => Some(table(rows)),
        Block::Code(_) | Block::Picture(_) => None,
    };
    let blocks: Vec<String> = blocks.iter().filter_map(block).collect();
    format!("{OPENING}\n{}\n\\bbgaloisend\n", blocks.join("\n"))
}

fn table(rows: &[Vec<String>]) -> String {
    let columns: String =
        (0..rows[0].len()).map(|column| if is_numeric(rows, column) { 'r' } else { 'l' }).collect();
    let line = |row: &Vec<String>| {
        format!("{} \\\\\n", row.iter().map(|cell| prose(cell)).collect::<Vec<_>>().join(" & "))
    };
    let part = |part: &[Vec<String>]| {
        format!(
            "\\begin{{center}}\n\\begin{{tabular}}{{{columns}}}\n\\hline\n{}\\hline\n{}\\hline\n\\end{{tabular}}\n\\end{{center}}\n",
            line(&rows[0]),
            part.iter().map(line).collect::<String>()
        )
    };
    rows[1..].chunks(ROWS).map(part).collect()
}

/// A stretch of a paragraph or a cell.
pub enum Span {
    /// Plain text.
    Text(String),
    /// A formula in TeX.
    Formula(String),
}

/// The text and the formulas of a paragraph or a cell, in order.
pub fn spans(text: &str) -> Vec<Span> {
    let span = |(i, part): (usize, &str)| {
        if i % 2 == 0 {
            Span::Text(part.replace(DOLLAR, "$"))
        } else {
            Span::Formula(formula(part))
        }
    };
    text.split('$').enumerate().map(span).collect()
}

fn prose(text: &str) -> String {
    let set = |span: Span| match span {
        Span::Text(text) => text.chars().map(escaped).collect::<String>().replace("--", "-{}-"),
        Span::Formula(tex) => format!("${}$", tex.replace(", ", ",\\allowbreak ")),
    };
    spans(text).into_iter().map(set).collect()
}

/// The accents of LaTeX, each with its letters, and those letters without it.
const ACCENTS: [(&str, &str, &str); 7] = [
    ("'", "áéíóúýćńśźÁÉÍÓÚ", "aeiouycnszAEIOU"),
    ("`", "àèìòùÀÈ", "aeiouAE"),
    ("^", "âêîôû", "aeiou"),
    ("\"", "äëïöüÄÖÜ", "aeiouAOU"),
    ("~", "ãñõÑ", "anoN"),
    ("c", "çÇ", "cC"),
    ("v", "čěňřšžČŠŽ", "cenrszCSZ"),
];

/// A character of running text. One that LaTeX has no way to set is given by its code point.
fn escaped(c: char) -> String {
    let accented = ACCENTS.iter().find_map(|(accent, with, without)| {
        let (_, letter) = with.chars().zip(without.chars()).find(|pair| pair.0 == c)?;
        Some(format!("\\{accent}{{{}{letter}}}", if letter == 'i' { "\\" } else { "" }))
    });
    match c {
        '#' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' | '^' | '~' | '<' | '>' | '|' | '"' | '$' => {
            format!("\\texttt{{\\char{}}}", u32::from(c))
        }
        '–' => "\\textendash{}".to_owned(),
        '−' => "$-$".to_owned(),
        '√' => "$\\surd$".to_owned(),
        '…' => "\\dots{}".to_owned(),
        'ß' => "\\ss{}".to_owned(),
        _ if c.is_ascii() => c.to_string(),
        _ => accented
            .or_else(|| symbol(c).map(|symbol| format!("${}$", symbol.trim_end())))
            .unwrap_or_else(|| format!("[U+{:04X}]", u32::from(c))),
    }
}

/// The words that are set upright in a formula.
const UPRIGHT: [&str; 7] = ["det", "tr", "GL", "SL", "SD", "PGL", "PSL"];

fn formula(text: &str) -> String {
    let (mut out, mut rest) = (String::new(), text);
    while let Some(c) = rest.chars().next() {
        let word = UPRIGHT.iter().find(|word| rest.starts_with(**word));
        let (number, after_number) = split_digits(rest);
        let after = &rest[word.map_or(c.len_utf8(), |word| word.len())..];
        let piece;
        (piece, rest) = match (c, word) {
            ('^' | '_' | '√', _) => {
                let (argument, after) = split_argument(after);
                let mark = if c == '√' { "\\sqrt".to_owned() } else { c.to_string() };
                (format!("{mark}{{{}}}", formula(argument)), after)
            }
            // As `*` is left out, 1/2*a must not become 1/2a.
            ('0'..='9', _) => match after_number.strip_prefix('/').map(split_digits) {
                Some((bottom, after)) => (format!("\\frac{{{number}}}{{{bottom}}}"), after),
                None => (number.to_owned(), after_number),
            },
            ('a'..='z', Some(word)) => (format!("\\mathop{{\\mathrm{{{word}}}}}"), after),
            // Capitals with digits, as in T1 and SD16, have a subscript.
            ('A'..='Z', _) => {
                let name = word.map_or_else(|| c.to_string(), |word| format!("\\mathrm{{{word}}}"));
                let (index, after) = split_digits(after);
                (if index.is_empty() { name } else { format!("{name}_{{{index}}}") }, after)
            }
            _ => (symbol(c).map_or_else(|| c.to_string(), str::to_owned), after),
        };
        out += &piece;
    }
    out
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

/// The word or the bracketed expression at the start, and what follows it.
fn split_argument(text: &str) -> (&str, &str) {
    let mut depth = 0;
    let closes = |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    };
    match text.starts_with('(').then(|| text.find(closes)).flatten() {
        Some(end) => (&text[1..end], &text[end + 1..]),
        None => text.split_at(text.find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len())),
    }
}

fn symbol(c: char) -> Option<&'static str> {
    Some(match c {
        '*' => "",
        '{' => "\\{",
        '}' => "\\}",
        'ℚ' => "\\mathbf{Q}",
        'ℤ' => "\\mathbf{Z}",
        '𝔽' => "\\mathbf{F}",
        '𝔭' => "\\mathbf{p}",
        'ρ' => "\\rho ",
        'χ' => "\\chi ",
        'Δ' => "\\Delta ",
        'δ' => "\\delta ",
        'ε' => "\\varepsilon ",
        'λ' => "\\lambda ",
        'π' => "\\pi ",
        'ψ' => "\\psi ",
        'ℓ' => "\\ell ",
        '≡' => "\\equiv ",
        '≠' => "\\ne ",
        '−' => "-",
        '≤' => "\\le ",
        '≥' => "\\ge ",
        '×' => "\\times ",
        '²' => "{}^2",
        '′' => "'",
        '·' => "\\cdot ",
        '⟨' => "\\langle ",
        '⟩' => "\\rangle ",
        _ => return None,
    })
}
