// The run's messages round by round, from what NetworkSection packed.

const LOST = -1;

/** Reads the text of PackedNumbers. */
async function unpack(text) {
  const packed = new Response(Uint8Array.from(atob(text), (character) => character.charCodeAt(0)));
  const bytes = new Uint8Array(await new Response(packed.body.pipeThrough(new DecompressionStream("deflate"))).arrayBuffer());
  if (bytes.every((byte) => byte < 128)) return bytes;
  const numbers = new Uint32Array(bytes.length);
  let size = 0;
  for (let k = 0, shift = 0; k < bytes.length; k++) {
    numbers[size] |= (bytes[k] & 127) << shift;
    shift = bytes[k] < 128 ? 0 : shift + 7;
    if (shift === 0) size++;
  }
  return numbers.subarray(0, size);
}

class Replay {
  constructor({ ids, union, directed, rounds }, links, fates, away) {
    Object.assign(this, { size: ids.length, directed, rounds, links, fates, away, spread: [] });
    this.union = union.map((link) => [Math.floor(link / this.size), link % this.size]);
    // Where each round of a cycle begins among the links.
    this.starts = [];
    for (let at = 0; at < links.length; at += links[at] + 1) this.starts.push(at);
    this.linksPerCycle = links.length - this.starts.length;
  }

  /** Returns { from, to, late } for each message of a round, which counts from 1. */
  messages(round) {
    const [cycles, phase] = [Math.floor((round - 1) / this.starts.length), (round - 1) % this.starts.length];
    const start = this.starts[phase];
    let fate = (cycles * this.linksPerCycle + start - phase) * (this.directed ? 1 : 2);
    const messages = [];
    for (let k = 1, link = 0; k <= this.links[start]; k++) {
      link = (link + this.links[start + k]) % this.size ** 2;
      const [from, to] = this.union[link];
      messages.push(this.message(from, to, round, fate++));
      if (!this.directed) messages.push(this.message(to, from, round, fate++));
    }
    return messages;
  }

  /** A message that falls due while its receiver is away waits for its return. */
  message(from, to, round, fate) {
    let late = (this.fates[fate] ?? 1) - 1;
    while (late > 0 && this.isAway(to, round + late)) late++;
    return { from, to, late };
  }

  isAway(node, round) {
    return this.away[(round - 1) * this.size + node] === 1;
  }

  /** Returns whether news from a source can have reached each node. It travels one link a round. */
  reached(source, last) {
    const news = (this.spread[source] ??= { round: 0, heard: Array.from({ length: this.size }, (_, i) => (i === source ? 0 : Infinity)) });
    const { heard } = news;
    while (news.round < last && heard.some((round) => round > news.round)) {
      const round = ++news.round;
      for (const { from, to, late } of this.messages(round)) {
        if (late !== LOST && heard[from] < round) heard[to] = Math.min(heard[to], round + late);
      }
    }
    return heard.map((round) => round <= last);
  }
}
