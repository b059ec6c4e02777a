"""Writing files: nothing is lost."""

import pickle
import subprocess
import sys

import onecut
import pytest

RACK = "length,available,cost,label\n" + "".join(f"{2000 + at},1,0,bar {at}\n" for at in range(400))


@pytest.fixture
def shop(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "parts.csv").write_text("length,qty\n900,2\n")
    (tmp_path / "rack.csv").write_text(RACK)
    return tmp_path


def solve(**options):
    return onecut.solve("parts.csv", stock_file="rack.csv", **options)


def test_an_input_is_never_overwritten(shop, monkeypatch):
    plan = pickle.loads(pickle.dumps(solve(min_offcut=100)))
    with pytest.raises(ValueError, match="it is an input"):
        solve(certificate="parts.csv")
    (shop / "other").mkdir()
    (shop / "other/link.csv").hardlink_to(shop / "rack.csv")
    monkeypatch.chdir("other")
    for path, format in [("../parts.csv", None), ("../rack.csv", "stock_after"), ("link.csv", "offcuts")]:
        with pytest.raises(ValueError, match="it is an input"):
            plan.save(path, format)
    assert ((shop / "rack.csv").read_text(), (shop / "parts.csv").read_text()) == (RACK, "length,qty\n900,2\n")


@pytest.mark.skipif(sys.platform == "win32", reason="it limits the size of a file")
@pytest.mark.parametrize("call", ["solve().save('old.csv', 'stock_after')", "solve(certificate='old.csv')"])
def test_a_failed_write_leaves_the_old_file(shop, call):
    (shop / "old.csv").write_text("old")
    script = f"""
import functools, resource, onecut
solve = functools.partial(onecut.solve, "parts.csv", stock_file="rack.csv", min_offcut=100)
resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))
{call}
"""
    run = subprocess.run([sys.executable, "-B", "-c", script], capture_output=True, text=True, check=False)
    assert "OSError" in run.stderr
    assert (shop / "old.csv").read_text() == "old"
    assert sorted(path.name for path in shop.iterdir()) == ["old.csv", "parts.csv", "rack.csv"]


def test_a_failure_is_the_error_of_its_kind(shop):
    plan = solve(min_offcut=100)
    with pytest.raises(FileNotFoundError, match="nowhere"):
        plan.save("nowhere/plan.txt")
    with pytest.raises(IsADirectoryError):
        plan.save(shop, "text")
    with pytest.raises(ValueError, match="written as CSV"):
        plan.save("rack.json", "stock_after")
    plan.save("-")
    assert (shop / "-").read_text() == str(plan)


def test_a_rack_that_gains_no_offcuts_says_so(shop):
    with pytest.warns(onecut.DoubtWarning, match="pass min_offcut="):
        solve().save("new.csv", "stock_after")
    assert len((shop / "new.csv").read_text().splitlines()) < len(RACK.splitlines())
