//! How a report cites the proofs of the manual, and the paper.

use super::block::Block;

/// The statements of `docs/proofs/` keep their numbers within one minor version.
const MANUAL: &str =
    concat!("bbgalois ", env!("CARGO_PKG_VERSION_MAJOR"), ".", env!("CARGO_PKG_VERSION_MINOR"));

/// The citation of a statement of `docs/proofs/`, such as "Theorem 5.3".
///
/// Write the statement as a string literal: a test looks each one up in the manual.
pub fn cite(statement: &str) -> String {
    format!("[{statement} of {MANUAL}]")
}

/// The citation of the paper's theorem with this number.
pub(super) fn cite_paper(number: &str) -> String {
    format!("[AC, Theorem {number}]")
}

/// An entry for each work that these blocks cite.
pub(super) fn references(blocks: &[Block]) -> Vec<String> {
    let is_cited = |mark: &str| {
        blocks.iter().any(|block| matches!(block, Block::Paragraph(_, text) if text.contains(mark)))
    };
    let mut entries = Vec::new();
    if is_cited("[AC, ") {
        entries.push(
            "[AC] A. Argáez-García and J. Cremona, Black Box Galois Representations, arXiv:1709.06430."
                .to_owned(),
        );
    }
    if is_cited(&format!(" of {MANUAL}]")) {
        entries.push(format!("The statements of {MANUAL} are proved in its manual, under Proofs."));
    }
    entries
}
