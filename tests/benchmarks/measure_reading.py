"""How many displays of real documents are read, and whether pandoc finds any that pxm does not.

    python tests/benchmarks/measure_reading.py FOLDER...

Each folder is laid out as for measure_documents.py. The comparison is left out if pandoc is not installed.
"""

import json
import re
import shutil
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path

from measure_documents import MACROS, documents_in

from pxm.checks.documents.finding.pieces import Kind
from pxm.checks.documents.finding.source import Source
from pxm.checks.documents.parsing.macros import Macros
from pxm.checks.documents.reading import Display, read_document

READERS = {".tex": "latex-latex_macros", ".rst": "rst", ".ipynb": "ipynb"}
ENVIRONMENT = re.compile(r"\\begin\{(equation|align|gather|eqnarray|multline|dmath)")


def displays_in(node):
    """Of pandoc's tree."""
    if isinstance(node, list):
        for child in node:
            yield from displays_in(child)
    elif isinstance(node, dict):
        kind, content = node.get("t"), node.get("c")
        is_math = kind == "Math" and content[0]["t"] == "DisplayMath"
        is_raw = kind in ("RawBlock", "RawInline") and ENVIRONMENT.match(content[1])
        if is_math or is_raw or (kind == "CodeBlock" and {"math", "{math}"} & set(content[0][1])):
            yield content[1]
        else:
            yield from displays_in(list(node.values()))


def skeleton(latex):
    """The letters, figures and signs, which both programs leave as they are."""
    latex = re.sub(r"\\(begin|end|label)\{[^}]*\}|(?<!\\)%.*|:\w+:.*|\\[a-zA-Z]+", "", latex)
    return re.sub(r"[^A-Za-z0-9=+]", "", latex)


def compare(file, companions, counts):
    reader = READERS.get(file.suffix, "markdown-latex_macros")
    run = subprocess.run(["pandoc", "--sandbox", "-f", reader, "-t", "json", file], capture_output=True, check=False)
    if run.returncode:
        counts["documents that pandoc refuses"] += 1
        return
    pieces = Source(file, Macros(), companions).pieces()
    ours = "".join(skeleton(piece.text) for piece in pieces if piece.kind is Kind.DISPLAY)
    for latex in displays_in(json.loads(run.stdout)):
        counts["displays for pandoc"] += 1
        if skeleton(latex) not in ours:
            counts["of them missed"] += 1
            print(f"{file}: {' '.join(latex.split())[:100]}")


def measure(folder):
    counts = Counter()
    for file in documents_in(folder):
        companions = [path for path in [file.with_name(MACROS)] if path.exists()]
        start = time.process_time()
        displays = [block for block in read_document(file, companions).blocks if isinstance(block, Display)]
        counts["seconds"] += time.process_time() - start
        read = sum(not any(equation.problem for equation in display.equations) for display in displays)
        counts.update(documents=1, displays=len(displays), read=read)
        if shutil.which("pandoc"):
            compare(file, companions, counts)
    print(f"{folder}: " + ", ".join(f"{count:.0f} {name}" for name, count in counts.items()))


if __name__ == "__main__":
    for name in sys.argv[1:]:
        measure(Path(name))
