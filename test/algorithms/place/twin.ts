// The SIMD kernels again, as plain sums in double precision.

/** The weighted-average length of one net along one axis. */
export function smoothLength(points: number[], smoothing: number) {
  const average = (sign) => {
    const top = Math.max(...points.map((point) => sign * point));
    const weights = points.map((point) => Math.exp((sign * point - top) / smoothing));
    return sum(points.map((point, at) => point * weights[at])) / sum(weights);
  };
  return average(1) - average(-1);
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The share of an object's charge that falls in each of `count` bins along one axis. */
export function shares(centre: number, half: number, count: number) {
  const size = Math.min(count, 2 * Math.max(half, Math.SQRT1_2));
  const low = Math.max(0, Math.min(count - size, centre - size / 2));
  return Array.from(
    { length: count },
    (_, bin) => Math.max(0, Math.min(bin + 1, low + size) - Math.max(bin, low)) / size,
  );
}

/** The field of `density[row][column]` with no flux through the edges, as [x, y] for each bin. */
export function field(density: number[][], binHeight: number) {
  const [rows, columns] = [density.length, density[0].length];
  const result = density.map((row) => row.map(() => [0, 0]));
  for (let u = 0; u < columns; u++) {
    for (let v = u === 0 ? 1 : 0; v < rows; v++) {
      const angles = (x, y) => [
        (Math.PI * u * (x + 0.5)) / columns,
        (Math.PI * v * (y + 0.5)) / rows,
      ];
      const terms = density.flatMap((row, y) =>
        row.map((own, x) => own * Math.cos(angles(x, y)[0]) * Math.cos(angles(x, y)[1])),
      );
      const [wu, wv] = [(Math.PI * u) / columns, (Math.PI * v) / (rows * binHeight)];
      const potential =
        (sum(terms) * (u ? 2 : 1) * (v ? 2 : 1)) / (rows * columns * (wu ** 2 + wv ** 2));
      result.forEach((row, y) =>
        row.forEach((vector, x) => {
          const [a, b] = angles(x, y);
          vector[0] += potential * wu * Math.sin(a) * Math.cos(b);
          vector[1] += potential * wv * Math.cos(a) * Math.sin(b);
        }),
      );
    }
  }
  return result;
}
