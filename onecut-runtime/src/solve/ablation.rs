//! Lets `benchmark/ablation.py` switch off one heuristic at a time, to show that it earns its place.

/// Always true, unless the crate was compiled with `ONECUT_ABLATION` set. Such a build leaves out the
/// heuristic that `ONECUT_WITHOUT` names at run time.
pub(crate) fn uses(heuristic: &str) -> bool {
    static WITHOUT: std::sync::OnceLock<Option<std::string::String>> = std::sync::OnceLock::new();
    option_env!("ONECUT_ABLATION").is_none()
        || WITHOUT.get_or_init(|| std::env::var("ONECUT_WITHOUT").ok()).as_deref()
            != Some(heuristic)
}
