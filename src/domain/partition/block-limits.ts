import type { BlockLimits } from './instance.js';

export interface BalanceRule {
  /** The relative size of each block. */
  readonly shares: readonly number[];
  /** How far a block may stray from its share, in percent of the total weight. */
  readonly imbalance: number;
}

/** Decimal places kept of a share or percentage, so that 0.1 means exactly one tenth. */
const DECIMALS = 12;
const ONE = 10n ** BigInt(DECIMALS);

const exact = (value: number): bigint => BigInt(value.toFixed(DECIMALS).replace('.', ''));

/**
 * A block with share s may weigh from total * (s - P/100) to total * (s + P/100). The arithmetic
 * is exact, because a limit that is whole on paper must not be lost to rounding.
 */
export function blockLimits(totalWeight: number, { shares, imbalance }: BalanceRule): BlockLimits {
  const total = BigInt(totalWeight);
  const exactShares = shares.map(exact);
  const shareSum = exactShares.reduce((sum, share) => sum + share, 0n);
  const denominator = shareSum * 100n * ONE;
  const slack = total * exact(imbalance) * shareSum;
  const centres = exactShares.map((share) => total * share * 100n * ONE);
  return {
    targetWeight: Float64Array.from(exactShares, (s) => Number(total * s) / Number(shareSum)),
    minWeight: Float64Array.from(centres, (centre) =>
      centre <= slack ? 0 : Number((centre - slack + denominator - 1n) / denominator),
    ),
    maxWeight: Float64Array.from(centres, (centre) => Number((centre + slack) / denominator)),
  };
}
