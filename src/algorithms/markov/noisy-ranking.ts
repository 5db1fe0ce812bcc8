/** Coefficients from the constant term up, in the distance from the start of a piece. */
type Polynomial = readonly number[];

/** A function that is a polynomial between each pair of neighbouring breakpoints. */
type Piecewise = readonly Polynomial[];

const valueAt = (polynomial: Polynomial, x: number): number =>
  polynomial.reduceRight((sum, coefficient) => sum * x + coefficient, 0);

/**
 * Items whose scores each get independent uniform noise of one width: the exact chance that given
 * items come out on top, in a given order. Every distribution function is piecewise linear, so the
 * nested integrals are of piecewise polynomials.
 */
export class NoisyRanking {
  /** In units of the noise's width, so item `i` is uniform from `lows[i]` to `lows[i] + 1`. */
  private readonly lows: readonly number[];
  private readonly breakpoints: readonly number[];

  constructor(scores: Iterable<number>, noise: number) {
    this.lows = Array.from(scores, (score) => score / noise);
    this.breakpoints = [...new Set(this.lows.flatMap((low) => [low, low + 1]))].sort(
      (a, b) => a - b,
    );
  }

  /** The chance that `leaders[0]` scores highest, `leaders[1]` next, and so on. */
  chanceOf(leaders: readonly number[]): number {
    const { lows, breakpoints } = this;
    // At x: the chance that the items taken so far are all below x, in the order asked for.
    let below: Piecewise = breakpoints.slice(1).map(() => [1]);
    for (const [item, low] of lows.entries()) {
      if (leaders.includes(item)) continue;
      below = below.map((polynomial, piece) => {
        const start = breakpoints[piece];
        if (start < low) return [0];
        if (start >= low + 1) return polynomial;
        return [...polynomial, 0].map(
          (own, power) => own * (start - low) + (polynomial[power - 1] ?? 0),
        );
      });
    }
    let chance = 1;
    for (const item of leaders.toReversed()) {
      chance = 0;
      below = below.map((polynomial, piece) => {
        const start = breakpoints[piece];
        if (start < lows[item] || start >= lows[item] + 1) return [chance];
        const integral = [chance, ...polynomial.map((own, power) => own / (power + 1))];
        chance = valueAt(integral, breakpoints[piece + 1] - start);
        return integral;
      });
    }
    return chance;
  }
}
