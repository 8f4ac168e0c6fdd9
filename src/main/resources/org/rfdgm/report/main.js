// Draws the parts that the page's data holds.

const { errors, estimates, network, x = "rounds", logX = false } = JSON.parse(document.getElementById("data").textContent);
if (errors) new Figure(document.getElementById("errors"), errors, x, logX);
// The nodes draw together early, which only a logarithmic x axis shows.
if (estimates) new Figure(document.getElementById("estimates"), estimates, "rounds", true);
if (network) new NetworkView(document.getElementById("network"), network);
