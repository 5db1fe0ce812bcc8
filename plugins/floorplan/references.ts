export const TEXTBOOK = 'Sait and Youssef, "Chapter 3: Floorplanning", 2003';
export const PARETO_PAPER =
  'Esbensen and Kuh, "An IC/MCM Timing-Driven Placement Algorithm Featuring Explicit Design Space Exploration", 1995';
export const EXPLORER_PAPER =
  'Esbensen and Kuh, "EXPLORER: An Interactive Floorplanner for Design Space Exploration"';
