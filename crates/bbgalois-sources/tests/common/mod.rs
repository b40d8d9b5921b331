use bbgalois_analysis::BlackBox;
use bbgalois_nf::Control;
use bbgalois_sources::{Error, Table};

/// A table as `label:trace:determinant …`, or the message that refused it.
pub fn show(table: Result<Table, Error>) -> String {
    let mut table = match table {
        Ok(table) => table,
        Err(error) => return format!("error: {error}"),
    };
    let row = |prime| {
        let value = table.clone().value(&prime, &Control::default()).unwrap().unwrap();
        format!("{prime}:{}:{}", value.trace, value.determinant)
    };
    let rows: Vec<String> = table.known_primes().unwrap().into_iter().map(row).collect();
    assert!(
        table
            .ramified_primes()
            .to_vec()
            .iter()
            .all(|p| table.value(p, &Control::default()).unwrap().is_none())
    );
    rows.join(" ")
}

#[track_caller]
pub fn assert_refused(shown: &str, cause: &str) {
    assert!(shown.starts_with("error: ") && shown.contains(cause), "`{shown}` lacks `{cause}`");
}
