export const TABU_PAPER = 'Sait and Zahra, "Tabu Search Based Circuit Optimization", 2002';
