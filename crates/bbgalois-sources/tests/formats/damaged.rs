//! No damage to a file makes a reader panic.

use bbgalois_arith::Rng;
use bbgalois_nf::Control;
use bbgalois_sources::{Form, Supplied};

use crate::expansions::SERIES;
use crate::meanings::{MODULO_3, UP_TO_TWIST};
use crate::pasted::{COPIED, OVER_Q};
use crate::programs::APLIST;
use crate::{given, mockup};

#[test]
fn damaged_files_are_read_or_refused() {
    let mockups = [
        mockup!("bianchi.sage"),
        mockup!("bianchi.m"),
        mockup!("hilbert.sage"),
        mockup!("basis.sage"),
        mockup!("basis.m"),
        mockup!("cyclotomic.sage"),
        mockup!("cyclotomic.m"),
        mockup!("stored.txt"),
        mockup!("moreap.txt"),
        mockup!("tnfd.txt"),
        mockup!("newspace.txt"),
        mockup!("rnfd.txt"),
        APLIST,
        UP_TO_TWIST,
        MODULO_3,
        "[0, 1, Mod(Mod(1, t^2 + t + 1)*y + Mod(-t - 1, t^2 + t + 1), y^2 + Mod(-2*t, t^2 + t + 1))]",
        "q + (-zeta6 - 1)*q^2 + (2*zeta6 - 2)*q^3 + zeta6*q^4 + O(q^5)",
    ];
    let files = [&mockups[..], &mockups, &SERIES, &COPIED, &OVER_Q].concat();
    let noise: Vec<char> = "0129,;:=.\t\n \"'([{}])<>-+*^$\\#?aqyzPOé²".chars().collect();
    let flags =
        ["", "level=35", "ap-list;field=x^2+1", "level=11;field=x^2+5", "level=13;E=b^2+1;ell=3"]
            .map(given);
    let (mut rng, control, mut outcomes) = (Rng::new(17), Control::default(), [0, 0]);
    for _ in 0..6000 {
        let mut text: Vec<char> = files[rng.below(files.len())].chars().collect();
        for _ in 0..1 + rng.below(3) {
            let (at, length) = (rng.below(text.len()), [0, 1, 1, 7][rng.below(4)]);
            let inserted: Vec<char> =
                (0..rng.below(3)).map(|_| noise[rng.below(noise.len())]).collect();
            text.splice(at..text.len().min(at + length), inserted);
        }
        for form in Form::read_all(String::from_iter(text).as_bytes(), &control).unwrap_or_default()
        {
            let table = form.table(&flags[rng.below(2) * rng.below(flags.len())], &control);
            outcomes[usize::from(table.map(|table| table.warnings()).is_ok())] += 1;
        }
    }
    assert!(outcomes.iter().all(|&count| count > 1000), "{outcomes:?}");
}
