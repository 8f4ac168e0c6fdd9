// Brings the page's parts to life. Each holds its own data.

const dataOf = (element) => JSON.parse(element.querySelector("script").textContent);
for (const element of document.querySelectorAll(".figure")) new Figure(element, dataOf(element));
for (const element of document.querySelectorAll("#network")) new NetworkView(element, dataOf(element));
