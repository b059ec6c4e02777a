//! Checks a certificate of a cutting plan, without trusting the solver that wrote it.
