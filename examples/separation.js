// d- and σ-separation over the JSON-lines protocol, with no dependencies. It does mixed-separation too.
//
//   cycexp check separation --rule sigma --command "node examples/separation.js"

const readline = require("node:readline");

function separated({ n, edges, bidirected = [], x, y, given }, rule) {
  const children = Array.from({ length: n }, () => []);
  const parents = Array.from({ length: n }, () => []);
  for (const [from, to] of edges) {
    children[from].push(to);
    parents[to].push(from);
  }
  const reaches = (from, to) => {
    const found = new Set([from]);
    for (const vertex of found) children[vertex].forEach((child) => found.add(child));
    return found.has(to);
  };
  // A given vertex blocks the edges that leave it; under σ, only those that leave its SCC.
  const usable = (from, to) => !given.includes(from) || (rule === "sigma" && reaches(to, from));

  // State 2v + 1 is "at v, by an arrowhead" and 2v is "at v, by a tail". A Set visits what is added to it.
  const states = new Set([2 * x]);
  for (const state of states) {
    const vertex = state >> 1;
    if (vertex === y) return false;
    for (const child of children[vertex]) if (usable(vertex, child)) states.add(2 * child + 1);
    if (state % 2 === 0 || given.includes(vertex)) {
      for (const parent of parents[vertex]) if (usable(parent, vertex)) states.add(2 * parent);
      for (const [a, b] of bidirected) if (a === vertex || b === vertex) states.add(2 * (a + b - vertex) + 1);
    }
  }
  return true;
}

const send = (message) => console.log(JSON.stringify(message));
let rule;

readline.createInterface({ input: process.stdin }).on("line", (line) => {
  const message = JSON.parse(line);
  if ("protocol" in message) {
    rule = message.rule;
    const known = ["separation", "mixed-separation"].includes(message.task);
    send(known ? { protocol: 1 } : { error: "this program only does separation" });
  } else {
    send({ id: message.id, answer: separated(message, rule) });
  }
});
