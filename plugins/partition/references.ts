export const ITERATIVE_HEURISTICS_PAPER =
  'Sait, El-Maleh and Al-Abaji, "General Iterative Heuristics for VLSI Multiobjective Partitioning", 2003';
export const POWER_FM_PAPER =
  'Sait, El-Maleh and Al-Abaji, "Enhancing Performance of Iterative Heuristics for VLSI Netlist Partitioning", 2003';
export const SLEEP_PAPER =
  'Roy, "Genetic Algorithm Based Multiobjective Optimization for VLSI Circuit Partitioning", 2019';
