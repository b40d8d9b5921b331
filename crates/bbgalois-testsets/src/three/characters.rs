//! The criteria for a reducible image, and for C4 (Theorems 6.5 to 6.7).

use std::sync::Arc;

use bbgalois_arith::Work;
use bbgalois_linalg::{F3Vec, Interpolation, Vector};
use bbgalois_nf::{Control, Error, Extension, Int, Polynomial, Prime};
use bbgalois_selmer::{Assumption, CubicField, CubicSpace, Discriminant, Discriminants, limits};

use super::summand::{Kind, Summand};
use crate::Selection;
use crate::quartic::{Cover, Covers, Resolvent, line_count};

/// Two characters mod λ, over F₃ or F₉, whose ratio is that of a discriminant ψ, which may be 1.
///
/// The last step of a proof takes the cyclic cubic extensions of some cubic fields of discriminant ψ:
/// of all those in a [`subspace`](Self::subspace), or of any one of the [`leaves`](Self::leaves).
pub struct TwoCharacters<'a> {
    group: &'a Arc<Discriminants>,
    /// V_ψ.
    space: Arc<CubicSpace>,
}

impl<'a> TwoCharacters<'a> {
    /// For this ratio.
    pub fn new(
        group: &'a Arc<Discriminants>,
        psi: &Discriminant,
        control: &Control,
    ) -> Result<Self, Error> {
        Ok(TwoCharacters { group, space: group.cubic_space(psi, control)? })
    }

    /// Whether the two characters are the same.
    pub fn are_equal(&self) -> bool {
        self.space.discriminant().is_trivial()
    }

    /// Primes with a non-zero trace, which tell the quadratic twists apart.
    pub fn twist(&self) -> Selection<'a> {
        Selection::twist(self.group, usize::from(!self.are_equal()), self.with_symbol(0))
    }

    /// Split primes, on which the quadratic forms in the cubic symbols of V_ψ are independent.
    pub fn split(&self) -> Selection<'a> {
        Selection::quadratic_on(self.group, self.space.clone())
    }

    /// A basis of U, which has codimension 1 in V_ψ, or 2 if the characters are equal.
    fn subspace_basis(&self) -> Vec<F3Vec> {
        let codimension = 1 + usize::from(self.are_equal());
        F3Vec::standard_basis(self.space.dimension()).into_iter().skip(codimension).collect()
    }

    /// The number of fields in the [`subspace`](Self::subspace).
    pub fn subspace_size(&self) -> usize {
        line_count(self.subspace_basis().len())
    }

    /// Fields that serve together for any representation.
    pub fn subspace(&self) -> Vec<F3Vec> {
        F3Vec::lines(&self.subspace_basis())
    }

    /// The fields that the two leaves of an edge span, the smallest first. Each serves alone for a
    /// reducible representation with these `digits` of F(±1)/π at the primes of [`split`](Self::split).
    /// There is none unless its isogeny graph is one edge.
    pub fn leaves(&self, digits: &[(&Prime, u8)], control: &Control) -> Result<Vec<F3Vec>, Error> {
        let points: Vec<F3Vec> =
            digits.iter().map(|(prime, _)| self.space.form(prime)).collect::<Result<_, _>>()?;
        let t2 = Interpolation::new(self.space.dimension(), &points);
        let t2 = t2.ok_or(Error::Internal("T2 is not quadratically independent"))?;
        let form = t2.form(&F3Vec::from_entries(digits.iter().map(|(_, digit)| *digit)));
        let mut leaves: Vec<(Int, F3Vec)> = Vec::new();
        if let span @ ([_] | [_, _]) = &form.variables()[..] {
            for line in F3Vec::lines(span) {
                let cubic = self.field(&line)?.polynomial(control)?;
                leaves.push((Polynomial::from(&cubic).height(), line));
            }
        }
        leaves.sort_by(|(a, _), (b, _)| a.cmp(b));
        Ok(leaves.into_iter().map(|(_, line)| line).collect())
    }

    /// The last step over these `fields`, and what it rests on. If the characters are equal it takes
    /// in the step [`split`](Self::split), and otherwise its primes are inert in K(√ψ).
    pub fn over_fields(
        &self,
        fields: &[F3Vec],
        covers: &Covers,
        control: &Control,
    ) -> Result<(Selection<'a>, Vec<Assumption>), Error> {
        let (group, mut summands) = (self.group, Vec::new());
        // The cubic characters of F are found in F(√−3). A norm of 2 mod 3 shows that this is not F.
        if let [only] = fields
            && group.t1().iter().any(|prime| prime.norm().mod_u64(3) == 2)
        {
            check_room_above(group, &self.field(only)?, control)?;
        }
        let seconds = group.seconds_for_fields(fields.len() as f64, 6);
        control.forecast(Work::AuxiliaryFields, seconds, || {
            format!("the cubic characters of {} cubic fields", fields.len())
        });
        let cyclic = |field: Resolvent| Summand::cyclic(&field.factors()[0], control);
        Resolvent::for_each_field(
            group,
            (&self.space, fields),
            (covers, control),
            cyclic,
            |part| {
                summands.push(part);
                Ok(())
            },
        )?;
        if self.are_equal() || summands.is_empty() {
            summands.push(Summand::cyclic(&Arc::new(Cover::trivial(group)), control)?);
        }
        let assumes = summands.iter().flat_map(Summand::assumes);
        let assumes = assumes.chain(self.space.assumes().iter().copied()).collect();
        let select = |summand: Summand| {
            if self.are_equal() {
                summand.quadratic(group)
            } else {
                summand.linear(group, self.with_symbol(1))
            }
        };
        Ok((Selection::union(group, summands.into_iter().map(select).collect()), assumes))
    }

    fn field(&self, line: &F3Vec) -> Result<CubicField, Error> {
        CubicField::new(self.space.clone(), line.clone()).ok_or(Error::Internal("a line is 0"))
    }

    fn with_symbol(&self, symbol: u8) -> impl Kind<'a> + use<'a> {
        let (group, psi) = (self.group, self.space.discriminant().clone());
        move |prime: &Prime| Ok(group.symbol(&psi, prime)? == symbol)
    }
}

/// Fails at once if the quadratic extensions of a cubic field, in one of which a proof seeks relations,
/// are all beyond the limit on the discriminant.
pub fn check_room_above(
    group: &Discriminants,
    cubic: &CubicField,
    control: &Control,
) -> Result<(), Error> {
    let polynomial = Polynomial::from(&cubic.polynomial(control)?);
    let extension = Extension::new(group.field(), &polynomial, group.s(), control)?;
    let field = extension.field();
    limits::check_discriminant(2 * field.degree(), &field.discriminant().pow(2))
}
