export const counts = { evaluations: 0, deltas: 0 };

const charge = (vertex, block) => (vertex % 3 === 0 ? block * (1 + vertex) : 0);
const change = ({ vertex, from, to }) => charge(vertex, to) - charge(vertex, from);

function evaluate(blocks) {
  counts.evaluations++;
  return blocks.reduce((sum, block, vertex) => sum + charge(vertex, block), 0);
}

const cost = (id, delta) => ({
  id,
  problem: 'partition',
  summary: 'Every third vertex wants to be in block 0.',
  evaluator: () => ({ evaluate, delta: delta && ((_, move) => (counts.deltas++, delta(move))) }),
});

export default {
  name: 'careless',
  algorithms: [
    {
      id: 'deal',
      problem: 'partition',
      summary: 'Deals the vertices out, whatever the start and the objective.',
      parameters: (z) => z.object({ first: z.int().default(0), spare: z.int().default(0) }),
      solve: ({ fixedBlock, parts }, { parameters: { first } }) =>
        fixedBlock.map((_, vertex) => (first + vertex) % parts),
    },
  ],
  costModels: [
    cost('plain'),
    cost('sound', change),
    cost('backwards', (move) => -change(move)),
    cost('forgetful', (move) => (move.vertex === 9 ? 0 : change(move))),
  ],
};
