//! A cubic algebra R, and the space W_R of the quartic algebras whose resolvent it is.

use std::sync::Arc;

use bbgalois_arith::{Work, parallel};
use bbgalois_linalg::{F2Vec, F3Vec, Vector, kernel};
use bbgalois_nf::{Control, Element, Error, Polynomial, Prime};
use bbgalois_selmer::{Assumption, CubicField, CubicSpace, Discriminant, Discriminants};

use super::cover::{Cover, Covers};

/// The largest number of cubic fields over which a Selmer group is computed: the lines of a space
/// of dimension 10.
pub const RESOLVENTS: usize = 29_524;
/// Resolvents are built in parallel this many at a time.
const CHUNK: usize = 64;

/// A cubic algebra R unramified outside S, with the kernel W_R of the norm R(S,2)_u → K(S,2)_u.
#[derive(Debug)]
pub struct Resolvent {
    base: Arc<Discriminants>,
    delta: Discriminant,
    /// The fields whose product is R: one, or K and K(√Δ), or three times K.
    factors: Vec<Arc<Cover>>,
    /// For each factor, the components in it of the basis of W_R.
    basis: Vec<Vec<F2Vec>>,
}

/// The quadratic symbols at the primes of R above one prime of K, as linear forms on W_R.
#[derive(Clone, Debug)]
pub struct Symbols(pub Vec<F2Vec>);

impl Symbols {
    /// Whether the quartic of δ has no root at the prime: whether one of its symbols is not 0.
    pub fn is_rootless(&self, class: &F2Vec) -> bool {
        self.0.iter().any(|form| form.dot(class) != 0)
    }
}

/// The number of lines in a space of this dimension over F₃, saturating.
pub fn line_count(dimension: usize) -> usize {
    3usize.saturating_pow(dimension as u32) / 2
}

/// x² − d.
pub(super) fn quadratic(
    base: &Discriminants,
    d: &Discriminant,
    control: &Control,
) -> Result<Polynomial, Error> {
    let coefficients: Vec<Element> = vec![-base.element_with(d, control)?];
    Ok(Polynomial::new(base.field(), coefficients)?.of_square())
}

impl Resolvent {
    /// The algebra of discriminant Δ that is no field.
    pub fn split(
        base: &Arc<Discriminants>,
        delta: &Discriminant,
        covers: &Covers,
        control: &Control,
    ) -> Result<Self, Error> {
        let k = Arc::new(Cover::trivial(base));
        if delta.is_trivial() {
            return Self::new(base, delta, vec![k; 3]);
        }
        let quadratic = covers.get(base, &quadratic(base, delta, control)?, 1, control)?;
        Self::new(base, delta, vec![k, quadratic])
    }

    /// Fails if so many cubic fields are too many to build.
    pub fn check_count(count: usize) -> Result<(), Error> {
        if count > RESOLVENTS {
            return Err(Error::Limit(format!(
                "this needs the quartic fields of more than {RESOLVENTS} cubic resolvents"
            )));
        }
        Ok(())
    }

    /// Builds the field of each of the `lines`, in parallel, and applies `map` to it.
    /// The results go to `collect` in a fixed order.
    pub fn for_each_field<T: Send>(
        base: &Arc<Discriminants>,
        (space, lines): (&Arc<CubicSpace>, &[F3Vec]),
        (covers, control): (&Covers, &Control),
        map: impl Fn(Resolvent) -> Result<T, Error> + Sync,
        mut collect: impl FnMut(T) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let seconds = base.seconds_for_fields(lines.len() as f64, 3);
        control.forecast(Work::AuxiliaryFields, seconds, || {
            format!("the quartic fields of {} cubic resolvents", lines.len())
        });
        let job = |line: &F3Vec| {
            let cubic = CubicField::new(space.clone(), line.clone())
                .ok_or(Error::Internal("a basis of cubic fields is dependent"))?;
            let polynomial = Polynomial::from(&cubic.polynomial(control)?);
            let cover = covers.get(base, &polynomial, lines.len() as u64, control)?;
            map(Self::new(base, space.discriminant(), vec![cover])?)
        };
        for (i, chunk) in lines.chunks(CHUNK).enumerate() {
            control.report("building cubic resolvents", (i * CHUNK) as u64, lines.len() as u64);
            parallel::try_map(chunk, job)?.into_iter().try_for_each(&mut collect)?;
        }
        Ok(())
    }

    /// The symbol of a norm at 𝔭 is the sum of the symbols above 𝔭, and T1 detects every class.
    fn new(
        base: &Arc<Discriminants>,
        delta: &Discriminant,
        factors: Vec<Arc<Cover>>,
    ) -> Result<Self, Error> {
        let ranks: Vec<usize> = factors.iter().map(|cover| cover.group().rank()).collect();
        let mut rows = F2Vec::standard_basis(ranks.iter().sum());
        for prime in base.t1() {
            let mut form: Vec<u8> = Vec::new();
            for (cover, &rank) in factors.iter().zip(&ranks) {
                let mut sum = F2Vec::zero(rank);
                for above in cover.primes_above(prime)? {
                    sum.add_multiple(1, &cover.group().symbols(&above)?);
                }
                form.extend((0..rank).map(|i| sum.get(i)));
            }
            if !kernel(&mut rows, &F2Vec::from_entries(form)) {
                return Err(Error::Internal("the norm from a cubic algebra is not onto"));
            }
        }
        let component = |factor: usize| {
            let start: usize = ranks[..factor].iter().sum();
            let part = |row: &F2Vec| {
                F2Vec::from_entries((start..start + ranks[factor]).map(|i| row.get(i)))
            };
            rows.iter().map(part).collect()
        };
        let basis = (0..factors.len()).map(component).collect();
        Ok(Resolvent { base: base.clone(), delta: delta.clone(), factors, basis })
    }

    /// K(S,2)_u.
    pub fn base(&self) -> &Arc<Discriminants> {
        &self.base
    }

    /// Δ.
    pub fn discriminant(&self) -> &Discriminant {
        &self.delta
    }

    /// The fields whose product is R, by increasing degree.
    pub fn factors(&self) -> &[Arc<Cover>] {
        &self.factors
    }

    /// The dimension of W_R.
    pub fn dimension(&self) -> usize {
        self.basis[0].len()
    }

    /// What the completeness of W_R rests on.
    pub fn assumes(&self) -> Vec<Assumption> {
        self.factors.iter().flat_map(|cover| cover.group().assumes()).copied().collect()
    }

    /// The component in one factor of the δ in W_R with these coordinates.
    pub fn component(&self, class: &F2Vec, factor: usize) -> Discriminant {
        Discriminant::new(class.combine(&self.basis[factor], self.factors[factor].group().rank()))
    }

    /// The symbols above a prime outside S.
    pub fn symbols(&self, prime: &Prime) -> Result<Symbols, Error> {
        let mut forms = Vec::new();
        for (cover, basis) in self.factors.iter().zip(&self.basis) {
            for above in cover.primes_above(prime)? {
                forms.push(cover.group().symbols(&above)?.pair_with(basis));
            }
        }
        Ok(Symbols(forms))
    }
}
