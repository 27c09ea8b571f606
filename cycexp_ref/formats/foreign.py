"""Formats that are known but not read. Each is refused by name, with a way to export its graph."""

import re
from typing import NamedTuple

from cycexp_ref.formats.text import LineError, line_at
from cycexp_ref.spec.errors import InputError


class Foreign(NamedTuple):
    name: str
    suffixes: str
    way_out: str = "export the graph as GraphML or as an edge list"
    # Matched where the comments at the top end.
    opening: str = ""
    # Matched at the start of any line, in a text that no reader has claimed.
    line: str = ""


def xml_root(root: str) -> str:
    """The opening of an XML document whose outermost element has this tag."""
    prolog = r"(?:<\?[^>]*+>\s*+|<!--(?s:.*?)-->\s*+|<!doctype(?:[^>\[]++|\[[^\]]*+\])*+>\s*+)*+"
    return rf"{prolog}<(?:\w++:)?(?:{root})[\s>/]"


_ARROWS = "write its edges one to a line, as A -> B"
_BIF = "save it as BIF, with pyAgrum, pgmpy or bnlearn"
_BNET = "export it as .bnet, with bioLQM or AEON"
_CYTOSCAPE = "export it from Cytoscape as SIF or GraphML"
_ALONE = "put the model alone in a file, or export its edges"
_FOREIGN = (
    Foreign(
        "SBML",
        ".sbml",
        "export a logical model as .bnet with bioLQM, or its influences as SIF",
        xml_root("sbml"),
    ),
    Foreign("GINsim's GINML", ".ginml .zginml", _BNET, xml_root("gxl")),
    Foreign("XMLBIF", ".xmlbif .bifxml", _BIF, xml_root("bif")),
    Foreign("GeNIe's XDSL", ".xdsl", _BIF, xml_root("smile")),
    Foreign("XGMML", ".xgmml", _CYTOSCAPE, xml_root("graph")),
    Foreign("KEGG's KGML", ".kgml", _CYTOSCAPE, xml_root("pathway")),
    Foreign("XMILE", ".xmile .stmx", _ARROWS, xml_root("xmile")),
    Foreign(
        "Cytoscape's CX",
        ".cx .cx2",
        _CYTOSCAPE,
        r'\[\s*+\{\s*+"(?:numberVerification|CXVersion|metaData|networkAttributes|nodes|edges)"\s*+:',
    ),
    Foreign(
        "Tetrad's JSON",
        "",
        "save the graph from Tetrad as text",
        r'\{(?s:.*?)"(?:edgesSet|edgeLists|endpoint1)"\s*+:',
    ),
    Foreign(
        "Tetrad's knowledge file",
        "",
        "it holds constraints, so save the graph itself as text",
        r"/knowledge\b",
    ),
    Foreign(
        "Hugin's NET", ".hugin .oobn", _BIF, r"(?:%.*+\s*+)*+net\s*+\{", r"potential\s*+\([^()\n]*+\)\s*+\{"
    ),
    Foreign("Microsoft's DSC", ".dsc", _BIF, r'belief network\s++"'),
    Foreign("Netica's DNE", ".dne .dnet", _BIF, r"bnet\s++\w++\s*+\{"),
    Foreign("UAI", ".uai", _BIF, r"(?:bayes|markov)\s*+\n\s*+[0-9]++\s*+\n"),
    Foreign(
        "AEON",
        ".aeon",
        "export it from AEON as .bnet",
        line=r"\$\w++\s*+:|#position:\w++:|\w++ *+(?:-\?\??|-[>|]\?) *+\w++ *+$",
    ),
    Foreign("MaBoSS", ".bnd", _BNET, r"node\s++\w++\s*+\{\s*+(?:logic|rate_up)"),
    Foreign("BNS's CNET", ".cnet", _BNET, line=r"\.v[ \t]++[0-9]++\b"),
    Foreign(
        "Vensim",
        ".mdl",
        "list each variable's causes in a table with the header cause,effect",
        r"\{UTF-8\}",
        r"\\\\\\---///|~[^|\n]*+\|[ \t]*+$",
    ),
    Foreign(
        "Mermaid",
        ".mmd .mermaid",
        _ARROWS + ", without shapes or labels",
        line=r"(?:flowchart(?:-elk)?|graph)[ ]++(?-i:TB|TD|BT|RL|LR)(?: *+(?:;|$)| ++\w++ *+(?:\[|--))"
        r"|(?:flowchart|graph|(?:state|class|sequence)Diagram(?:-v2)?) *+$(?=\s*+.*?--)|```mermaid",
    ),
    Foreign("PlantUML", ".puml .plantuml", _ARROWS, line="@startuml"),
    Foreign("D2", ".d2", _ARROWS + ", without labels", line=r"[\w.]+?\.(?:shape|style\.[\w-]++): "),
    Foreign("TikZ", ".tikz", _ARROWS, line=r"\\(?:begin\{tikz|(?:draw|path|node) *+[\[(])"),
    Foreign(
        "igraph's printout", "", "save the graph with write_graph() as GraphML", r"IGRAPH (?:\w++ )?[DU][-N]"
    ),
    Foreign(
        "bnlearn's printout",
        "",
        "save the text that modelstring() gives",
        r"(?:Random/Generated )?Bayesian network(?: learned via .*)?\s++model:",
    ),
    Foreign(
        "Pathway Commons' extended SIF",
        "",
        "delete the table of participants that starts here",
        line=r"PARTICIPANT\tPARTICIPANT_TYPE\t",
    ),
    Foreign(
        "R's `sem` paths",
        "",
        "delete the commas and all that follows them, and the variances",
        line=r"[\w.]++ *+(?:<-*+>?|-*+>) *+[\w.]++ *+, *+[\w.]++ *+, *+(?:NA|[-0-9.]++) *+(?:#.*)?$",
    ),
    Foreign("TGF", ".tgf", "save it from yEd as GraphML"),
    Foreign("Matrix Market", ".mtx", "write the matrix as CSV or .npy", "%%MatrixMarket"),
    Foreign(
        "dagitty's old model text",
        "",
        "paste it into dagitty.net, and copy the model code",
        r"\S++ [1EOAU]{1,2} @-?[0-9]",
    ),
    Foreign(
        "DIMACS", ".dimacs .cnf", line=r"p[ ]++(?:edge|col|sp|max|min|cnf|tw)[ ]++[0-9]++[ ]++[0-9]++[ ]*+$"
    ),
    Foreign("UCINET's DL", ".dl", opening=r"dl[\s,]++n[rcm]?\s*+=?\s*+[0-9]"),
    Foreign("UCINET's VNA", ".vna", opening=r"\*(?:node|tie) data"),
    Foreign("GUESS's GDF", ".gdf", opening="nodedef>"),
    Foreign("LEDA", ".gw .leda", opening=r"LEDA\.GRAPH"),
    Foreign("Tulip", ".tlp", opening=r"\(tlp\s"),
    Foreign(
        "a list of neighbors",
        ".adjlist .lgl",
        "write one edge in each row",
        r"(?:[0-9]++ vertices.*+\s++)?(?:\w++ ?:(?: ++[\w ,]*+)?(?:\n\s*+|\Z)){2,}+\Z",
        line=r"# GMT \w{3} \w{3} |[^\n{]++(?<=[1-9])\n[^\n{]++(?<= )\{['}]",
    ),
    Foreign("RDF", ".ttl .nt .n3 .owl .rdf", opening=r"@(?:prefix|base)\s"),
    Foreign(
        "Mplus input",
        ".inp",
        "write the model as formulas, such as y ~ x",
        line=r"(?:model|variable):\s*+.*;|\w++ ++(?-i:ON|BY|WITH) ++\w[\w @*-]*+;?$",
    ),
    Foreign(
        "a program for Stan, JAGS or BUGS",
        ".stan .jags .bug .bugs",
        _ARROWS,
        line=r"(?:model|parameters)\s*+\{",
    ),
    Foreign(
        "a data set",
        ".arff .bed .gff .gtf .vcf .gmt .fasta .fa",
        "it holds no graph",
        r"(?:%.*+\s*+)*+@relation\s",
    ),
    Foreign(
        "R code",
        ".r .rmd .qmd",
        _ALONE,
        line=r"(?:library|require)\([^()\n]++\)"
        r"|(?:[\w.]++ *+(?:<-|=) *+)?(?:\w++::)?(?:dagify|dagitty|model2network|sem|cfa|lavaan)\(",
    ),
    Foreign(
        "source code",
        ".py .ipynb .jl .m .js .ts .c .h .cpp .java .go .rs .sh .pl .lp .sql .css .do .sas",
        _ALONE,
    ),
    Foreign("a document", ".tex .bib .html .htm .rst .rtf .svg .drawio", opening=xml_root("html|svg|mxfile")),
    Foreign("YAML, TOML or INI", ".yaml .yml .toml .ini .cfg .conf"),
)
_COMMENT_ON_DIRECTION = re.compile(r"(?im)^(?:# *+undirected graph\b|% *+(?:sym|bip)\b)")


def check_opening(text: str, start: int) -> None:
    for foreign in _FOREIGN:
        if foreign.opening and re.compile(foreign.opening, re.IGNORECASE).match(text, start):
            raise _refusal(foreign, line_at(text, start))


def check_lines(text: str) -> None:
    signs = {f"f{i}": foreign for i, foreign in enumerate(_FOREIGN) if foreign.line}
    pattern = "|".join(f"(?P<{group}>{foreign.line})" for group, foreign in signs.items())
    if found := re.search(rf"(?im)^[ \t]*+(?:{pattern})", text):
        raise _refusal(signs[found.lastgroup or ""], line_at(text, found.start()))
    if line := _tgf_divider(text):
        raise _refusal(next(foreign for foreign in _FOREIGN if foreign.name == "TGF"), line)
    if found := _COMMENT_ON_DIRECTION.search(text, 0, 1000):
        reason = "this comment says that the graph is undirected: if it is directed, delete the comment"
        raise LineError(line_at(text, found.start()), reason)


def check_suffix(suffix: str) -> None:
    for foreign in _FOREIGN:
        if suffix in foreign.suffixes.split():
            raise InputError(
                f"by its name this is {foreign.name}, which is not read: {foreign.way_out}. "
                "If the name misleads, rename the file, or say with --format what it is"
            )


def _refusal(foreign: Foreign, line: int) -> LineError:
    return LineError(line, f"this is {foreign.name}, which is not read: {foreign.way_out}")


def _tgf_divider(text: str) -> int | None:
    """TGF lists its vertices, each with an id and perhaps a label, and after a lone # its edges."""
    divider = re.search(r"(?m)^#[ \t]*+$", text)
    if not divider or text.lstrip().startswith("#"):
        return None
    above = [line.split() for line in text[: divider.start()].split("\n") if line.strip()]
    below = [line.split() for line in text[divider.end() :].split("\n") if line.strip() and line[0] != "#"]
    ids = {words[0] for words in above}
    fits = len(ids) == len(above) and all(len(words) > 1 and ids.issuperset(words[:2]) for words in below)
    return line_at(text, divider.start()) if fits and (below or all(map(str.isdigit, ids))) else None
