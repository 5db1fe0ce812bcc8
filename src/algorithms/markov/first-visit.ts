/** A Markov chain: state `s` goes to `to[i]` with `chance[i]`, for `i` from `start[s]` to `start[s + 1]`. */
export interface Chain {
  readonly start: Int32Array;
  readonly to: Int32Array;
  readonly chance: Float64Array;
}

/** Each time is then exact to this share of the greatest. */
const TOLERANCE = 1e-9;
const MAX_ITERATIONS = 10_000;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index] * b[index];
  return sum;
}

const plus = (a: Float64Array, factor: number, b: Float64Array): Float64Array =>
  a.map((value, index) => value + factor * b[index]);

/**
 * The mean steps from each state to its first target, 0 for a target: the solution of (I - Z) t = 1,
 * where Z is the chain among the other states. Solved by BiCGSTAB (van der Vorst, 1992), which
 * starts again from the true residual whenever it stalls. Every state must lead to a target.
 */
export function meanFirstVisits(
  { start, to, chance }: Chain,
  isTarget: (state: number) => boolean,
): Float64Array {
  const ones = Float64Array.from({ length: start.length - 1 }, (_, state) =>
    Number(!isTarget(state)),
  );
  const apply = (times: Float64Array): Float64Array =>
    times.map((own, state) => {
      let next = 0;
      for (let arc = start[state]; arc < start[state + 1]; arc++)
        next += chance[arc] * times[to[arc]];
      return ones[state] * (own - next);
    });
  const isSmall = (residual: Float64Array): boolean =>
    residual.every((value) => Math.abs(value) <= TOLERANCE);

  let times: Float64Array = new Float64Array(ones.length);
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    let residual = plus(ones, -1, apply(times));
    if (isSmall(residual)) return times;
    const shadow = residual;
    let direction = residual;
    for (
      let rho = dot(shadow, residual);
      iteration < MAX_ITERATIONS && !isSmall(residual);
      iteration++
    ) {
      const image = apply(direction);
      const alpha = rho / dot(shadow, image);
      if (!Number.isFinite(alpha) || alpha === 0) break;
      const half = plus(residual, -alpha, image);
      const halfImage = apply(half);
      const omega = dot(halfImage, half) / dot(halfImage, halfImage) || 0;
      times = plus(plus(times, alpha, direction), omega, half);
      residual = plus(half, -omega, halfImage);
      if (omega === 0) break;
      const nextRho = dot(shadow, residual);
      direction = plus(residual, (nextRho / rho) * (alpha / omega), plus(direction, -omega, image));
      rho = nextRho;
    }
  }
  throw new Error('the first visit times did not converge');
}
