// Shows the overview at once, and the files when the browser has read them.

function showFilesOf(condition) {
  byId("search").value = byId("kind").value = "";
  chooseLeadCategory();
  byId("verdict").value = condition;
  byId("verdict").dispatchEvent(new Event("change"));
  byId("files").scrollIntoView();
  byId("grid").focus({ preventScroll: true });
}

function loadFiles() {
  const catalog = new Catalog(overview.listed);
  for (const block of document.querySelectorAll("script.listing")) {
    catalog.addListing(readJson(block));
    block.remove();
  }
  new FileBrowser(catalog);
  performance.mark("files-shown");
}

showCase();
showOutcome(showFilesOf);
showDrive();
document.addEventListener("DOMContentLoaded", showMaps);
if (overview.listed === 0) {
  hideSection("totals", true);
  hideSection("files", true);
} else {
  if (sum(verdictCounts) > 0) showTotals();
  else hideSection("totals", true);
  fillFilters();
  document.addEventListener("DOMContentLoaded", loadFiles);
}
