//! Annotations, and the content markup that they may hold. Browsers lay none of that out.

use super::prelude::*;
use super::presentation::EXPRESSION;

const DEFINITION: AttributeGroup = &[(&["encoding", "cd", "name"], Any), (&["definitionURL"], URI)];
const SOURCE: AttributeGroup = &[(&["src"], URI)];

const CONTENT_MARKUP: Names = &[
    // Tokens, application and qualifiers
    "apply", "bind", "ci", "cn", "csymbol", "cs", "cbytes", "cerror", "share", "sep", "bvar", "condition",
    "domainofapplication", "lowlimit", "uplimit", "degree", "momentabout", "logbase", "reln", "fn", "declare",
    // Containers
    "piecewise", "piece", "otherwise", "interval", "lambda", "set", "list", "vector", "matrix", "matrixrow",
    // Functions, arithmetic and logic
    "inverse", "compose", "ident", "domain", "codomain", "image", "quotient", "factorial", "divide", "max",
    "min", "minus", "plus", "power", "rem", "times", "root", "gcd", "and", "or", "xor", "not", "implies",
    "forall", "exists", "abs", "conjugate", "arg", "real", "imaginary", "lcm", "floor", "ceiling",
    // Relations, calculus and sets
    "eq", "neq", "gt", "lt", "geq", "leq", "equivalent", "approx", "factorof", "int", "diff", "partialdiff",
    "divergence", "grad", "curl", "laplacian", "union", "intersect", "in", "notin", "subset", "prsubset",
    "notsubset", "notprsubset", "setdiff", "card", "cartesianproduct", "sum", "product", "limit", "tendsto",
    // Elementary functions
    "exp", "ln", "log", "sin", "cos", "tan", "sec", "csc", "cot", "sinh", "cosh", "tanh", "sech", "csch", "coth",
    "arcsin", "arccos", "arctan", "arcsec", "arccsc", "arccot", "arcsinh", "arccosh", "arctanh", "arcsech",
    "arccsch", "arccoth",
    // Statistics, linear algebra and constants
    "mean", "sdev", "variance", "median", "mode", "moment", "determinant", "transpose", "selector",
    "vectorproduct", "scalarproduct", "outerproduct", "integers", "reals", "rationals", "naturalnumbers",
    "complexes", "primes", "exponentiale", "imaginaryi", "notanumber", "true", "false", "emptyset", "pi",
    "eulergamma", "infinity",
];

pub(super) const ELEMENTS: &[ForeignSpec] = &[
    element(&["semantics"]).with(&[DEFINITION])
        .contains(&[exactly(1, &[EXPRESSION]), any(&[&["annotation", "annotation-xml"]])]),
    element(&["annotation"]).contains(&[any(&[&[content::TEXT]])]).with(&[DEFINITION, SOURCE]),
    element(&["annotation-xml"]).with(&[DEFINITION, SOURCE])
        .contains(&[any(&[EXPRESSION, CONTENT_MARKUP, &[content::FOREIGN, content::TEXT]])]),
    element(CONTENT_MARKUP).opaque().with(&[DEFINITION, SOURCE])
        .attributes(&[(&["type", "base", "closure", "order", "scope", "nargs", "occurrence"], Any)]),
];
