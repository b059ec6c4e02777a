//! The certificate of a job: what its plan claims, and the proof for each material.
