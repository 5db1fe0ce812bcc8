// `Infinity` and `NaN` are as slow in jest's sandbox as any global (see environment.cjs), but only a
// module can shadow them. The prefix takes no line, so line numbers stay true.
module.exports = {
  process: (source) => ({ code: `const Infinity = 1 / 0, NaN = 0 / 0; ${source}` }),
};
