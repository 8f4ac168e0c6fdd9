// Saves a table as it stands on the page.

function addSaveButton(box) {
  const button = html("button", { type: "button", class: "save-table" }, "Save table as CSV");
  button.addEventListener("click", () => save(`${box.dataset.file ?? box.classList[1]}.csv`, "text/csv", csvOf(box.querySelector("table"))));
  box.after(button);
}

/** The fainter second lines of a column's cells get a column of their own. */
function csvOf(table) {
  const linesOf = (cell) => [...cell.childNodes].map((line) => line.textContent.replace(/\n$/, ""));
  const rows = [...table.rows].map((row) => [...row.cells].map(linesOf));
  const detailed = rows[0].map((_, k) => rows.some((row) => row[k]?.length > 1));
  rows[0].forEach((header) => header.push(`${header[0]} (detail)`));
  const cells = (row) => detailed.flatMap((both, k) => (both ? [row[k]?.[0], row[k]?.[1]] : [row[k]?.[0]]));
  return rows.map((row) => `${cells(row).map(csvCell).join(",")}\n`).join("");
}

/** As in the run's own CSV files, text that a spreadsheet would take for a formula gets an apostrophe. */
function csvCell(text = "") {
  if (/^-?(\d+|\d{1,3}(,\d{3})+)(\.\d+)?(e[-+]?\d+)?$/.test(text)) return text.replaceAll(",", "");
  const safe = /^[\s']*[-=+@]./.test(text) ? `'${text}` : text;
  return /[",\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
