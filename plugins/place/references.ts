export const TABU_PAPER =
  'Sait, Minhas and Khan, "Performance and Low Power Driven VLSI Standard Cell Placement using Tabu Search", 2002';
export const GATS_PAPER =
  'Sait and Minhas, "GATS: A Novel Hybrid Algorithm for Multiobjective Cell Placement in VLSI Circuit Design"';
