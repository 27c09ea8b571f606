"""nauty's digraph6: `&`, the number of vertices, then the matrix by rows, six bits to a character.

>>> sorted(read("&DI?AO?").edges)
[('0', '2'), ('0', '4'), ('3', '1'), ('3', '4')]
"""

import re

from cycexp_ref.formats.draft import Draft, check_edge_count, second_graph
from cycexp_ref.formats.listing import Listing
from cycexp_ref.formats.marks import not_directed
from cycexp_ref.formats.text import LineError, excerpt
from cycexp_ref.spec.errors import InputError, TooLargeError

MAX_WRITTEN = 30_000

_ZERO = ord("?")


def read(text: str) -> Draft:
    stripped = enumerate(map(str.strip, text.split("\n")), 1)
    lines = [(position, line) for position, line in stripped if line and not line.startswith("#")]
    if len(lines) > 1:
        raise second_graph(lines[1][0])
    position, line = lines[0] if lines else (1, "")
    if re.match(">>(graph6|sparse6)<<|[:?-~]", line):
        raise LineError(position, not_directed("graph6 or sparse6, with no & in front,", "undirected"))
    found = re.fullmatch(r"(?:>>digraph6<<)?&(?:~~([?-~]{6})|~([?-~]{3})|([?-}]))([?-~]*)", line)
    if not found:
        raise LineError(position, f"digraph6 is & and then characters from ? to ~, unlike {excerpt(line)}")
    size, bits = 0, found[4]
    for character in found[1] or found[2] or found[3]:
        size = size << 6 | ord(character) - _ZERO
    if len(bits) != (needed := (size * size + 5) // 6):
        raise LineError(
            position, f"{size:,} vertices take {needed:,} characters, but there are {len(bits):,}"
        )
    check_edge_count(len(bits) - bits.count("?"))
    draft = Draft(set(map(str, range(size))))
    for group in re.finditer("[^?]", bits):
        for bit in range(6):
            if ord(group[0]) - _ZERO & 32 >> bit:
                x, y = divmod(6 * group.start() + bit, size)
                if x >= size:
                    raise LineError(position, "the bits that pad the last character must be 0")
                draft.edges.add((str(x), str(y)))
        check_edge_count(len(draft.edges))
    return draft


def write(graph: Listing) -> str:
    names, edges = graph.names, graph.edges
    size = len(names)
    if size > MAX_WRITTEN:
        raise TooLargeError(f"digraph6 is written for at most {MAX_WRITTEN:,} vertices")
    if named := sorted(set(names) - set(map(str, range(size)))):
        raise InputError(f"digraph6 cannot hold the name {excerpt(named[0])}: its vertices are 0, 1, 2, ...")
    groups = bytearray(b"?" * ((size * size + 5) // 6))
    for x, y in edges:
        group, bit = divmod(int(x) * size + int(y), 6)
        groups[group] += 32 >> bit
    digits = [size] if size < 63 else [63, size >> 12, size >> 6 & 63, size & 63]
    return "&" + "".join(chr(_ZERO + digit) for digit in digits) + groups.decode() + "\n"
