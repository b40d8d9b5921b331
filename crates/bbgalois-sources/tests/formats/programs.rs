//! The files and outputs of ecdata and bianchi-progs.

use bbgalois_nf::Control;
use bbgalois_sources::Supplied;

use crate::common::assert_refused;
use crate::{forms, given, labels, mockup, read, read_form, s, table};

/// The a_p of y² + y = x³ − x², and of y² + y = x³ + x² − x − 1.
pub const APLIST: &str = " 11 a -2 -1  1 -2  -  4 -2  0 -1 0 7 3 -8 -6 8 -6 5 12 -7 -3 4 -10 -6 15 -7\n\
    101 a 0 -2 -1 -2 -2 1 3 -5 1 -4 -9 -2 8 -8 7 -2 -14 4 2 13 8 -9 -4 14 2 +(101)\n";

#[test]
fn a_sign_in_an_aplist_is_no_eigenvalue() {
    let all = forms(APLIST);
    assert_eq!(labels(&all), ["11a", "101a"]);
    assert!(read_form(&all[0]).starts_with("3.1:-1:3 5.1:1:5 7.1:-2:7 13.1:4:13 "));
    assert!(read_form(&all[1]).ends_with(" 89.1:14:89 97.1:2:97"));
    assert_eq!(s(&table(APLIST, "").unwrap()), "[2.1, 11.1]");
    // The LMFDB's letters are not always Cremona's.
    assert_eq!(
        ["11a", "11", "11.a", "1"].map(|name| all[0].is_called(name)),
        [true, true, false, false]
    );
    assert_refused(&read(&APLIST.replace(" 11 a", " 13 a"), ""), "line 1: 11 has a sign");
    assert_refused(&read(&APLIST.replace(" -14", ""), ""), "line 2: expected a conductor");
}

#[test]
fn moreap1_gives_each_form_its_list_and_its_further_primes() {
    let (file, all) = (mockup!("moreap.txt"), forms(mockup!("moreap.txt")));
    assert_eq!(labels(&all), ["2.0.4.1-41.1-a", "2.0.4.1-41.1-b"]);
    assert_eq!(read_form(&all[0]), "5.1:2:5 5.2:-2:5 9.1:-2:9 13.1:6:13 17.1:2:17");
    assert_eq!(read_form(&all[1]), "5.1:0:5 5.2:4:5 9.1:2:9 13.1:-6:13 17.1:-8:17");
    assert_refused(&read(&file.replace("for 2+i", "for 2-i"), ""), "primes in another order");

    let unnamed = "Level 6.1 = (a)\naplist = [ 1 1 -1 0 2 ]";
    assert_refused(&read(unnamed, ""), "give the field");
    assert_refused(&read(unnamed, "field=x^2+5"), "is not the ideal (a)");
    assert_eq!(read(unnamed, "field=2.0.23.1"), "3.2:0:3 13.1:2:13");
    let further = format!("{unnamed}\nap for P13b: [ -2 ]\nap for P5: [ 6 ]");
    assert_eq!(read(&further, "field=2.0.23.1"), "3.2:0:3 13.1:2:13 13.2:-2:13 25.1:6:25");
    assert_eq!(table(unnamed, "field=2.0.23.1").unwrap().label(), Some("2.0.23.1-6.1-a"));
}

#[test]
fn tnfd_gives_the_last_listing_of_a_level_in_the_full_hecke_field() {
    let all = forms(mockup!("tnfd.txt"));
    let names = ["5.1-a", "5.1-b", "7.1#1", "7.1#1_twist-4"].map(|name| format!("2.0.20.1-{name}"));
    assert_eq!(labels(&all), names);
    assert_refused(&read_form(&all[0]), "character is not trivial");
    let tables: Vec<String> = all[1..].iter().map(read_form).collect();
    assert_eq!(tables[..2], ["3.1:-2:3 3.2:0:3", "3.1:2*b1:3 3.2:-b1:3 121.1:4:121"]);
    assert_eq!(tables[2..], ["3.1:a - 1:3 7.2:-2*a + 1:7", "3.1:-a + 1:3 7.2:2*a - 1:7"]);
}

#[test]
fn rnfd_gives_coordinates_in_the_hecke_order() {
    // The basis is (a + 1)/2 and 1.
    let file = mockup!("rnfd.txt");
    assert_eq!(read(file, ""), "3.2:1/2*a + 1/2:3 13.1:-a + 2:13");
    assert_eq!(labels(&forms(file)), ["2.0.23.1-3.1-a"]);
    let standard = file.replace("with index 2", "with standard basis");
    assert_eq!(read(&standard, ""), "3.2:1:3 13.1:3*a - 2:13");
    assert_refused(&read(&file.replace("Coordinates", "Other"), ""), "does not give the basis");
    let short = read(&file.replace("[-2,3]", "[-2]"), "");
    assert_eq!(short, "error: line 17: expected 2 coordinates in the Hecke order");
}

#[test]
fn a_record_of_the_database_is_a_form() {
    let record = r#"{"label": "2.0.4.1-41.1-a", "field_label": "2.0.4.1", "level_ideal": "(5-4*i)",
        "weight": 2, "CM": 0, "hecke_poly": "x", "hecke_eigs": [0, 2, "?", -2]}"#;
    let other =
        record.replace("1-a", "1-b").replace("\"x\"", "\"x^2-2\"").replace("-2]", "\"z+1\"]");
    let files = [
        format!("{record}\n{other}\n"),
        format!("[{record},\n{other}]"),
        format!(r#"{{"table": "bmf_forms", "data": [{record}, {other}], "next": null}}"#),
    ];
    for file in files {
        let all = forms(&file);
        assert_eq!(labels(&all), ["2.0.4.1-41.1-a", "2.0.4.1-41.1-b"]);
        assert_eq!(
            [read_form(&all[0]), read_form(&all[1])],
            ["5.1:2:5 9.1:-2:9", "5.1:2:5 9.1:z + 1:9"]
        );
    }
    assert_refused(&read(&record.replace("5-4", "5+4"), ""), "is not the ideal");
    assert_refused(&read(&record[..record.len() - 3], ""), "cut short");
    assert_refused(
        &read(r#"{"label": "2.2.5.1-31.1-a", "hecke_eigenvalues": [1]}"#, ""),
        "download",
    );
}

#[test]
fn a_stored_newform_is_carried_into_its_full_hecke_field() {
    let file = mockup!("newspace.txt");
    let listed = forms(file).into_iter().filter(|form| !form.is_twist());
    let tables: Vec<String> = listed.map(|form| read_form(&form)).collect();
    assert_eq!(
        tables[..2],
        ["3.1:-2*a + 1:3 3.2:-2*a + 1:3 25.1:-4*a - 2:25", "3.1:2*a1:3 3.2:-1:3"]
    );
    // Here b1 = √2 + √3, and the eigenvalues are √2 and √3.
    assert_eq!(tables[2], "3.1:1/2*b1^3 - 9/2*b1:3 3.2:-1/2*b1^3 + 11/2*b1:3");
    assert_refused(&read(&file.replace("0 -9 0", "0 -11 0"), ""), "do not satisfy their equations");
    assert_refused(&read("2.0.23.1 23.1 1\n 2\n", ""), "only counts the newforms");
}

#[test]
fn an_older_label_is_checked_and_goes_by_the_new_one_too() {
    let file = "2.0.4.1 65.18.1 a (7+4i) 2 0 ? 1 1 [1,-1] x [0,0,-1,-2]";
    assert_eq!(read(file, ""), "5.1:0:5 9.1:-2:9");
    let form = &forms(file)[0];
    assert_eq!(
        ["65.18.1-a", "2.0.4.1-65.3-a", "65.2-a"].map(|name| form.is_called(name)),
        [true, true, false]
    );
    assert_refused(
        &read(&file.replace("7+4i", "4+7i"), ""),
        "the level 65.18.1 is not the ideal (4+7i)",
    );
}

#[test]
fn a_line_may_have_eigenvalues_in_a_number_field() {
    let file = "2.0.4.1 9.1 a (3) 2 0 0 1 1 [1] x^2-3 [z,-z+1,?,-1,2*z]";
    assert_eq!(read(file, ""), "5.1:-z + 1:5 13.1:2*z:13");
}

#[test]
fn a_list_without_its_bad_primes_is_noticed() {
    let line = |list| format!("2.0.4.1 5.1 a (2+i) 2 0 0 1 1 [1] x [{list}]");
    let kinds = |list| {
        let table = forms(&line(list))[0].table(&given(""), &Control::default()).unwrap();
        table.warnings().iter().map(|warning| warning.kind()).collect::<Vec<_>>()
    };
    assert_eq!(kinds("0,-2,4"), ["prime_order"]);
    assert!(kinds("0,-1,-2,4").is_empty());
}
