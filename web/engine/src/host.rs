//! All that the engine asks of the JavaScript around it: inputs, a way to answer, and the time.

#![expect(unsafe_code, reason = "imports")]

use std::time::Duration;

use serde::Serialize;

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    safe fn input_length(index: usize) -> usize;
    fn copy_input(index: usize, to: *mut u8);
    fn emit(json: *const u8, json_length: usize, bytes: *const u8, bytes_length: usize);
    safe fn milliseconds() -> f64;
}

/// What the host holds for one call.
#[derive(Clone, Copy)]
pub enum Input {
    Call,
    /// What an earlier `plan` event came with, or nothing.
    Plans,
    /// The content of the source that the call gives this number.
    Source(usize),
}

pub fn read(input: Input) -> Vec<u8> {
    let index = match input {
        Input::Call => 0,
        Input::Plans => 1,
        Input::Source(number) => 2 + number,
    };
    let mut bytes = vec![0; input_length(index)];
    // SAFETY: the host writes as many bytes as `input_length` said.
    unsafe { copy_input(index, bytes.as_mut_ptr()) };
    bytes
}

/// Hands over an event as JSON, and the bytes that go with it.
pub fn send(event: &impl Serialize, bytes: &[u8]) {
    let json = serde_json::to_vec(event).expect("an event is plain data");
    // SAFETY: the host only reads the two ranges, and copies them before it returns.
    unsafe { emit(json.as_ptr(), json.len(), bytes.as_ptr(), bytes.len()) };
}

/// The time since some moment in the past.
pub fn now() -> Duration {
    Duration::from_secs_f64(milliseconds() / 1000.0)
}
