//! Runs long work without the GIL, while Python stays able to handle Ctrl-C.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

const PAUSE: Duration = Duration::from_millis(20);
/// As much as a main thread has on Linux.
const STACK_BYTES: usize = 8 << 20;

/// Does `work` on another thread, and calls `tick` on this one now and then. If that or a signal's
/// handler raises, the work's flag is set, and the exception is passed on once the work has ended.
/// A panic becomes a `RuntimeError`.
pub fn run<T: Send>(
    py: Python<'_>,
    work: impl FnOnce(&AtomicBool) -> T + Send,
    mut tick: impl FnMut() -> PyResult<()>,
) -> PyResult<T> {
    let (cancel, (sender, receiver)) = (&AtomicBool::new(false), mpsc::channel::<()>());
    let receiver = &Mutex::new(receiver);
    let is_running =
        || receiver.lock().is_ok_and(|it| it.recv_timeout(PAUSE) == Err(RecvTimeoutError::Timeout));
    thread::scope(|scope| {
        let worker =
            thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, move || {
                let _ends_the_wait_when_dropped = sender;
                work(cancel)
            })?;
        let mut interruption = Ok(());
        while interruption.is_ok() && py.detach(is_running) {
            interruption = py.check_signals().and_then(|()| tick());
        }
        cancel.store(interruption.is_err(), Ordering::Relaxed);
        let outcome = py.detach(|| worker.join());
        interruption?;
        outcome.map_err(|_| {
            PyRuntimeError::new_err("onecut met an error of its own; please report it")
        })
    })
}
