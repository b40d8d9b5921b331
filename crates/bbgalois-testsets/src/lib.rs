//! Finite sets of primes that determine a Galois representation unramified outside S.
//!
//! ```
//! use bbgalois_testsets::nf::{Control, NumberField};
//! use bbgalois_testsets::selmer::{Discriminants, Proof};
//! use bbgalois_testsets::{CubicList, Selection};
//!
//! let (k, control) = (NumberField::rationals(), Control::default());
//! let group = Discriminants::new(&k, &k.prime_set(&["74"], &control)?, Proof::Auto, &control)?;
//! let t2 = Selection::quadratic(&group).finish(&control)?;
//! assert_eq!(format!("{t2:?}"), "[3.1, 5.1, 7.1, 17.1, 19.1, 23.1]");
//! let list = CubicList::new(&group, &control)?;
//! assert_eq!((list.cubics.len(), format!("{:?}", list.t0)), (3, "[3.1, 5.1]".to_owned()));
//! # Ok::<(), bbgalois_testsets::nf::Error>(())
//! ```

mod all;
mod bound;
mod differences;
mod distinguishing;
#[cfg(test)]
mod free_group;
mod overfield;
mod quartic;
mod selection;
mod special;
mod three;

pub use all::TestSets;
pub use bbgalois_nf as nf;
pub use bbgalois_selmer as selmer;
pub use bound::{VALUES_NORM, reducibility_bound, rough_reducibility_bound};
#[doc(hidden)]
pub use differences::{Differences, Shape};
pub use distinguishing::{CubicCatalogue, CubicList, ListedCubic};
pub use overfield::Overfield;
#[doc(hidden)]
pub use quartic::{Cover, Covers, Cycles, Quartic, Resolvent, Solutions, Symbols, line_count};
pub use quartic::{LISTED_QUARTICS, ListedQuartic, QuarticGroup, QuarticList, RESOLVENTS};
pub use selection::{LIVNE_RANK, Selection, scan};
pub use special::{SPECIAL_RANK, SpecialPrime, special_t2};
#[doc(hidden)]
pub use three::{Adjoint, TwoCharacters, check_room_above};
