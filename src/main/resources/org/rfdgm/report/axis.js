// Axes. Each maps values to places from 0 to 1, so that no drawing meets a 0 on a log axis or a range of 1e300.

class Axis {
  constructor(log, min, max) {
    this.log = log;
    this.min = log ? Math.log10(min) : min;
    this.span = (log ? Math.log10(max) : max) - this.min;
  }

  /** Returns an axis with some room around the values: whole decades, if it is a log axis. */
  static around(log, least, most) {
    if (log) {
      const bottom = Math.floor(Math.log10(least));
      return new Axis(true, 10 ** bottom, 10 ** Math.max(Math.ceil(Math.log10(most)), bottom + 1));
    }
    const margin = Math.max((most - least) / 20, Math.abs(most) * 1e-6) || 1;
    return new Axis(false, least - margin, most + margin);
  }

  place(value) {
    return ((this.log ? Math.log10(value) : value) - this.min) / this.span;
  }

  value(place) {
    const at = this.min + place * this.span;
    return this.log ? 10 ** at : at;
  }

  /** Returns at most about so many ticks, each a place, a text and perhaps an exponent. */
  ticks(most, finest = 0) {
    if (this.log && this.span >= 1 - 1e-9) return this.decadeTicks(most);
    const [from, to] = [this.value(0), this.value(1)];
    const least = Math.max((to - from) / most, finest);
    const power = 10 ** Math.floor(Math.log10(least));
    const step = power * [1, 2, 5, 10].find((factor) => factor * power >= least * (1 - 1e-9));
    return multiples(step, from, to).map((value) => ({ place: this.place(value), text: digits(value, 8) }));
  }

  /** Marks 2 and 5 times each power too, where there is room. */
  decadeTicks(most) {
    const factors = 3 * this.span <= most ? [1, 2, 5] : [1];
    const plain = this.min > -2.01 && this.min + this.span < 4.01;
    return multiples(Math.ceil(this.span / most - 1e-9), this.min - 1, this.min + this.span)
      .flatMap((power) =>
        factors.map((factor) => ({
          place: (power + Math.log10(factor) - this.min) / this.span,
          text: plain ? digits(factor * 10 ** power, 1) : factor === 1 ? "10" : `${factor}×10`,
          exponent: plain ? "" : String(power).replace("-", "−"),
        })),
      )
      .filter((tick) => onAxis(tick.place));
  }
}

function onAxis(place) {
  return place > -1e-6 && place < 1 + 1e-6;
}

function multiples(step, from, to) {
  const first = Math.ceil(from / step - 1e-9);
  return Array.from({ length: Math.floor(to / step + 1e-9) - first + 1 }, (_, k) => (first + k) * step);
}

/** Rounds to significant digits, as in "0.125" or "3.2e−7". */
function digits(value, significant) {
  if (value === null) return "not finite";
  const rounded = Number(value.toPrecision(significant));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6);
  return (plain ? String(rounded) : rounded.toExponential().replace("+", "")).replaceAll("-", "−");
}
