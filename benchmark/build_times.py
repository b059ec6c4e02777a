#!/usr/bin/env python3
"""Measures what the macros and the dependencies cost a user's plain debug build.

Prints the figures of docs/benchmarks.md, as wall and CPU seconds. Run it on a quiet machine.
Name `macros`, `constants`, `packing` or `cold` to measure only that part.
"""

import json
import os
import random
import re
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tables import print_header, print_row

ROOT: Path = Path(__file__).resolve().parent.parent
CASES: Path = ROOT / "onecut-runtime" / "tests" / "cases"

# Builds a model at run time, from a form, a capacity and item lengths.
RUN_TIME: str = """
use onecut::*;
fn main() -> Result<(), Box<dyn std::error::Error>> {
    let args: Vec<String> = std::env::args().collect();
    let mut builder = Problem::builder();
    builder.container(Container::new(args[2].parse::<Number>()?));
    for length in &args[3..] {
        builder.item(Item::new(length.parse::<Number>()?, 1_000_000_000));
    }
    let form = if args[1] == "reduced" { Form::Reduced } else { Form::Textbook };
    builder.build()?.model_with(ModelOptions::new().form(form))?;
    Ok(())
}
"""

# Counts the proofs of `pack_const` on seeded random sizes. It gives the same answers at run time.
PROOFS: str = """
fn proven<const N: usize>(capacity: usize, least: usize, most: usize) -> usize {
    let mut state = 1u64;
    let mut draw = |_| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        least + (state >> 33) as usize % (most - least + 1)
    };
    (0..100).filter(|_| onecut::pack_const::<N>(capacity, std::array::from_fn(&mut draw)).is_optimal()).count()
}
fn main() {
    for (bin, least, most) in [(100, 1, 100), (150, 20, 100), (256, 8, 128), (4096, 16, 2048), (1000, 200, 500)] {
        let counts = [proven::<10>, proven::<20>, proven::<50>].map(|count| count(bin, least, most));
        println!("sizes of {least} to {most} in {bin}: {counts:?} of 100 proven with 10, 20 and 50 sizes");
    }
}
"""


def create(folder: Path, options: str) -> None:
    """Makes a project that depends on this checkout, and downloads what it needs."""
    (folder / "src").mkdir(parents=True)
    (folder / "src" / "main.rs").write_text("fn main() {}")
    (folder / "Cargo.toml").write_text(
        '[package]\nname = "user"\nversion = "0.0.0"\nedition = "2024"\n'
        f"[dependencies]\nonecut = {{ path = '{ROOT}'{options} }}\n"
    )
    shutil.copy(ROOT / "Cargo.lock", folder)
    subprocess.run(["cargo", "fetch", "--quiet"], cwd=folder, check=True)


def cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def timed(folder: Path, title: str, command: list[str], error: str = "") -> None:
    """Times a command, which must fail with `error` if that is given."""
    environment = {**os.environ, "CARGO_TARGET_DIR": str(folder / "target")}
    wall, cpu = time.monotonic(), cpu_seconds()
    result = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    if (result.returncode != 0) != bool(error) or error not in result.stderr:
        sys.exit(f"{title}: unexpected outcome\n{result.stderr}")
    print_row(title, f"{time.monotonic() - wall:.2f}", f"{cpu_seconds() - cpu:.2f}")


def build(folder: Path, title: str, source: str, error: str = "") -> None:
    (folder / "src" / "main.rs").write_text(source)
    shutil.rmtree(folder / "target" / "debug" / "incremental", ignore_errors=True)
    timed(folder, title, ["cargo", "build", "--jobs", "2"], error)


def sections(case: Path) -> str:
    """A JSON problem as the input of a macro. Labels tell repeated lengths apart."""
    problem = json.loads(case.read_text(), parse_float=str)
    containers = ", ".join(
        f'"{n}" {entry["length"]}: {entry.get("available", "inf")} @ {entry.get("cost", entry["length"])}'
        for n, entry in enumerate(problem["containers"])
    )
    items = ", ".join(
        f'"{n}" {entry["length"]}: {entry.get("quantity", 1)}' for n, entry in enumerate(problem["items"])
    )
    return f"containers: <{containers}>; items: <{items}>; kerf: {problem.get('kerf', 0)}"


def program(macro: str, body: str) -> str:
    kind = {"onecut": "onecut::Model", "onecut_lp": "&str", "onecut_plan": "onecut::Plan"}[macro]
    return f'static X: {kind} = onecut::{macro}! {{ {body} }};\nfn main() {{ println!("{{X}}"); }}\n'


def dense(capacity: int | str) -> str:
    """A problem of about 20 cuts for each unit of `capacity`."""
    return f"containers: <{capacity}: inf>; items: <{', '.join(f'{n}: 999_999' for n in range(20, 40))}>"


def macros(folder: Path) -> None:
    create(folder, ', features = ["const-solve"]')
    build(folder, "cold, with `const-solve`", "fn main() {}")
    build(folder, "no macro", "fn main() { println!(); }")
    repeated = sections(CASES / "repeated-rows.json")
    build(folder, "`onecut!`, repeated-rows", program("onecut", repeated))
    build(folder, "`onecut_lp!`, repeated-rows", program("onecut_lp", repeated))
    build(folder, "`onecut!`, 100,000 cuts", program("onecut", dense(5060)))
    chain = "containers: <100001: inf>; items: <1: 9>"
    build(folder, "`onecut!`, 100,000 cuts and as many rows", program("onecut", chain))
    build(folder, "`onecut!`, 250,000 cuts", program("onecut", dense(12500)))
    for form in ("textbook", "reduced"):
        body = f"{dense(10**9)}; form: {form}"
        build(folder, f"`onecut!`, too large, {form}", program("onecut", body), "limit of")
    for case in sorted(CASES.glob("*.json")):
        build(folder, f"`onecut_plan!`, {case.stem}", program("onecut_plan", sections(case)))
    refusals(folder)


def refusals(folder: Path) -> None:
    """The slowest shapes to refuse: one cut for each length, and only just too many cuts."""
    build(folder, "the run-time builder", RUN_TIME)
    shapes = {"a chain": [10**9, 1], "just past the limit": [53_000, *range(20, 40)]}
    for shape, numbers in shapes.items():
        for form in ("textbook", "reduced"):
            command = ["target/debug/user", form, *map(str, numbers)]
            timed(folder, f"run time, too large, {shape}, {form}", command, "TooLarge")


def constants(folder: Path) -> None:
    """Calls with a Rust value, whose models the compiler's interpreter builds."""
    create(folder, ", default-features = false")
    build(folder, "cold, default features off, no macro", "fn main() {}")
    reference = "containers: <{ 11 }: inf, 10: 5, 7: 5>; items: <2: 13, 4: 9, 5: 5>"
    chain = "containers: <{ %d }: inf>; items: <1: 9>"
    repeated = sections(CASES / "repeated-rows.json") + "; trim: { 0 }"
    records = ", ".join(f'"record_{n}" {{ {n % 20 + 20} }}: 1' for n in range(999))
    bodies = {
        "19 cuts": reference,
        "10,000 cuts": dense("{ 560 }"),
        "10,000 cuts and as many rows": chain % 10_001,
        "10,000 cuts, reduced": dense("{ 665 }") + "; form: reduced",
        "repeated-rows": repeated,
        "repeated-rows, reduced": repeated + "; form: reduced",
        "20,000 cuts and as many rows": chain % 20_001,
        "1,000 entries": f"containers: <100: inf>; items: <{records}>",
    }
    for title, body in bodies.items():
        for macro in ("onecut", "onecut_lp"):
            build(folder, f"`{macro}!` with a Rust value, {title}", program(macro, body))
    for title, body in {"dense": dense("{ 1_000_000 }"), "a chain": chain % 10**9}.items():
        build(folder, f"a Rust value, too large, {title}", program("onecut", body), "limit of")


def packing(folder: Path) -> None:
    create(folder, ', default-features = false, features = ["const-solve"]')
    build(folder, "cold, default features off, with `const-solve`", PROOFS)
    subprocess.run(["target/debug/user"], cwd=folder, check=True)
    for count in (50, 1000, 10_000):
        # The search uses all its effort on these sizes, as the assertion makes sure.
        rng = random.Random(0)
        sizes = [rng.randint(200, 500) for _ in range(count)]
        source = f"const X: onecut::ConstPacking<{count}> = onecut::pack_const(1000, {sizes});"
        build(folder, f"`pack_const`, {count} sizes", source + "const _: () = assert!(!X.is_optimal()); fn main() {}")
    items = ", ".join(f'"record_{n}" {100 + 7 * n}: 1' for n in range(100))
    plan = f"const X: onecut::Plan = onecut::onecut_plan! {{ containers: <4096: inf>; items: <{items}> }};\n"
    look_ups = "".join(
        f'const _: () = assert!(X.locate("record_{n}").is_some() && X.problem().item_index("record_{n}").is_some());\n'
        for n in range(100)
    )
    main = 'fn main() { println!("{X}"); }'
    build(folder, "a plan of 100 names", plan + main)
    build(folder, "the same, and both look-ups of each name", plan + look_ups + main)


def cold(folder: Path) -> None:
    readme = re.findall(r"```rust\n(.*?)```", (ROOT / "README.md").read_text(), re.DOTALL)[0]
    create(folder / "default", "")
    build(folder / "default", "cold, the README's example", readme)
    create(folder / "bare", ", default-features = false")
    build(folder / "bare", "cold, default features off", (ROOT / "examples" / "inspect.rs").read_text())


def main() -> None:
    print_header("Build", "Wall s", "CPU s")
    for part in (macros, constants, packing, cold):
        if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
            with tempfile.TemporaryDirectory() as folder:
                part(Path(folder))


if __name__ == "__main__":
    main()
