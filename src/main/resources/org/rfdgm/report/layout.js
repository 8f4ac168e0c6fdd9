// Places a connected graph's nodes so that distances on the page follow the hops between them
// (stress majorization). Nothing is random: a graph always looks the same.

/** Returns [x, y] for each node. */
function layoutGraph(size, edges) {
  const hops = allHops(size, edges);
  const points = firstGuess(hops);
  for (let sweep = 0; sweep < 300; sweep++) {
    points.forEach((_, i) => (points[i] = relaxed(i, points, hops[i])));
  }
  return lyingFlat(points);
}

function allHops(size, edges) {
  const neighbors = Array.from({ length: size }, () => []);
  for (const [a, b] of edges) {
    neighbors[a].push(b);
    neighbors[b].push(a);
  }
  return neighbors.map((_, source) => {
    const hops = new Array(size).fill(size);
    hops[source] = 0;
    const queue = [source];
    for (const node of queue) {
      for (const next of neighbors[node].filter((other) => hops[other] === size)) {
        hops[next] = hops[node] + 1;
        queue.push(next);
      }
    }
    return hops;
  });
}

/** Measures from two pairs of far-apart nodes, which untangles rings and grids; the sines break ties. */
function firstGuess(hops) {
  const farthest = (distances) => distances.indexOf(greatest(distances));
  const a = farthest(hops[0]);
  const b = farthest(hops[a]);
  const c = farthest(hops[a].map((fromA, i) => Math.min(fromA, hops[b][i]) + (fromA + hops[b][i]) / 100));
  const d = farthest(hops[c]);
  return hops.map((to, i) => [to[a] - to[b] + Math.sin(i * 2.4) / 2, to[c] - to[d] + Math.cos(i * 2.4) / 2]);
}

function relaxed(i, points, hops) {
  const [x, y] = points[i];
  let [sumX, sumY, weights] = [0, 0, 0];
  points.forEach((other, j) => {
    if (j === i) return;
    const stretch = hops[j] / (Math.sqrt((x - other[0]) ** 2 + (y - other[1]) ** 2) || 1);
    const weight = hops[j] ** -2;
    sumX += weight * (other[0] + stretch * (x - other[0]));
    sumY += weight * (other[1] + stretch * (y - other[1]));
    weights += weight;
  });
  return [sumX / weights, sumY / weights];
}

/** Turns the points so that their longest extent is horizontal. */
function lyingFlat(points) {
  const mean = (of) => points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const [cx, cy] = [mean(([x]) => x), mean(([, y]) => y)];
  const angle = Math.atan2(2 * mean(([x, y]) => (x - cx) * (y - cy)), mean(([x, y]) => (x - cx) ** 2 - (y - cy) ** 2)) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(([x, y]) => [x * cos + y * sin, y * cos - x * sin]);
}

/** Scales the points to fit a box, in its middle and at its top. */
function fitted(points, width, height) {
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  const extent = (values) => greatest(values) - least(values);
  const middle = (values) => (greatest(values) + least(values)) / 2;
  const scale = Math.min(width / extent(xs), height / extent(ys));
  const [cx, cy] = [middle(xs), least(ys)];
  return points.map(([x, y]) => [width / 2 + (x - cx) * scale, (y - cy) * scale]);
}

/** Puts each name on a side of its node where it covers no node or name. One without room is left out. */
function labels(points, names, radius, width) {
  const taken = points.map(([x, y]) => [x - radius, y - radius, x + radius, y + radius]);
  const overlap = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
  return points.flatMap(([x, y], i) => {
    const [size, gap] = [textWidth(names[i], 12), radius + 6];
    const centered = Math.max(0, Math.min(x - size / 2, width - size));
    const box = [[centered, y - gap - 12], [centered, y + gap], [x + gap, y - 6], [x - gap - size, y - 6]]
      .map(([left, top]) => [left, top, left + size, top + 12])
      .find((box) => box[0] >= 0 && box[2] <= width && !taken.some((other) => overlap(box, other)));
    if (!box) return [];
    taken.push(box);
    return svg("text", { x: box[0], y: box[3] - 2 }, names[i]);
  });
}
