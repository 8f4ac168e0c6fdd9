// Brings the page's parts to life. Each holds its own data.

const dataOf = (element) => JSON.parse(element.querySelector("script").textContent);
for (const element of document.querySelectorAll(".figure")) new Figure(element, dataOf(element));
document.querySelectorAll(".table").forEach(addSaveButton);
document.querySelectorAll("#network").forEach(async (element) => {
  const data = dataOf(element);
  new NetworkView(element, data, new Replay(data, ...(await Promise.all([data.links, data.fates, data.away].map(unpack)))));
});
