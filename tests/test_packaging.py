"""The package works when installed, by each route, in an environment of its own."""

import os
import re
import shutil
import subprocess
import sys
import tarfile
import venv
import zipfile

import pytest

from tools.tangle import ROOT

# The sdist is installed as if there were no C compiler.
SETTINGS = {"wheel": {}, "sdist": {"CC": "no-such-compiler"}, "git": {"DYNPD_COMPILE": "0"}}


def run(*command, cwd, **settings):
    environment = {
        name: value for name, value in os.environ.items() if name != "PYTHONPATH"
    } | settings
    result = subprocess.run(
        command, cwd=cwd, env=environment, capture_output=True, encoding="utf-8"
    )
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def readme_example():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    example = re.search(r"^```python\n(.*?)^```", readme, re.DOTALL | re.MULTILINE)
    assert example, "README.md has no example in Python"
    return example[1]


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree as a fresh repository, without what git ignores."""
    copy = tmp_path_factory.mktemp("repository")
    listing = run("git", "ls-files", "-z", "-co", "--exclude-standard", cwd=ROOT)
    for name in listing.split("\0"):
        if (ROOT / name).is_file():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, copy / name)
    run("git", "init", cwd=copy)
    run("git", "add", ".", cwd=copy)
    author = ["-c", "user.name=test", "-c", "user.email=test@localhost"]
    run("git", *author, "commit", "--no-gpg-sign", "-m", "Copy", cwd=copy)
    return copy


@pytest.fixture(scope="module")
def sources(repository):
    run(sys.executable, "-m", "build", cwd=repository)
    (wheel,), (sdist,) = repository.glob("dist/*.whl"), repository.glob("dist/*.tar.gz")
    return {"wheel": wheel, "sdist": sdist, "git": f"git+{repository.as_uri()}"}


def test_the_example_of_the_readme_runs(tmp_path):
    assert "dynpd_lit" in readme_example()
    run(sys.executable, "-c", readme_example(), cwd=tmp_path)


@pytest.mark.slow
def test_the_wheel_is_the_library_and_the_sdist_is_the_book(sources):
    with zipfile.ZipFile(sources["wheel"]) as wheel:
        names = wheel.namelist()
    assert "dynpd_lit/py.typed" in names
    assert any(name.endswith("/LICENSE") for name in names)
    assert all(name.startswith("dynpd_lit") for name in names)
    with tarfile.open(sources["sdist"]) as sdist:
        paths = {name.partition("/")[2] for name in sdist.getnames()}
    assert {"Makefile", "myst.yml", "notebooks/01-problems.md", "tools/tangle.py"} <= paths


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("micromamba"), reason="micromamba is not on the PATH")
def test_the_conda_environment_runs_a_chapter(repository, tmp_path):
    """Conda picks the newest Python, so this tests that too."""
    prefix, chapter = ["--prefix", tmp_path / "env"], "notebooks/07-recover.md"
    run("micromamba", "create", "--yes", *prefix, "-f", "environment.yml", cwd=repository)
    report = run("micromamba", "run", *prefix, "pytest", chapter, cwd=repository)
    assert re.search(r"\d+ passed", report)


@pytest.mark.slow
@pytest.mark.parametrize("route", SETTINGS)
def test_an_install_works_in_a_clean_environment(sources, route, tmp_path):
    venv.create(tmp_path / "env")
    scripts = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    python, dynpd = (shutil.which("python", path=scripts), scripts / "dynpd")
    pip = [sys.executable, "-m", "pip", "--python", python]
    run(*pip, "install", "--no-compile", sources[route], cwd=tmp_path, **SETTINGS[route])
    assert ("(compiled)" in run(dynpd, "--version", cwd=tmp_path)) == (route == "wheel")
    assert not re.search("(?m)^(jupy|ipy|matplotlib)", run(*pip, "freeze", cwd=tmp_path))

    where = run(python, "-c", "import dynpd_lit; print(dynpd_lit.__file__)", cwd=tmp_path)
    assert "site-packages" in where
    run(python, "-c", readme_example(), cwd=tmp_path)
    assert run(dynpd, "demo", cwd=tmp_path)
    assert run(dynpd, "verify", cwd=tmp_path)


@pytest.fixture(scope="module")
def compiled(sources, tmp_path_factory):
    """A folder into which the wheel is installed."""
    folder = tmp_path_factory.mktemp("compiled")
    pip = [sys.executable, "-m", "pip", "install", "--no-deps", "--target", folder]
    run(*pip, sources["wheel"], cwd=folder)
    assert "(compiled)" in run(sys.executable, "-m", "dynpd_lit", "--version", cwd=folder)
    return folder


def test_no_compiled_module_of_a_solver_calls_a_plain_one():
    """A module that happens to lose its last `i64` is silently left uncompiled."""
    mark = "\nfrom mypy_extensions import i64"
    paths = sorted((ROOT / "dynpd_lit/solvers").rglob("_*.py"))
    texts = {path: path.read_text(encoding="utf-8") for path in paths}
    imported = {
        ROOT / f"{name.replace('.', '/')}.py"
        for text in texts.values()
        if mark in text
        for name in re.findall(r"(?m)^from (dynpd_lit\.solvers\S+) import", text)
    }
    plain = [path.name for path in imported if mark not in texts[path]]
    assert plain == ["_door.py"]  # It checks unusual arguments, and is seldom called.


@pytest.mark.slow
def test_the_solvers_pass_their_tests_when_compiled(compiled):
    for name in "tests", "docs", "tools":
        shutil.copytree(ROOT / name, compiled / name)
    chosen = [
        "tests/solvers",
        "tests/set_cover",
        "tests/released",
        "tests/test_interface.py",
    ]
    options = ["-m", "not slow", "--ignore", "tests/solvers/test_matching_bench.py"]
    report = run(sys.executable, "-m", "pytest", "-q", *options, *chosen, cwd=compiled)
    assert re.search(r"\d+ passed", report)


@pytest.mark.slow
def test_compiled_and_plain_give_the_same_answers_and_read_each_other_s_pickles(
    compiled, tmp_path
):
    def transcript(package, *arguments):
        script = ROOT / "tests/solvers/transcript.py"
        output = run(
            sys.executable, script, *arguments, cwd=tmp_path, PYTHONPATH=str(package)
        )
        return output.splitlines()

    kind, *plain = transcript(ROOT, "start", "plain.pickle")
    other, *fast = transcript(compiled, "start", "compiled.pickle")
    assert (kind, other) == ("plain", "compiled") and plain == fast
    for package, stored in (ROOT, "compiled.pickle"), (compiled, "plain.pickle"):
        _, *rest = transcript(package, "resume", stored)
        assert rest and rest == plain[-len(rest) :]
