// In jest's sandbox each read of a global such as Math goes through an interceptor, which makes hot
// loops ten times slower. A constant of the same name is read directly.
const { runInContext } = require('node:vm');
const { TestEnvironment } = require('jest-environment-node');

const HOT_GLOBALS = 'Math, Number, Array, Map, Set, Uint8Array, Int32Array, Float64Array';

module.exports = class extends TestEnvironment {
  constructor(...settings) {
    super(...settings);
    runInContext(`const { ${HOT_GLOBALS} } = globalThis;`, this.context);
  }
};
