"""Run the tutorials' code, and check what their pages quote. README.md has the rules that a page follows."""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent

BLOCK = re.compile(r"^```(?P<language>\w*)\n(?P<code>.*?)^```\n(?:\n```text\n(?P<quote>.*?)^```\n)?", re.M | re.S)
FIGURE = re.compile(r"!\[[^\]]*\]\(([^)]+)\)")
NUMBER = re.compile(r"(?<![\w.])\d+(?:\.\d+)?(?:e[-+]\d+)?")
# Code, the targets of links, years, and the level of the intervals.
NOT_A_RESULT = re.compile(r"`[^`]*`|\]\([^)]*\)|\b(?:19|20)\d\d\b|\b95%")
EXCERPT = "...\n"
END = "--- end of block ---"

# The command that runs a script, and a statement that prints END.
LANGUAGES = {
    "sh": (["bash", "-euo", "pipefail"], f"echo '{END}'"),
    "r": (["Rscript", "--no-init-file"], f"writeLines('{END}')"),
    "python": ([sys.executable], f"print('{END}')"),
}


class Failure(Exception):
    """Code did not run, or a page cannot be brought up to date."""


def execute(command: list[str], folder: Path, environment: dict[str, str]) -> str:
    try:
        done = subprocess.run(
            command, cwd=folder, env=environment, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8",
            timeout=600,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise Failure(str(error)) from error
    if done.returncode != 0:
        raise Failure(f"{command[0]} ended with status {done.returncode}:\n{done.stderr}")
    return done.stdout


def install(binary: Path, scratch: Path) -> dict[str, str]:
    """Return an environment that finds the program and the checkout's clients, and none of the caller's settings."""
    (scratch / "progeny").symlink_to(binary)
    library = scratch / "library"
    library.mkdir()
    environment = {name: value for name, value in os.environ.items() if not name.startswith("PROGENY_")}
    for name, first in {"PATH": scratch, "R_LIBS": library, "PYTHONPATH": ROOT / "clients/python/src"}.items():
        environment[name] = os.pathsep.join(filter(None, [str(first), environment.get(name)]))
    environment.update(PROGENY_BINARY=str(binary), PYTHONDONTWRITEBYTECODE="1", LC_ALL="C.UTF-8")
    execute(["R", "CMD", "INSTALL", "--no-docs", "-l", str(library), str(ROOT / "clients/r")], scratch, environment)
    return environment


def run_blocks(text: str, folder: Path, environment: dict[str, str]) -> dict[int, str]:
    """Run each language's blocks as one script, beside the data. Return what each printed, by its place in the text."""
    for data in [*HERE.glob("*.csv"), *HERE.glob("*.json")]:
        shutil.copy(data, folder)
    printed = {}
    for language in dict.fromkeys(block["language"] for block in BLOCK.finditer(text)):
        if language not in LANGUAGES:
            raise Failure(f"a block marked {language!r} is neither code that can be run nor the output of any")
        command, end = LANGUAGES[language]
        blocks = [block for block in BLOCK.finditer(text) if block["language"] == language]
        script = folder / f"script.{language}"
        script.write_text("".join(f"{block['code']}{end}\n" for block in blocks), encoding="utf-8")
        outputs = execute([*command, script.name], folder, environment).split(END + "\n")[:-1]
        if len(outputs) != len(blocks):
            raise Failure(f"the {language} code stopped before its last block")
        printed.update({block.start(): output for block, output in zip(blocks, outputs)})
    return printed


def current_quote(quote: str, output: str) -> str:
    """Return the whole output or, for an excerpt, the lines that start with the same words as the quoted ones."""
    lines = (line.rstrip() + "\n" for line in output.splitlines())
    if not quote.startswith(EXCERPT):
        return "".join(lines)
    excerpt = EXCERPT
    for quoted in quote.removeprefix(EXCERPT).splitlines():
        found = next((line for line in lines if line.split()[:1] == quoted.split()[:1]), None)
        if found is None:
            raise Failure(f"the code prints no line like {quoted.strip()!r}, but:\n{output}")
        excerpt += found
    return excerpt


def stale_quotes(text: str, printed: dict[int, str]) -> Iterator[tuple[re.Match[str], str]]:
    for block in BLOCK.finditer(text):
        if block["quote"] is not None:
            current = current_quote(block["quote"], printed[block.start()])
            if current != block["quote"]:
                yield block, current


def unsupported_numbers(text: str) -> Iterator[str]:
    """Yield the numbers in the prose that are no rounding of one in the page's code or output."""
    shown = [float(number) for block in BLOCK.finditer(text) for number in NUMBER.findall(block[0])]
    prose = NOT_A_RESULT.sub(" ", BLOCK.sub("", text))
    for number, percent in re.findall(f"({NUMBER.pattern})(%?)", prose):
        half_unit = 0.5000001 * 10 ** -len(number.partition(".")[2])
        scales = (1, 100) if percent else (1,)
        if not any(abs(value * scale - float(number)) <= half_unit for value in shown for scale in scales):
            yield number + percent


def stale_figures(text: str, folder: Path) -> Iterator[str]:
    for name in FIGURE.findall(text):
        if not (folder / name).is_file():
            raise Failure(f"the code does not draw {name}")
        if not (HERE / name).is_file() or (HERE / name).read_bytes() != (folder / name).read_bytes():
            yield name


def faults_of(page: Path, folder: Path, environment: dict[str, str], update: bool) -> Iterator[str]:
    text = page.read_text(encoding="utf-8")
    quotes = list(stale_quotes(text, run_blocks(text, folder, environment)))
    for block, current in reversed(quotes):
        text = text[:block.start("quote")] + current + text[block.end("quote"):]
        if not update:
            yield f"the page quotes\n{block['quote']}but the code prints\n{current}"
    if update and quotes:
        page.write_text(text, encoding="utf-8")
    for name in stale_figures(text, folder):
        if update:
            (HERE / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(folder / name, HERE / name)
        else:
            yield f"{name} is not what the code draws"
    for number in unsupported_numbers(text):
        yield f"the prose has {number}, which the code and its output do not: correct it by hand"


def check(page: Path, scratch: Path, environment: dict[str, str], update: bool) -> list[str]:
    try:
        return list(faults_of(page, Path(tempfile.mkdtemp(dir=scratch)), environment, update))
    except (Failure, OSError) as failure:
        return [str(failure)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pages", nargs="*", type=Path, help="by default, every tutorial")
    parser.add_argument("--update", action="store_true", help="redraw the figures, and rewrite the quoted output")
    arguments = parser.parse_args()
    pages = arguments.pages or sorted(set(HERE.glob("*.md")) - {HERE / "README.md"})
    binary = Path(os.environ.get("PROGENY_BINARY", ROOT / "progeny")).resolve()
    if not binary.is_file():
        parser.error(f"{binary} does not exist: run make build, or set PROGENY_BINARY")

    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(os.cpu_count()) as pool:
        try:
            environment = install(binary, Path(scratch))
        except Failure as failure:
            sys.exit(f"The R client could not be installed: {failure}")
        results = list(pool.map(lambda page: check(page, Path(scratch), environment, arguments.update), pages))

    for page, faults in zip(pages, results):
        print(f"{'FAIL' if faults else 'ok  '}  {page.name}", *faults, sep="\n")
    failed = sum(map(bool, results))
    if failed and not arguments.update:
        print("If an answer was meant to change, run make tutorials and read the page again.")
    print(f"{len(pages) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
