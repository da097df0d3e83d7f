// MkDocs' search is fetched only once its box is used. It expects these two globals.
window.base_url = ".";
window.min_search_length = 2;
const box = document.getElementById("mkdocs-search-query");
const results = document.getElementById("mkdocs-search-results");

function search() {
  window.searchWorker.postMessage({ query: box.value });
  results.scrollIntoView({ block: "nearest" });
}

function startSearch() {
  const script = Object.assign(document.createElement("script"), { src: "search/main.js" });
  script.onload = () =>
    window.searchWorker.addEventListener("message", ({ data }) => {
      if (!data.allowSearch) return;
      box.addEventListener("input", search);
      if (box.value) search(); // what was typed while the index loaded
    });
  document.head.append(script);
}

if (document.activeElement === box) startSearch();
else box.addEventListener("focus", startSearch, { once: true });
results.addEventListener("click", ({ target }) => {
  if (target.closest("a")) box.value = "";
});
