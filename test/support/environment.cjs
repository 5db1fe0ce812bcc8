// In jest's sandbox each read of a global such as Math goes through an interceptor, which makes hot
// loops ten times slower. A constant of the same name is read directly.
const { runInContext } = require('node:vm');
const { TestEnvironment } = require('jest-environment-node');

module.exports = class extends TestEnvironment {
  constructor(...settings) {
    super(...settings);
    runInContext('const { Math, Number, Int32Array, Float64Array } = globalThis;', this.context);
  }
};
