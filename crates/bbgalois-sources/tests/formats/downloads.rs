//! The LMFDB's downloads.

use bbgalois_analysis::BlackBox;
use bbgalois_sources::Supplied;

use crate::common::assert_refused;
use crate::{forms, mockup, read, s, table};

#[test]
fn a_bianchi_download_needs_no_flag() {
    for file in [mockup!("bianchi.sage"), mockup!("bianchi.m")] {
        assert_eq!(read(file, ""), "5.1:2:5 5.2:-2:5 9.1:-2:9 13.1:6:13 17.1:2:17");
        assert_eq!(
            read(&file.replace('\n', "\r\n"), "field=x^2+1;level=41.1;weight=2"),
            read(file, "")
        );
        assert_eq!(s(&table(file, "").unwrap()), "[2.1, 41.1]");
        assert_refused(
            &read(file, "field=x^2+2"),
            "the file is for the field of x^2 + 1, not for the field of x^2 + 2",
        );
        assert_refused(&read(file, "field=x^2+4"), "their generators differ");
        assert_refused(&read(file, "level=41.2"), "the level 41.2 is not the ideal");
    }
}

#[test]
fn a_hilbert_download_goes_by_its_own_primes() {
    for file in [mockup!("hilbert.sage"), mockup!("hilbert.m")] {
        assert_eq!(read(file, ""), "5.1:2*e + 1:5 9.1:-2:9 11.1:e - 1:11 11.2:-e + 1:11");
        assert_eq!(
            read(file, "E=b^2-2;ell=3"),
            "4.1:e:4 5.1:2*e + 1:5 11.1:e - 1:11 11.2:-e + 1:11"
        );
        assert_eq!(table(file, "").unwrap().coefficients().to_string(), "e^2 - 2");
        assert_refused(
            &read(file, "E=b^2-3"),
            "the field of e^2 - 2, but the coefficients were given as b^2 - 3",
        );
        assert_refused(&read(&file.replace("[-1, -1, 1]", "[-5, 0, 1]"), ""), "norm");
    }
}

#[test]
fn a_damaged_download_is_refused() {
    let file = mockup!("bianchi.sage");
    let cases = [
        (file.replace("NN =", "# NN ="), "no `NN`"),
        (file.replace("(3,),", ""), "8 eigenvalues, but only 7 primes"),
        (file.replace("6, ", ", "), "eigenvalue 5"),
        (file[..file.find("\"not").unwrap()].to_owned(), "cut short"),
        (file.to_owned() + &file.replace("[0, -2", "[0, 4"), "two different values"),
        (mockup!("basis.sage").replace("basis_data  =", "other ="), "no `basis_data`"),
        (
            mockup!("basis.sage").replace("[0, -2]", "[-2]"),
            "eigenvalue 3: `[-2]` should have 2 coordinates",
        ),
        (mockup!("basis.sage").replace("level = 23", "level = 29"), "the level 29, not 23"),
        (mockup!("cyclotomic.sage").replace("[[2, [[1, 1]]]]", "[[2, [[2, 1]]]]"), "no character"),
        (mockup!("cyclotomic.m").replace("weight := 2", "weight := 3"), "no character"),
    ];
    for (file, cause) in cases {
        assert_refused(&read(&file, ""), cause);
    }
}

#[test]
fn a_classical_download_is_read_in_its_basis() {
    // The golden ratio is (1 + √5)/2, and a_3, a_5 and a_7 are 2β − 1, −2β and 2 − 2β.
    assert_eq!(read(mockup!("basis.sage"), ""), "3.1:a:3 5.1:-a - 1:5 7.1:-a + 1:7");
    assert_eq!(read(mockup!("basis.m"), ""), "3.1:nu:3 5.1:-nu - 1:5 7.1:-nu + 1:7");
    let newform = table(mockup!("basis.m"), "").unwrap();
    assert_eq!((newform.label(), s(&newform).as_str()), (Some("23.2.a.a"), "[2.1, 23.1]"));
    assert!(newform.warnings().is_empty());
    assert_refused(&read(mockup!("basis.m"), "weight=4"), "states the weight 2, but 4 was given");
    let rational =
        "level = 11\nweight = 2\npoly_data = [0, 1]\naps_data = [[-2], [-1], [1], [-2], [1]]";
    assert_eq!(read(rational, ""), "3.1:-1:3 5.1:1:5 7.1:-2:7");
}

#[test]
fn a_classical_download_gives_its_character() {
    // Modulo 13, the primes 3, 5 and 7 are 2^4, 2^9 and 2^11, and χ(2) is the sixth root of unity z.
    for file in [mockup!("cyclotomic.sage"), mockup!("cyclotomic.m")] {
        assert_eq!(read(file, ""), "3.1:2*z - 2:-3*z 5.1:-2*z + 1:-5 7.1:0:-7*z + 7");
    }
    let odd = "level = 7\nweight = 3\npoly_data = [0, 1]\nhecke_ring_character_values = [[3, [-1]]]\n\
               aps_data = [[-3], [0], [0], [-7], [-6]]";
    assert_eq!(read(odd, ""), "3.1:0:-9 5.1:0:-25 11.1:-6:121");
}

#[test]
fn a_stated_character_must_take_each_eigenvalue_to_its_conjugate() {
    // χ(2) is z, and z⁵ is its conjugate.
    for file in [mockup!("cyclotomic.sage"), mockup!("cyclotomic.m")] {
        assert_refused(&read(&file.replace("[[1, 1]]]", "[[1, 5]]]"), ""), "complex conjugate");
    }
    let trivial = mockup!("cyclotomic.sage").replace("[[2, [[1, 1]]]]", "None");
    assert_refused(&read(&trivial, ""), "complex conjugate");
    let odd = "level = 7\nweight = 3\npoly_data = [0, 1]\nhecke_ring_character_values = [[3, [-1]]]\n\
               aps_data = [[-3], [1], [0]]";
    assert_refused(&read(odd, ""), "the value -1 at 3");
}

#[test]
fn stored_traces_are_eigenvalues_only_in_dimension_1() {
    let file = mockup!("stored.txt");
    assert_eq!(read(file, ""), "3.1:-1:3 5.1:1:5 7.1:-2:7");
    assert!(forms(file)[0].is_called("11.2.a.a"));
    assert_refused(&read(&file.replace("\"dim\": 1", "\"dim\": 2"), ""), "sums of eigenvalues");
    let trace_form = "# Trace form for 11.2.a.a, a mock-up.\n\n[0, 1, -2, -1, 2, 1]";
    assert_eq!(read(trace_form, ""), "3.1:-1:3 5.1:1:5");
    assert_refused(&read("# Trace form for 23.2.a.a,\n[0, 2, -1, 0]", ""), "trace form");
}
