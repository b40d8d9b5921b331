//! The images that are proved large, as data for the checker.

use bbgalois_analysis::images::{ImageAt, Images};

use crate::data::{Data, Values};
use crate::part::Part;
use crate::script::{Error, Script};
use crate::side::Side;
use crate::syntax::{coefficient_prime, lines, list, string};

impl Script {
    /// Adds the images that witnesses prove large, and each image over F₂ or F₃ that an analysis found.
    ///
    /// # Errors
    /// [`Error::NoClaim`] if there is neither.
    pub fn add_images(&mut self, found: &Images, side: &Side) -> Result<(), Error> {
        let mut result = self.add(witnessed(found, side));
        for analysis in found.images.iter().filter_map(|image| image.analysis.as_ref()) {
            result = self.add_analysis(analysis, side).or(result);
        }
        result
    }
}

fn witnessed(found: &Images, side: &Side) -> Option<Data> {
    let large: Vec<&ImageAt> =
        found.images.iter().filter(|image| image.is_large_by_witnesses()).collect();
    if large.is_empty() {
        return None;
    }
    let mut values = Values::new(1);
    for witness in large.iter().flat_map(|image| &image.witnesses) {
        values.put(&witness.reading.prime, 0, &witness.reading.frobenius);
    }
    let item = |image: &ImageAt| {
        let labels = image.witnesses.iter().map(|witness| string(&witness.reading.prime.label()));
        list([coefficient_prime(&image.lambda.generators()), list(labels)])
    };
    let mut data = Data::new("images", Part::LargeImage, &found.field, &found.s, &[side]);
    data.coefficients(&found.coefficients);
    data.values(&values);
    data.comment("To be proved large: each prime of E, with the labels of its witnesses.");
    data.set("large", lines(large.into_iter().map(item)));
    Some(data)
}
