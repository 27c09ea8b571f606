// A learner over the JSON-lines protocol: the paper's two stages, with a greedy coloring.
//
//   cycexp check learner --rule sigma --command "node examples/learner.js"

const lines = require("node:readline").createInterface({ input: process.stdin })[Symbol.asyncIterator]();

async function receive() {
  const { value, done } = await lines.next();
  return done ? process.exit(0) : JSON.parse(value);
}

function exchange(message) {
  console.log(JSON.stringify(message));
  return receive();
}

async function learn({ id, n }) {
  const ask = async (question) => (await exchange({ id, ...question })).result;
  const dependent = async (x, y, given, targets) =>
    !(await ask({ ask: "independent", x, y, given, do: targets }));
  const vertices = [...Array(n).keys()];

  // Stage 1: each bit of the colors gives two experiments, and dependence under them gives descendants.
  const skeleton = await ask({ ask: "skeleton" });
  const color = [];
  for (const x of vertices) color[x] = vertices.find((c) => skeleton[x].every((y) => color[y] !== c));
  const below = vertices.map((x) => new Set([x]));
  for (let bit = 1; bit <= Math.max(...color); bit *= 2) {
    for (const x of vertices) {
      const targets = vertices.filter((v) => (color[v] & bit) === (color[x] & bit));
      for (const y of skeleton[x]) if (await dependent(x, y, [], targets)) below[x].add(y);
    }
  }
  for (const found of below) for (const y of found) below[y].forEach((z) => found.add(z));

  // Stage 2: experiment i targets each SCC that has an i-th vertex, except that vertex.
  const scc = vertices.map((x) => vertices.filter((y) => below[x].has(y) && below[y].has(x)));
  const edges = [];
  for (const x of vertices) {
    const i = scc[x].indexOf(x);
    const targets = vertices.filter((v) => i < scc[v].length && scc[v][i] !== v);
    const outside = vertices.filter((y) => below[y].has(x) && !scc[x].includes(y));
    for (const y of [...scc[x].filter((v) => v !== x), ...outside]) {
      const given = outside.includes(y) ? outside.filter((v) => v !== y) : [];
      if (await dependent(x, y, given, targets)) edges.push([y, x]);
    }
  }
  return edges;
}

(async () => {
  const { task } = await receive();
  let request = await exchange(task === "learner" ? { protocol: 1 } : { error: "this program is a learner" });
  for (;;) request = await exchange({ id: request.id, answer: await learn(request) });
})();
