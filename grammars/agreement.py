#!/usr/bin/env python3
"""Breaks valid Java or Lua files, and compares peggen's verdicts with those of javac or luac."""

import argparse
import collections
import json
import random
import re
import subprocess
import tempfile
from pathlib import Path

COMMENT = {"java": r"//[^\n]*|/\*.*?\*/", "lua": r"--\[(?P<a>=*)\[.*?\](?P=a)\]|--[^\n]*"}
TOKEN = r"""
    \[(?P<b>=*)\[.*?\](?P=b)\] | "(?:[^"\\]|\\.)*" | '(?:[^'\\]|\\.)*'
  | [0-9][\w.]* | [\w$]+ | \.+ | [-+*/%&|^<>=!~:]+ | \S
"""
BRACKETS = {"{", "}", "(", ")", "[", "]", "end"}
EDITS = ["delete", "insert", "replace", "unbalance", "truncate"]


def main():
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("language", choices=COMMENT)
    options.add_argument("sources", type=Path, help="a folder of valid files")
    options.add_argument("--count", type=int, default=2000)
    options.add_argument("--seed", type=int, default=1)
    options.add_argument("--peggen", default="peggen", help="the peggen binary")
    args = options.parse_args()

    sources = sorted(args.sources.rglob(f"*.{args.language}"))
    if not sources:
        options.error(f"no *.{args.language} files below {args.sources}")
    rng = random.Random(args.seed)
    with tempfile.TemporaryDirectory() as folder:
        edits = {}
        for number in range(args.count):
            text = rng.choice(sources).read_text(encoding="utf-8")
            broken, edit = break_text(text, args.language, EDITS[number % len(EDITS)], rng)
            copy = Path(folder, f"{number}.{args.language}")
            copy.write_text(broken, encoding="utf-8")
            edits[str(copy)] = edit
        ours = peggen_errors(args.peggen, args.language, folder)
        theirs = {"java": javac_errors, "lua": luac_errors}[args.language](list(edits))

    kinds = collections.defaultdict(list)
    for file in sorted(ours.keys() ^ theirs.keys()):
        kind = f"only the reference: {theirs[file]}" if file in theirs else f"only peggen: {ours[file]}"
        kinds[kind].append(edits[file])
    for kind, examples in sorted(kinds.items()):
        print(f"{len(examples):4} {kind}", *examples, sep="\n       ")
    agreed = args.count - sum(map(len, kinds.values()))
    print(f"{agreed} of {args.count} verdicts agree; the reference rejects {len(theirs)} copies")


def break_text(text, language, edit, rng):
    """Makes one edit at a random token. Returns the new text and a description of the edit."""
    found = re.finditer(f"(?P<comment>{COMMENT[language]})|{TOKEN}", text, re.S | re.X)
    tokens = [token for token in found if not token["comment"]]
    if not tokens:
        return text + "\n)", "a stray bracket"
    brackets = [token for token in tokens if token[0] in BRACKETS and edit == "unbalance"]
    start, end = rng.choice(brackets or tokens).span()
    if edit == "insert":
        end = start
    elif edit == "truncate":
        end = (text + "\n").index("\n", end)
    new = rng.choice(tokens)[0] if edit in ("insert", "replace") else ""
    before, after = text[:start], text[end:]
    line = before.rpartition("\n")[2].lstrip(), after.partition("\n")[0]
    return f"{before} {new} {after}", f"{line[0]}«{text[start:end]}→{new}»{line[1]}"


def peggen_errors(peggen, language, folder):
    grammar = Path(__file__).parent / language / f"{language}.peg"
    command = [peggen, "parse", grammar, folder, "--format", "json"]
    errors = {}
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as process:
        for line in process.stdout:
            # The tree comes last, and can be deeper than Python's decoder allows.
            result = json.loads(line.partition('"tree":')[0].rstrip(", ") + "}")
            if result["errors"]:
                errors[result["file"]] = result["errors"][0]["message"]
    if process.returncode not in (0, 1):
        raise SystemExit("peggen failed")
    return errors


def javac_errors(files):
    """The first error in each file, with javac stopped after its parser."""
    stop = ["-XDshould-stop.ifError=PARSE", "-XDshould-stop.ifNoError=PARSE", "-proc:none"]
    command = ["javac", "-source", "8", "-encoding", "UTF-8", "-Xmaxerrs", "9999999", *stop]
    report = subprocess.run(command + files, capture_output=True, errors="replace").stderr
    return dict(reversed(re.findall(r"^(.+\.java):\d+: error: (.*)", report, re.M)))


def luac_errors(files):
    errors = {}
    for file in files:
        run = subprocess.run(["luac5.4", "-p", file], capture_output=True, errors="replace")
        if run.returncode:
            errors[file] = re.sub(r"^.*?:\d+: | at line \d+| near .*", "", run.stderr.strip())
    return errors


if __name__ == "__main__":
    main()
