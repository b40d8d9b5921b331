"""Black box Galois representations over any number field.

From the traces of Frobenius at a few primes, bbgalois proves what a 2-dimensional l-adic
representation is, and whether two are isomorphic.

>>> import bbgalois
>>> bbgalois.analyze(curve=[0, 0, 0, -1369, 0]).graph.vertices
4

There is a function for each task, such as `find`, `analyze`, `compare` and `images`. Their
keywords are the keys of JSON jobs, which `run` and `batch` take as dicts. Objects of Sage and
cypari2 may stand for fields, curves, ideals, numbers and newforms. Every task also takes:

proof
    "unconditional" never assumes GRH.
timeout
    In seconds.
strict
    Makes a `DataWarning` an error.
threads
    By default, one for each core.
progress
    Whether to show it, or a function of the stage, the steps done and their total.
"""

from ._errors import (
    AuxiliaryLimitError,
    ContradictionError,
    DataWarning,
    Error,
    FileError,
    InputError,
    InternalError,
    LimitError,
    NoLambdaError,
    OracleError,
    StrictError,
    TimedOutError,
    UsageError,
)
from ._expressions import (
    Coefficient,
    Element,
    EllipticCurve,
    IntegerCoefficient,
    Lambda,
    Polynomial,
)
from ._native import VERSION as __version__
from ._results import (
    Analysis,
    Character,
    Comparison,
    Curves,
    Family,
    Found,
    Graph,
    Image,
    Images,
    Match,
    Matching,
    Plan,
    Primes,
    Residual,
    Result,
    TestSets,
)
from ._running import batch, run
from ._tasks import analyze, character, compare, curves, find, images, match, primes, test_sets
from ._values import Prime, Record

__all__ = [
    "Analysis",
    "AuxiliaryLimitError",
    "Character",
    "Coefficient",
    "Comparison",
    "ContradictionError",
    "Curves",
    "DataWarning",
    "Element",
    "EllipticCurve",
    "Error",
    "Family",
    "FileError",
    "Found",
    "Graph",
    "Image",
    "Images",
    "InputError",
    "IntegerCoefficient",
    "InternalError",
    "Lambda",
    "LimitError",
    "Match",
    "Matching",
    "NoLambdaError",
    "OracleError",
    "Plan",
    "Polynomial",
    "Prime",
    "Primes",
    "Record",
    "Residual",
    "Result",
    "StrictError",
    "TestSets",
    "TimedOutError",
    "UsageError",
    "__version__",
    "analyze",
    "batch",
    "character",
    "compare",
    "curves",
    "find",
    "images",
    "match",
    "primes",
    "run",
    "test_sets",
]

# Tracebacks and pickles then name the classes as users know them.
for _name in __all__:
    if isinstance(_class := globals()[_name], type):
        _class.__module__ = __name__
