import base64
import gzip
import json
import subprocess
from html.parser import HTMLParser
from pathlib import Path

ROOT = Path(__file__).parents[2]

WATER = """\
HETATM    1  O   HOH A   1       0.000   0.000   0.000
HETATM    2  H1  HOH A   1       0.757   0.586   0.000
HETATM    3  H2  HOH A   1      -0.757   0.586   0.000
"""


class Parsed(HTMLParser):
    """The `tags` of some HTML, as names with attributes, and its `text`."""

    def __init__(self, html):
        super().__init__()
        self.tags = []
        self.text = ""
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, {name: value or "" for name, value in attrs}))

    def handle_data(self, data):
        self.text += data


def attributes_of(tag):
    return Parsed(tag.html).tags[0][1]


def content_of(tag, attribute="src"):
    """Of a file that is held in a `data:` URL."""
    return gzip.decompress(base64.b64decode(attributes_of(tag)[attribute].split(",")[1].split("#")[0]))


def read_back(tag, model=1, select="none"):
    """What the viewer's own readers make of a tag's structure and frames."""
    Path("read-structure").write_bytes(content_of(tag))
    if "trajectory" in attributes_of(tag):
        Path("read-frames").write_bytes(content_of(tag, "trajectory"))
    script = f"""
        import {{ existsSync, readFileSync }} from 'node:fs';
        import {{ readStructure, readTrajectory }} from '{(ROOT / "dist/structure.js").as_uri()}';
        const hasFrames = existsSync('read-frames');
        const structure = await readStructure(readFileSync('read-structure'), {{ model: hasFrames ? 1 : {model} }});
        const frames = hasFrames && (await readTrajectory(readFileSync('read-frames')));
        const atoms = Array.from({{ length: structure.atomCount }}, (_, index) => structure.atom(index));
        console.log(JSON.stringify({{
            atoms,
            bonds: structure.bondCount,
            cell: structure.cell,
            chains: structure.chainIds,
            models: frames ? frames.frameCount : structure.modelCount,
            positions: frames
                ? [...(await frames.frame({model - 1})).positions]
                : atoms.flatMap(({{ x, y, z }}) => [x, y, z]),
            properties: structure.properties,
            selected: structure.select({json.dumps(select)}).length,
            warnings: structure.warnings,
        }}));
    """
    result = subprocess.run(["node", "--input-type=module", "-e", script], capture_output=True, check=True)
    return json.loads(result.stdout)


def write_job(folder, scores):
    """HIV protease as AlphaFold 3 would write it, with one sample for each score."""
    model = "".join(line for line in Path("1hpv.pdb").read_text().splitlines(True) if line.startswith("ATOM"))
    for index, score in enumerate(scores):
        sample = Path(folder, f"seed-1_sample-{index}")
        sample.mkdir(parents=True)
        (sample / "model.pdb").write_text(model)
        (sample / "confidences.json").write_text(json.dumps({"pae": [[10 - 9 * score] * 198] * 198}))
        (sample / "summary_confidences.json").write_text(json.dumps({"iptm": score, "ranking_score": score}))
    Path(folder, "result.pkl").write_bytes(b"left out")
