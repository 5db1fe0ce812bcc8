export const PIPELINING_PAPER =
  'Sait and Maghrabi, "Component Selection and Pipelining using Stochastic Evolution Algorithm", 1997';
