type Memberships = ArrayLike<number>;

export function minimum(memberships: Memberships): number {
  let least = 1;
  for (let i = 0; i < memberships.length; i++) least = Math.min(least, memberships[i]);
  return least;
}

/** Yager's ordered weighted average: `beta` times the least (or greatest), the rest the mean. */
export function owa(memberships: Memberships, beta: number, mode: 'and' | 'or'): number {
  let sum = 0;
  let greatest = 0;
  for (let i = 0; i < memberships.length; i++) {
    sum += memberships[i];
    greatest = Math.max(greatest, memberships[i]);
  }
  const extreme = mode === 'and' ? minimum(memberships) : greatest;
  return beta * extreme + ((1 - beta) * sum) / memberships.length;
}

/** The mean of the distances from `origin`, each weighted by itself; 0 if they all are. */
function selfWeightedMean(memberships: Memberships, origin: number): number {
  let sum = 0;
  let squares = 0;
  for (let i = 0; i < memberships.length; i++) {
    const distance = Math.abs(memberships[i] - origin);
    sum += distance;
    squares += distance * distance;
  }
  return sum === 0 ? 0 : squares / sum;
}

/** And-like fuzzy aggregation, Khan and Sait's equation 6: 1 - sum((1 - m)^2) / sum(1 - m). */
export function afa(memberships: Memberships): number {
  return 1 - selfWeightedMean(memberships, 1);
}

/** Or-like fuzzy aggregation, Khan and Sait's equation 9: sum(m^2) / sum(m). */
export function ofa(memberships: Memberships): number {
  return selfWeightedMean(memberships, 0);
}
