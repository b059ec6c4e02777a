//! Runs the binary in a folder of its own, and reads its plans.

use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub struct Shop(TempDir);

pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

/// A file of the project, from this package's folder.
pub fn sample(path: &str) -> Vec<u8> {
    fs::read(PathBuf::from(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap()
}

impl Shop {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// `line` is split at spaces, and `~` stands for a space inside an argument.
    pub fn program(&self, program: &str, line: &str) -> Command {
        let mut command = Command::new(program);
        command.args(line.split_whitespace().map(|word| word.replace('~', " ")));
        command.current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn command(&self, line: &str) -> Command {
        self.program(env!("CARGO_BIN_EXE_onecut"), line)
    }

    pub fn pipe(&self, line: &str, input: impl AsRef<[u8]>) -> Run {
        let mut child = self.command(line).spawn().unwrap();
        let _ = child.stdin.take().unwrap().write_all(input.as_ref());
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run {
            status: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }

    pub fn run(&self, line: &str) -> Run {
        self.pipe(line, "")
    }
}

pub fn run(line: &str) -> Run {
    Shop::new().run(line)
}

/// Solves the file `name`, with a JSON plan.
pub fn solve(name: &str, content: impl AsRef<[u8]>, flags: &str) -> Run {
    Shop::new().with(name, content).run(&format!("solve {name} --format json {flags}"))
}

impl Run {
    #[track_caller]
    pub fn ok(self) -> Self {
        assert_eq!(self.status, 0, "{}", self.err);
        self
    }

    #[track_caller]
    pub fn plan(&self) -> Value {
        assert_eq!(self.status, 0, "{}", self.err);
        serde_json::from_str(&self.out).unwrap()
    }

    /// The plan's pieces in the order of the input, as in `4x1250.5 rail; 2x800`.
    #[track_caller]
    pub fn parts(&self) -> String {
        let mut parts: BTreeMap<u64, (u64, String)> = BTreeMap::new();
        for pattern in self.plan()["patterns"].as_array().unwrap() {
            for run in pattern["items"].as_array().unwrap() {
                let name = format!("{} {}", run["length"], run["label"].as_str().unwrap_or(""));
                let part = parts.entry(run["item"].as_u64().unwrap()).or_insert((0, name));
                part.0 += run["count"].as_u64().unwrap() * pattern["count"].as_u64().unwrap();
            }
        }
        let texts = parts.values().map(|(count, name)| format!("{count}x{}", name.trim_end()));
        texts.collect::<Vec<_>>().join("; ")
    }

    /// Checks for exit status 2, no output, and a message with all of `words`.
    #[track_caller]
    pub fn refused(&self, words: &[&str]) {
        assert_eq!((self.status, &*self.out), (2, ""), "{}", self.err);
        self.says(words);
    }

    #[track_caller]
    pub fn says(&self, words: &[&str]) {
        for word in words {
            assert!(self.err.contains(word), "no `{word}` in: {}", self.err);
        }
    }
}
