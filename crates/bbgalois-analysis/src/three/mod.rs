//! The residual representation over F₃.
