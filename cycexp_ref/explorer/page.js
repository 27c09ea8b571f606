// Every control is a link or a form, and the server makes every page. This script only swaps the next
// page in, so that the focus and the scroll position stay.
"use strict";

const byId = (id) => document.getElementById(id);
let queue = Promise.resolve();

// A link is looked up when its turn comes, so that a quick second click builds on the first.
function visit(addressOf, remember = true) {
  queue = queue.then(() => show(addressOf(), remember)).catch(() => {
    byId("error").textContent = "The explorer does not answer. Is `cycexp explore` still running?";
  });
}

async function show(address, remember) {
  if (!address) return;
  const response = await fetch(address);
  const text = await response.text();
  const next = new DOMParser().parseFromString(text, "text/html");
  byId("error").textContent = (next.getElementById("error") ?? next.body).textContent;
  if (!response.ok) return byId("error").scrollIntoView({ block: "nearest" });

  const focused = document.activeElement.id, editor = byId("graph"), left = byId("picture").scrollLeft;
  byId("page").replaceWith(next.getElementById("page"));
  byId("picture").scrollLeft = left;
  if (editor.defaultValue === byId("graph").defaultValue && focused !== "graph") byId("graph").value = editor.value;
  byId("said").textContent = document.querySelector(".result")?.textContent ?? "";
  const here = byId("page").dataset.address;
  if (remember && here !== location.pathname + location.search) history.pushState(null, "", here);
  if (focused) (byId(focused) ?? byId("panel")).focus({ preventScroll: true });
  if (focused === "graph") byId("graph").setSelectionRange(editor.selectionStart, editor.selectionEnd);
}

const follow = (id) => visit(() => byId(id)?.getAttribute("href"));

addEventListener("click", (event) => {
  const link = event.target.closest("a[id]");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  follow(link.id);
});

addEventListener("submit", (event) => {
  event.preventDefault();
  visit(() => "/?" + new URLSearchParams(new FormData(byId("editor"))));
});

addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  if (event.target.id !== "graph") {
    const id = { x: "tool-x", y: "tool-y", c: "tool-given", i: "tool-do", n: "next", p: "back" }[event.key];
    if (id) follow(id);
  } else if (event.key === "Enter" && !event.shiftKey) {
    event.preventDefault();
    byId("editor").requestSubmit();
  }
});

addEventListener("popstate", () => visit(() => location.href, false));

// The bare address stands for the graph of the command line, which a saved address has to spell out.
if (!location.search) history.replaceState(null, "", byId("page").dataset.address);
